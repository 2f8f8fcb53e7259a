/* Firmware for QEMU's mps2-an386. It replays the host's file 'flight', and writes the commands and four figures. */
#include <stdint.h>
#include <string.h>

#include "QuadrotorHardenedController.h"

#define REGISTER(address) (*(volatile uint32_t *)(address))
#define COPROCESSORS REGISTER(0xE000ED88)
#define TICK_CONTROL REGISTER(0xE000E010)
#define TICK_RELOAD REGISTER(0xE000E014)
#define TICKS_LEFT REGISTER(0xE000E018)
#define MOST_TICKS 0xFFFFFFu
#define INSTRUCTIONS_A_TICK 40 /* 25 MHz, where an instruction takes 1 ns */
#define PAINT 0xA5A5A5A5u
#define PAINTED_WORDS 1024

enum { OPEN = 1, WRITE = 5, READ = 6, EXIT = 0x18, FINISHED = 0x20026, FAILED = 0x20023 };

extern uint32_t stack_top[];
static QuadrotorHardenedController controller;

/* Semihosting: the emulator serves this break point. */
static uintptr_t host(uintptr_t request, const void *arguments) {
    register uintptr_t r0 __asm__("r0") = request;
    register const void *r1 __asm__("r1") = arguments;
    __asm__ volatile("bkpt 0xAB" : "+r"(r0) : "r"(r1) : "memory");
    return r0;
}

static uintptr_t open_file(const char *name, uintptr_t mode) {
    const uintptr_t arguments[] = {(uintptr_t)name, mode, strlen(name)};
    return host(OPEN, arguments);
}

static int transfer(uintptr_t request, uintptr_t file, void *data, uintptr_t bytes) {
    const uintptr_t arguments[] = {file, (uintptr_t)data, bytes};
    return host(request, arguments) == 0;
}

static void fail(void) { host(EXIT, (const void *)FAILED); }

static __attribute__((noinline)) void replay(void) {
    uintptr_t flight = open_file("flight", 1), commands = open_file("commands", 5);
    uint32_t ticks = 0, most = 0, samples = 0;
    uint32_t *stack = 0;
    __asm__ volatile("mov %0, sp" : "=r"(stack));
    volatile uint32_t *lowest = stack - PAINTED_WORDS;
    for (int k = 0; k < PAINTED_WORDS; k++) lowest[k] = PAINT;

    QuadrotorHardenedController_init(&controller);
    while (transfer(READ, flight, &controller.measured, sizeof controller.measured)
           && transfer(READ, flight, &controller.reference, sizeof controller.reference)) {
        uint32_t before = TICKS_LEFT;
        if (QuadrotorHardenedController_step(&controller, QuadrotorHardenedController_time(samples++)) != LIEGEN_OK) fail();
        uint32_t spent = (before - TICKS_LEFT) & MOST_TICKS;
        ticks += spent;
        if (spent > most) most = spent;
        transfer(WRITE, commands, &controller.command, sizeof controller.command);
    }

    int untouched = 0;
    while (lowest[untouched] == PAINT) untouched++;
    float figures[] = {sizeof controller, 4.0f * (float)(PAINTED_WORDS - untouched),
                       INSTRUCTIONS_A_TICK * (float)ticks / (float)samples, INSTRUCTIONS_A_TICK * (float)most};
    transfer(WRITE, commands, figures, sizeof figures);
}

void reset(void) {
    COPROCESSORS |= 0xFu << 20; /* turns the floating-point unit on */
    TICK_RELOAD = MOST_TICKS;
    TICK_CONTROL = 5;
    replay();
    host(EXIT, (const void *)FINISHED);
}

static const struct {
    const uint32_t *stack;
    void (*handlers[3])(void);
} vectors __attribute__((section(".vectors"), used)) = {stack_top, {reset, fail, fail}};

/* All code and constants stand in one piece, whose size is the flash that the firmware needs. QEMU clears the RAM. */
ENTRY(reset)
SECTIONS {
    .text 0 : { KEEP(*(.vectors)) *(.text*) *(.rodata*) *(.ARM.exidx*) *(.data*) }
    .bss 0x20000000 (NOLOAD) : { *(.bss*) *(COMMON) }
    stack_top = 0x20010000;
}

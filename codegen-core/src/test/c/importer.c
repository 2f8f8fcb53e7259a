/* Drives two instances of a unit that is built from its sources, and prints what it reads. */
#include <stdarg.h>
#include <stdio.h>

#include "fmi2Functions.h"

static void logger(fmi2ComponentEnvironment environment, fmi2String name, fmi2Status status, fmi2String category, fmi2String format, ...) {
    va_list more;
    (void)environment, (void)category;
    va_start(more, format);
    printf("%s logs %d: ", name, (int)status);
    vprintf(format, more);
    printf("\n");
    va_end(more);
}

static fmi2Component started(fmi2Component c, double t) {
    fmi2SetupExperiment(c, 0, 0, t, 0, 0);
    fmi2EnterInitializationMode(c);
    fmi2ExitInitializationMode(c);
    return c;
}

static void set(fmi2Component c, fmi2ValueReference reference, double value) { fmi2SetReal(c, &reference, 1, &value); }

/* The unit is a counter: its input x has the reference 0, its parameter 1, its command 2, and its status 4. */
static void step(fmi2Component c, const char *what, double t, double h) {
    const fmi2ValueReference command = 2, status = 4;
    double u = 0;
    int code = 0;
    const fmi2Status outcome = fmi2DoStep(c, t, h, 1);
    fmi2GetReal(c, &command, 1, &u);
    fmi2GetInteger(c, &status, 1, &code);
    printf("%s: %d, u = %g, status %d\n", what, (int)outcome, u, code);
}

int main(int count, char **words) {
    const fmi2CallbackFunctions callbacks = {logger, calloc, free, NULL, NULL};
    fmi2FMUstate saved = NULL;
    if (count < 2 || fmi2Instantiate("stranger", fmi2CoSimulation, "{}", "", NULL, 0, 0) != NULL) return 1;
    fmi2Component a = started(fmi2Instantiate("a", fmi2CoSimulation, words[1], "", &callbacks, 0, 0), 0);
    fmi2Component b = started(fmi2Instantiate("b", fmi2CoSimulation, words[1], "", &callbacks, 0, 0), 100);
    set(a, 0, 1);
    step(a, "one sample", 0, 0.1);
    step(b, "never set", 100, 0.1);
    step(a, "two and a half", 0.1, 0.25);
    step(a, "none", 0.35, 0.05);
    fmi2GetFMUstate(a, &saved);
    set(a, 1, 10);
    step(a, "tuned", 0.4, 0.1);
    fmi2SetFMUstate(a, saved);
    step(a, "restored", 0.4, 0.1);
    set(a, 0, strtod("nan", NULL));
    step(a, "unused", 0.5, 0.1);
    step(a, "back in time", 0, 0.1);
    set(a, 2, 0);
    fmi2Reset(a);
    set(started(a, 0), 0, 1);
    step(a, "reset", 0, 0.1);
    fmi2FreeFMUstate(a, &saved);
    fmi2FreeInstance(a);
    fmi2FreeInstance(b);
    return 0;
}

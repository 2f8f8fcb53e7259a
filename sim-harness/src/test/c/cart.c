/* A cart as another tool might export it: its state is global, its names have dots, and its log takes printf's arguments. */
#define FMI2_FUNCTION_PREFIX cart_
#include "fmi2Functions.h"

enum { PLACE, SPEED, FORCE, SLOPE, MASS, GUESS, COUNT };
static double real[COUNT];
static int wheels;
static const fmi2CallbackFunctions *host;

fmi2Component fmi2Instantiate(fmi2String name, fmi2Type type, fmi2String guid, fmi2String resources, const fmi2CallbackFunctions *callbacks,
                              fmi2Boolean visible, fmi2Boolean logging) {
    if (host != NULL) return NULL;
    host = callbacks;
    real[PLACE] = real[SPEED] = real[FORCE] = 0;
    real[SLOPE] = 0.5;
    real[MASS] = 2;
    wheels = 4;
    return host->allocateMemory(1, 1);
}

void fmi2FreeInstance(fmi2Component c) {
    host->freeMemory(c);
    host = NULL;
}

fmi2Status fmi2SetupExperiment(fmi2Component c, fmi2Boolean a, fmi2Real b, fmi2Real start, fmi2Boolean d, fmi2Real stop) { return fmi2OK; }

fmi2Status fmi2EnterInitializationMode(fmi2Component c) { return fmi2OK; }

fmi2Status fmi2ExitInitializationMode(fmi2Component c) {
    real[GUESS] = 7;
    if (real[MASS] > 0) return fmi2OK;
    host->logger(NULL, "cart", fmi2Error, "", "the %s is %g, on %d wheels (100%%)", "mass", real[MASS], wheels);
    return fmi2Error;
}

fmi2Status fmi2Terminate(fmi2Component c) { return fmi2OK; }

fmi2Status fmi2SetReal(fmi2Component c, const fmi2ValueReference at[], size_t count, const fmi2Real values[]) {
    for (size_t k = 0; k < count; k++) real[at[k]] = values[k];
    return fmi2OK;
}

fmi2Status fmi2GetReal(fmi2Component c, const fmi2ValueReference at[], size_t count, fmi2Real values[]) {
    for (size_t k = 0; k < count; k++) values[k] = real[at[k]];
    return fmi2OK;
}

fmi2Status fmi2SetInteger(fmi2Component c, const fmi2ValueReference at[], size_t count, const fmi2Integer values[]) {
    wheels = values[0];
    return fmi2OK;
}

fmi2Status fmi2GetBoolean(fmi2Component c, const fmi2ValueReference at[], size_t count, fmi2Boolean values[]) {
    values[0] = wheels == 4;
    return fmi2OK;
}

fmi2Status fmi2DoStep(fmi2Component c, fmi2Real t, fmi2Real h, fmi2Boolean last) {
    const double a = (real[FORCE] - real[SLOPE]) / real[MASS];
    real[PLACE] += h * (real[SPEED] + h * a / 2);
    real[SPEED] += h * a;
    if (real[PLACE] < 100) return fmi2OK;
    host->logger(NULL, "cart", fmi2Error, "", "off the rails");
    return fmi2Error;
}

/* FMI 2.0 co-simulation round ${type}. The importer supplies fmi2Functions.h. */
#include <stddef.h>

#include "${type}.h"

#define LIEGEN_GUID "${guid}"
#define LIEGEN_VARIABLES ${count}
/* In seconds: the sample time, or a plant's step, which is 0 if it has none. */
#define LIEGEN_STEP ${step}
#define LIEGEN_MODEL(function) ${type}_##function

typedef ${type} liegen_model;

/* A measurement is an input that is not meant to keep its start value. A state can be set until initialisation ends. */
typedef enum { LIEGEN_MEASUREMENT, LIEGEN_SETTING, LIEGEN_STATE, LIEGEN_RESULT } liegen_kind;

/* By value reference. The status of a sampled class is the integer after the last. */
static const struct {
    size_t offset, rate; /* In the struct. Only a state has a rate of its own. */
    liegen_kind kind;
    const char *name;
} liegen_variables[LIEGEN_VARIABLES] = {
${variables}
};

#if !defined(FMI2_FUNCTION_PREFIX) && !defined(FMI2_OVERRIDE_FUNCTION_PREFIX) && !defined(DISABLE_PREFIX) && !defined(NO_FUNCTION_PREFIX)
#define FMI2_FUNCTION_PREFIX ${type}_
#endif

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "fmi2Functions.h"

/* All that a reset renews, and that an importer may save. */
typedef struct {
    liegen_model model;
    liegen_real start[LIEGEN_VARIABLES];   /* What was last set, of which the states' values serve. */
    unsigned char set[LIEGEN_VARIABLES];
    double origin, now;
    int stepping;                          /* Whether initialisation has ended. */
    int stale;                             /* Whether something was set since the results were computed. */
    liegen_status status;                  /* The worst of the last step's samples. */
    liegen_status told;                    /* What the log last said. */
    double samples;                        /* Taken so far. */
    double piece, size[LIEGEN_VARIABLES];  /* Of a plant without a step: the next one to try, and each state's largest value. */
} liegen_memory;

typedef struct {
    liegen_memory memory;
    fmi2CallbackLogger logger;
    fmi2ComponentEnvironment environment;
    char name[128];
} liegen_instance;

static liegen_real *liegen_value(liegen_model *model, size_t reference) {
    return (liegen_real *)(void *)((char *)model + liegen_variables[reference].offset);
}

static fmi2Status liegen_tell(const liegen_instance *self, fmi2Status status, const char *text, const char *more) {
    if (self != NULL && self->logger != NULL) {
        char message[400];
        (void)snprintf(message, sizeof message, "at t = %g, %s%s", self->memory.now, text, more);
        self->logger(self->environment, self->name, status, status == fmi2Warning ? "logStatusWarning" : "logStatusError", "%s", message);
    }
    return status;
}

static void liegen_renew(liegen_memory *memory) {
    (void)memset(memory, 0, sizeof *memory);
    LIEGEN_MODEL(init)(&memory->model);
    for (size_t k = 0; k < LIEGEN_VARIABLES; k++) {
        if (liegen_variables[k].kind == LIEGEN_MEASUREMENT) *liegen_value(&memory->model, k) = 0;
    }
}

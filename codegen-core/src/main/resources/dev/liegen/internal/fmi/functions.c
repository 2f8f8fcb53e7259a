/* Brings the results up to date. Until initialisation ends, they and the starts follow the parameters. */
static void liegen_settle(liegen_memory *memory) {
    if (!memory->stale) return;
    memory->stale = 0;
    if (!memory->stepping) {
        LIEGEN_MODEL(reset)(&memory->model);
        for (size_t k = 0; k < LIEGEN_VARIABLES; k++) {
            if (liegen_variables[k].kind == LIEGEN_STATE && memory->set[k]) *liegen_value(&memory->model, k) = memory->start[k];
        }
    }
    liegen_show(memory);
}

static fmi2Status liegen_lacks(fmi2Component c, const char *what) {
    return liegen_tell((liegen_instance *)c, fmi2Error, "this unit has no ", what);
}

const char *fmi2GetTypesPlatform(void) { return fmi2TypesPlatform; }

const char *fmi2GetVersion(void) { return fmi2Version; }

fmi2Component fmi2Instantiate(fmi2String name, fmi2Type type, fmi2String guid, fmi2String resources,
                              const fmi2CallbackFunctions *callbacks, fmi2Boolean visible, fmi2Boolean logging) {
    liegen_instance *self = (liegen_instance *)calloc(1, sizeof *self);
    (void)resources, (void)visible, (void)logging;
    if (self == NULL) return NULL;
    if (callbacks != NULL) {
        self->logger = callbacks->logger;
        self->environment = callbacks->componentEnvironment;
    }
    (void)snprintf(self->name, sizeof self->name, "%s", name != NULL ? name : "");
    if (type != fmi2CoSimulation || guid == NULL || strcmp(guid, LIEGEN_GUID) != 0) {
        (void)liegen_tell(self, fmi2Error, "this unit is for co-simulation, with the GUID ", LIEGEN_GUID);
        free(self);
        return NULL;
    }
    liegen_renew(&self->memory);
    return self;
}

void fmi2FreeInstance(fmi2Component c) { free(c); }

fmi2Status fmi2SetDebugLogging(fmi2Component c, fmi2Boolean on, size_t count, const fmi2String categories[]) {
    (void)on, (void)count, (void)categories;
    return c != NULL ? fmi2OK : fmi2Error;
}

fmi2Status fmi2SetupExperiment(fmi2Component c, fmi2Boolean hasTolerance, fmi2Real tolerance, fmi2Real start,
                               fmi2Boolean hasStop, fmi2Real stop) {
    liegen_instance *self = (liegen_instance *)c;
    (void)hasTolerance, (void)tolerance, (void)hasStop, (void)stop;
    if (self == NULL || self->memory.stepping || !isfinite(start))
        return liegen_tell(self, fmi2Error, "an experiment needs a finite start, and a unit that is new or reset", "");
    self->memory.origin = self->memory.now = start;
    self->memory.stale = 1;
    return fmi2OK;
}

fmi2Status fmi2EnterInitializationMode(fmi2Component c) {
    liegen_instance *self = (liegen_instance *)c;
    return self != NULL && !self->memory.stepping ? fmi2OK : liegen_tell(self, fmi2Error, "initialising again needs a reset", "");
}

fmi2Status fmi2ExitInitializationMode(fmi2Component c) {
    liegen_instance *self = (liegen_instance *)c;
    if (self == NULL) return fmi2Error;
    liegen_settle(&self->memory);
    self->memory.stepping = 1;
    return fmi2OK;
}

fmi2Status fmi2Terminate(fmi2Component c) { return c != NULL ? fmi2OK : fmi2Error; }

fmi2Status fmi2Reset(fmi2Component c) {
    if (c == NULL) return fmi2Error;
    liegen_renew(&((liegen_instance *)c)->memory);
    return fmi2OK;
}

fmi2Status fmi2DoStep(fmi2Component c, fmi2Real t, fmi2Real h, fmi2Boolean final) {
    liegen_instance *self = (liegen_instance *)c;
    (void)final;
    if (self == NULL || !self->memory.stepping) return liegen_tell(self, fmi2Error, "a step needs a unit that is initialised", "");
    if (!(h >= 0 && isfinite(h) && fabs(t - self->memory.now) <= 0.01 * h + 1e-7 * fabs(t)))
        return liegen_tell(self, fmi2Error, "a step must begin where the last one ended, and go forward", "");
    self->memory.now = t;
    const fmi2Status status = t + h > t ? liegen_run(self, t + h) : fmi2OK;
    if (status != fmi2Error) self->memory.now = t + h;
    return status;
}

fmi2Status fmi2GetReal(fmi2Component c, const fmi2ValueReference references[], size_t count, fmi2Real values[]) {
    liegen_instance *self = (liegen_instance *)c;
    if (self == NULL) return fmi2Error;
    liegen_settle(&self->memory);
    for (size_t k = 0; k < count; k++) {
        if (references[k] >= LIEGEN_VARIABLES + LIEGEN_HAS_STATUS) return liegen_lacks(c, "real variable of that reference");
        values[k] = references[k] < LIEGEN_VARIABLES ? (double)*liegen_value(&self->memory.model, references[k]) : (double)self->memory.status;
    }
    return fmi2OK;
}

fmi2Status fmi2SetReal(fmi2Component c, const fmi2ValueReference references[], size_t count, const fmi2Real values[]) {
    liegen_instance *self = (liegen_instance *)c;
    if (self == NULL) return fmi2Error;
    for (size_t k = 0; k < count; k++) {
        const size_t at = references[k];
        if (at >= LIEGEN_VARIABLES) return liegen_lacks(c, "real variable of that reference");
        if (liegen_variables[at].kind == LIEGEN_RESULT || (liegen_variables[at].kind == LIEGEN_STATE && self->memory.stepping))
            return liegen_tell(self, fmi2Error, "this is computed, and cannot be set: ", liegen_variables[at].name);
        *liegen_value(&self->memory.model, at) = self->memory.start[at] = (liegen_real)values[k];
        self->memory.set[at] = 1;
        self->memory.stale = 1;
    }
    return fmi2OK;
}

fmi2Status fmi2GetInteger(fmi2Component c, const fmi2ValueReference references[], size_t count, fmi2Integer values[]) {
    for (size_t k = 0; k < count; k++) {
        if (c == NULL || !LIEGEN_HAS_STATUS || references[k] != LIEGEN_VARIABLES) return liegen_lacks(c, "integer of that reference");
        values[k] = (fmi2Integer)((liegen_instance *)c)->memory.status;
    }
    return fmi2OK;
}

fmi2Status fmi2GetFMUstate(fmi2Component c, fmi2FMUstate *state) {
    if (c != NULL && *state == NULL) *state = malloc(sizeof(liegen_memory));
    if (c == NULL || *state == NULL) return liegen_lacks(c, "memory left");
    *(liegen_memory *)*state = ((liegen_instance *)c)->memory;
    return fmi2OK;
}

fmi2Status fmi2SetFMUstate(fmi2Component c, fmi2FMUstate state) {
    if (c == NULL || state == NULL) return liegen_lacks(c, "such state");
    ((liegen_instance *)c)->memory = *(liegen_memory *)state;
    return fmi2OK;
}

fmi2Status fmi2FreeFMUstate(fmi2Component c, fmi2FMUstate *state) {
    (void)c;
    if (state != NULL) {
        free(*state);
        *state = NULL;
    }
    return fmi2OK;
}

fmi2Status fmi2GetRealStatus(fmi2Component c, const fmi2StatusKind kind, fmi2Real *value) {
    if (c == NULL || kind != fmi2LastSuccessfulTime) return fmi2Discard;
    *value = ((liegen_instance *)c)->memory.now;
    return fmi2OK;
}

fmi2Status fmi2GetBooleanStatus(fmi2Component c, const fmi2StatusKind kind, fmi2Boolean *value) {
    if (c == NULL || kind != fmi2Terminated) return fmi2Discard;
    *value = fmi2False;
    return fmi2OK;
}

/* The standard asks for the rest to exist, though this unit has nothing for them to do. */
#define LIEGEN_NO_VARIABLES(function, type) \
    fmi2Status function(fmi2Component c, const fmi2ValueReference references[], size_t count, type values[]) { \
        (void)references, (void)values; \
        return count == 0 ? fmi2OK : liegen_lacks(c, "such variable"); \
    }
#define LIEGEN_NO_STATUS(function, type) \
    fmi2Status function(fmi2Component c, const fmi2StatusKind kind, type *value) { \
        (void)c, (void)kind, (void)value; \
        return fmi2Discard; \
    }

LIEGEN_NO_VARIABLES(fmi2GetBoolean, fmi2Boolean)
LIEGEN_NO_VARIABLES(fmi2GetString, fmi2String)
LIEGEN_NO_VARIABLES(fmi2SetInteger, const fmi2Integer)
LIEGEN_NO_VARIABLES(fmi2SetBoolean, const fmi2Boolean)
LIEGEN_NO_VARIABLES(fmi2SetString, const fmi2String)
LIEGEN_NO_STATUS(fmi2GetStatus, fmi2Status)
LIEGEN_NO_STATUS(fmi2GetIntegerStatus, fmi2Integer)
LIEGEN_NO_STATUS(fmi2GetStringStatus, fmi2String)

fmi2Status fmi2CancelStep(fmi2Component c) { return liegen_lacks(c, "step that is pending"); }

fmi2Status fmi2SerializedFMUstateSize(fmi2Component c, fmi2FMUstate state, size_t *size) {
    (void)state, (void)size;
    return liegen_lacks(c, "serialised state");
}

fmi2Status fmi2SerializeFMUstate(fmi2Component c, fmi2FMUstate state, fmi2Byte bytes[], size_t size) {
    (void)state, (void)bytes, (void)size;
    return liegen_lacks(c, "serialised state");
}

fmi2Status fmi2DeSerializeFMUstate(fmi2Component c, const fmi2Byte bytes[], size_t size, fmi2FMUstate *state) {
    (void)state, (void)bytes, (void)size;
    return liegen_lacks(c, "serialised state");
}

fmi2Status fmi2GetDirectionalDerivative(fmi2Component c, const fmi2ValueReference unknowns[], size_t rows, const fmi2ValueReference knowns[],
                                        size_t columns, const fmi2Real direction[], fmi2Real values[]) {
    (void)unknowns, (void)rows, (void)knowns, (void)columns, (void)direction, (void)values;
    return liegen_lacks(c, "derivatives");
}

fmi2Status fmi2SetRealInputDerivatives(fmi2Component c, const fmi2ValueReference references[], size_t count, const fmi2Integer orders[],
                                       const fmi2Real values[]) {
    (void)references, (void)orders, (void)values;
    return count == 0 ? fmi2OK : liegen_lacks(c, "derivatives");
}

fmi2Status fmi2GetRealOutputDerivatives(fmi2Component c, const fmi2ValueReference references[], size_t count, const fmi2Integer orders[],
                                        fmi2Real values[]) {
    (void)references, (void)orders, (void)values;
    return count == 0 ? fmi2OK : liegen_lacks(c, "derivatives");
}

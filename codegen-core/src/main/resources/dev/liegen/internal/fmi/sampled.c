#define LIEGEN_HAS_STATUS 1

/* The results of a sampled class change only in a step. */
static void liegen_show(liegen_memory *memory) { (void)memory; }

/* Runs each sample that lies before the time `until`. One within rounding of it belongs to the next step. */
static fmi2Status liegen_run(liegen_instance *self, double until) {
    liegen_memory *memory = &self->memory;
    const double due = ceil((until - memory->origin) / LIEGEN_STEP - 1e-4);
    if (due > 4294967295.0) return liegen_tell(self, fmi2Error, "this step passes the limit of 2^32 samples from the start", "");
    if (memory->samples >= due) return fmi2OK;
    for (size_t k = 0; memory->samples == 0 && k < LIEGEN_VARIABLES; k++) {
        if (liegen_variables[k].kind == LIEGEN_MEASUREMENT && !memory->set[k])
            (void)liegen_tell(self, fmi2Warning, "this was never set, so it counts as 0: ", liegen_variables[k].name);
    }
    memory->status = LIEGEN_OK;
    for (; memory->samples < due; memory->samples += 1) {
        const liegen_status status = LIEGEN_MODEL(step)(&memory->model, LIEGEN_MODEL(time)((unsigned long)memory->samples));
        if (status > memory->status) memory->status = status;
    }
    if (!liegen_advanced(memory->status) && memory->status != memory->told)
        (void)liegen_tell(self, fmi2Warning, "a sample was not used, and the last good results stand: ", liegen_status_name(memory->status));
    memory->told = memory->status;
    return liegen_advanced(memory->status) ? fmi2OK : fmi2Warning;
}

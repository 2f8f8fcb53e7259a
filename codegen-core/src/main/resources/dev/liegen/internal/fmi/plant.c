#define LIEGEN_HAS_STATUS 0
/* Of the largest value that a state has had: the error of one piece that is aimed for. */
#define LIEGEN_AIM 1e-7
#define LIEGEN_MOST_PIECES 4096.0

static void liegen_show(liegen_memory *memory) { LIEGEN_MODEL(evaluate)(&memory->model, memory->now); }

static double liegen_rate(const liegen_model *model, size_t reference) {
    return *(const double *)(const void *)((const char *)model + liegen_variables[reference].rate);
}

/*
 * The largest difference of a state between two integrations, over what is allowed. Infinite if one is not finite. Across a jump,
 * as of sign(v), the stages can cancel in both, so a change that is far from what the rates at the two ends say counts too.
 */
static double liegen_excess(liegen_memory *memory, liegen_model *coarse, liegen_model *fine, double piece) {
    double largest = 0, excess = 0;
    for (size_t k = 0; k < LIEGEN_VARIABLES; k++) {
        if (liegen_variables[k].kind != LIEGEN_STATE) continue;
        memory->size[k] = fmax(memory->size[k], fabs(*liegen_value(&memory->model, k)));
        largest = fmax(largest, memory->size[k]);
    }
    for (size_t k = 0; k < LIEGEN_VARIABLES; k++) {
        if (liegen_variables[k].kind != LIEGEN_STATE) continue;
        const double value = *liegen_value(fine, k), before = liegen_rate(&memory->model, k), after = liegen_rate(fine, k);
        const double gap = fabs(value - *liegen_value(&memory->model, k) - piece * (before + after) / 2);
        double error = fabs(*liegen_value(coarse, k) - value);
        if (!isfinite(error)) return HUGE_VAL;
        if (gap > piece * fmax(fabs(before), fabs(after)) / 2) error = fmax(error, gap);
        excess = fmax(excess, error / (LIEGEN_AIM * fmax(memory->size[k], fabs(value)) + 1e-14 * (1 + largest)));
    }
    return excess;
}

/* Step doubling: each piece is taken whole and in two halves, and shortened until they agree. */
static liegen_status liegen_adapt(liegen_instance *self, double until) {
    liegen_memory *memory = &self->memory;
    const double span = until - memory->now, shortest = span / LIEGEN_MOST_PIECES;
    liegen_show(memory);
    for (double done = 0; done < span;) {
        const double t = memory->now + done, wanted = memory->piece > 0 ? fmax(memory->piece, shortest) : span;
        const double piece = fmin(wanted, span - done);
        liegen_model coarse = memory->model, fine = memory->model;
        (void)LIEGEN_MODEL(advance)(&coarse, t, piece);
        (void)LIEGEN_MODEL(advance)(&fine, t, piece / 2);
        const liegen_status status = LIEGEN_MODEL(advance)(&fine, t + piece / 2, piece / 2);
        const double excess = liegen_excess(memory, &coarse, &fine, piece);
        if (excess > 1 && piece > shortest) {
            memory->piece = piece / 2;
            continue;
        }
        if (status != LIEGEN_OK) return status;
        if (excess > 1e3 && memory->told == LIEGEN_OK) {
            memory->told = LIEGEN_UNSOLVED;
            (void)liegen_tell(self, fmi2Warning, "the plant chatters, or is too stiff for this step, so its states are not accurate", "");
        }
        /* Doubling a piece multiplies its error by 32. */
        memory->piece = excess < 1.0 / 64 && piece == wanted ? 2 * wanted : wanted;
        memory->model = fine;
        done = piece < span - done ? done + piece : span;
    }
    return LIEGEN_OK;
}

/* In equal pieces, none longer than the plant's own step. */
static fmi2Status liegen_run(liegen_instance *self, double until) {
    liegen_memory *memory = &self->memory;
    const double span = until - memory->now, step = LIEGEN_STEP, pieces = step > 0 ? fmax(1, ceil(span / step - 1e-6)) : 0;
    if (pieces > 1e10) return liegen_tell(self, fmi2Error, "this step passes the limit of 1e10 steps of the plant", "");
    liegen_status status = step > 0 ? LIEGEN_OK : liegen_adapt(self, until);
    for (long long k = 0; (double)k < pieces && status == LIEGEN_OK; k++)
        status = LIEGEN_MODEL(advance)(&memory->model, memory->now + (double)k * span / pieces, span / pieces);
    return status == LIEGEN_OK ? fmi2OK : liegen_tell(self, fmi2Error, "a state of the plant is no longer finite", "");
}

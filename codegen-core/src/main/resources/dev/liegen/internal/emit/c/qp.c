/* The point nearest a target with A x <= b, by the dual active-set method of Goldfarb and Idnani. Each row is scaled to
 * length 1. The active rows keep a QR factorisation of their normals. */

#define ROUNDING BY_PRECISION(1e-13, 1e-6)
#define DEPENDENT BY_PRECISION(1e-12, 1e-5)
#define ACCEPTED BY_PRECISION(1e-9, 2e-4)
/* A row that is off by this share of its terms holds as well as the numbers allow. */
#define MET BY_PRECISION(2e-15, 3e-7)
#define PASSES 6

typedef struct {
    int n, m, size;
    real *normals, *bounds, *target, *x, *multipliers, *remainder, *weights, *q, *r;
    int *settled, *rows;
} qp;

static void lay_out(qp *p, int n, int m, real *reals, int *ints) {
    p->n = n;
    p->m = m;
    p->size = 0;
    p->normals = reals;
    p->bounds = p->normals + m * n;
    p->target = p->bounds + m;
    p->x = p->target + n;
    p->multipliers = p->x + n;
    p->remainder = p->multipliers + n;
    p->weights = p->remainder + n;
    p->q = p->weights + n;
    p->r = p->q + n * n;
    p->settled = ints;
    p->rows = ints + m;
}

static real excess_of(const qp *p, int row) { return dot(p->normals + row * p->n, p->x, p->n) - p->bounds[row]; }

/* The size of what cancels in the excess. */
static real terms_of(const qp *p, int row) {
    real sum = size_of(p->bounds[row]);
    for (int j = 0; j < p->n; j++) sum += size_of(p->normals[row * p->n + j] * p->x[j]);
    return sum;
}

static void solve_upper(const qp *p, const real *side, real *solution) {
    for (int i = p->size - 1; i >= 0; i--) {
        real sum = side[i];
        for (int k = i + 1; k < p->size; k++) sum -= p->r[k * p->n + i] * solution[k];
        solution[i] = sum / p->r[i * p->n + i];
    }
}

/* Splits a row's normal into its weights in the active ones and a remainder, whose length it returns. */
static real split(const qp *p, int row) {
    real *along = p->r + p->size * p->n;
    for (int j = 0; j < p->n; j++) {
        p->remainder[j] = p->normals[row * p->n + j];
        along[j] = 0;
    }
    for (int pass = 0; pass < 2; pass++) {
        for (int i = 0; i < p->size; i++) {
            real part = dot(p->q + i * p->n, p->remainder, p->n);
            along[i] += part;
            for (int j = 0; j < p->n; j++) p->remainder[j] -= part * p->q[i * p->n + j];
        }
    }
    solve_upper(p, along, p->weights);
    return p->size == p->n ? 0 : length(p->remainder, p->n);
}

/* Adds the row that was split last. */
static void activate(qp *p, int row, real remaining, real multiplier) {
    for (int j = 0; j < p->n; j++) p->q[p->size * p->n + j] = p->remainder[j] / remaining;
    p->r[p->size * p->n + p->size] = remaining;
    p->rows[p->size] = row;
    p->multipliers[p->size++] = multiplier;
}

static void drop(qp *p, int index) {
    int end = p->size;
    p->size = index;
    for (int i = index + 1; i < end; i++) activate(p, p->rows[i], split(p, p->rows[i]), p->multipliers[i]);
}

/* Finds x and the multipliers afresh, because after a long step the small entries of both are mostly rounding. */
static void project(const qp *p) {
    int moved = 1;
    for (int j = 0; j < p->n; j++) p->x[j] = p->target[j];
    for (int i = 0; i < p->size; i++) p->multipliers[i] = 0;
    for (int pass = 0; pass < PASSES && moved; pass++) {
        moved = 0;
        for (int i = 0; i < p->size; i++) {
            real excess = excess_of(p, p->rows[i]);
            if (size_of(excess) <= MET * terms_of(p, p->rows[i])) continue;
            real step = excess / p->r[i * p->n + i];
            for (int j = 0; j < p->n; j++) p->x[j] -= step * p->q[i * p->n + j];
            p->multipliers[i] += step;
            moved = 1;
        }
    }
    solve_upper(p, p->multipliers, p->multipliers);
    for (int i = 0; i < p->size; i++) p->multipliers[i] = larger(0, p->multipliers[i]);
    for (int i = 0; i < p->m; i++) p->settled[i] = 0;
    for (int i = 0; i < p->size; i++) p->settled[p->rows[i]] = 1;
}

/* Whether a row spanned by the active ones holds wherever they do, judged without the rounding in x. */
static int is_implied(const qp *p, int row) {
    real excess = -p->bounds[row];
    real terms = size_of(excess);
    for (int i = 0; i < p->size; i++) {
        real term = size_of(p->weights[i]) > ROUNDING ? p->weights[i] * p->bounds[p->rows[i]] : 0;
        excess += term;
        terms += size_of(term);
    }
    return excess <= DEPENDENT * terms;
}

/* Raises the multiplier of a violated row until it holds, dropping each row whose multiplier reaches 0. */
static liegen_status enter(qp *p, int row) {
    real multiplier = 0;
    for (int drops = 0; drops <= p->n; drops++) {
        real remaining = split(p, row);
        int dependent = remaining <= DEPENDENT;
        int blocking = -1;
        if (dependent && multiplier == 0 && is_implied(p, row)) {
            p->settled[row] = 1;
            return LIEGEN_OK;
        }
        real step = dependent ? ENDLESS : larger(0, excess_of(p, row)) / (remaining * remaining);
        for (int i = 0; i < p->size; i++) {
            if (p->weights[i] > ROUNDING && p->multipliers[i] / p->weights[i] < step) {
                step = p->multipliers[i] / p->weights[i];
                blocking = i;
            }
        }
        if (!isfinite(step)) return dependent ? LIEGEN_INFEASIBLE : LIEGEN_UNSOLVED;
        for (int j = 0; j < p->n && !dependent; j++) p->x[j] -= step * p->remainder[j];
        for (int i = 0; i < p->size; i++) p->multipliers[i] = larger(0, p->multipliers[i] - step * p->weights[i]);
        multiplier += step;
        if (blocking < 0) {
            activate(p, row, remaining, multiplier);
            project(p);
            return LIEGEN_OK;
        }
        drop(p, blocking);
    }
    return LIEGEN_UNSOLVED;
}

/* A zero row gets an infinite bound: it holds for every x or for none. 0 for data that are not numbers. */
static int scale_row(const qp *p, int i, const real *row) {
    real *normal = p->normals + i * p->n;
    real largest = 0;
    for (int j = 0; j < p->n; j++) {
        if (!isfinite(row[j])) return 0;
        largest = larger(largest, size_of(row[j]));
    }
    if (isnan(row[p->n])) return 0;
    p->settled[i] = 0;
    for (int j = 0; j < p->n; j++) normal[j] = largest == 0 ? 0 : row[j] / largest;
    if (largest == 0) {
        p->bounds[i] = row[p->n] < 0 ? -ENDLESS : ENDLESS;
        return 1;
    }
    real shrink = 1 / length(normal, p->n);
    for (int j = 0; j < p->n; j++) normal[j] *= shrink;
    p->bounds[i] = row[p->n] / largest * shrink;
    return 1;
}

static int most_violated(const qp *p) {
    int worst = -1;
    real most = 0;
    for (int i = 0; i < p->m; i++) {
        real excess = p->settled[i] ? 0 : excess_of(p, i);
        if (excess > most && excess > ROUNDING * terms_of(p, i)) {
            worst = i;
            most = excess;
        }
    }
    return worst;
}

static int is_verified(const qp *p) {
    real noise = ROUNDING * length(p->target, p->n);
    for (int i = 0; i < p->m; i++) {
        if (!(excess_of(p, i) <= ACCEPTED * terms_of(p, i) + noise)) return 0;
    }
    return 1;
}

/* The given rows are those of [A b], and then the target. */
static liegen_status solve_qp(qp *p, const real *given) {
    liegen_status status = LIEGEN_OK;
    p->size = 0;
    for (int j = 0; j < p->n; j++) {
        p->x[j] = p->target[j] = given[p->m * (p->n + 1) + j];
        if (!isfinite(p->x[j])) return LIEGEN_NOT_FINITE;
    }
    for (int i = 0; i < p->m; i++) {
        if (!scale_row(p, i, given + i * (p->n + 1))) return LIEGEN_NOT_FINITE;
        if (p->bounds[i] == -ENDLESS) status = LIEGEN_INFEASIBLE;
    }
    for (int round = 0; status == LIEGEN_OK; round++) {
        int row = most_violated(p);
        if (row < 0) return is_verified(p) ? LIEGEN_OK : LIEGEN_UNSOLVED;
        status = round > 10 * (p->n + p->m) ? LIEGEN_UNSOLVED : enter(p, row);
    }
    return status;
}

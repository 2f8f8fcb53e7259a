/* A QP with a fallback. Its rows are wishes, limits, constraints and barriers. Where they cannot all hold, the wishes are
 * dropped and the limits stay; then the constraints, and last the barriers, are broken as little as possible. */

/* A row's slack costs one over the square of this times as much as the same distance from the target. */
#define SLACK BY_PRECISION(1e-4, 1e-2)
/* Widens a broken constraint past the point that was found for it, so that rounding cannot exclude that point. */
#define WIDENING BY_PRECISION(1e-9, 1e-4)

typedef struct {
    const liegen_filter_shape *shape;
    qp whole, fallback;
    real *given, *conceded;
} filter;

/* Keeps the hard rows before from, gives those before to a slack, and leaves the rest out. */
static liegen_status relax(filter *f, int from, int to) {
    const int n = f->whole.n;
    const int wide = f->fallback.n;
    for (int i = 0; i < f->fallback.m; i++) {
        real *row = f->given + i * (wide + 1);
        real bound = f->whole.bounds[f->shape->wishes + i] + (i < from ? f->conceded[i] : 0);
        for (int j = 0; j < n; j++) row[j] = f->whole.normals[(f->shape->wishes + i) * n + j];
        for (int j = n; j < wide; j++) row[j] = j - n == i - from ? -SLACK : 0;
        row[wide] = i < to && isfinite(bound) ? bound : ENDLESS;
    }
    for (int j = 0; j < wide; j++) f->given[f->fallback.m * (wide + 1) + j] = j < n ? f->whole.target[j] : 0;
    return solve_qp(&f->fallback, f->given);
}

static void fall_back(filter *f) {
    const int limits = f->shape->limits;
    const int barriers_from = limits + f->shape->constraints;
    for (int i = 0; i < f->fallback.m; i++) f->conceded[i] = 0;
    if (relax(f, barriers_from, f->fallback.m) == LIEGEN_OK || barriers_from == limits) return;
    relax(f, limits, barriers_from);
    for (int i = limits; i < barriers_from; i++) {
        real slack = SLACK * f->fallback.x[f->whole.n + i - limits];
        if (slack > 0) f->conceded[i] = slack + WIDENING * (slack + size_of(f->whole.bounds[f->shape->wishes + i]));
    }
    if (relax(f, barriers_from, f->fallback.m) != LIEGEN_OK) relax(f, limits, barriers_from);
}

liegen_status liegen_solve_filter(const liegen_filter_shape *shape, const real *given, real *result, real *active,
                                  real *reals, int *ints) {
    const int n = shape->variables;
    const int hard = shape->limits + shape->constraints + shape->barriers;
    const int rows = shape->wishes + hard;
    const int wide = n + (shape->constraints > shape->barriers ? shape->constraints : shape->barriers);
    filter f;
    f.shape = shape;
    lay_out(&f.whole, n, rows, reals, ints);
    lay_out(&f.fallback, wide, hard, reals + LIEGEN_QP_REALS(n, rows), ints + n + rows);
    f.given = reals + LIEGEN_QP_REALS(n, rows) + LIEGEN_QP_REALS(wide, hard);
    f.conceded = f.given + (hard + 1) * (wide + 1);

    liegen_status status = solve_qp(&f.whole, given);
    if (status == LIEGEN_NOT_FINITE) return status;
    if (status != LIEGEN_OK) fall_back(&f);
    const qp *answer = status == LIEGEN_OK ? &f.whole : &f.fallback;
    for (int j = 0; j < n; j++) result[j] = answer->x[j];
    for (int i = 0; i < rows; i++) active[i] = 0;
    for (int i = 0; i < answer->size; i++) active[rows - answer->m + answer->rows[i]] = answer->multipliers[i] > 0 ? 1 : 0;
    return status;
}

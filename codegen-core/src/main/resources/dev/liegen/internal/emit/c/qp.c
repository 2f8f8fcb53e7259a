/* The QP of a controller. Its rows are aims a x = b, and then soft rows, limits, constraints and barriers a x <= b. It
 * minimises these sums of squares, each strictly before the next: the distances by which x breaks the limits, the
 * constraints, and the barriers; a x - b of the aims and of the broken soft rows; and x - target, which without aims shares
 * the rank before. This is the primal active-set method for lexicographic least squares (Escande, Mansard and Wieber, 2014). */

/* A row is broken when its excess is over this share of its own terms. */
#define ROUNDING BY_PRECISION(1e-13, 5e-7)
/* In a result that is OK, no hard row's excess is over this share of its own terms. */
#define ACCEPTED BY_PRECISION(1e-9, 1e-4)

#define LIMIT_RANK 0
#define CONSTRAINT_RANK 1
#define BARRIER_RANK 2
#define FIRST_AIM 3
#define SECOND_AIM 4

/* An idle row holds at the present point. A held one may not leave: it did, and only rounding had said that it should. */
#define ROW_LEFT_OUT 0
#define ROW_IDLE 1
#define ROW_WORKING 2
#define ROW_HELD 3

typedef struct qp {
    tableau t;
    int aims, first_hard;
    real *x, *active;
    int *uses;
} qp;

static bool is_broken(const qp *p, int row, const real *at) {
    const real excess = excess_of(&p->t, row, at);
    return excess > ZERO && excess >= ROUNDING * own_terms(&p->t, row, at);
}

static bool pushes_back(const qp *p, int row) { return p->uses[row] >= ROW_WORKING && p->t.residuals[row] > ZERO; }

static void join(const qp *p, int row) {
    p->uses[row] = ROW_WORKING;
    p->t.scales[row] = row < p->first_hard ? ONE : inverse_length(&p->t, row);
}

/* Goes as far as the idle rows allow. False if one blocks the way, which then joins. */
static bool move_to_solution(const qp *p) {
    const real *solution = p->t.x;
    int blocking = -1;
    real largest = ZERO; /* The part of the way beyond the row, over the part before it. */
    for (int i = p->aims; i < p->t.m; i++) {
        if (p->uses[i] == ROW_IDLE && is_broken(p, i, solution)) {
            const real room = -excess_of(&p->t, i, p->x);
            const real ratio = room > ZERO ? excess_of(&p->t, i, solution) / room : ENDLESS;
            if (blocking < 0 || ratio > largest) {
                largest = ratio;
                blocking = i;
            }
        }
    }
    for (int j = 0; j < p->t.n; j++) {
        /* From the nearer end, which keeps its digits however far the other is. */
        p->x[j] = largest > ONE ? p->x[j] + (solution[j] - p->x[j]) / (ONE + largest)
                                : solution[j] + (p->x[j] - solution[j]) * (largest / (ONE + largest));
    }
    if (blocking >= 0) {
        join(p, blocking);
    }
    return blocking < 0;
}

/* Rows outside the basis that hold with room to spare all leave at once. */
static bool release_slack_rows(const qp *p) {
    bool any = false;
    for (int i = 0; i < p->t.count; i++) {
        const int row = p->t.others[i];
        if (row >= p->aims && row < p->t.m && p->t.residuals[row] < ZERO) {
            p->uses[row] = ROW_IDLE;
            any = true;
        }
    }
    return any;
}

/* The first row with a negative multiplier, as in Bland's rule, or -1. It also notes which rows are active. */
static int pulling_the_wrong_way(const qp *p) {
    int first = -1;
    for (int i = 0; i < p->t.m; i++) {
        p->active[i] = pushes_back(p, i) ? ONE : ZERO;
    }
    for (int k = 0; k < p->t.n; k++) {
        const int row = p->t.basis[k];
        if (row >= p->aims && row < p->t.m) {
            const real slope = slope_of_cost(&p->t, k);
            p->active[row] = slope < ZERO ? ONE : ZERO;
            if (slope > ZERO && p->uses[row] == ROW_WORKING && (first < 0 || row < first)) {
                first = row;
            }
        }
    }
    return first;
}

static void solve_working_rows(qp *p) {
    clear_rows(&p->t);
    for (int i = 0; i < p->t.m; i++) {
        if (p->uses[i] >= ROW_WORKING) {
            add_row(&p->t, i);
        }
    }
    reduce(&p->t);
    solve_ranks(&p->t);
}

/* False if it ran out of rounds. */
static bool descend(qp *p) {
    int left = -1;
    for (long round = 0; round < 10L * (p->t.n + p->t.m); round++) {
        const int last = left;
        left = -1;
        solve_working_rows(p);
        if (last >= 0 && is_broken(p, last, p->t.x)) {
            p->uses[last] = ROW_HELD;
            continue;
        }
        for (int i = 0; last >= 0 && i < p->t.m; i++) {
            p->uses[i] = p->uses[i] == ROW_HELD ? ROW_WORKING : p->uses[i];
        }
        if (!move_to_solution(p)) {
            continue;
        }
        if (!release_slack_rows(p)) {
            left = pulling_the_wrong_way(p);
            if (left < 0) {
                return true;
            }
            p->uses[left] = ROW_IDLE;
        }
    }
    return false;
}

/* The usual case of a filter: the target breaks one hard row. If its projection on that row breaks no other, it is the optimum. */
static bool project(const qp *p, int row) {
    const real *a = row_of(&p->t, row);
    real *projection = p->t.x;
    const real share = excess_of(&p->t, row, p->x) / dot(a, a, p->t.n);
    for (int j = 0; j < p->t.n; j++) {
        projection[j] = p->x[j] - share * a[j];
    }
    const real gap = size_of(excess_of(&p->t, row, projection));
    bool holds = is_number(gap) && gap <= MET * own_terms(&p->t, row, projection);
    for (int i = 0; holds && i < p->t.m; i++) {
        holds = p->uses[i] != ROW_IDLE || !is_broken(p, i, projection);
    }
    for (int j = 0; holds && j < p->t.n; j++) {
        p->x[j] = projection[j];
    }
    p->active[row] = holds ? ONE : ZERO;
    return holds;
}

/* From the rows that the target breaks, which are working. */
static liegen_status solve_in_general(qp *p) {
    bool hopeless = false;
    bool verified = true;
    for (int i = 0; i < p->t.m; i++) {
        if (p->uses[i] == ROW_WORKING) {
            join(p, i);
        }
    }
    if (!descend(p)) {
        return LIEGEN_UNSOLVED;
    }
    for (int i = p->first_hard; i < p->t.m; i++) {
        const real excess = excess_of(&p->t, i, p->x);
        hopeless = hopeless || pushes_back(p, i);
        verified = verified && (excess <= ZERO || excess <= ACCEPTED * own_terms(&p->t, i, p->x));
    }
    if (hopeless) {
        return LIEGEN_INFEASIBLE;
    }
    return verified ? LIEGEN_OK : LIEGEN_UNSOLVED;
}

/* A bound may be infinite where that has a meaning: the row always holds, or is hard and never does. */
static bool has_numbers(const qp *p, int row) {
    const real *a = row_of(&p->t, row);
    const real bound = a[p->t.n];
    bool all = is_number(bound) || (row >= p->aims && bound > ZERO) || (row >= p->first_hard && bound < ZERO);
    for (int j = 0; j < p->t.n; j++) {
        all = all && is_number(a[j]);
    }
    return all;
}

static liegen_status search(qp *p, bool with_soft_rows) {
    bool hopeless = false;
    int working = 0;
    int last = 0;
    for (int j = 0; j < p->t.n; j++) {
        p->x[j] = row_of(&p->t, p->t.m)[j];
    }
    for (int i = 0; i < p->t.m; i++) {
        /* It is a number only if all of the row is. */
        const real excess = excess_of(&p->t, i, p->x);
        bool left_out = i >= p->aims && i < p->first_hard && !with_soft_rows;
        if (!is_number(excess)) {
            if (!has_numbers(p, i)) {
                return LIEGEN_NOT_FINITE;
            }
            if (row_of(&p->t, i)[p->t.n] == -ENDLESS) {
                hopeless = true;
                left_out = true;
            }
        }
        p->active[i] = ZERO;
        if (left_out) {
            p->uses[i] = ROW_LEFT_OUT;
        } else if (i < p->aims || (excess > ZERO && is_broken(p, i, p->x))) {
            p->uses[i] = ROW_WORKING;
            working++;
            last = i;
        } else {
            p->uses[i] = ROW_IDLE;
        }
    }
    const bool done = working == 0 || (working == 1 && last >= p->first_hard && project(p, last));
    const liegen_status status = done ? LIEGEN_OK : solve_in_general(p);
    return hopeless ? LIEGEN_INFEASIBLE : status;
}

liegen_status liegen_solve_qp(const liegen_qp_shape *shape, const real *given, real *result, real *active, real *reals,
                              int *ints) {
    const int n = shape->variables;
    const int first_hard = shape->aims + shape->soft;
    const int m = first_hard + shape->limits + shape->constraints + shape->barriers;
    qp p;
    lay_out(&p.t, n, m, given, reals, &ints[m]);
    p.aims = shape->aims;
    p.first_hard = first_hard;
    p.x = result;
    p.active = active;
    p.uses = ints;
    set_ranks(&p.t, 0, first_hard, FIRST_AIM);
    set_ranks(&p.t, first_hard, first_hard + shape->limits, LIMIT_RANK);
    set_ranks(&p.t, first_hard + shape->limits, m - shape->barriers, CONSTRAINT_RANK);
    set_ranks(&p.t, m - shape->barriers, m, BARRIER_RANK);
    set_ranks(&p.t, m, m + n, (p.aims == 0) ? FIRST_AIM : SECOND_AIM);
    if (!has_numbers(&p, m)) {
        return LIEGEN_NOT_FINITE;
    }
    const liegen_status status = search(&p, true);
    if (status != LIEGEN_OK && status != LIEGEN_NOT_FINITE && shape->soft > 0) {
        (void)search(&p, false);
    }
    for (int i = 0; i < p.aims; i++) {
        result[n + i] = p.t.residuals[i];
    }
    return status;
}

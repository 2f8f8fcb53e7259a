package dev.liegen.runtime.internal;

import dev.liegen.runtime.Status;

/**
 * A QP with a fallback. Its rows are wishes, then limits, then barriers. Where they cannot all hold, the wishes are
 * dropped, the limits stay, and the barriers are broken as little as possible, each measured by distance.
 */
public final class SafetyFilter {
    /** A barrier's slack costs 10^8 times as much as the same distance from the target. */
    private static final double SLACK = 1e-4;

    private final int n;
    private final int wishes;
    private final int limits;
    private final int barriers;
    private final Qp qp;
    private final Qp fallback;
    private Qp answer;

    public SafetyFilter(int variables, int wishes, int limits, int barriers) {
        this.n = variables;
        this.wishes = wishes;
        this.limits = limits;
        this.barriers = barriers;
        qp = new Qp(n, wishes + limits + barriers);
        fallback = new Qp(n + barriers, limits + barriers);
        answer = qp;
    }

    /** See {@link Qp#set}. */
    public void set(int row, int column, double value) {
        qp.set(row, column, value);
    }

    public double result(int variable) {
        return answer.result(variable);
    }

    public Status solve() {
        answer = qp;
        Status status = qp.solve();
        if (status == Status.OK || status == Status.NOT_FINITE) return status;
        for (int i = 0; i < limits + barriers; i++) {
            for (int j = 0; j < n; j++) fallback.set(i, j, qp.scaled(wishes + i, j));
            if (i >= limits) fallback.set(i, n + i - limits, -SLACK);
            // No command can help a zero row, so it is left out.
            double bound = qp.scaled(wishes + i, n);
            fallback.set(i, n + barriers, Double.isFinite(bound) ? bound : Double.POSITIVE_INFINITY);
        }
        for (int j = 0; j < n; j++) fallback.set(limits + barriers, j, qp.target(j));
        fallback.solve();
        answer = fallback;
        return status;
    }
}

package dev.liegen.runtime.internal;

import dev.liegen.runtime.Status;
import java.util.Arrays;

/**
 * A QP with a fallback. Its rows are wishes, limits, constraints and barriers, in that order. Where they cannot all
 * hold, the wishes are dropped and the limits stay; then the constraints, and last the barriers, are broken as little
 * as possible, each measured by distance.
 */
public final class SafetyFilter {
    /** A row's slack costs 10^8 times as much as the same distance from the target. */
    private static final double SLACK = 1e-4;
    /** Widens a broken constraint past the point that was found for it, so that rounding cannot exclude that point. */
    private static final double WIDENING = 1e-9;

    private final int n;
    private final int wishes;
    private final int limits;
    private final int constraints;
    private final int hard;
    private final int slacks;
    private final Qp qp;
    private final Qp fallback;
    /** By how much each constraint is given up. */
    private final double[] conceded;

    private Qp answer;

    public SafetyFilter(int variables, int wishes, int limits, int barriers) {
        this(variables, wishes, limits, 0, barriers);
    }

    public SafetyFilter(int variables, int wishes, int limits, int constraints, int barriers) {
        this.n = variables;
        this.wishes = wishes;
        this.limits = limits;
        this.constraints = constraints;
        hard = limits + constraints + barriers;
        slacks = Math.max(constraints, barriers);
        qp = new Qp(n, wishes + hard);
        fallback = new Qp(n + slacks, hard);
        conceded = new double[constraints];
        answer = qp;
    }

    /** See {@link Qp#set}. */
    public void set(int row, int column, double value) {
        qp.set(row, column, value);
    }

    public double result(int variable) {
        return answer.result(variable);
    }

    /** 1 if a row shaped the last result, else 0. */
    public double active(int row) {
        return (answer.equals(qp) ? qp.isActive(row) : row >= wishes && fallback.isActive(row - wishes)) ? 1 : 0;
    }

    public Status solve() {
        answer = qp;
        Status status = qp.solve();
        if (status == Status.OK || status == Status.NOT_FINITE) return status;
        answer = fallback;
        Arrays.fill(conceded, 0);
        if (relax(limits + constraints, hard) == Status.OK || constraints == 0) return status;
        relax(limits, limits + constraints);
        for (int i = 0; i < constraints; i++) {
            double slack = SLACK * fallback.result(n + i);
            if (slack > 0) conceded[i] = slack + WIDENING * (slack + Math.abs(qp.scaled(wishes + limits + i, n)));
        }
        if (relax(limits + constraints, hard) != Status.OK) relax(limits, limits + constraints);
        return status;
    }

    /** Keeps the hard rows before {@code from}, gives those up to {@code to} a slack, and leaves the rest out. */
    private Status relax(int from, int to) {
        for (int i = 0; i < hard; i++) {
            for (int j = 0; j < n; j++) fallback.set(i, j, qp.scaled(wishes + i, j));
            for (int j = 0; j < slacks; j++) fallback.set(i, n + j, j == i - from ? -SLACK : 0);
            double bound = qp.scaled(wishes + i, n) + (i >= limits && i < from ? conceded[i - limits] : 0);
            // No command can help a zero row, so it is left out too.
            fallback.set(i, n + slacks, i < to && Double.isFinite(bound) ? bound : Double.POSITIVE_INFINITY);
        }
        for (int j = 0; j < n; j++) fallback.set(hard, j, qp.target(j));
        return fallback.solve();
    }
}

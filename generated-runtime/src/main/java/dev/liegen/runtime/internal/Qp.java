package dev.liegen.runtime.internal;

import dev.liegen.runtime.Status;
import java.util.Arrays;

/**
 * The point nearest a target with A x &lt;= b, by the dual active-set method of Goldfarb and Idnani. It allocates
 * nothing, scales each row to length 1, and bounds its iterations.
 */
public final class Qp {
    static final double ROUNDING = 1e-13;
    private static final double DEPENDENT = 1e-12;
    private static final double ACCEPTED = 1e-9;

    private final int n;
    private final int m;
    /** The rows of [A b], then the target. */
    private final double[] given;

    private final Plane plane;
    private boolean planar;
    private final double[][] normals;
    private final double[] bounds;
    private final double[] target;
    private final double[] x;
    private final boolean[] settled;
    private final ActiveSet active;

    public Qp(int variables, int rows) {
        n = variables;
        m = rows;
        given = new double[(m + 1) * (n + 1)];
        plane = new Plane(given, m);
        normals = new double[m][n];
        bounds = new double[m];
        target = new double[n];
        x = new double[n];
        settled = new boolean[m];
        active = new ActiveSet(normals, n);
    }

    /** Sets an entry of [A b], or of the target in the row after the last. */
    public void set(int row, int column, double value) {
        given[row * (n + 1) + column] = value;
    }

    public double result(int variable) {
        return x[variable];
    }

    /** The Lagrange multiplier of a row scaled to length 1, for half the squared distance. */
    double multiplier(int row) {
        if (planar) return plane.multiplier(3 * row);
        for (int i = 0; i < active.size; i++) {
            if (active.rows[i] == row) return active.multipliers[i];
        }
        return 0;
    }

    /** Whether a row holds the last result back. */
    boolean isActive(int row) {
        if (planar) return plane.first == 3 * row || plane.second == 3 * row;
        return multiplier(row) > 0;
    }

    /** An entry of [A b] after a solve that did not end in OK has scaled it. */
    double scaled(int row, int column) {
        return column == n ? bounds[row] : normals[row][column];
    }

    double target(int variable) {
        return target[variable];
    }

    /** OK for a verified optimum; else INFEASIBLE, UNSOLVED, or NOT_FINITE for data that are not numbers. */
    public Status solve() {
        planar = n == 2 && plane.solve();
        if (!planar) return solveInGeneral();
        x[0] = plane.x;
        x[1] = plane.y;
        return Status.OK;
    }

    private Status solveInGeneral() {
        active.size = 0;
        for (int j = 0; j < n; j++) {
            target[j] = given[m * (n + 1) + j];
            if (!Double.isFinite(target[j])) return Status.NOT_FINITE;
            x[j] = target[j];
        }
        Status status = Status.OK;
        for (int i = 0; i < m; i++) {
            if (!scale(i)) return Status.NOT_FINITE;
            if (bounds[i] == Double.NEGATIVE_INFINITY) status = Status.INFEASIBLE;
        }
        for (int round = 0; status == Status.OK; round++) {
            int row = mostViolated();
            if (row < 0) return verified() ? Status.OK : Status.UNSOLVED;
            status = round > 10 * (n + m) ? Status.UNSOLVED : enter(row);
        }
        return status;
    }

    /** A zero row gets an infinite bound: it holds for every x or for none. */
    private boolean scale(int i) {
        int row = i * (n + 1);
        double largest = 0;
        for (int j = 0; j < n; j++) largest = Math.max(largest, Math.abs(given[row + j]));
        if (!Double.isFinite(largest) || Double.isNaN(given[row + n])) return false;
        settled[i] = false;
        if (largest == 0) {
            Arrays.fill(normals[i], 0);
            bounds[i] = given[row + n] < 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
            return true;
        }
        for (int j = 0; j < n; j++) normals[i][j] = given[row + j] / largest;
        double shrink = 1 / Math.sqrt(ActiveSet.dot(normals[i], normals[i], n));
        for (int j = 0; j < n; j++) normals[i][j] *= shrink;
        bounds[i] = given[row + n] / largest * shrink;
        return true;
    }

    private double excess(int row) {
        return ActiveSet.dot(normals[row], x, n) - bounds[row];
    }

    private double terms(int row) {
        return ActiveSet.terms(normals[row], x, bounds[row]);
    }

    private int mostViolated() {
        int worst = -1;
        double most = 0;
        for (int i = 0; i < m; i++) {
            double excess = settled[i] ? 0 : excess(i);
            if (excess > most && excess > ROUNDING * terms(i)) {
                worst = i;
                most = excess;
            }
        }
        return worst;
    }

    private boolean verified() {
        double noise = ROUNDING * Math.sqrt(ActiveSet.dot(target, target, n));
        for (int i = 0; i < m; i++) {
            if (!(excess(i) <= ACCEPTED * terms(i) + noise)) return false;
        }
        return true;
    }

    /** Raises the multiplier of a violated row until it holds, dropping each row whose multiplier reaches 0. */
    private Status enter(int row) {
        double multiplier = 0;
        while (true) {
            double length = active.split(row);
            boolean dependent = length <= DEPENDENT;
            if (dependent && multiplier == 0 && implied(row)) {
                settled[row] = true;
                return Status.OK;
            }
            double step = dependent ? Double.POSITIVE_INFINITY : Math.max(0, excess(row)) / (length * length);
            int blocking = -1;
            for (int i = 0; i < active.size; i++) {
                if (active.weights[i] > ROUNDING && active.multipliers[i] / active.weights[i] < step) {
                    step = active.multipliers[i] / active.weights[i];
                    blocking = i;
                }
            }
            if (!Double.isFinite(step)) return dependent ? Status.INFEASIBLE : Status.UNSOLVED;
            for (int j = 0; j < n && !dependent; j++) x[j] -= step * active.remainder[j];
            for (int i = 0; i < active.size; i++) {
                active.multipliers[i] = Math.max(0, active.multipliers[i] - step * active.weights[i]);
            }
            multiplier += step;
            if (blocking < 0) {
                active.add(row, length, multiplier);
                active.project(target, bounds, x);
                Arrays.fill(settled, false);
                for (int i = 0; i < active.size; i++) settled[active.rows[i]] = true;
                return Status.OK;
            }
            active.drop(blocking);
        }
    }

    /** Whether a row spanned by the active ones holds wherever they do, judged without the rounding in x. */
    private boolean implied(int row) {
        double excess = -bounds[row];
        double terms = Math.abs(excess);
        for (int i = 0; i < active.size; i++) {
            double term = Math.abs(active.weights[i]) > ROUNDING ? active.weights[i] * bounds[active.rows[i]] : 0;
            excess += term;
            terms += Math.abs(term);
        }
        return excess <= DEPENDENT * terms;
    }
}

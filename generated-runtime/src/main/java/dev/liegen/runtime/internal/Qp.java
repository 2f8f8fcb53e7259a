package dev.liegen.runtime.internal;

import dev.liegen.runtime.Status;
import java.util.Arrays;

/**
 * The QP of a controller. Its rows are aims {@code a x = b}, and then soft rows, limits, constraints and barriers
 * {@code a x <= b}. It minimises these sums of squares, each strictly before the next:
 *
 * <ol>
 *   <li>the distances by which x breaks the limits; then the constraints; then the barriers;
 *   <li>{@code a x - b} of the aims and of the broken soft rows, and without aims {@code x - target};
 *   <li>with aims, {@code x - target}.
 * </ol>
 *
 * <p>This is the primal active-set method for lexicographic least squares (Escande, Mansard and Wieber, 2014). A
 * working set of rows is solved as equations. The point moves towards that solution until another row blocks it and
 * joins the set; at the solution, a row that pulls the wrong way leaves. It allocates nothing, its loops are bounded,
 * and its memory is linear in the rows.
 */
public final class Qp {
    /** A row is broken when its excess is over this share of its own terms. */
    static final double ROUNDING = 1e-13;
    /** In a result that is OK, no hard row's excess is over this share of its own terms. */
    private static final double ACCEPTED = 1e-9;

    private static final int LIMIT = 0;
    private static final int CONSTRAINT = 1;
    private static final int BARRIER = 2;
    private static final int FIRST_AIM = 3;
    private static final int SECOND_AIM = 4;

    private enum Use {
        /** Holds at the present point. */
        IDLE,
        WORKING,
        /** Working, and may not leave: it did, and only rounding had said that it should. */
        HELD,
        LEFT_OUT
    }

    private final int n;
    private final int m;
    private final int aims;
    private final int firstHard;
    private final Tableau tableau;
    private final double[] given;
    private final TwoVariableQp twoVariables;
    private final Use[] uses;
    private final boolean[] active;
    private final double[] x;
    private boolean solvedInTwo;

    public Qp(int variables, int aims, int soft, int limits, int constraints, int barriers) {
        n = variables;
        this.aims = aims;
        firstHard = aims + soft;
        m = firstHard + limits + constraints + barriers;
        tableau = new Tableau(n, m);
        given = tableau.given;
        twoVariables = new TwoVariableQp(given, soft, m);
        uses = new Use[m];
        active = new boolean[m];
        x = new double[n];
        Arrays.fill(tableau.ranks, 0, firstHard, FIRST_AIM);
        Arrays.fill(tableau.ranks, firstHard, firstHard + limits, LIMIT);
        Arrays.fill(tableau.ranks, firstHard + limits, m - barriers, CONSTRAINT);
        Arrays.fill(tableau.ranks, m - barriers, m, BARRIER);
        Arrays.fill(tableau.ranks, m, m + n, aims == 0 ? FIRST_AIM : SECOND_AIM);
    }

    /** Sets an entry of [A b], or of the target in the row after the last. */
    public void set(int row, int column, double value) {
        given[row * (n + 1) + column] = value;
    }

    /** A variable, or after the last of them the a x - b of an aim. */
    public double result(int index) {
        return index < n ? x[index] : tableau.residuals[index - n];
    }

    /** 1 if a row shaped the last result, else 0. */
    public double active(int row) {
        return (solvedInTwo ? twoVariables.isActive(row) : active[row]) ? 1 : 0;
    }

    /**
     * OK for a verified optimum, and NOT_FINITE for data that are not numbers. After INFEASIBLE or UNSOLVED the result
     * is that without the soft rows.
     */
    public Status solve() {
        solvedInTwo = n == 2 && aims == 0 && twoVariables.solve();
        if (!solvedInTwo) return solveInGeneral();
        x[0] = twoVariables.x;
        x[1] = twoVariables.y;
        return Status.OK;
    }

    private Status solveInGeneral() {
        if (!hasNumbers(m)) return Status.NOT_FINITE;
        Status status = search(true);
        if (status != Status.OK && status != Status.NOT_FINITE && firstHard > aims) search(false);
        return status;
    }

    /** A bound may be infinite where that has a meaning: the row always holds, or is hard and never does. */
    private boolean hasNumbers(int row) {
        double bound = given[row * (n + 1) + n];
        boolean all = Double.isFinite(bound) || (row >= aims && bound > 0) || (row >= firstHard && bound < 0);
        for (int j = 0; j < n; j++) all &= Double.isFinite(given[row * (n + 1) + j]);
        return all;
    }

    private Status search(boolean withSoftRows) {
        boolean hopeless = false;
        int working = 0;
        int last = 0;
        System.arraycopy(given, m * (n + 1), x, 0, n);
        for (int i = 0; i < m; i++) {
            // It is a number only if all of the row is.
            double excess = tableau.excess(i, x);
            if (!Double.isFinite(excess) && !hasNumbers(i)) return Status.NOT_FINITE;
            active[i] = false;
            uses[i] = i >= aims && i < firstHard && !withSoftRows ? Use.LEFT_OUT : Use.IDLE;
            if (given[i * (n + 1) + n] == Double.NEGATIVE_INFINITY) {
                uses[i] = Use.LEFT_OUT;
                hopeless = true;
            }
            if (i < aims || (uses[i] == Use.IDLE && excess > 0 && isBroken(i, x))) {
                uses[i] = Use.WORKING;
                working++;
                last = i;
            }
        }
        boolean done = working == 0 || (working == 1 && last >= firstHard && project(last));
        Status status = done ? Status.OK : fromTheBrokenRows();
        return hopeless ? Status.INFEASIBLE : status;
    }

    /** The usual case of a filter: the target breaks one hard row. If its projection on that row breaks no other, it is the optimum. */
    private boolean project(int row) {
        double[] projection = tableau.x;
        double square = 0;
        for (int j = 0; j < n; j++) square += given[row * (n + 1) + j] * given[row * (n + 1) + j];
        double share = tableau.excess(row, x) / square;
        for (int j = 0; j < n; j++) projection[j] = x[j] - share * given[row * (n + 1) + j];
        double gap = Math.abs(tableau.excess(row, projection));
        if (!Double.isFinite(gap) || gap > Tableau.MET * tableau.ownTerms(row, projection)) return false;
        for (int i = 0; i < m; i++) if (uses[i] == Use.IDLE && isBroken(i, projection)) return false;
        System.arraycopy(projection, 0, x, 0, n);
        active[row] = true;
        return true;
    }

    private Status fromTheBrokenRows() {
        for (int i = 0; i < m; i++) if (isWorking(i)) join(i);
        if (!descend()) return Status.UNSOLVED;
        for (int i = firstHard; i < m; i++) if (isWorking(i) && tableau.residuals[i] > 0) return Status.INFEASIBLE;
        return isVerified() ? Status.OK : Status.UNSOLVED;
    }

    private boolean isWorking(int row) {
        return uses[row] == Use.WORKING || uses[row] == Use.HELD;
    }

    private boolean isBroken(int row, double[] at) {
        double excess = tableau.excess(row, at);
        return excess > 0 && excess >= ROUNDING * tableau.ownTerms(row, at);
    }

    private void join(int row) {
        uses[row] = Use.WORKING;
        tableau.scales[row] = row < firstHard ? 1 : tableau.inverseLength(row);
    }

    /** False if it ran out of rounds. */
    private boolean descend() {
        int left = -1;
        for (int round = 0; round < 10 * (n + m); round++) {
            tableau.clear();
            for (int i = 0; i < m; i++) if (isWorking(i)) tableau.add(i);
            tableau.reduce();
            tableau.solve();
            int last = left;
            left = -1;
            if (last >= 0 && isBroken(last, tableau.x)) {
                uses[last] = Use.HELD;
                continue;
            }
            for (int i = 0; last >= 0 && i < m; i++) if (uses[i] == Use.HELD) uses[i] = Use.WORKING;
            if (!moveToSolution() || releaseSlackRows()) continue;
            left = pullingTheWrongWay();
            if (left < 0) return true;
            uses[left] = Use.IDLE;
        }
        return false;
    }

    /** Goes as far as the idle rows allow. False if one blocks the way, which then joins. */
    private boolean moveToSolution() {
        double[] solution = tableau.x;
        int blocking = -1;
        // The part of the way beyond the row, over the part before it.
        double largest = 0;
        for (int i = aims; i < m; i++) {
            if (uses[i] != Use.IDLE || !isBroken(i, solution)) continue;
            double room = -tableau.excess(i, x);
            double ratio = room > 0 ? tableau.excess(i, solution) / room : Double.POSITIVE_INFINITY;
            if (blocking < 0 || ratio > largest) {
                largest = ratio;
                blocking = i;
            }
        }
        // From the nearer end, which keeps its digits however far the other is.
        for (int j = 0; j < n; j++)
            x[j] = largest > 1
                    ? x[j] + (solution[j] - x[j]) / (1 + largest)
                    : solution[j] + (x[j] - solution[j]) * (largest / (1 + largest));
        if (blocking >= 0) join(blocking);
        return blocking < 0;
    }

    /** Rows outside the basis that hold with room to spare all leave at once. */
    private boolean releaseSlackRows() {
        boolean any = false;
        for (int i = 0; i < tableau.count; i++) {
            int row = tableau.others[i];
            if (row < aims || row >= m || !(tableau.residuals[row] < 0)) continue;
            uses[row] = Use.IDLE;
            any = true;
        }
        return any;
    }

    /** The first row with a negative multiplier, as in Bland's rule, or -1. It also notes which rows are active. */
    private int pullingTheWrongWay() {
        int first = -1;
        for (int i = 0; i < m; i++) active[i] = isWorking(i) && tableau.residuals[i] > 0;
        for (int k = 0; k < n; k++) {
            int row = tableau.basis[k];
            if (row < aims || row >= m) continue;
            double slope = tableau.slopeOfCost(k);
            active[row] = slope < 0;
            if (slope > 0 && uses[row] == Use.WORKING && (first < 0 || row < first)) first = row;
        }
        return first;
    }

    private boolean isVerified() {
        for (int i = firstHard; i < m; i++) {
            double excess = tableau.excess(i, x);
            if (!(excess <= 0 || excess <= ACCEPTED * tableau.ownTerms(i, x))) return false;
        }
        return true;
    }
}

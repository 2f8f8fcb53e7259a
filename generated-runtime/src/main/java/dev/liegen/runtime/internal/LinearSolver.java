package dev.liegen.runtime.internal;

import dev.liegen.runtime.Status;

/**
 * Solves A X = R by elimination with pivoting, without allocating.
 *
 * <p>An entry counts as zero when it is what cancellation left of the terms that made it. Scaling a row or a column
 * scales an entry and its terms alike, so the verdict does not depend on units.
 */
public final class LinearSolver {
    /** The share of its terms below which a sum has lost all the digits that can be trusted. */
    public static final double CANCELLATION = 1e-12;

    private final int n;
    private final int width;
    private final double[][] rows;
    private final double[][] terms;

    public LinearSolver(int unknowns, int rightSides) {
        n = unknowns;
        width = unknowns + rightSides;
        rows = new double[n][width];
        terms = new double[n][n];
    }

    /** Sets an entry of [A R]. Solving consumes them all. */
    public void set(int row, int column, double value) {
        rows[row][column] = value;
    }

    /** An entry of X, counted row after row. */
    public double result(int index) {
        return rows[index / (width - n)][n + index % (width - n)];
    }

    public Status solve() {
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                if (!Double.isFinite(rows[i][j])) return Status.NOT_FINITE;
                terms[i][j] = Math.abs(rows[i][j]);
            }
        }
        for (int k = 0; k < n; k++) {
            int pivot = pivot(k);
            if (pivot < 0) return Status.SINGULAR;
            swap(rows, k, pivot);
            swap(terms, k, pivot);
            for (int i = k + 1; i < n; i++) eliminate(i, k);
        }
        for (int i = n - 1; i >= 0; i--) {
            for (int c = n; c < width; c++) {
                double sum = rows[i][c];
                for (int j = i + 1; j < n; j++) sum -= rows[i][j] * rows[j][c];
                rows[i][c] = sum / rows[i][i];
            }
        }
        return Status.OK;
    }

    /**
     * The row whose elimination swamps the others least. Growth is judged by ratios a_ik a_pj / (a_pk a_ij), which no
     * scaling changes; the size of the pivot would depend on the units.
     */
    private int pivot(int k) {
        int best = -1;
        for (int i = k; i < n; i++) {
            if (Math.abs(rows[i][k]) <= CANCELLATION * terms[i][k]) rows[i][k] = 0;
            else if (best < 0 || steadier(i, best, k)) best = i;
        }
        return best;
    }

    /** Whether row a, as the pivot, adds less to row b in proportion than b would add to a. */
    private boolean steadier(int a, int b, int k) {
        double ratio = Math.abs(rows[b][k] / rows[a][k]);
        double addedToB = 0;
        double addedToA = 0;
        int fill = 0;
        for (int j = k + 1; j < n; j++) {
            if (terms[a][j] != 0 && terms[b][j] != 0) {
                double growth = ratio * terms[a][j] / terms[b][j];
                addedToB = Math.max(addedToB, growth);
                addedToA = Math.max(addedToA, 1 / growth);
            } else if (terms[a][j] != 0) fill++;
            else if (terms[b][j] != 0) fill--;
        }
        return addedToA == addedToB ? fill < 0 : addedToB < addedToA;
    }

    private void eliminate(int i, int k) {
        if (rows[i][k] == 0) return;
        double factor = rows[i][k] / rows[k][k];
        for (int j = k + 1; j < width; j++) rows[i][j] -= factor * rows[k][j];
        // The factor carries the cancellation of the two entries that it came from.
        double doubt = Math.max(terms[i][k], Math.abs(factor) * terms[k][k]) / Math.abs(rows[k][k]);
        for (int j = k + 1; j < n; j++) {
            double added = Math.max(Math.abs(factor) * terms[k][j], doubt * Math.abs(rows[k][j]));
            terms[i][j] = Math.max(terms[i][j], added);
        }
    }

    private static void swap(double[][] matrix, int i, int j) {
        double[] row = matrix[i];
        matrix[i] = matrix[j];
        matrix[j] = row;
    }
}

package dev.liegen.runtime.internal;

/** The rows that hold with equality in a QP, with their multipliers and a QR factorisation of their normals. */
final class ActiveSet {
    /** A row that is off by this share of its terms holds as well as doubles allow. */
    private static final double MET = 2e-15;

    private static final int PASSES = 6;

    final int[] rows;
    final double[] multipliers;
    /** After {@link #split}: the part of a normal that the active ones do not span. */
    final double[] remainder;
    /** After {@link #split}: the weights of the active normals in the rest of it. */
    final double[] weights;

    int size;

    private final int n;
    private final double[][] normals;
    private final double[][] q;
    private final double[][] r;

    ActiveSet(double[][] normals, int n) {
        this.normals = normals;
        this.n = n;
        rows = new int[n];
        multipliers = new double[n];
        remainder = new double[n];
        weights = new double[n];
        q = new double[n][n];
        r = new double[n + 1][n];
    }

    static double dot(double[] a, double[] b, int n) {
        double sum = 0;
        for (int j = 0; j < n; j++) sum += a[j] * b[j];
        return sum;
    }

    /** The size of what cancels in a x - b. */
    static double terms(double[] a, double[] x, double b) {
        double sum = Math.abs(b);
        for (int j = 0; j < x.length; j++) sum += Math.abs(a[j] * x[j]);
        return sum;
    }

    /** Splits a row's normal by Gram-Schmidt, done twice for accuracy, and returns the length of the remainder. */
    double split(int row) {
        double[] along = r[size];
        for (int j = 0; j < n; j++) {
            remainder[j] = normals[row][j];
            along[j] = 0;
        }
        for (int pass = 0; pass < 2; pass++) {
            for (int i = 0; i < size; i++) {
                double part = dot(q[i], remainder, n);
                along[i] += part;
                for (int j = 0; j < n; j++) remainder[j] -= part * q[i][j];
            }
        }
        solveUpper(along, weights);
        return size == n ? 0 : Math.sqrt(dot(remainder, remainder, n));
    }

    /** Adds the row that was split last. */
    void add(int row, double length, double multiplier) {
        for (int j = 0; j < n; j++) q[size][j] = remainder[j] / length;
        r[size][size] = length;
        rows[size] = row;
        multipliers[size++] = multiplier;
    }

    void drop(int index) {
        int end = size;
        size = index;
        for (int i = index + 1; i < end; i++) add(rows[i], split(rows[i]), multipliers[i]);
    }

    /**
     * Sets x to the point of the active rows that is nearest the target, with its multipliers. It starts afresh, because
     * after a long step the small entries of both are mostly rounding.
     */
    void project(double[] target, double[] bounds, double[] x) {
        System.arraycopy(target, 0, x, 0, n);
        for (int i = 0; i < size; i++) multipliers[i] = 0;
        boolean moved = true;
        for (int pass = 0; pass < PASSES && moved; pass++) {
            moved = false;
            for (int i = 0; i < size; i++) {
                double excess = dot(normals[rows[i]], x, n) - bounds[rows[i]];
                if (Math.abs(excess) <= MET * terms(normals[rows[i]], x, bounds[rows[i]])) continue;
                double step = excess / r[i][i];
                for (int j = 0; j < n; j++) x[j] -= step * q[i][j];
                multipliers[i] += step;
                moved = true;
            }
        }
        solveUpper(multipliers, multipliers);
        for (int i = 0; i < size; i++) multipliers[i] = Math.max(0, multipliers[i]);
    }

    private void solveUpper(double[] side, double[] solution) {
        for (int i = size - 1; i >= 0; i--) {
            double sum = side[i];
            for (int k = i + 1; k < size; k++) sum -= r[k][i] * solution[k];
            solution[i] = sum / r[i][i];
        }
    }
}

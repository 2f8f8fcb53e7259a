package dev.liegen.runtime.internal;

/**
 * Least squares by ranks: makes chosen rows {@code a x = b} hold as nearly as they can, a lower rank strictly before
 * a higher one. Each variable is a row too, {@code x_j = target_j}, so the answer is unique.
 *
 * <p>Of these rows, n form a basis, and every other is kept as a combination of it. Jordan exchanges bring the rows
 * of low rank into the basis, until no row depends on one of a higher rank. The ranks can then be solved in turn.
 * For example, with the rank-0 row {@code x_1 + 4 x_2 = 8}, the basis {@code (x_1, x_2)} becomes {@code (x_1, row)}
 * with {@code x_2 = row/4 - x_1/4}. Rank 0 sets {@code row = 8}, and the variables' rank then chooses {@code x_1}.
 *
 * <p>An entry counts as zero when it is what cancellation left of the terms that made it. A change of units scales an
 * entry and its terms alike, so dependence is judged the same in any units.
 */
final class Tableau {
    /** A row that is off by this share of its terms holds as well as doubles allow. */
    static final double MET = 1e-15;
    /** Within a rank, exchanges keep the entries below this, so that its normal equations are well conditioned. */
    private static final double GROWTH = 2;

    /** The rows of [A b], and then the target. */
    final double[] given;
    /** What each row is multiplied by before its residual is squared. */
    final double[] scales;
    /** Of the m rows, and then of the variables. */
    final int[] ranks;
    /** The scaled a x - b of each row that was added, and then those of the variables. */
    final double[] residuals;

    final int[] basis;
    final int[] others;
    final double[] x;
    int count;

    private final int n;
    private final int m;
    /** Each of the others as a combination of the basis, and the largest term that went into each entry. */
    private final double[] entries;

    private final double[] terms;
    /** The scaled a x of each row of the basis. */
    private final double[] values;

    private final double[] normal;
    private final double[] step;

    Tableau(int variables, int rows) {
        n = variables;
        m = rows;
        given = new double[(m + 1) * (n + 1)];
        scales = new double[m];
        ranks = new int[m + n];
        residuals = new double[m + n];
        basis = new int[n];
        others = new int[m];
        x = new double[n];
        entries = new double[m * n];
        terms = new double[m * n];
        values = new double[n];
        normal = new double[n * n];
        step = new double[n];
    }

    /** A sum, or 0 if cancellation has left nothing of it that can be trusted. */
    private static double significant(double sum, double size) {
        return Math.abs(sum) <= LinearSolver.CANCELLATION * size ? 0 : sum;
    }

    /** a x - b of a row, unscaled. */
    double excess(int row, double[] at) {
        double sum = 0;
        for (int j = 0; j < n; j++) sum += given[row * (n + 1) + j] * at[j];
        return sum - given[row * (n + 1) + n];
    }

    /** The size of what cancels in the excess. */
    double ownTerms(int row, double[] at) {
        double sum = Math.abs(given[row * (n + 1) + n]);
        for (int j = 0; j < n; j++) sum += Math.abs(given[row * (n + 1) + j] * at[j]);
        return sum;
    }

    /** One over the length of a row's slopes; 1 if they are all 0. */
    double inverseLength(int row) {
        double largest = 0;
        for (int j = 0; j < n; j++) largest = Math.max(largest, Math.abs(given[row * (n + 1) + j]));
        if (largest < Double.MIN_NORMAL) return 1;
        double squares = 0;
        for (int j = 0; j < n; j++) {
            double share = given[row * (n + 1) + j] / largest;
            squares += share * share;
        }
        return 1 / largest / Math.sqrt(squares);
    }

    void clear() {
        count = 0;
        for (int j = 0; j < n; j++) basis[j] = m + j;
    }

    void add(int row) {
        for (int j = 0; j < n; j++) {
            entries[count * n + j] = scales[row] * given[row * (n + 1) + j];
            terms[count * n + j] = Math.abs(entries[count * n + j]);
        }
        others[count++] = row;
    }

    /** Chooses the basis, after the last row was added. */
    void reduce() {
        for (int rank = nextRank(-1); rank >= 0; rank = nextRank(rank)) {
            int exchanges = 0;
            while (exchanges < n && exchangeLargest(rank, true)) exchanges++;
            while (exchanges < 4 * n && exchangeLargest(rank, false)) exchanges++;
        }
    }

    /** The least rank above the given one that has a row outside the basis, or -1. */
    private int nextRank(int after) {
        int least = -1;
        for (int i = 0; i < count; i++) {
            int rank = ranks[others[i]];
            if (rank > after && (least < 0 || rank < least)) least = rank;
        }
        return least;
    }

    /** Brings a row of this rank into the basis, in place of one of a higher rank, or else of the same. */
    private boolean exchangeLargest(int rank, boolean forHigher) {
        int best = -1;
        double largest = forHigher ? 0 : GROWTH;
        for (int i = 0; i < count; i++) {
            if (ranks[others[i]] != rank) continue;
            for (int k = 0; k < n; k++) {
                boolean eligible = forHigher ? ranks[basis[k]] > rank : ranks[basis[k]] == rank;
                if (eligible && Math.abs(entries[i * n + k]) > largest) {
                    largest = Math.abs(entries[i * n + k]);
                    best = i * n + k;
                }
            }
        }
        if (best >= 0) exchange(best / n, best % n);
        return best >= 0;
    }

    private void exchange(int p, int q) {
        double inverse = 1 / entries[p * n + q];
        double doubt = terms[p * n + q] * Math.abs(inverse);
        for (int k = p * n; k < p * n + n; k++) {
            terms[k] = Math.max(terms[k], doubt * Math.abs(entries[k])) * Math.abs(inverse);
            entries[k] *= -inverse;
        }
        entries[p * n + q] = inverse;
        terms[p * n + q] = doubt * Math.abs(inverse);
        for (int i = 0; i < count; i++) {
            double factor = entries[i * n + q];
            double size = terms[i * n + q];
            if (i == p || factor == 0) continue;
            entries[i * n + q] = 0;
            terms[i * n + q] = 0;
            for (int k = 0; k < n; k++) {
                double added = Math.max(Math.abs(factor) * terms[p * n + k], size * Math.abs(entries[p * n + k]));
                double all = Math.max(terms[i * n + k], added);
                entries[i * n + k] = significant(entries[i * n + k] + factor * entries[p * n + k], all);
                terms[i * n + k] = entries[i * n + k] == 0 ? 0 : all;
            }
        }
        int entering = others[p];
        others[p] = basis[q];
        basis[q] = entering;
    }

    private double goal(int row) {
        return row < m ? scales[row] * given[row * (n + 1) + n] : given[m * (n + 1) + row - m];
    }

    /** Finds x and the residuals, for the bounds and the target as they now stand. */
    void solve() {
        for (int k = 0; k < n; k++) {
            values[k] = goal(basis[k]);
            residuals[basis[k]] = 0;
        }
        for (int rank = nextRank(-1); rank >= 0; rank = nextRank(rank)) {
            if (!measure(rank)) continue;
            compromise(rank);
            measure(rank);
        }
        for (int k = 0; k < n; k++) if (basis[k] >= m) x[basis[k] - m] = values[k];
        for (int i = 0; i < count; i++) if (others[i] >= m) x[others[i] - m] = combination(i, 0);
        if (refine()) refine();
    }

    private double combination(int i, double less) {
        double sum = 0;
        double size = Math.abs(less);
        for (int k = 0; k < n; k++) {
            sum += entries[i * n + k] * values[k];
            size = Math.max(size, terms[i * n + k] * Math.abs(values[k]));
        }
        return significant(sum - less, size);
    }

    /** Takes the residuals of a rank's rows outside the basis, and says whether any is not 0. */
    private boolean measure(int rank) {
        boolean any = false;
        for (int i = 0; i < count; i++) {
            if (ranks[others[i]] != rank) continue;
            residuals[others[i]] = combination(i, goal(others[i]));
            any |= residuals[others[i]] != 0;
        }
        return any;
    }

    /** Moves the rank's part of the basis by the y that minimises |y|^2 + |r + T y|^2: (I + T'T) y = -T'r. */
    private void compromise(int rank) {
        for (int k = 0; k < n; k++) {
            step[k] = 0;
            for (int j = k; j < n; j++) normal[k * n + j] = j == k ? 1 : 0;
        }
        for (int i = 0; i < count; i++) {
            if (ranks[others[i]] != rank) continue;
            for (int k = 0; k < n; k++) {
                if (ranks[basis[k]] != rank) continue;
                step[k] -= entries[i * n + k] * residuals[others[i]];
                for (int j = k; j < n; j++)
                    if (ranks[basis[j]] == rank) normal[k * n + j] += entries[i * n + k] * entries[i * n + j];
            }
        }
        solveNormalEquations();
        for (int k = 0; k < n; k++) {
            if (ranks[basis[k]] != rank) continue;
            values[k] += step[k];
            residuals[basis[k]] = step[k];
        }
    }

    /** By symmetric elimination on the upper triangle. */
    private void solveNormalEquations() {
        for (int k = 0; k < n; k++) {
            for (int i = k + 1; i < n; i++) {
                double factor = normal[k * n + i] / normal[k * n + k];
                for (int j = i; j < n; j++) normal[i * n + j] -= factor * normal[k * n + j];
                step[i] -= factor * step[k];
            }
        }
        for (int k = n - 1; k >= 0; k--) {
            for (int j = k + 1; j < n; j++) step[k] -= normal[k * n + j] * step[j];
            step[k] /= normal[k * n + k];
        }
    }

    /** Makes the rows of the basis hold to their own terms, which may be far below those that x was summed from. */
    private boolean refine() {
        boolean any = false;
        for (int k = 0; k < n; k++) {
            int row = basis[k];
            double lack = row < m ? residuals[row] - scales[row] * excess(row, x) : 0;
            step[k] = row < m && Math.abs(lack) > MET * scales[row] * ownTerms(row, x) ? lack : 0;
            any |= step[k] != 0;
        }
        for (int i = 0; any && i < count; i++) {
            if (others[i] < m) continue;
            for (int k = 0; k < n; k++) x[others[i] - m] += entries[i * n + k] * step[k];
        }
        return any;
    }

    /**
     * How the cost changes as row k of the basis rises, in the first rank that feels it. Its sign is minus that of the
     * row's Lagrange multiplier.
     */
    double slopeOfCost(int k) {
        for (int rank = nextRank(ranks[basis[k]] - 1); rank >= 0; rank = nextRank(rank)) {
            double sum = 0;
            double size = 0;
            for (int i = 0; i < count; i++) {
                if (ranks[others[i]] != rank) continue;
                sum += entries[i * n + k] * residuals[others[i]];
                size = Math.max(size, terms[i * n + k] * Math.abs(residuals[others[i]]));
            }
            if (significant(sum, size) != 0) return sum;
        }
        return 0;
    }
}

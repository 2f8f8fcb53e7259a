package dev.liegen.runtime.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.liegen.runtime.Status;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LinearSolverTest {
    /** Sparse or nearly so, with rows and columns in units up to 10^30 apart. In half of them the last row depends on the others. */
    @Test
    void neitherVerdictNorAccuracyDependsOnUnits() {
        Random random = new Random(1);
        for (int problem = 0; problem < 4_000; problem++) {
            int n = 3 + random.nextInt(18);
            boolean singular = problem % 2 == 1;
            double[][] a = new double[n][n];
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++)
                    a[i][j] = j == (i + 1) % n
                            ? 4 + n / 2.0
                            : random.nextBoolean()
                                    ? random.nextGaussian()
                                    : problem % 4 == 0 ? Math.pow(10, -random.nextInt(30)) : 0;
            }
            for (int j = 0; singular && j < n; j++) a[n - 1][j] = 0.3 * a[0][j] - 1.7 * a[1][j];
            double[] x = random.doubles(n, 1, 2).toArray();
            double[] units = random.doubles(2L * n, -15, 15)
                    .map(power -> Math.pow(10, power))
                    .toArray();
            LinearSolver solver = new LinearSolver(n, 1);
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) solver.set(i, j, units[i] * a[i][j] * units[n + j]);
                solver.set(i, n, units[i] * LinearSolver.dot(a[i], x, n));
            }
            assertThat(solver.solve()).as("problem %d", problem).isEqualTo(singular ? Status.SINGULAR : Status.OK);
            for (int j = 0; !singular && j < n; j++)
                assertThat(solver.result(j) * units[n + j])
                        .as("problem %d", problem)
                        .isCloseTo(x[j], within(1e-9));
        }
    }

    @Test
    void avoidsATinyPivot() {
        double[][] system = {{1e-17, 1, 0, 1}, {1, 0, 1, 2}, {0, 1, 1, 2}};
        LinearSolver solver = new LinearSolver(3, 1);
        for (int k = 0; k < 12; k++) solver.set(k / 4, k % 4, system[k / 4][k % 4]);
        assertThat(solver.solve()).isEqualTo(Status.OK);
        assertThat(IntStream.range(0, 3).mapToDouble(solver::result).toArray())
                .containsExactly(new double[] {1, 1, 1}, within(1e-12));
    }

    @Test
    void theSolutionsOfSeveralRightSidesStandRowAfterRow() {
        LinearSolver solver = new LinearSolver(2, 2);
        double[][] given = {{0, 2, 6, 8}, {4, 0, 4, 8}};
        for (int i = 0; i < 2; i++) for (int j = 0; j < 4; j++) solver.set(i, j, given[i][j]);
        assertThat(solver.solve()).isEqualTo(Status.OK);
        assertThat(IntStream.range(0, 4).mapToDouble(solver::result).toArray()).containsExactly(1, 2, 3, 4);
        solver.set(1, 1, Double.POSITIVE_INFINITY);
        assertThat(solver.solve()).isEqualTo(Status.NOT_FINITE);
    }
}

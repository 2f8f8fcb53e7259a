package dev.liegen.runtime.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.liegen.runtime.Status;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

class QpTest {
    private static Qp qp(double[][] rows, double... target) {
        Qp qp = new Qp(target.length, rows.length);
        for (int j = 0; j < target.length; j++) qp.set(rows.length, j, target[j]);
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j <= target.length; j++) qp.set(i, j, rows[i][j]);
        }
        return qp;
    }

    /** Rows of moderate size: fresh, duplicate, opposite, dependent or zero. */
    private static double[][] rows(Random random, int n, int m) {
        double[][] rows = new double[m][n + 1];
        for (int i = 0; i < m; i++) {
            int kind = i == 0 ? 9 : random.nextInt(10);
            double[] a = rows[random.nextInt(Math.max(1, i))];
            double[] b = rows[random.nextInt(Math.max(1, i))];
            for (int j = 0; j <= n; j++) {
                double fresh = Math.rint(16 * random.nextGaussian()) / 16 + (j == n ? 1 : 0);
                rows[i][j] = kind == 0
                        ? a[j]
                        : kind == 1 ? -a[j] : kind == 2 ? a[j] + 2 * b[j] : kind == 3 && j < n ? 0 : fresh;
            }
        }
        return rows;
    }

    private static Optimisation.Result reference(double[][] rows, double[] target) {
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        var distance = model.addExpression().weight(1);
        for (int j = 0; j < target.length; j++) {
            model.addVariable();
            distance.set(j, j, 0.5).set(j, -target[j]);
        }
        for (double[] row : rows) {
            var constraint = model.addExpression().upper(row[target.length]);
            for (int j = 0; j < target.length; j++) constraint.set(j, row[j]);
        }
        return model.minimise();
    }

    @Test
    void agreesWithOjAlgoAndTheKktConditions() {
        Random random = new Random(1);
        int optimal = 0;
        int confirmed = 0;
        for (int problem = 0; problem < 10_000; problem++) {
            int n = 1 + random.nextInt(5);
            double[][] rows = rows(random, n, 1 + random.nextInt(9));
            double[] target = random.doubles(n, -4, 4).toArray();
            // ojAlgo gets the rows as they are, and our solver gets each at a scale of its own.
            double[][] scaled = Arrays.stream(rows)
                    .map(row -> {
                        double scale = Math.pow(10, random.nextInt(41) - 20);
                        return Arrays.stream(row).map(entry -> entry * scale).toArray();
                    })
                    .toArray(double[][]::new);
            Qp qp = qp(scaled, target);
            Status status = qp.solve();
            Optimisation.Result reference = reference(rows, target);
            double[] theirs = reference.toRawCopy1D();
            boolean feasible = reference.getState().isFeasible()
                    && Arrays.stream(rows).allMatch(row -> ActiveSet.dot(row, theirs, n) <= row[n] + 1e-7);
            assertThat(status).as("problem %d", problem).isIn(Status.OK, feasible ? Status.OK : Status.INFEASIBLE);
            if (status == Status.OK) {
                optimal++;
                double[] x = IntStream.range(0, n).mapToDouble(qp::result).toArray();
                assertKkt(qp, rows, target, x);
                if (feasible
                        && IntStream.range(0, n)
                                .allMatch(j -> Math.abs(x[j] - theirs[j]) < 1e-5 * (1 + Math.abs(x[j])))) confirmed++;
            }
        }
        assertThat(optimal).isBetween(6_000, 9_500);
        // The KKT conditions prove each optimum. ojAlgo itself gives up on a few degenerate problems.
        assertThat(confirmed).isGreaterThan(optimal * 99 / 100);
    }

    private static void assertKkt(Qp qp, double[][] rows, double[] target, double[] x) {
        int n = x.length;
        double size = 1 + Math.sqrt(ActiveSet.dot(x, x, n));
        double[] gradient =
                IntStream.range(0, n).mapToDouble(j -> x[j] - target[j]).toArray();
        for (int i = 0; i < rows.length; i++) {
            double excess = ActiveSet.dot(rows[i], x, n) - rows[i][n];
            assertThat(excess).isLessThan(1e-9 * size);
            assertThat(qp.multiplier(i)).isNotNegative();
            if (qp.multiplier(i) == 0) continue;
            assertThat(excess).isGreaterThan(-1e-9 * size);
            for (int j = 0; j < n; j++)
                gradient[j] += qp.multiplier(i) * rows[i][j] / Math.sqrt(ActiveSet.dot(rows[i], rows[i], n));
        }
        assertThat(gradient).containsExactly(new double[n], within(1e-8 * size * size));
    }

    @Test
    void aZeroRowBelowZeroIsInfeasibleHoweverSlightly() {
        assertThat(qp(new double[][] {{0, -1}}, 3).solve()).isEqualTo(Status.INFEASIBLE);
        assertThat(qp(new double[][] {{0, -1e-300}}, 3).solve()).isEqualTo(Status.INFEASIBLE);
    }

    @Test
    void aTinyRowIsARowLikeAnyOther() {
        Qp qp = qp(new double[][] {{1e-10, -1}}, 3);
        assertThat(qp.solve()).isEqualTo(Status.OK);
        assertThat(qp.result(0)).isCloseTo(-1e10, within(1e-4));
    }

    @Test
    void aHugeDemandWithSlackDoesNotDisturbAHardRow() {
        Qp qp = qp(new double[][] {{0.7, -0.03, -1e21}, {-1, 0, 2}}, 0, 0);
        assertThat(qp.solve()).isEqualTo(Status.OK);
        assertThat(qp.result(0)).isCloseTo(-2, within(1e-9));
    }

    /** A gain winds up while a barrier holds an output off its reference. Past some size the answer no longer moves. */
    @Test
    void aWoundUpDemandGivesTheAnswerOfALargeOne() {
        Random random = new Random(2);
        for (int problem = 0; problem < 5_000; problem++) {
            double tilt = 0.02 + random.nextDouble();
            double[][] rows = {
                {1, 0, -0.005, 0, -1e8},
                {0, random.nextBoolean() ? 1 : -1, 0, -0.04, 8 * random.nextGaussian()},
                {1, -tilt, 0, 0, 10},
                {-1, tilt, 0, 0, 30},
                {1, tilt, 0, 0, 10},
                {-1, -tilt, 0, 0, 30},
                {-random.nextDouble(), 0, 0, 0, 3 * random.nextDouble()}
            };
            double[] target = {10 * random.nextGaussian(), 10 * random.nextGaussian(), 0, 0};
            Qp large = qp(rows, target);
            rows[0][4] = -Math.pow(10, 9 + 15 * random.nextDouble());
            Qp huge = qp(rows, target);
            assertThat(List.of(large.solve(), huge.solve()))
                    .as("problem %d", problem)
                    .containsOnly(Status.OK);
            for (int j = 0; j < 2; j++)
                assertThat(huge.result(j)).as("problem %d", problem).isCloseTo(large.result(j), within(1e-6));
        }
    }

    @Test
    void refusesDataThatAreNotNumbers() {
        assertThat(qp(new double[][] {{Double.NaN, 1}}, 3).solve()).isEqualTo(Status.NOT_FINITE);
    }

    @Test
    void theFallbackKeepsTheLimitAndLeansTowardsTheBarrier() {
        SafetyFilter filter = new SafetyFilter(1, 0, 1, 1);
        double[][] entries = {{-1, 2}, {1, -5}, {7}};
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j < entries[i].length; j++) filter.set(i, j, entries[i][j]);
        }
        assertThat(filter.solve()).isEqualTo(Status.INFEASIBLE);
        assertThat(filter.result(0)).isCloseTo(-2, within(1e-9));
    }
}

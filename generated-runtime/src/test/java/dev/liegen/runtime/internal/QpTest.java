package dev.liegen.runtime.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.liegen.runtime.Status;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QpTest {
    /** The first rows are soft, and the others barriers. */
    private static Qp qp(int soft, double[][] rows, double... target) {
        Qp qp = new Qp(target.length, 0, soft, 0, 0, rows.length - soft);
        for (int j = 0; j < target.length; j++) qp.set(rows.length, j, target[j]);
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j <= target.length; j++) qp.set(i, j, rows[i][j]);
        }
        return qp;
    }

    private static double[] result(Qp qp, int n) {
        return IntStream.range(0, n).mapToDouble(qp::result).toArray();
    }

    /** The units are powers of two up to the given one. The system property 'problems' sets how many are solved. */
    @ParameterizedTest
    @ValueSource(ints = {0, 8, 20})
    void agreesWithAMinimisationInManyDigits(int spread) {
        Random random = new Random(spread);
        Map<Status, Integer> counts = new EnumMap<>(Status.class);
        for (int number = 0; number < Integer.getInteger("problems", 400); number++) {
            Problem plain = Problem.random(random);
            double[] units = random.ints(plain.n(), -spread, spread + 1)
                    .mapToDouble(power -> Math.scalb(1.0, power))
                    .toArray();
            Problem problem = plain.inUnits(units);
            Qp qp = problem.load(random);
            Status status = qp.solve();
            counts.merge(status, 1, Integer::sum);
            assertThat(status)
                    .as("%d: %s", number, problem)
                    .isIn(Status.OK, Status.INFEASIBLE)
                    .isEqualTo(plain.load(random).solve());
            double[] x = result(qp, problem.n());
            double[] exact = problem.exactly(status == Status.OK);
            if (status == Status.OK)
                assertThat(problem.worstExcess(x)).as("%d: %s", number, problem).isLessThan(1e-9);
            else
                assertThat(problem.worstExcess(exact))
                        .as("%d: %s", number, problem)
                        .isGreaterThan(1e-9);
            double size = 1
                    + IntStream.range(0, x.length)
                            .mapToDouble(j -> Math.abs(exact[j] * units[j]))
                            .sum();
            for (int j = 0; j < x.length; j++)
                assertThat(x[j] * units[j])
                        .as("%d: %s", number, problem)
                        .isCloseTo(exact[j] * units[j], within(1e-8 * size));
        }
        assertThat(counts).containsOnlyKeys(Status.OK, Status.INFEASIBLE);
    }

    /** Steering saturates at 0.05, so the brakes must give the rest of 8,500 N m, however dear they are. */
    @Test
    void anAimComesBeforeTheTargetInAnyUnits() {
        Qp qp = new Qp(2, 1, 0, 1, 0, 0);
        double[][] entries = {{96_000, 1e-9, 8_500}, {1, 0, 0.05}};
        for (int i = 0; i < 2; i++) for (int j = 0; j < 3; j++) qp.set(i, j, entries[i][j]);
        assertThat(qp.solve()).isEqualTo(Status.OK);
        assertThat(qp.result(1)).isCloseTo(3.7e12, withinPercentage(1e-10));
        assertThat(qp.result(2)).isZero();
        assertThat(qp.active(1)).isOne();
    }

    @Test
    void aSteepSoftRowBesideLimitsIsNeverInfeasible() {
        Qp qp = qp(1, new double[][] {{-2e17, -1e17}, {1, 0.1}, {-1, 0.1}}, 0);
        assertThat(qp.solve()).isEqualTo(Status.OK);
        assertThat(qp.result(0)).isCloseTo(0.1, within(1e-16));
        assertThat(IntStream.range(0, 3).mapToDouble(qp::active)).containsExactly(1.0, 1.0, 0.0);
    }

    /** The soft row x + s/2 &lt;= -1 costs 4 (x + 1)^2 beside x^2. */
    @Test
    void releasedClassesKeepTheirSlackColumns() {
        SafetyFilter filter = new SafetyFilter(2, 1, 0, 1);
        double[][] entries = {{1, -0.5, -1}, {1, 0, 5}};
        for (int i = 0; i < 2; i++) for (int j = 0; j < 3; j++) filter.set(i, j, entries[i][j]);
        assertThat(filter.solve()).isEqualTo(Status.OK);
        assertThat(filter.result(0)).isCloseTo(-0.8, within(1e-15));
        assertThat(filter.active(0)).isOne();
    }

    /** The soft rows cost 4 (x + 1)^2 and (y + 4)^2 beside x^2 + y^2, and the barrier is x &gt;= -1/2. */
    @Test
    void eachSoftRowOfAReleasedClassHasItsOwnSlack() {
        SafetyFilter filter = new SafetyFilter(4, 2, 0, 1);
        double[][] entries = {{1, 0, -0.5, 0, -1}, {0, 1, 0, -1, -4}, {-1, 0, 0, 0, 0.5}};
        for (int i = 0; i < 3; i++) for (int j = 4; j >= 0; j--) filter.set(i, j, entries[i][j]);
        assertThat(filter.solve()).isEqualTo(Status.OK);
        assertThat(new double[] {filter.result(0), filter.result(1)})
                .containsExactly(new double[] {-0.5, -2}, within(1e-15));
    }

    @Test
    void aZeroRowBelowZeroIsInfeasibleHoweverSlightly() {
        assertThat(qp(0, new double[][] {{0, -1}}, 3).solve()).isEqualTo(Status.INFEASIBLE);
        assertThat(qp(0, new double[][] {{0, -1e-300}}, 3).solve()).isEqualTo(Status.INFEASIBLE);
    }

    @Test
    void aTinyRowIsARowLikeAnyOther() {
        Qp qp = qp(0, new double[][] {{1e-10, -1}}, 3);
        assertThat(qp.solve()).isEqualTo(Status.OK);
        assertThat(qp.result(0)).isCloseTo(-1e10, within(1e-4));
    }

    @Test
    void aHugeDemandWithSlackDoesNotDisturbAHardRow() {
        Qp qp = qp(1, new double[][] {{23, -3e22}, {-1, 2}}, 0);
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
                {200, 0, -2e10},
                {0, random.nextBoolean() ? 25 : -25, 200 * random.nextGaussian()},
                {1, -tilt, 10},
                {-1, tilt, 30},
                {1, tilt, 10},
                {-1, -tilt, 30},
                {-random.nextDouble(), 0, 3 * random.nextDouble()}
            };
            double[] target = {10 * random.nextGaussian(), 10 * random.nextGaussian()};
            Qp large = qp(2, rows, target);
            rows[0][2] = -Math.pow(10, 11 + 15 * random.nextDouble());
            Qp huge = qp(2, rows, target);
            assertThat(List.of(large.solve(), huge.solve()))
                    .as("problem %d", problem)
                    .containsOnly(Status.OK);
            for (int j = 0; j < 2; j++)
                assertThat(huge.result(j)).as("problem %d", problem).isCloseTo(large.result(j), within(1e-6));
        }
    }

    @Test
    void refusesDataThatAreNotNumbers() {
        assertThat(qp(0, new double[][] {{Double.NaN, 1}}, 3).solve()).isEqualTo(Status.NOT_FINITE);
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

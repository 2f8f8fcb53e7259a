package dev.liegen.internal.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MinimisationTest {
    private final Arithmetic arithmetic = Arithmetic.plain();

    private List<Real> reals(double... values) {
        return Arrays.stream(values).mapToObj(arithmetic::constant).toList();
    }

    private Row hard(Row.Rank rank, double free, double... slopes) {
        return Row.hard("", rank, arithmetic.constant(free), reals(slopes));
    }

    private void assertNearest(double[] target, boolean feasible, double[] expected, Row... rows) {
        List<Row> all = new ArrayList<>(Minimisation.near(reals(target), Row.Rank.FIRST_AIM));
        all.addAll(List.of(rows));
        Minimisation.Answer answer = Minimisation.of(all);
        assertThat(answer.feasible()).isEqualTo(feasible);
        assertThat(answer.x().stream().mapToDouble(x -> x.value).toArray()).containsExactly(expected, within(1e-14));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-12, 1e12})
    void projectsOntoARowOfAnySize(double size) {
        assertNearest(
                new double[] {0, 0}, true, new double[] {3, 4}, hard(Row.Rank.BARRIER, -25 * size, 3 * size, 4 * size));
    }

    @Test
    void anAnswerOnALimitOfZeroIsFeasible() {
        assertNearest(new double[] {-5}, true, new double[] {0}, hard(Row.Rank.LIMIT, 0, 1));
    }

    @Test
    void aLimitWinsOverABarrier() {
        assertNearest(
                new double[] {0},
                false,
                new double[] {1},
                hard(Row.Rank.LIMIT, 1, -1),
                hard(Row.Rank.BARRIER, -2e6, 1e6));
    }

    /** x^2 + 3 (4 - x)^2 is least at 3. */
    @Test
    void aSoftRowIsPaidFor() {
        assertNearest(
                new double[] {0},
                true,
                new double[] {3},
                Row.soft("", arithmetic.constant(-4), reals(1), arithmetic.constant(3)));
    }

    /** Rounding tilts the second row against the first, so that they meet near 1e16. */
    @Test
    void rowsThatAreParallelButForRoundingConflict() {
        assertNearest(
                new double[] {0, 0},
                false,
                new double[] {0, 0},
                hard(Row.Rank.BARRIER, -1, 1, 3),
                hard(Row.Rank.BARRIER, -0.1, -0.1, -0.1 * 3));
    }

    /** The second row leaves 1e-17 of the first in its last entry. As a pivot, that would make the third seem to depend on them. */
    @Test
    void aPivotThatIsRoundingBendsNoLaterRow() {
        Dependence dependence = new Dependence(arithmetic);
        dependence.exact(new double[] {1, 2, 1e-17});
        dependence.exact(new double[] {0.5, 1, 0});
        assertThat(Arrays.stream(dependence.exact(new double[] {0.3, 0.7, 0.9}))
                        .mapToDouble(BigDecimal::doubleValue)
                        .toArray())
                .containsExactly(new double[] {0.3, 0.7, 0.9}, within(1e-15));
    }
}

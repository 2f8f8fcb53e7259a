package dev.liegen.runtime.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.liegen.runtime.Status;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GramSchmidtTest {
    @Test
    void factorsAMappedCovarianceWithNoise() {
        // P = [5 2; 2 1] has U_12 = 2 and D = (1, 1). With M = [1 1; 0 1] and G = (0, 1) of weight 3 it becomes [10 3;
        // 3 4].
        GramSchmidt solver = new GramSchmidt(2, 2, 1);
        double[][] given = {{1, 1, 0}, {0, 1, 1}, {0, 2, 0}, {0, 0, 0}, {1, 1, 3}};
        for (int i = 0; i < given.length; i++) for (int j = 0; j < 3; j++) solver.set(i, j, given[i][j]);
        assertThat(solver.solve()).isEqualTo(Status.OK);
        assertThat(new double[] {solver.result(0), solver.result(1), solver.result(3)})
                .containsExactly(10 - 9.0 / 4, 0.75, 4);
        solver.set(0, 0, Double.NaN);
        assertThat(solver.solve()).isEqualTo(Status.NOT_FINITE);
    }

    @Test
    void whatIsKnownExactlyDividesNothingByZero() {
        GramSchmidt solver = new GramSchmidt(2, 2, 0);
        assertThat(solver.solve()).isEqualTo(Status.OK);
        assertThat(new double[] {solver.result(1), solver.result(3)}).containsExactly(0, GramSchmidt.LEAST_VARIANCE);
    }

    @Test
    void factorsThatNothingChangesComeBack() {
        GramSchmidt solver = new GramSchmidt(3, 3, 0);
        double[][] given = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {0, 2, 3}, {0, 0, 5}, {0, 0, 0}, {7, 11, 13}};
        for (int i = 0; i < given.length; i++) for (int j = 0; j < 3; j++) solver.set(i, j, given[i][j]);
        assertThat(solver.solve()).isEqualTo(Status.OK);
        assertThat(IntStream.range(0, 9).mapToDouble(solver::result).toArray())
                .containsExactly(7, 2, 3, 0, 11, 5, 0, 0, 13);
    }
}

package dev.liegen.runtime.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.liegen.runtime.Status;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A short cut that gave up would leave every result right, and only slower. So these ask that it answers. */
class TwoVariableQpTest {
    /** Rows "a b bound" and last the target, with semicolons between them. */
    private static TwoVariableQp of(int soft, String rows) {
        double[] data = Arrays.stream((rows + " 0").split("[; ]+", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        return new TwoVariableQp(data, soft, data.length / 3 - 1);
    }

    /** The same problem has three variables for the general solver. The origin meets every row. */
    @Test
    void answersOrdinaryProblemsAsTheGeneralSolverDoes() {
        Random random = new Random(1);
        int rows = 6;
        int corners = 0;
        for (int problem = 0; problem < 500; problem++) {
            double[] data = new double[3 * rows + 3];
            Qp general = new Qp(3, 0, 0, 0, 0, rows);
            for (int i = 0; i <= rows; i++) {
                double scale = i == rows ? 4 : Math.pow(10, random.nextInt(7) - 3);
                for (int j = 0; j < 3; j++) {
                    data[3 * i + j] = scale * (j == 2 ? random.nextDouble() : random.nextGaussian());
                    general.set(i, j == 2 ? 3 : j, data[3 * i + j]);
                }
            }
            TwoVariableQp quick = new TwoVariableQp(data, 0, rows);
            assertThat(general.solve()).isEqualTo(Status.OK);
            assertThat(quick.solve()).as("problem %d", problem).isTrue();
            assertThat(new double[] {quick.x, quick.y})
                    .containsExactly(new double[] {general.result(0), general.result(1)}, within(1e-10));
            int active = 0;
            for (int i = 0; i < rows; i++) {
                assertThat(quick.isActive(i)).isEqualTo(general.active(i) == 1);
                if (quick.isActive(i)) active++;
            }
            if (active == 2) corners++;
        }
        assertThat(corners).isGreaterThan(100);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
a soft row that holds | 1 | 1 0 5; 0 1 1; 2 3 | 2 | 1
a target on a row | 0 | 1 -1 0; 2 2 | 2 | 2
a target at the origin on a row | 0 | 1 1 0; 0 0 | 0 | 0
a corner at the origin | 0 | 1 0 0; 0 1 0; 2 3 | 0 | 0
a sharp corner | 0 | 1e-3 1 0; 1e-3 -1 0; 5 0 | 0 | 0
""")
    void answers(String what, int soft, String rows, double x, double y) {
        TwoVariableQp qp = of(soft, rows);
        assertThat(qp.solve()).as(what).isTrue();
        assertThat(new double[] {qp.x, qp.y}).containsExactly(new double[] {x, y}, within(1e-15));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
a broken soft row | 1 | 1 0 1; 0 1 1; 2 3
rows that conflict | 0 | 1 0 -1; -1 0 -1; 0 0
three rows that conflict | 0 | 1 1 -1; -1 1 -1; 0 -1 0; 0 5
rows that are all but parallel | 0 | 1e-8 1 -1; 1e-8 -1 -1; 0 0
a row too short to square | 0 | 1e-120 0 -1e-120; 0 0
a row too long to square | 0 | 1e120 0 -1e120; 0 0
a row that is no number | 0 | NaN 0 1; 0 0
a bound that is infinite | 0 | 1 0 Infinity; 0 0
a target that is no number | 0 | 0 NaN
""")
    void leavesToTheGeneralSolver(String what, int soft, String rows) {
        assertThat(of(soft, rows).solve()).as(what).isFalse();
    }
}

package dev.liegen.runtime.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.liegen.runtime.Status;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the QP makes of entries that are not finite, and which rows it says are active. */
class QpDataTest {
    /** The aim x = 1, the soft row y <= 1, the limit z <= 2, the barrier -y <= 5, and the target. */
    private static final double[][] ROWS = {{1, 0, 0, 1}, {0, 1, 0, 1}, {0, 0, 1, 2}, {0, -1, 0, 5}, {0, 0, 3, 0}};

    private static Qp problem() {
        Qp qp = new Qp(3, 1, 1, 1, 0, 1);
        for (int i = 0; i < ROWS.length; i++) for (int j = 0; j < 4; j++) qp.set(i, j, ROWS[i][j]);
        return qp;
    }

    @Test
    void onlyTheLimitThatCutsTheTargetIsActive() {
        Qp qp = problem();
        assertThat(qp.solve()).isEqualTo(Status.OK);
        assertThat(IntStream.range(0, 3).mapToDouble(qp::result).toArray())
                .containsExactly(new double[] {1, 0, 2}, within(1e-15));
        assertThat(IntStream.range(1, 4).mapToDouble(qp::active).toArray()).containsExactly(0, 1, 0);
    }

    /** The target (3, 4, 0) breaks the barrier 3x + 4y <= 0 alone. Its projection, the origin, keeps y >= floor or does not. */
    @ParameterizedTest
    @CsvSource({"-1, 0, 0, 0", "3, -4, 3, 1"})
    void aProjectionStandsOnlyIfItBreaksNoOtherRow(double floor, double x, double y, double active) {
        double[][] rows = {{0, -1, 0, -floor}, {3, 4, 0, 0}, {3, 4, 0, 0}};
        Qp qp = new Qp(3, 0, 0, 1, 0, 1);
        for (int i = 0; i < rows.length; i++) for (int j = 0; j < 4; j++) qp.set(i, j, rows[i][j]);
        assertThat(qp.solve()).isEqualTo(Status.OK);
        assertThat(new double[] {qp.result(0), qp.result(1), qp.active(0), qp.active(1)})
                .containsExactly(new double[] {x, y, active, 1}, within(1e-14));
    }

    @Test
    void refusesAnyEntryThatIsNoNumber() {
        for (int i = 0; i < ROWS.length; i++) {
            for (int j = 0; j < 4; j++) {
                Qp qp = problem();
                qp.set(i, j, Double.NaN);
                assertThat(qp.solve()).as("row %d, column %d", i, j).isEqualTo(Status.NOT_FINITE);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "0, Infinity, NOT_FINITE",
        "0, -Infinity, NOT_FINITE",
        "1, Infinity, OK",
        "1, -Infinity, NOT_FINITE",
        "2, Infinity, OK",
        "2, -Infinity, INFEASIBLE",
        "3, -Infinity, INFEASIBLE"
    })
    void takesAnInfiniteBoundWhereItHasAMeaning(int row, double bound, Status status) {
        Qp qp = problem();
        qp.set(row, 3, bound);
        assertThat(qp.solve()).isEqualTo(status);
    }
}

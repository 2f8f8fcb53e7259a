package dev.liegen.runtime.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.liegen.runtime.Status;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What classes from before 0.3 allocate with. */
class AllocatorTest {
    private static Allocator of(double[][] b) {
        Allocator allocator = new Allocator(b.length, b[0].length);
        for (int i = 0; i < b.length; i++) for (int j = 0; j < b[i].length; j++) allocator.set(i, j, b[i][j]);
        return allocator;
    }

    /** The first rows are the columns of B' (B B')^-1. The last spans what B does not feel, over 1e-5 of B's least pivot. */
    @Test
    void givesTheShortestSolutionsAndTheSpareDirection() {
        Allocator allocator = of(new double[][] {{2, 2, 0}, {0, 2, 2}});
        assertThat(allocator.solve()).isEqualTo(Status.OK);
        assertThat(allocator.solve()).isEqualTo(Status.OK);
        assertThat(IntStream.range(0, 6)
                        .mapToDouble(k -> 6 * allocator.result(k))
                        .toArray())
                .containsExactly(new double[] {2, 1, -1, -1, 1, 2}, within(1e-14));
        assertThat(IntStream.range(6, 9)
                        .mapToDouble(k -> allocator.result(k) / allocator.result(6))
                        .toArray())
                .containsExactly(new double[] {1, -1, 1}, within(1e-14));
        assertThat(Math.abs(allocator.result(6))).isCloseTo(1e5 / Math.sqrt(18), within(1e-9));
    }

    @Test
    void refusesRowsThatDependOnEachOtherOrAreNotNumbers() {
        assertThat(of(new double[][] {{1e9, 3e9, 0}, {0.1, 0.3, 0}}).solve()).isEqualTo(Status.SINGULAR);
        assertThat(of(new double[][] {{1, Double.NaN}}).solve()).isEqualTo(Status.NOT_FINITE);
    }

    @Test
    void theSpareDirectionStartsFromAnAxisThatBDoesNotSpan() {
        for (int spare = 0; spare < 3; spare++) {
            double[][] b = new double[2][3];
            b[0][(spare + 1) % 3] = 1;
            b[1][(spare + 2) % 3] = -1;
            Allocator allocator = of(b);
            assertThat(allocator.solve()).isEqualTo(Status.OK);
            assertThat(allocator.result(6 + spare)).isCloseTo(1e5, within(1e-9));
        }
    }
}

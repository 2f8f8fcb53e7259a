package dev.liegen.internal.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.liegen.internal.numeric.PreciseMatrix;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;
import org.junit.jupiter.api.Test;

class RiccatiTest {
    /** One input reaches the last of ten states only faintly. Each gain must be its own best answer, by Hewer's condition in many digits. */
    @Test
    void everyRandomPlantWithOneInputGetsItsGain() {
        SplittableRandom random = new SplittableRandom(1);
        int n = 10;
        double[][] q = MatrixUtils.createRealIdentityMatrix(n).getData();
        for (int plant = 0; plant < 100; plant++) {
            double[][] a = Stream.generate(() ->
                            DoubleStream.generate(random::nextGaussian).limit(n).toArray())
                    .limit(n)
                    .toArray(double[][]::new);
            double[][] b = Stream.generate(() -> new double[] {random.nextGaussian()})
                    .limit(n)
                    .toArray(double[][]::new);
            SampledSystem system = SampledSystem.of(a, b, 1.0);
            Optional<Riccati.Solution> found = Riccati.solve(system, q, new double[][] {{1}});
            assertThat(found).as("plant %d", plant).isPresent();
            PreciseMatrix dynamics = PreciseMatrix.of(system.a.toRawCopy2D());
            PreciseMatrix input = PreciseMatrix.of(system.b.toRawCopy2D());
            PreciseMatrix gain = PreciseMatrix.of(found.get().gain());
            PreciseMatrix closed = dynamics.minus(input.times(gain));
            PreciseMatrix cost = PreciseMatrix.of(q).plus(gain.transposed().times(gain));
            for (int doubling = 0; doubling < 16; doubling++, closed = closed.times(closed))
                cost = cost.plus(closed.transposed().times(cost).times(closed));
            PreciseMatrix left = input.transposed().times(cost);
            double[] best = left.times(input)
                    .plus(PreciseMatrix.of(new double[][] {{1}}))
                    .solve(left.times(dynamics))
                    .orElseThrow()
                    .doubles()[0];
            assertThat(found.get().gain()[0])
                    .as("plant %d", plant)
                    .containsExactly(
                            best,
                            within(1e-5
                                    * Arrays.stream(best).map(Math::abs).max().orElseThrow()));
        }
    }
}

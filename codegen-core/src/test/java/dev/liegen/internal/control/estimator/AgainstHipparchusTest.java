package dev.liegen.internal.control.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.liegen.internal.Models;
import dev.liegen.runtime.Estimator;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.filtering.kalman.Measurement;
import org.hipparchus.filtering.kalman.ProcessEstimate;
import org.hipparchus.filtering.kalman.extended.ExtendedKalmanFilter;
import org.hipparchus.filtering.kalman.extended.NonLinearEvolution;
import org.hipparchus.filtering.kalman.extended.NonLinearProcess;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposer;
import org.hipparchus.linear.DiagonalMatrix;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Seeded models z' = A z + c sin(z) with readings y = H z + z_1^2 / 4, on both sides of the size at which the runtime takes over. */
class AgainstHipparchusTest {
    private static final double T = 0.02;

    private record Sample(double getTime, RealVector getValue, RealMatrix getCovariance) implements Measurement {}

    private record Problem(RealMatrix a, RealMatrix h, double c, RealMatrix w) implements NonLinearProcess<Sample> {
        RealVector rates(RealVector z) {
            return a.operate(z).add(z.map(Math::sin).mapMultiply(c));
        }

        @Override
        public NonLinearEvolution getEvolution(double time, RealVector z, Sample sample) {
            RealMatrix identity = MatrixUtils.createRealIdentityMatrix(z.getDimension());
            if (sample.getTime == 0) return evolution(sample, z, identity, identity.scalarMultiply(0));
            RealVector k1 = rates(z);
            RealVector k2 = rates(z.combine(1, T / 2, k1));
            RealVector k3 = rates(z.combine(1, T / 2, k2));
            RealVector k4 = rates(z.combine(1, T, k3));
            RealMatrix at = a.add(
                            new DiagonalMatrix(z.map(Math::cos).mapMultiply(c).toArray()))
                    .scalarMultiply(T);
            RealMatrix f = identity.add(at)
                    .add(at.power(2).scalarMultiply(0.5))
                    .add(at.power(3).scalarMultiply(1.0 / 6))
                    .add(at.power(4).scalarMultiply(1.0 / 24));
            return evolution(
                    sample,
                    z.combine(1, T / 6, k1.add(k4).combine(1, 2, k2.add(k3))),
                    f,
                    f.multiply(w).multiplyTransposed(f).add(w).scalarMultiply(T / 2));
        }

        private NonLinearEvolution evolution(Sample sample, RealVector z, RealMatrix f, RealMatrix q) {
            RealMatrix slopes = h.copy();
            for (int k = 0; k < h.getRowDimension(); k++) slopes.addToEntry(k, 0, z.getEntry(0) / 2);
            return new NonLinearEvolution(sample.getTime, z, f, q, slopes);
        }

        @Override
        public RealVector getInnovation(Sample sample, NonLinearEvolution evolution, RealMatrix covariance) {
            RealVector z = evolution.getCurrentState();
            return sample.getValue.subtract(h.operate(z).mapAdd(z.getEntry(0) * z.getEntry(0) / 4));
        }

        String spec() {
            List<String> z = IntStream.range(0, a.getRowDimension())
                    .mapToObj(i -> "z" + i)
                    .toList();
            StringBuilder text =
                    new StringBuilder("model: Seeded\nsample_time: " + T + "\nstates: " + z + "\ndynamics:\n");
            for (int i = 0; i < z.size(); i++)
                text.append("  z%d: dot(%s, %s) + %s*sin(z%1$d)\n".formatted(i, Arrays.toString(a.getRow(i)), z, c));
            text.append("estimator:\n  process:\n");
            for (int i = 0; i < z.size(); i++) text.append("    z%d: %s\n".formatted(i, w.getEntry(i, i)));
            text.append("  measurements:\n");
            for (int k = 0; k < h.getRowDimension(); k++)
                text.append("    y%d: {is: \"dot(%s, %s) + z0^2/4\", deviation: 0.5}\n"
                        .formatted(k, Arrays.toString(h.getRow(k)), z));
            return text.toString();
        }
    }

    private static RealMatrix sparse(int rows, int columns, SplittableRandom random) {
        RealMatrix matrix = MatrixUtils.createRealMatrix(rows, columns);
        for (int k = 0; k < 3 * rows; k++)
            matrix.setEntry(k % rows, random.nextInt(columns), random.nextInt(-8, 9) / 8.0);
        return matrix;
    }

    @ParameterizedTest
    @CsvSource({"1, 1, java", "3, 2, java", "6, 4, java", "14, 5, java", "14, 5, c"})
    void anExtendedFilterAgrees(int n, int m, String target) {
        SplittableRandom random = new SplittableRandom(n);
        Problem problem = new Problem(
                sparse(n, n, random),
                sparse(m, n, random),
                0.7,
                new DiagonalMatrix(random.ints(n, 0, 3).asDoubleStream().toArray()));
        Estimator ours = Filters.of(problem.spec(), Models.backend(target, "double"));
        ExtendedKalmanFilter<Sample> theirs = new ExtendedKalmanFilter<>(
                new CholeskyDecomposer(1e-9, 1e-15),
                problem,
                new ProcessEstimate(0, new ArrayRealVector(n), MatrixUtils.createRealIdentityMatrix(n)));
        for (int k = 0; k < 50; k++) {
            double[] y = random.doubles(m, -1, 1).toArray();
            Filters.step(ours, 0, IntStream.range(0, m).boxed().collect(Collectors.toMap(j -> "y" + j, j -> y[j])));
            ProcessEstimate estimate = theirs.estimationStep(new Sample(
                    k * T,
                    new ArrayRealVector(y),
                    MatrixUtils.createRealIdentityMatrix(m).scalarMultiply(0.25)));
            for (int i = 0; i < n; i++) {
                assertThat(Filters.get(ours, "z" + i + "_hat"))
                        .isCloseTo(estimate.getState().getEntry(i), within(1e-10));
                assertThat(Filters.get(ours, "deviation_z" + i))
                        .isCloseTo(Math.sqrt(estimate.getCovariance().getEntry(i, i)), within(1e-10));
            }
        }
    }
}

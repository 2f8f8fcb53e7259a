package dev.liegen.internal.bench;

import org.hipparchus.filtering.kalman.Measurement;
import org.hipparchus.filtering.kalman.ProcessEstimate;
import org.hipparchus.filtering.kalman.extended.ExtendedKalmanFilter;
import org.hipparchus.filtering.kalman.extended.NonLinearEvolution;
import org.hipparchus.filtering.kalman.extended.NonLinearProcess;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposer;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/** The estimator of pvtol-kalman.yaml on Hipparchus's extended filter, written out without the generator. */
final class HipparchusPvtol implements NonLinearProcess<HipparchusPvtol.Sample> {
    private static final double T = 0.01;
    private static final double MASS = 4;
    private static final double DRAG = 0.05 / MASS;
    private static final RealMatrix IDENTITY = MatrixUtils.createRealIdentityMatrix(6);
    private static final RealMatrix H = IDENTITY.getSubMatrix(0, 2, 0, 5);
    private static final RealMatrix R =
            MatrixUtils.createRealDiagonalMatrix(new double[] {2e-4 / T, 2e-4 / T, 1e-4 / T});
    private static final RealMatrix HALF_NOISE = MatrixUtils.createRealDiagonalMatrix(
                    new double[] {0, 0, 0, 0.01 / 16, 0.01 / 16, 1e-4})
            .scalarMultiply(T / 2);

    /** The readings of one sample, and the forces that have acted since the last. */
    record Sample(double getTime, RealVector getValue, double side, double thrust) implements Measurement {
        @Override
        public RealMatrix getCovariance() {
            return R;
        }
    }

    private final ExtendedKalmanFilter<Sample> filter = new ExtendedKalmanFilter<>(
            new CholeskyDecomposer(1e-9, 1e-15), this, new ProcessEstimate(0, new ArrayRealVector(6), IDENTITY));

    ProcessEstimate step(Sample sample) {
        return filter.estimationStep(sample);
    }

    /** At z + reach slope. */
    private static double[] rates(double[] z, double reach, double[] slope, Sample sample) {
        double sin = Math.sin(z[2] + reach * slope[2]);
        double cos = Math.cos(z[2] + reach * slope[2]);
        double vx = z[3] + reach * slope[3];
        double vy = z[4] + reach * slope[4];
        return new double[] {
            vx,
            vy,
            z[5] + reach * slope[5],
            (sample.side * cos - sample.thrust * sin) / MASS - DRAG * vx,
            (sample.side * sin + sample.thrust * cos) / MASS - DRAG * vy - 9.8,
            0.25 / 0.0475 * sample.side
        };
    }

    @Override
    public NonLinearEvolution getEvolution(double time, RealVector state, Sample sample) {
        if (sample.getTime == 0) return new NonLinearEvolution(0, state, IDENTITY, IDENTITY.scalarMultiply(0), H);
        double[] z = state.toArray();
        double[] k1 = rates(z, 0, z, sample);
        double[] k2 = rates(z, T / 2, k1, sample);
        double[] k3 = rates(z, T / 2, k2, sample);
        double[] k4 = rates(z, T, k3, sample);
        double byAngleX = -(k1[4] + DRAG * z[4] + 9.8) * T;
        double byAngleY = (k1[3] + DRAG * z[3]) * T;
        // F to fourth order. A path of k steps through the drag has e_k, the sum over j >= k of (-DRAG T)^(j - k) / j!.
        double e3 = 1.0 / 6 - DRAG * T / 24;
        double e2 = 0.5 - DRAG * T * e3;
        double e1 = 1 - DRAG * T * e2;
        RealMatrix f = MatrixUtils.createRealMatrix(new double[][] {
            {1, 0, byAngleX * T * e2, T * e1, 0, byAngleX * T * T * e3},
            {0, 1, byAngleY * T * e2, 0, T * e1, byAngleY * T * T * e3},
            {0, 0, 1, 0, 0, T},
            {0, 0, byAngleX * e1, 1 - DRAG * T * e1, 0, byAngleX * T * e2},
            {0, 0, byAngleY * e1, 0, 1 - DRAG * T * e1, byAngleY * T * e2},
            {0, 0, 0, 0, 0, 1}
        });
        for (int i = 0; i < z.length; i++) z[i] += T / 6 * (k1[i] + 2 * (k2[i] + k3[i]) + k4[i]);
        return new NonLinearEvolution(
                sample.getTime,
                new ArrayRealVector(z, false),
                f,
                f.multiply(HALF_NOISE).multiplyTransposed(f).add(HALF_NOISE),
                H);
    }

    @Override
    public RealVector getInnovation(Sample sample, NonLinearEvolution evolution, RealMatrix covariance) {
        return sample.getValue.subtract(evolution.getCurrentState().getSubVector(0, 3));
    }
}

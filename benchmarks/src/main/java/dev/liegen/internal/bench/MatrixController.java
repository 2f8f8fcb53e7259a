package dev.liegen.internal.bench;

import static dev.liegen.internal.bench.Quadrotor.COS;
import static dev.liegen.internal.bench.Quadrotor.DAMPING;
import static dev.liegen.internal.bench.Quadrotor.DT;
import static dev.liegen.internal.bench.Quadrotor.G;
import static dev.liegen.internal.bench.Quadrotor.I_X;
import static dev.liegen.internal.bench.Quadrotor.I_Y;
import static dev.liegen.internal.bench.Quadrotor.I_Z;
import static dev.liegen.internal.bench.Quadrotor.KAPPA;
import static dev.liegen.internal.bench.Quadrotor.MASS;
import static dev.liegen.internal.bench.Quadrotor.MOST_ACCELERATION;
import static dev.liegen.internal.bench.Quadrotor.PITCH;
import static dev.liegen.internal.bench.Quadrotor.ROLL;
import static dev.liegen.internal.bench.Quadrotor.SIN;
import static dev.liegen.internal.bench.Quadrotor.U_MAX;
import static dev.liegen.internal.bench.Quadrotor.YAW;

import org.jspecify.annotations.Nullable;
import org.ojalgo.matrix.MatrixR064;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.matrix.store.RawStore;
import org.ojalgo.optimisation.convex.ConvexSolver;

/** The resilient controller written out without the generator as the paper reads, on ojAlgo's matrices and QP solver. */
final class MatrixController {
    private static final MatrixR064[] P = {matrix(row(18, 3), row(3, 1)), matrix(row(450, 15), row(15, 1))};
    private static final double[] DECAY = {3, 5};
    private static final double[] THETA = {2, 0.02};
    private static final MatrixR064 FEEDBACK = matrix(row(-9, -6, 0, 0), row(0, 0, -225, -30));
    private static final int[] OBSERVED = {0, 2, 3, 4, 5, 6};

    double u2;
    double u4;
    private @Nullable MatrixR064 z;
    private MatrixR064 estimate = column(new double[6]);
    private MatrixR064 sum = column(0, 0);
    private final double[] rho = new double[2];

    static double[] row(double... entries) {
        return entries;
    }

    static MatrixR064 matrix(double[]... rows) {
        return MatrixR064.FACTORY.copy(RawStore.wrap(rows));
    }

    static MatrixR064 column(double... entries) {
        return MatrixR064.FACTORY.column(entries);
    }

    /** The point nearest the target with a x <= b. */
    static double[] nearest(MatrixR064 target, MatrixR064 a, MatrixR064 b) {
        return ConvexSolver.newBuilder()
                .objective(R064Store.FACTORY.makeIdentity(2), R064Store.FACTORY.copy(target))
                .inequalities(a, b)
                .build()
                .solve()
                .toRawCopy1D();
    }

    void step(Sample m) {
        MatrixR064 offset = column(m.x() - m.reference(), m.y() - m.reference());
        MatrixR064 a = offset.multiply(-2)
                .subtract(column(m.vx(), m.vy()).multiply(2.5))
                .subtract(sum.multiply(0.3));
        a = a.divide(Math.max(1, Math.sqrt(a.dot(a)) / MOST_ACCELERATION));
        MatrixR064 n = column(a.doubleValue(0), a.doubleValue(1), -G).divide(Math.sqrt(a.dot(a) + G * G));
        MatrixR064 skew = matrix(row(0, -m.qz(), m.qy()), row(m.qz(), 0, -m.qx()), row(-m.qy(), m.qx(), 0));
        double s = 2 / (m.qw() * m.qw() + m.qx() * m.qx() + m.qy() * m.qy() + m.qz() * m.qz());
        MatrixR064 rotation = MatrixR064.FACTORY
                .makeIdentity(3)
                .add(skew.multiply(m.qw()).add(skew.multiply(skew)).multiply(s));
        MatrixR064 h = rotation.transpose().multiply(n);
        double h1 = h.doubleValue(0),
                h2 = h.doubleValue(1),
                h3 = -Math.sqrt(1 - h1 * h1 - h2 * h2),
                p = m.p(),
                q = m.q(),
                r = m.r();
        double lift = rotation.doubleValue(2, 2) / MASS;

        MatrixR064 x = column(m.z(), m.vz(), h1, h2, p, q, r);
        MatrixR064 f = column(
                m.vz(),
                G,
                r * h2 - q * h3,
                p * h3 - r * h1,
                (I_Y - I_Z) * q * r / I_X,
                (I_Z - I_X) * p * r / I_Y,
                (I_X - I_Y) * p * q / I_Z - DAMPING * r);
        MatrixR064 g = matrix(
                row(0, 0),
                row(-KAPPA * lift, -KAPPA * lift),
                row(0, 0),
                row(0, 0),
                row(-ROLL, ROLL),
                row(PITCH, -PITCH),
                row(-YAW, -YAW));
        MatrixR064 entering = MatrixR064.FACTORY.makeDiagonal(column(lift, 1, 1, 1 / I_X, 1 / I_Y, 1 / I_Z));
        MatrixR064 disturbed = f.add(matrix(new double[6]).below(entering).multiply(estimate));
        double tilt = (SIN * p - COS * q) / h3;
        MatrixR064 dH = matrix(row(1, 0, 0, 0, 0, 0, 0), row(0, 0, COS, SIN, 0, 0, 0));
        MatrixR064 dLfH = matrix(
                row(0, 1, 0, 0, 0, 0, 0),
                row(0, 0, -SIN * r - tilt * h1, COS * r - tilt * h2, SIN * h3, -COS * h3, COS * h2 - SIN * h1));
        MatrixR064 e = dH.multiply(x)
                .subtract(column(m.height(), 0))
                .below(dH.multiply(disturbed))
                .rows(0, 2, 1, 3);

        double[][] slopes = new double[2][2];
        double[] bounds = new double[2];
        for (int i = 0; i < 2; i++) {
            MatrixR064 error = e.rows(2 * i, 2 * i + 1);
            MatrixR064 pe = P[i].multiply(error);
            double slope = 2 * pe.doubleValue(1);
            slopes[i][i] = Math.signum(slope);
            bounds[i] = -DECAY[i] * error.dot(pe)
                    - 2 * pe.doubleValue(0) * error.doubleValue(1)
                    - slope * slope / (Math.abs(slope) + Math.exp(-0.02 * m.t())) * Math.exp(rho[i]);
            // ojAlgo's tolerance is absolute, so each row gets length 1.
            bounds[i] = slope == 0 ? 0 : bounds[i] / Math.abs(slope);
            rho[i] += DT * THETA[i] * Math.abs(slope);
        }
        // Solved for the change from v0: beside a large cost, ojAlgo stops short of the optimum.
        MatrixR064 nominal = FEEDBACK.multiply(e);
        MatrixR064 rows = matrix(slopes);
        MatrixR064 v =
                nominal.add(column(nearest(column(0, 0), rows, column(bounds).subtract(rows.multiply(nominal)))));
        MatrixR064 u = dLfH.multiply(g).solve(v.subtract(dLfH.multiply(disturbed)));
        u2 = Math.min(U_MAX, Math.max(0, u.doubleValue(0)));
        u4 = Math.min(U_MAX, Math.max(0, u.doubleValue(1)));

        MatrixR064 state = z == null ? x : z;
        MatrixR064 innovation = x.subtract(state).rows(OBSERVED);
        MatrixR064 gain = matrix(row(45, 0, 0, 0, 0, 0))
                .below(MatrixR064.FACTORY.makeDiagonal(column(675, 120, 120, 120, 120, 60)));
        MatrixR064 rate = disturbed
                .add(g.multiply(column(m.omega2() * m.omega2(), m.omega4() * m.omega4())))
                .add(column(state.doubleValue(1) - m.vz(), 0, 0, 0, 0, 0, 0));
        z = state.add(rate.add(gain.multiply(innovation)).multiply(DT));
        estimate = estimate.add(entering.solve(MatrixR064.FACTORY
                        .makeDiagonal(column(3375, 3600, 3600, 3600, 3600, 900))
                        .multiply(innovation))
                .multiply(DT));
        sum = sum.add(offset.multiply(DT));
    }
}

package dev.liegen.internal.bench;

import java.util.Arrays;
import org.ojalgo.matrix.MatrixR064;

/** The filter of the gallery's ellipses, written out without the generator: scalars for the rows, ojAlgo for the QP. */
final class MatrixFilter {
    /** The centre and the half-axes of each. */
    private static final double[][] ELLIPSES = {
        {1, 2, 0.5, 1.5}, {3, 2, 0.75, 2}, {2, 5, 2, 0.25}, {-1, 1, 1, 0.75}, {0.5, -1, 0.75, 0.5}
    };

    private static final double LIMIT = 100;

    private MatrixFilter() {}

    /** The two commands for x, y, v and th. */
    static double[] step(double[] state) {
        double x = state[0];
        double y = state[1];
        double v = state[2];
        double cos = Math.cos(state[3]);
        double sin = Math.sin(state[3]);
        MatrixR064 nominal = MatrixController.column(
                Math.min(2, Math.hypot(2 - x, 4 - y)) - v,
                5 * Math.IEEEremainder(Math.atan2(4 - y, 2 - x) - state[3], 2 * Math.PI));
        double[][] rows = Arrays.copyOf(new double[][] {{1, 0}, {-1, 0}, {0, 1}, {0, -1}}, 4 + ELLIPSES.length);
        double[] bounds = new double[rows.length];
        Arrays.fill(bounds, LIMIT);
        for (int i = 0; i < ELLIPSES.length; i++) {
            double[] e = ELLIPSES[i];
            double slopeX = 2 * (x - e[0]) / (e[2] * e[2]);
            double slopeY = 2 * (y - e[1]) / (e[3] * e[3]);
            double h = (slopeX * (x - e[0]) + slopeY * (y - e[1])) / 2 - 1;
            double ahead = slopeX * cos + slopeY * sin;
            double curve = 2 * v * v * (cos * cos / (e[2] * e[2]) + sin * sin / (e[3] * e[3]));
            rows[4 + i] = new double[] {-ahead, v * (slopeX * sin - slopeY * cos)};
            bounds[4 + i] = 10 * h + 11 * v * ahead + curve;
        }
        MatrixR064 a = MatrixController.matrix(rows);
        double[] change = MatrixController.nearest(
                MatrixController.column(0, 0),
                a,
                MatrixController.column(bounds).subtract(a.multiply(nominal)));
        return nominal.add(MatrixController.column(change)).toRawCopy1D();
    }
}

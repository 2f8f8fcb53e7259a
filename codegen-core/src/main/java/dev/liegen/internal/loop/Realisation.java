package dev.liegen.internal.loop;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * A loop from its response to a pulse, by the eigensystem realisation algorithm (Juang and Pappa, 1985). The rows and columns of
 * the Hankel matrix lie ever further apart, so that it sees slow and fast modes. The error is a share of the whole response.
 */
public record Realisation(ClosedLoop loop, double error) {
    private static final int MOST_STATES = 40;
    private static final int OFFSETS = 2 * MOST_STATES;
    private static final double EXACT = 1e-6;
    private static final double USABLE = 3e-3;

    /** {@code response[j][k][i]} is the command i, k + 1 samples after a unit pulse on the input j. Empty if no small linear loop has it. */
    public static Optional<Realisation> of(double[][][] response, double sampleTime) {
        int m = response.length;
        int half = (response[0].length - 2) / 2;
        int[] offsets = IntStream.range(0, OFFSETS)
                .map(k -> k < MOST_STATES
                        ? k
                        : (int) (MOST_STATES
                                * Math.pow(Math.max(1, (double) half / MOST_STATES), (k + 1.0) / MOST_STATES - 1)))
                .filter(offset -> offset <= half)
                .distinct()
                .toArray();
        int size = offsets.length * m;
        RealMatrix hankel = MatrixUtils.createRealMatrix(size, size);
        RealMatrix change = hankel.copy();
        for (int r = 0; r < size; r++) {
            for (int c = 0; c < size; c++) {
                int k = offsets[r / m] + offsets[c / m];
                hankel.setEntry(r, c, response[c % m][k][r % m]);
                change.setEntry(r, c, response[c % m][k + 1][r % m] - response[c % m][k][r % m]);
            }
        }
        SingularValueDecomposition svd = new SingularValueDecomposition(hankel);
        RealMatrix reduced = svd.getUT().multiply(change).multiply(svd.getV());
        double[] roots = Arrays.stream(svd.getSingularValues()).map(Math::sqrt).toArray();
        LinearStep whole = new LinearStep(new double[size][size], new double[m][size], new double[m][size]);
        for (int i = 0; i < size; i++) {
            for (int k = 0; k < size; k++) whole.change()[i][k] = reduced.getEntry(i, k) / (roots[i] * roots[k]);
            for (int j = 0; j < m; j++) {
                whole.inputs()[j][i] = roots[i] * svd.getV().getEntry(j, i);
                whole.outputs()[j][i] = roots[i] * svd.getU().getEntry(j, i);
            }
        }
        Optional<Realisation> best = Optional.empty();
        for (int order = 0;
                order <= Math.min(MOST_STATES, size - 1)
                        && best.filter(found -> found.error < EXACT).isEmpty();
                order++) {
            List<Integer> kept = IntStream.range(0, order).boxed().toList();
            LinearStep step = whole.only(kept);
            double error = error(step, response);
            // A further state must earn its place, or it only follows the noise of the plant's solver.
            if (error < best.map(found -> found.error / 3).orElse(USABLE))
                best = Optional.of(new Realisation(
                        new ClosedLoop(
                                noise -> List.of(step),
                                kept,
                                sampleTime,
                                10 * error / response[0].length,
                                Math.min(1e6, 0.03 / error)),
                        error));
        }
        return best;
    }

    private static double error(LinearStep step, double[][][] response) {
        double missed = 0;
        double all = Double.MIN_NORMAL;
        for (int j = 0; j < response.length; j++) {
            double[] z = step.inputs()[j];
            for (double[] commands : response[j]) {
                for (int i = 0; i < commands.length; i++) {
                    missed += Math.abs(step.command(z, i) - commands[i]);
                    all += Math.abs(commands[i]);
                }
                z = step.next(z, j, 0);
            }
        }
        return missed / all;
    }
}

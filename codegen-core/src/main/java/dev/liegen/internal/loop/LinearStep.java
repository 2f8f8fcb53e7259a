package dev.liegen.internal.loop;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** z+ = z + change z + B d and command = C z. The change keeps the digits of slow poles. Each input has its column of B and its row of C. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record LinearStep(double[][] change, double[][] inputs, double[][] outputs) {
    int order() {
        return change.length;
    }

    boolean leads(int from, int to) {
        return from != to && change[to][from] != 0;
    }

    LinearStep only(List<Integer> kept) {
        UnaryOperator<double[]> part =
                row -> kept.stream().mapToDouble(k -> row[k]).toArray();
        return new LinearStep(
                kept.stream().map(i -> part.apply(change[i])).toArray(double[][]::new),
                Arrays.stream(inputs).map(part).toArray(double[][]::new),
                Arrays.stream(outputs).map(part).toArray(double[][]::new));
    }

    /** With the command of one input multiplied. */
    LinearStep amplified(int input, double factor) {
        double[][] changed = new double[order()][order()];
        for (int i = 0; i < order(); i++)
            for (int k = 0; k < order(); k++)
                changed[i][k] = change[i][k] + (factor - 1) * inputs[input][i] * outputs[input][k];
        return new LinearStep(changed, inputs, outputs);
    }

    /** The change over earlier samples and this one. It passes over zeros, of which the lines of delays are full. */
    double[][] after(double[][] earlier) {
        double[][] whole = new double[order()][order()];
        for (int i = 0; i < order(); i++) {
            for (int j = 0; j < order(); j++) whole[i][j] = earlier[i][j] + change[i][j];
            for (int k = 0; k < order(); k++)
                for (int j = 0; change[i][k] != 0 && j < order(); j++) whole[i][j] += change[i][k] * earlier[k][j];
        }
        return whole;
    }

    double[] next(double[] z, int input, double added) {
        double[] next = new double[z.length];
        Arrays.setAll(next, i -> z[i] + dot(change[i], z) + inputs[input][i] * added);
        return next;
    }

    double command(double[] z, int input) {
        return dot(outputs[input], z);
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) sum += a[k] * b[k];
        return sum;
    }
}

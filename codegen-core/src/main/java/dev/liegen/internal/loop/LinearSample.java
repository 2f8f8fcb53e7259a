package dev.liegen.internal.loop;

import dev.liegen.internal.analysis.SampledSystem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;

/**
 * One sample of a linear loop. Its state is the plant's, the controller's, the past commands, the readings that are under way, and those that are held. The sample is cut wherever a delayed command arrives or a delayed sensor reads, so each delay is exact.
 */
public final class LinearSample {
    private final PlantSlopes plant;
    private final ControllerSlopes controller;
    private final int n;
    private final int own;
    /** Where the line of each actuator and of each sensor starts in the state. The newest entry comes first. */
    private final int[] commandLines;

    private final int[] readingLines;
    /** The shares of the sample at which its pieces start, and the plant over each. */
    private final double[] cuts;

    private final List<SampledSystem> pieces = new ArrayList<>();
    final int order;
    final double sampleTime;

    public LinearSample(PlantSlopes plant, ControllerSlopes controller, double sampleTime) {
        this.sampleTime = sampleTime;
        this.plant = plant;
        this.controller = controller;
        n = plant.a.length;
        own = controller.states.size();
        commandLines = new int[plant.actuators.size() + 1];
        readingLines = new int[plant.sensors.size() + 1];
        commandLines[0] = n + own;
        for (int j = 0; j < plant.actuators.size(); j++)
            commandLines[j + 1] = commandLines[j] + (int) plant.actuators.get(j).delay() + 1;
        readingLines[0] = commandLines[plant.actuators.size()];
        for (int i = 0; i < plant.sensors.size(); i++)
            readingLines[i + 1] =
                    readingLines[i] + (int) Math.ceil(plant.sensors.get(i).delay());
        order = readingLines[plant.sensors.size()] + plant.sensors.size();
        cuts = Stream.of(
                        Stream.of(0.0),
                        plant.actuators.stream().map(LinearSample::arrival),
                        plant.sensors.stream().map(LinearSample::reading))
                .flatMap(part -> part)
                .mapToDouble(share -> share)
                .distinct()
                .sorted()
                .toArray();
        for (int k = 0; k < cuts.length; k++)
            pieces.add(SampledSystem.of(
                    plant.a, plant.b, ((k + 1 < cuts.length ? cuts[k + 1] : 1) - cuts[k]) * sampleTime));
    }

    private static double arrival(PlantSlopes.Link actuator) {
        return actuator.delay() - Math.floor(actuator.delay());
    }

    private static double reading(PlantSlopes.Link sensor) {
        return Math.ceil(sensor.delay()) - sensor.delay();
    }

    /** Its matrices. Each slope of the controller is moved by its doubt times the noise, and each entry by its rounding times that. */
    LinearStep matrices(DoubleSupplier noise) {
        int m = plant.actuators.size();
        double[][] slopes = new double[controller.columns.length][own];
        for (int k = 0; k < slopes.length; k++)
            for (int s = 0; s < own; s++)
                slopes[k][s] = controller.columns[k][s] + controller.doubts[k][s] * noise.getAsDouble();
        double[][] change = new double[order][order];
        double[][] outputs = new double[m][order];
        for (int k = 0; k < order; k++) {
            double[] column = step(slopes, unit(order, k), new double[m]);
            for (int i = 0; i < order; i++)
                change[i][k] = column[i] == 0
                        ? (i == k ? -1 : 0)
                        : column[i] - (i == k ? 1 : 0) + 2 * Math.ulp(column[i]) * noise.getAsDouble();
            for (int j = 0; j < m; j++) outputs[j][k] = column[n + controller.commands[j]];
        }
        return new LinearStep(
                change,
                IntStream.range(0, m)
                        .mapToObj(j -> step(slopes, new double[order], unit(m, j)))
                        .toArray(double[][]::new),
                outputs);
    }

    /** Whether another sample has the same slopes, as those of a linear loop have. */
    public boolean isLike(LinearSample other) {
        double[][] mine = matrices(() -> 0).change();
        double[][] theirs = other.matrices(() -> 0).change();
        return IntStream.range(0, order * order)
                .allMatch(k -> Math.abs(mine[k / order][k % order] - theirs[k / order][k % order])
                        <= 1e-6 * Math.abs(mine[k / order][k % order]) + 1e-13);
    }

    private static double[] unit(int size, int index) {
        double[] unit = new double[size];
        unit[index] = 1;
        return unit;
    }

    /** The next state, with {@code added} between each command and its actuator. */
    private double[] step(double[][] slopes, double[] state, double[] added) {
        double[] next = new double[order];
        double[] x = Arrays.copyOf(state, n);
        double[] u = new double[added.length];
        Arrays.setAll(u, j -> plant.actuators.get(j).gain() * state[commandLines[j + 1] - 1]);
        for (int k = 0; k < own + plant.sensors.size(); k++) {
            int i = k - own;
            double value = i < 0
                    ? state[n + k]
                    : plant.sensors.get(i).delay() == 0 ? read(i, x, u) : state[readingLines[i + 1] - 1];
            if (i >= 0 && plant.sensors.get(i).holds()) {
                int held = order - plant.sensors.size() + i;
                value = plant.sensors.get(i).reads() ? value : state[held];
                next[held] = value;
            }
            for (int s = 0; s < own && value != 0; s++) next[n + s] += slopes[k][s] * value;
        }
        for (int j = 0; j < u.length; j++)
            push(state, next, commandLines[j], commandLines[j + 1], next[n + controller.commands[j]] + added[j]);
        for (int k = 0; k < cuts.length; k++) {
            for (int i = 0; i < plant.sensors.size(); i++)
                if (plant.sensors.get(i).delay() > 0 && reading(plant.sensors.get(i)) == cuts[k])
                    push(state, next, readingLines[i], readingLines[i + 1], read(i, x, u));
            for (int j = 0; j < u.length; j++)
                if (arrival(plant.actuators.get(j)) == cuts[k])
                    u[j] = plant.actuators.get(j).gain() * next[commandLines[j + 1] - 1];
            x = pieces.get(k).step(x, u);
        }
        System.arraycopy(x, 0, next, 0, n);
        return next;
    }

    private double read(int sensor, double[] x, double[] u) {
        return plant.sensors.get(sensor).gain()
                * (MathArrays.linearCombination(plant.c[sensor], x) + MathArrays.linearCombination(plant.d[sensor], u));
    }

    private static void push(double[] state, double[] next, int from, int to, double newest) {
        System.arraycopy(state, from, next, from + 1, to - from - 1);
        next[from] = newest;
    }
}

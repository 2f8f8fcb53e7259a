package dev.liegen.internal.loop;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.ir.Blueprint;
import dev.liegen.internal.ir.Slot;
import dev.liegen.runtime.Role;
import dev.liegen.runtime.Status;
import dev.liegen.runtime.internal.History;
import dev.liegen.runtime.internal.Slots;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A compiled controller near its present state and measurements: s+ = A s + B y. Its commands are among its states. The
 * slopes are central differences, each at the length where it changes least with the length.
 */
public final class ControllerSlopes {
    /** Each length is a tenth of the last. */
    private static final int LENGTHS = 10;
    /** The share by which the slopes to both sides differ at a kink. */
    private static final double KINK = 0.05;

    /** The slots of its states and of its measurements. The entries of an estimator's history count on from the last slot. */
    public final List<Integer> states;

    public final List<Integer> measurements;
    /** The index among the states of each command. */
    final int[] commands;
    /** For each state and then each measurement, the slopes of the next states by it. */
    final double[][] columns;

    /** What each of those slopes may be off by. */
    final double[][] doubts;

    private final Slots controller;
    private final int size;
    private final Optional<History> history;
    private final Supplier<Status> sample;
    private final double[] saved;
    private boolean kinked;

    /** {@code sample} takes one step, and the {@code held} slots are not moved. Of each record of a history the {@code recorded}
     * entries are. The controller is left as it was.
     */
    public ControllerSlopes(
            Slots controller, Blueprint blueprint, Set<Expr> held, BitSet recorded, Supplier<Status> sample) {
        this.controller = controller;
        this.sample = sample;
        List<Slot> slots = blueprint.slots();
        size = slots.size();
        history = recorded.isEmpty() ? Optional.empty() : Optional.of(historyOf(controller));
        saved = values();
        int width = history.map(past -> past.past(0).length).orElse(1);
        states = Stream.concat(
                        states(blueprint, held).stream(),
                        IntStream.range(size, saved.length)
                                .filter(k -> recorded.get((k - size) % width))
                                .boxed())
                .toList();
        measurements = IntStream.range(0, size)
                .filter(k -> slots.get(k).role() == Role.MEASUREMENT)
                .boxed()
                .toList();
        commands = IntStream.range(0, states.size())
                .filter(k -> states.get(k) < size && slots.get(states.get(k)).role() == Role.COMMAND)
                .toArray();
        List<Integer> moved =
                Stream.concat(states.stream(), measurements.stream()).toList();
        columns = new double[moved.size()][states.size()];
        doubts = new double[moved.size()][states.size()];
        for (int k = 0; k < moved.size(); k++) {
            int slot = moved.get(k);
            // A reading that is absent has no slope.
            if (!Double.isNaN(saved[slot])
                    && !(slot < size && held.contains(slots.get(slot).variable())))
                differentiate(slot, columns[k], doubts[k]);
        }
        restore(saved);
    }

    private static History historyOf(Slots controller) {
        try {
            Field field = Arrays.stream(controller.getClass().getDeclaredFields())
                    .filter(one -> one.getType() == History.class)
                    .findFirst()
                    .orElseThrow();
            field.setAccessible(true);
            return (History) field.get(controller);
        } catch (IllegalAccessException e) {
            throw new LinkageError("cannot reach the history", e);
        }
    }

    /** The slots, and then the records of the past, the newest first. */
    private double[] values() {
        return DoubleStream.concat(
                        IntStream.range(0, size).mapToDouble(controller::get),
                        history.stream()
                                .flatMap(past ->
                                        IntStream.rangeClosed(1, past.depth()).mapToObj(past::past))
                                .flatMapToDouble(Arrays::stream))
                .toArray();
    }

    /** The slots of the states that are not held. */
    public static List<Integer> states(Blueprint blueprint, Set<Expr> held) {
        List<Slot> slots = blueprint.slots();
        return IntStream.range(0, slots.size())
                .filter(k -> slots.get(k).state() && !held.contains(slots.get(k).variable()))
                .boxed()
                .toList();
    }

    /** Whether some command has another slope to each side, of which this has the mean. */
    public boolean isKinked() {
        return kinked;
    }

    private void restore(double[] values) {
        for (int slot = 0; slot < size; slot++) controller.overwrite(slot, values[slot]);
        history.ifPresent(past -> {
            int width = past.past(0).length;
            for (int back = 1; back <= past.depth(); back++)
                System.arraycopy(values, size + (back - 1) * width, past.past(back), 0, width);
        });
    }

    /** NaN where the sample is refused. */
    private double[] next(int slot, double change) {
        double[] moved = saved.clone();
        moved[slot] += change;
        restore(moved);
        boolean used = sample.get().advanced();
        double[] after = values();
        return states.stream()
                .mapToDouble(state -> used ? after[state] : Double.NaN)
                .toArray();
    }

    private void differentiate(int slot, double[] slopes, double[] errors) {
        double[] lengths = IntStream.rangeClosed(1, LENGTHS)
                .mapToDouble(k -> Math.scalb(1.0, Math.getExponent((1 + Math.abs(saved[slot])) * Math.pow(10, -k))))
                .toArray();
        double[][] above =
                Arrays.stream(lengths).mapToObj(length -> next(slot, length)).toArray(double[][]::new);
        double[][] below =
                Arrays.stream(lengths).mapToObj(length -> next(slot, -length)).toArray(double[][]::new);
        double[] here = next(slot, 0);
        IntStream.range(0, states.size()).forEach(i -> {
            IntToDoubleFunction slope = k -> (above[k][i] - below[k][i]) / (2 * lengths[k]);
            IntToDoubleFunction doubt = k ->
                    Math.abs(slope.applyAsDouble(k) - slope.applyAsDouble(k - 1)) + 4 * Math.ulp(here[i]) / lengths[k];
            int best = 1;
            for (int k = 2; k < LENGTHS; k++)
                if (Double.compare(doubt.applyAsDouble(k), doubt.applyAsDouble(best)) < 0) best = k;
            // A length ten times as short leaves a kink as it is, and a curve a tenth.
            IntToDoubleFunction bend = k -> Math.abs(above[k][i] - 2 * here[i] + below[k][i]) / lengths[k];
            kinked |= bend.applyAsDouble(best)
                            > KINK * Math.abs(slope.applyAsDouble(best)) + 30 * doubt.applyAsDouble(best)
                    && bend.applyAsDouble(best) > bend.applyAsDouble(best - 1) / 2
                    && Arrays.stream(commands).anyMatch(command -> command == i);
            if (Math.abs(slope.applyAsDouble(best)) <= doubt.applyAsDouble(best)) return;
            slopes[i] = slope.applyAsDouble(best);
            errors[i] = doubt.applyAsDouble(best);
        });
    }
}

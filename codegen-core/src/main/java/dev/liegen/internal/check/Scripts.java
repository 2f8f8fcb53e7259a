package dev.liegen.internal.check;

import static java.util.Objects.requireNonNull;

import dev.liegen.internal.ir.Blueprint;
import dev.liegen.internal.ir.Slot;
import dev.liegen.internal.reference.Protocol;
import dev.liegen.runtime.Role;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Writes the seeded scripts of one class. */
final class Scripts {
    /** Of each value, from one sample to the next. */
    private static final double MOVEMENT = 0.01;
    /** The samples of a long script, past those that fill its history. */
    private static final int LONG = 32;

    private static final int LONGEST = 5_000;
    /** The number of a point whose values are some tens. */
    private static final int FAR = 17;
    /** A reading is older than this many samples only now and then, since the reference runs them all again. */
    private static final int RECENT = 8;

    final List<Slot> parameters;
    final List<Slot> memory;
    /** What a caller sets in each sample, the time first. */
    final List<Slot> given;
    /** How many samples its history holds. */
    final int depth;

    /** The point at which the calm scripts stay. */
    int home;

    private final Subject subject;
    private final Protocol protocol;
    private final double step;
    private final boolean single;
    private final SplittableRandom random = new SplittableRandom(0);

    Scripts(Subject subject, boolean single) {
        this.subject = subject;
        this.single = single;
        protocol = subject.protocol();
        Blueprint blueprint = subject.program().blueprint();
        step = blueprint.contract().sampleTime();
        parameters = blueprint.slots(Role.PARAMETER);
        // A float's memory has a carry beside it, which would not fit a new value.
        memory = blueprint.slots(Role.MEMORY).stream()
                .filter(slot -> !single && protocol.memory().contains(slot.name()))
                .toList();
        given = Subject.given(blueprint);
        depth = protocol.latencies().values().stream()
                .mapToInt(latency -> (int) Math.round(latency / step))
                .max()
                .orElse(0);
    }

    double rounded(double value) {
        return single ? (float) value : value;
    }

    /** A few samples near one point, or the one of a class that keeps no state. */
    Script near(int point, int samples, boolean sends) {
        return near(slot -> value(point, slot), samples, sends);
    }

    /** Each value is from another of the first so many points. */
    Script mixed(int points, int samples) {
        Map<Slot, Double> values = new HashMap<>();
        return near(
                slot -> values.computeIfAbsent(slot, absent -> value(random.nextInt(points), slot)), samples, false);
    }

    private double value(int point, Slot slot) {
        return requireNonNull(
                subject.points().get(point % subject.points().size()).get(slot));
    }

    private Script near(ToDoubleFunction<Slot> point, int samples, boolean sends) {
        return new Script(IntStream.range(0, subject.isSampled() ? samples : 1)
                .mapToObj(k -> sample(point, k, sends, true))
                .toList());
    }

    /** Jumps among the first so many points after every second sample. One that fills the history stays at home instead. */
    Script jumping(int points, boolean fillsHistory) {
        int calm = fillsHistory ? Math.min(depth, LONGEST) : 0;
        List<Script.Sample> samples = new ArrayList<>();
        for (int k = 0, point = home; k < calm + LONG; k++) {
            if (!fillsHistory && k > 0 && k % 2 == 0) point = random.nextInt(points);
            int at = point;
            samples.add(sample(
                    slot -> value(at, slot),
                    k,
                    k % 4 == 1,
                    random.nextInt(Math.max(1, k < calm ? calm : depth / RECENT)) < (k < calm ? 2 : RECENT)));
        }
        return new Script(samples);
    }

    /** Changes the parameters one at a time: to these values through their setters, and then half back by their slots. */
    Script retuning(Map<Slot, Double> changes) {
        List<Script.Sample> samples = new ArrayList<>(List.of(calm(0)));
        for (boolean bySlot : List.of(false, true)) {
            changes.forEach((slot, value) -> {
                samples.add(calm(samples.size())
                        .with(slot, bySlot ? rounded((value + slot.initial()) / 2) : value)
                        .setBySlot(bySlot));
                // A limit shows only further off.
                if (subject.isSampled()) samples.add(sample(other -> value(FAR, other), samples.size(), false, false));
            });
        }
        return new Script(samples);
    }

    /** Spoils the first sample, then each required value in turn, and then as many samples as the command for a fault waits for. */
    Script failing() {
        List<Slot> required = given.stream()
                .filter(slot -> !isOptional(slot)
                        && !protocol.latencies().containsKey(slot.name())
                        && !subject.unread().contains(slot.variable()))
                .toList();
        Slot time = given.get(0);
        List<Script.Sample> samples = new ArrayList<>(List.of(calm(0).with(time, Double.NaN), calm(1), calm(2)));
        for (Slot slot : required)
            samples.add(
                    calm(samples.size()).with(slot, samples.size() % 3 == 0 ? Double.NEGATIVE_INFINITY : Double.NaN));
        samples.add(calm(samples.size()));
        for (int k = 0; k < Math.min(LONGEST, protocol.patience() / step + 2); k++)
            samples.add(calm(samples.size()).with(time, Double.NaN));
        samples.addAll(List.of(calm(samples.size()), calm(samples.size() + 1)));
        return new Script(samples);
    }

    private Script.Sample calm(int number) {
        return sample(slot -> value(home, slot), number, true, false);
    }

    private boolean isOptional(Slot slot) {
        return slot.role() == Role.MEASUREMENT && protocol.optional().contains(slot.name());
    }

    private Script.Sample sample(ToDoubleFunction<Slot> point, int number, boolean sends, boolean late) {
        Map<Slot, Double> settings = new LinkedHashMap<>();
        for (Slot slot : given) {
            double value = point.applyAsDouble(slot) * (1 + Math.min(number, 3) * MOVEMENT * random.nextDouble(-1, 1));
            if (settings.isEmpty()) value = Math.abs(value);
            Double latency = protocol.latencies().get(slot.name());
            if (latency != null) value = age(latency, late ? number + 1 : Math.min(number, 2));
            // A third of the optional readings do not come. After the first sample nothing is set, since a step must
            // have used the last one up.
            if (!isOptional(slot) || random.nextInt(3) > 0) settings.put(slot, rounded(value));
            else if (number == 0) settings.put(slot, Double.NaN);
        }
        return new Script.Sample(
                settings,
                StrictMath.pow(10, -1 - 2 * random.nextInt(3)),
                random.nextBoolean(),
                sends && number % 2 == 1,
                new ArrayList<>());
    }

    /** Older than the latency, just within it, or between two samples of at most this number. */
    private double age(double latency, int most) {
        int kind = random.nextInt(6);
        if (kind == 0) return 1.1 * latency + step;
        return Math.min(0.999 * latency, step * (kind == 1 ? most : random.nextDouble(Math.min(most, RECENT) + 0.4)));
    }
}

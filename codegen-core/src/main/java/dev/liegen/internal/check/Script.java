package dev.liegen.internal.check;

import dev.liegen.internal.ir.Slot;
import dev.liegen.internal.spec.Words;
import dev.liegen.runtime.Role;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What a class is given in some samples from its start. */
record Script(List<Sample> samples) {
    /**
     * The first setting is the time, and {@code seconds} is the step of a plant. The settings go {@code bySlot}, or else through the typed
     * setters. Where a sample {@code sends}, the reference's first run puts into {@code sent} what replaces a controller's pseudo-controls.
     */
    record Sample(Map<Slot, Double> settings, double seconds, boolean bySlot, boolean sends, List<Double> sent) {
        double t() {
            return settings.values().iterator().next();
        }

        Sample with(Slot slot, double value) {
            Map<Slot, Double> changed = new LinkedHashMap<>(settings);
            changed.put(slot, value);
            return new Sample(changed, seconds, bySlot, sends, new ArrayList<>());
        }

        Sample setBySlot(boolean chosen) {
            return new Sample(settings, seconds, chosen, sends, sent);
        }

        private String describe() {
            List<String> values = new ArrayList<>();
            settings.forEach((slot, value) -> values.add(slot.name() + " = " + Words.exact(value)));
            if (settings.keySet().stream().anyMatch(slot -> slot.role() == Role.STATE))
                values.add("a step of " + Words.exact(seconds) + " s");
            if (!sent.isEmpty())
                values.add("the pseudo-controls set to "
                        + sent.stream().map(Words::exact).toList());
            return "at " + String.join(", ", values);
        }
    }

    /** A message quotes this many samples. */
    private static final int QUOTED = 40;

    Script first(int count) {
        return new Script(samples.subList(0, Math.min(count, samples.size())));
    }

    Script with(int sample, Slot slot, double value) {
        List<Sample> changed = new ArrayList<>(samples);
        changed.set(sample, samples.get(sample).with(slot, value));
        return new Script(changed);
    }

    boolean retunes() {
        return samples.stream()
                .flatMap(sample -> sample.settings().keySet().stream())
                .anyMatch(slot -> slot.role() == Role.PARAMETER);
    }

    /** A line for each sample up to this one. */
    List<String> describe(int last) {
        return IntStream.rangeClosed(Math.max(0, last + 1 - QUOTED), last)
                .mapToObj(k -> (samples.size() > 1 ? "sample " + (k + 1) + " " : "")
                        + samples.get(k).describe())
                .toList();
    }
}

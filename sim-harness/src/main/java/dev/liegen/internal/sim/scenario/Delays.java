package dev.liegen.internal.sim.scenario;

import static java.util.Objects.requireNonNull;

import dev.liegen.internal.numeric.RoundedEvaluator;
import dev.liegen.internal.spec.Words;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A given step rounds each delay to a whole number of steps. This warns where that hides what a study asks. */
public record Delays(Scenario scenario) {
    /** Enough to find the range of a draw. */
    private static final int SEEDS = 200;

    private Stream<Part> delayed() {
        return Stream.concat(scenario.sensors.stream(), scenario.actuators.stream())
                .filter(part -> part.settings().containsKey("delay"));
    }

    void warnOfCoarseDraws() {
        Knobs knobs = scenario.wiring.knobs;
        delayed()
                .filter(part -> scenario.clock.isStepGiven()
                        && knobs.reach(requireNonNull(part.settings().get("delay"))))
                .forEach(part -> {
                    DoubleSummaryStatistics drawn = LongStream.rangeClosed(1, SEEDS)
                            .mapToDouble(seed -> part.value(
                                    "delay", 0, knobs.at(Map.of(), scenario.variation.draw(seed, Map.of()), Map.of())))
                            .summaryStatistics();
                    // The extremes of a sample fall a little short of the ends.
                    double range = (drawn.getMax() - drawn.getMin()) * (1 + 10.0 / SEEDS);
                    if (range > 0) warnIfCoarse(range, "the range of the drawn delay of " + Words.quote(part.name()));
                });
    }

    /** The longest of the delays that a value for this name changes; NaN if there is none. */
    public double longestMovedBy(String name, double value) {
        RoundedEvaluator nominal = scenario.wiring.knobs.at(Map.of(), Map.of(), Map.of());
        RoundedEvaluator moved = scenario.wiring.knobs.at(Map.of(), Map.of(), Map.of(name, value));
        return delayed()
                .filter(part -> part.value("delay", 0, moved) != part.value("delay", 0, nominal))
                .mapToDouble(part -> part.value("delay", 0, moved))
                .max()
                .orElse(Double.NaN);
    }

    public void warnIfCoarse(double seconds, String what) {
        Wiring wiring = scenario.wiring;
        if (scenario.clock.step() > (0.1 + 1e-9) * seconds)
            wiring.spec
                    .hardware()
                    .step()
                    .or(() -> wiring.plant.hardware().step())
                    .ifPresent(step -> scenario.doubts.add(
                            step.place(),
                            "each delay is rounded to this step of "
                                    + wiring.units.time().of(scenario.clock.step()) + ", which is over a tenth of "
                                    + what + "; shorten it, or leave 'step' out"));
    }
}

package dev.liegen.internal.sim.flight;

import dev.liegen.internal.numeric.RoundedEvaluator;
import dev.liegen.internal.sim.scenario.Clock;
import dev.liegen.internal.sim.scenario.Part;
import dev.liegen.internal.sim.scenario.Scenario;
import java.util.Arrays;

/** A sensor or an actuator in one flight: round_to(resolution, gain * value(t - delay) + bias + noise). */
final class Device {
    /** In steps of the plant. It is whole where a step is given. */
    final double delay;

    final double deviation;
    final double gain;
    /** What an actuator gives until a delayed command exists; NaN for the first command. */
    final double before;

    private final double bias;
    private final double resolution;
    /** One value for each sample that the delay spans, in a ring. */
    private final double[] past;

    Device(Part part, RoundedEvaluator constants, Scenario scenario, double moreDelay, double moreGain) {
        Clock clock = scenario.clock;
        double seconds = part.notNegative("delay", constants, scenario);
        double steps = clock.isStepGiven()
                ? clock.stepsIn(seconds) + clock.stepsIn(moreDelay)
                : (seconds + moreDelay) / clock.step();
        // A draw may fall past the end of the run.
        delay = Math.min(
                Math.abs(steps - Math.rint(steps)) < 1e-9 ? Math.rint(steps) : steps,
                (Math.min(clock.samples(), Clock.LONGEST_DELAY) + 1.0) * clock.steps());
        gain = moreGain * part.value("gain", 1, constants);
        bias = part.ofTime("bias").isPresent() ? 0 : part.value("bias", 0, constants);
        resolution = part.value("resolution", 0, constants);
        before = part.value("before", Double.NaN, constants);
        deviation = part.deviation(constants, scenario);
        past = new double[Integer.highestOneBit((int) (delay / clock.steps()) + 2) * 2];
    }

    /** Until a delayed value exists, the first one stands in. */
    void start(double value) {
        Arrays.fill(past, value);
    }

    void put(long sample, double value) {
        past[(int) sample & (past.length - 1)] = value;
    }

    /** {@code noise} holds a bias that moves, too. */
    double get(long sample, double noise) {
        double value = gain * past[(int) sample & (past.length - 1)] + bias + noise;
        return resolution > 0 ? resolution * Math.floor(value / resolution + 0.5) : value;
    }
}

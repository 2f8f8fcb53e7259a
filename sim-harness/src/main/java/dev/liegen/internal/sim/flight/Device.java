package dev.liegen.internal.sim.flight;

import dev.liegen.internal.numeric.Estimate;
import dev.liegen.internal.sim.scenario.Clock;
import dev.liegen.internal.sim.scenario.Part;
import java.util.Arrays;

/** A sensor or an actuator in one flight: round_to(resolution, gain * value(t - delay) + bias + noise). */
final class Device {
    /** In steps of the plant. */
    final long delay;

    final double deviation;
    private final double gain;
    private final double bias;
    private final double resolution;
    /** One value for each sample that the delay spans, in a ring. */
    private final double[] past;

    Device(Part part, Estimate constants, Clock clock, long moreDelay, double moreGain) {
        // A draw may fall below 0, or past the end of the run.
        long steps = Math.max(0, clock.stepsIn(part.value("delay", 0, constants))) + moreDelay;
        delay = Math.min(steps, (Math.min(clock.samples(), Clock.LONGEST_DELAY) + 1) * clock.steps());
        gain = moreGain * part.value("gain", 1, constants);
        bias = part.value("bias", 0, constants);
        resolution = part.value("resolution", 0, constants);
        deviation = Math.sqrt(Math.max(0, part.value("noise_power", 0, constants)) / clock.sampleTime());
        past = new double[Integer.highestOneBit((int) (delay / clock.steps()) + 2) * 2];
    }

    /** Until a delayed value exists, the first one stands in. */
    void start(double value) {
        Arrays.fill(past, value);
    }

    void put(long sample, double value) {
        past[(int) sample & (past.length - 1)] = value;
    }

    double get(long sample, double noise) {
        double value = gain * past[(int) sample & (past.length - 1)] + bias + noise;
        return resolution > 0 ? resolution * Math.floor(value / resolution + 0.5) : value;
    }
}

package dev.liegen.internal.sim.flight;

import dev.liegen.internal.control.estimator.Sensor;
import dev.liegen.internal.loop.PlantSlopes;
import dev.liegen.internal.numeric.RoundedEvaluator;
import dev.liegen.internal.sim.scenario.Clock;
import dev.liegen.internal.sim.scenario.Part;
import dev.liegen.internal.sim.scenario.Scenario;
import dev.liegen.internal.spec.EstimatorSpec;
import dev.liegen.runtime.Role;
import dev.liegen.runtime.internal.Slots;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;

/** When a sensor's value reaches the controller in one flight, and what the controller has when it does not. */
final class Feed {
    final Device device;
    private final int slot;
    private final boolean noisy;
    private final boolean optional;
    /** In samples. */
    final long period;
    /** The first sample for which a reading exists. */
    private final long first;
    /** Probes of the sensors' class, or -1. */
    private final int bias;

    private final int absent;
    private double last = Double.NaN;

    Feed(Part part, RoundedEvaluator constants, Scenario scenario, Slots controller, boolean noise) {
        Clock clock = scenario.clock;
        device = new Device(part, constants, scenario, 0, 1);
        slot = controller.slot(Role.MEASUREMENT, part.name());
        noisy = noise && part.isNoisy();
        Optional<Sensor> taken = scenario.wiring.truth.sensor(part.name());
        optional = taken.filter(Sensor::optional).isPresent();
        period = Math.max(1, Math.round(part.value("period", 0, constants) / clock.sampleTime()));
        boolean aged = taken.filter(sensor -> sensor.latency().isPresent()).isPresent();
        first = aged ? (long) Math.ceil(device.delay / clock.steps()) : 0;
        if (aged)
            controller.set(
                    controller.slot(Role.MEASUREMENT, EstimatorSpec.age(part.name())), device.delay * clock.step());
        taken.ifPresent(sensor -> warnOfMisuse(sensor, part, scenario));
        bias = part.ofTime("bias").map(scenario.sensorSettings::get).orElse(-1);
        absent = part.ofTime("absent").map(scenario.sensorSettings::get).orElse(-1);
    }

    private void warnOfMisuse(Sensor sensor, Part part, Scenario scenario) {
        String name = sensor.name().quoted();
        if (period > 1 && !optional && sensor.variance().isDefined()) {
            scenario.doubts.add(
                    Objects.requireNonNull(part.places().get("period")),
                    "each reading of " + name + " is held for " + period
                            + " samples, and the estimator counts it as so many new ones; mark that measurement 'optional: true'");
            scenario.controllers.forEach(one -> scenario.doubts.explain(
                    one.name.text(),
                    "it counts each held reading of " + name + " again; mark that measurement 'optional: true'"));
        }
        if (sensor.latency().isPresent()
                && device.delay * scenario.clock.step() > sensor.latency().getAsDouble() * (1 + 1e-6))
            scenario.doubts.add(
                    Objects.requireNonNull(part.places().get("delay")),
                    "this delay is above the latency of " + name + ", "
                            + scenario.wiring.units.time().of(sensor.latency().getAsDouble())
                            + ", so every reading is turned away and such a flight proves nothing about that sensor; raise its latency");
    }

    PlantSlopes.Link link(long sample, Clock clock) {
        return new PlantSlopes.Link(
                device.gain, device.delay / clock.steps(), period > 1 && !optional, sample % period == 0);
    }

    /** Noise is drawn at every sample, so that no sensor's timing moves another's noise. */
    void deliver(long sample, Slots sensing, SplittableRandom random, Slots controller) {
        double added = (noisy ? device.deviation * random.nextGaussian() : 0) + (bias < 0 ? 0 : sensing.get(bias));
        boolean silent = sample < first || (absent >= 0 && sensing.get(absent) != 0);
        boolean reads = !silent && (period == 1 || sample % period == 0);
        if (reads) last = device.get(sample, added);
        controller.set(slot, reads || !(silent || optional) ? last : Double.NaN);
    }
}

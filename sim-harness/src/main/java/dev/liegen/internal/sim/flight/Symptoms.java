package dev.liegen.internal.sim.flight;

import dev.liegen.internal.control.estimator.Sensor;
import dev.liegen.internal.design.ControllerDesign;
import dev.liegen.internal.model.EstimatorNames;
import dev.liegen.internal.sim.scenario.Doubts;
import dev.liegen.internal.sim.scenario.Scenario;
import dev.liegen.internal.spec.Words;
import dev.liegen.runtime.Role;
import dev.liegen.runtime.internal.Slots;
import java.util.List;
import java.util.Objects;

/** Watches an estimator in flight for what makes it wrong other than its noise figures, so that a warning can name the cause. */
final class Symptoms {
    /** Readings in a row that a gate turns away. */
    private static final int LOCKED_OUT = 10;
    /** How far a deviation must have grown, to count as a silence. */
    private static final double GROWTH = 1e3;

    private final Scenario scenario;
    private final String controller;
    private final Slots slots;
    private final double epsilon;
    private final List<Readings> sensors;
    private final List<Estimate> states;

    private final class Readings {
        final Sensor sensor;
        final int reading;
        final int rejected;
        double last = Double.NaN;
        double count;
        int inARow;
        boolean fresh;
        boolean jumped;
        boolean lockedOut;

        Readings(Sensor sensor, EstimatorNames names) {
            this.sensor = sensor;
            reading = slots.slot(Role.MEASUREMENT, sensor.name().text());
            rejected = slots.slot(
                    Role.ESTIMATE,
                    Objects.requireNonNull(names.rejections.get(sensor.name().text())).name);
        }
    }

    private final class Estimate {
        final String name;
        final int mean;
        final int deviation;
        double least = Double.POSITIVE_INFINITY;
        /** The largest estimate or deviation since the deviation began to grow. */
        double peak;

        boolean coarse;
        boolean spoilt;

        Estimate(String name, EstimatorNames names) {
            this.name = name;
            mean = slots.slot(Role.ESTIMATE, Objects.requireNonNull(names.means.get(name)).name);
            deviation = slots.slot(Role.ESTIMATE, Objects.requireNonNull(names.deviations.get(name)).name);
        }
    }

    Symptoms(Scenario scenario, ControllerDesign design, Slots slots) {
        this.scenario = scenario;
        this.slots = slots;
        controller = design.name.text();
        epsilon = scenario.request.backend().precision().epsilon.value();
        EstimatorNames names = scenario.wiring.design.model.estimator;
        sensors = scenario.wiring.design.estimator.stream()
                .flatMap(found -> found.design.sensors.stream())
                .map(sensor -> new Readings(sensor, names))
                .toList();
        states = names.deviations.keySet().stream()
                .map(name -> new Estimate(name, names))
                .toList();
    }

    /** Before the sample uses its readings up. */
    void read() {
        for (Readings one : sensors) {
            double now = slots.get(one.reading);
            one.fresh = !Double.isNaN(now);
            one.jumped |= Math.abs(Math.abs(now - one.last) / (2 * Math.PI) - 1) < 0.05;
            if (one.fresh) one.last = now;
        }
    }

    /** After a sample that was used. */
    void see() {
        for (Readings one : sensors) {
            if (one.fresh) one.inARow = slots.get(one.rejected) > one.count ? one.inARow + 1 : 0;
            one.count = slots.get(one.rejected);
            one.lockedOut |= one.inARow >= LOCKED_OUT;
        }
        for (Estimate one : states) {
            double size = Math.abs(slots.get(one.mean));
            double deviation = slots.get(one.deviation);
            one.least = Math.min(one.least, deviation);
            if (deviation > GROWTH * one.least) one.peak = Math.max(one.peak, Math.max(size, deviation));
            one.coarse |= size * epsilon > deviation && deviation > 1e-14;
            one.spoilt |= one.peak * epsilon > 0.01 * deviation && one.peak > GROWTH * size;
        }
    }

    void report() {
        Doubts doubts = scenario.doubts;
        for (Readings one : sensors) {
            String name = one.sensor.name().quoted();
            if (one.jumped && !one.sensor.angle())
                doubts.explain(
                        controller, name + " jumps by whole turns, which count as errors; give it 'angle: true'");
            else if (one.lockedOut && one.sensor.gate().isPresent())
                doubts.explain(
                        controller,
                        "the gate has turned " + LOCKED_OUT + " or more readings of " + name
                                + " away in a row, and may lock all out; widen it, or give 'initial' a deviation that covers the start");
        }
        scenario.wiring.design.estimator.ifPresent(found -> {
            states.stream().filter(one -> one.spoilt).findFirst().ifPresent(one -> {
                String cause = "in a long silence the estimate of " + Words.quote(one.name)
                        + " grew until the filter lost its digits, so what follows the next readings is not to be trusted; reset it after such a gap, or give it a measurement that stays";
                doubts.addOne(found.design.equations.spec.place(), "silence", cause);
                doubts.explain(controller, "a long silence has cost it its digits");
            });
            states.stream()
                    .filter(one -> one.coarse && !one.spoilt)
                    .findFirst()
                    .ifPresent(one -> doubts.explain(
                            controller,
                            "the estimate of " + Words.quote(one.name)
                                    + " is so large that its last digit is above its deviation; count from a nearer origin"
                                    + (epsilon > 1e-10 ? ", or use double precision" : "")));
        });
    }
}

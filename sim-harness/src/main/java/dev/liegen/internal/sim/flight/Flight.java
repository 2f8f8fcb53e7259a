package dev.liegen.internal.sim.flight;

import static java.util.Objects.requireNonNull;

import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.sim.scenario.Chart;
import dev.liegen.internal.sim.scenario.Clock;
import dev.liegen.internal.sim.scenario.Probes;
import dev.liegen.internal.sim.scenario.Scenario;
import dev.liegen.internal.sim.scenario.Wiring;
import dev.liegen.runtime.Role;
import dev.liegen.runtime.Status;
import dev.liegen.runtime.internal.AbstractController;
import dev.liegen.runtime.internal.AbstractFunction;
import dev.liegen.runtime.internal.AbstractPlant;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One controller flying the plant once, sample by sample, in the order that the method gives. */
public final class Flight {
    /** How a flight went; a time is NaN for what never happened. */
    public record Result(
            long seed,
            double lostAt,
            double attackedAt,
            Map<Status, Long> shortfalls,
            List<Judge.Outcome> outcomes,
            Map<Integer, Trace> traces) {}

    private final Scenario scenario;
    private final String name;
    private final AbstractController controller;
    private final AbstractPlant plant;
    private final AbstractFunction sensors;
    private final AbstractFunction monitor;
    private final SlotCopies beforeSensing;
    private final SlotCopies[] afterSensing;
    private final SlotCopies reports;
    private final SlotCopies commands;
    private final SlotCopies[] beforeJudging;
    private final int[] noisy;
    private final double[] deviations;
    private final int[] attacks;
    private final int[] pseudoControls;

    public Flight(Scenario scenario, String name, boolean noise) {
        this.scenario = scenario;
        this.name = name;
        Wiring rig = scenario.rig;
        Graph graph = rig.design.model.graph;
        controller = scenario.controller(name);
        plant = scenario.plant();
        sensors = scenario.function("sensors");
        monitor = scenario.function("monitor");
        beforeSensing =
                new SlotCopies(plant, sensors).byName(Role.STATE, Role.INPUT).byName(Role.INPUT, Role.INPUT);
        SlotCopies toController = new SlotCopies(sensors, controller);
        SlotCopies toPlant = new SlotCopies(sensors, plant);
        rig.measured.forEach((quantity, value) ->
                toController.connect(scenario.sensors.add(value) + 1, controller.slot(Role.MEASUREMENT, quantity)));
        for (String reference : controller.names(Role.REFERENCE))
            toController.connect(
                    scenario.sensors.add(graph.variable(reference)) + 1, controller.slot(Role.REFERENCE, reference));
        for (String input : plant.names(Role.INPUT)) {
            if (rig.script.containsKey(graph.variable(input)))
                toPlant.connect(scenario.sensors.add(graph.variable(input)) + 1, plant.slot(Role.INPUT, input));
        }
        afterSensing = new SlotCopies[] {toController, toPlant};
        reports = new SlotCopies(controller, monitor)
                .byName(Role.OUTPUT, Role.MEASUREMENT)
                .byName(Role.ESTIMATE, Role.MEASUREMENT);
        commands = new SlotCopies(controller, plant).byName(Role.COMMAND, Role.INPUT);
        beforeJudging = new SlotCopies[] {
            commands,
            new SlotCopies(plant, monitor).byName(Role.STATE, Role.INPUT).byName(Role.INPUT, Role.INPUT)
        };
        List<String> withNoise = rig.plant.noisePowers().keySet().stream()
                .filter(quantity -> noise && rig.measured.containsKey(quantity))
                .toList();
        noisy = withNoise.stream()
                .mapToInt(quantity -> controller.slot(Role.MEASUREMENT, quantity))
                .toArray();
        deviations = withNoise.stream()
                .mapToDouble(quantity ->
                        Math.sqrt(rig.plant.noisePowers().getOrDefault(quantity, 0.0) / scenario.clock.sampleTime()))
                .toArray();
        attacks = rig.attacks.values().stream().mapToInt(scenario.sensors::add).toArray();
        pseudoControls = controller.names(Role.PSEUDO_CONTROL).stream()
                .mapToInt(v -> controller.slot(Role.PSEUDO_CONTROL, v))
                .toArray();
    }

    public CsvLog log(Writer out, long every) {
        return new CsvLog(out, every, scenario.clock, plant, controller);
    }

    public Result fly(long seed, @Nullable CsvLog log) throws IOException {
        Clock clock = scenario.clock;
        Judge[] judges = requireNonNull(scenario.expectations.get(name)).stream()
                .map(expectation -> new Judge(expectation, clock))
                .toArray(Judge[]::new);
        Map<Integer, Trace> byProbe = new LinkedHashMap<>();
        for (Chart chart : scenario.charts)
            Stream.concat(Stream.of(chart.probe()), chart.reference().stream())
                    .forEach(probe -> byProbe.computeIfAbsent(probe, absent -> new Trace(probe, clock)));
        Trace[] traces = byProbe.values().toArray(new Trace[0]);
        SplittableRandom random = new SplittableRandom(seed);
        Map<Status, Long> shortfalls = new EnumMap<>(Status.class);
        long attackedAt = -1;
        long lostAt = -1;
        long k = 0;
        controller.reset();
        plant.reset();
        commands.carry();
        for (; k <= clock.samples() && lostAt < 0; k++) {
            double t = k * clock.sampleTime();
            sense(t, random);
            controller.propose(t);
            // The row shows the estimates that this sample used, which actuating then advances.
            reports.carry();
            if (log != null) log.holdEstimates(k);
            if (attack() && attackedAt < 0) attackedAt = k;
            Status status = controller.actuate();
            if (status != Status.OK) shortfalls.merge(status, 1L, Long::sum);
            watch(t, k, judges, traces);
            if (log != null) log.row(k);
            if (Probes.read(monitor, scenario.lost) != 0) lostAt = k;
            else if (k < clock.samples() && !advance(t)) lostAt = k + 1;
        }
        long judged = k - 1;
        long end = lostAt;
        return new Result(
                seed,
                lostAt < 0 ? Double.NaN : clock.time(lostAt),
                attackedAt < 0 ? Double.NaN : clock.time(attackedAt),
                shortfalls,
                Arrays.stream(judges)
                        .map(judge -> judge.close(seed, judged, end))
                        .toList(),
                byProbe);
    }

    private void sense(double t, SplittableRandom random) {
        beforeSensing.carry();
        sensors.set(0, t);
        sensors.evaluate();
        for (SlotCopies wires : afterSensing) wires.carry();
        for (int i = 0; i < noisy.length; i++)
            controller.set(noisy[i], controller.get(noisy[i]) + deviations[i] * random.nextGaussian());
    }

    private boolean attack() {
        boolean any = false;
        for (int i = 0; i < attacks.length; i++) {
            double delta = Probes.read(sensors, attacks[i]);
            controller.set(pseudoControls[i], controller.get(pseudoControls[i]) + delta);
            any |= delta != 0;
        }
        return any;
    }

    private void watch(double t, long k, Judge[] judges, Trace[] traces) {
        for (SlotCopies wires : beforeJudging) wires.carry();
        monitor.set(0, t);
        monitor.evaluate();
        for (Judge judge : judges) judge.see(k, monitor);
        int bin = Trace.bin(k, scenario.clock);
        for (Trace trace : traces) trace.see(bin, monitor);
    }

    private boolean advance(double t) {
        Clock clock = scenario.clock;
        double step = clock.sampleTime() / clock.steps();
        for (int i = 0; i < clock.steps(); i++) {
            if (plant.advance(t + i * step, step) != Status.OK) return false;
        }
        return true;
    }
}

package dev.liegen.internal.sim.flight;

import static java.util.Objects.requireNonNull;

import dev.liegen.internal.design.ControllerDesign;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.numeric.RoundedEvaluator;
import dev.liegen.internal.sim.scenario.Chart;
import dev.liegen.internal.sim.scenario.Clock;
import dev.liegen.internal.sim.scenario.Observables;
import dev.liegen.internal.sim.scenario.Scenario;
import dev.liegen.internal.sim.scenario.Scenario.Instance;
import dev.liegen.runtime.Role;
import dev.liegen.runtime.Status;
import dev.liegen.runtime.internal.AbstractFunction;
import dev.liegen.runtime.internal.TwoPhaseController;
import java.io.Writer;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One controller flying the plant, sample by sample, in the order that the method gives. It belongs to one thread. */
public final class Flight {

    /** How much of a flight is wanted. */
    public enum Detail {
        /** The verdict alone, so it ends at the first failure. */
        VERDICT,
        OUTCOMES,
        TRACES
    }

    /** How a flight went; a time is NaN for what never happened. */
    public record Result(
            long seed,
            Map<String, Double> drawn,
            double lostAt,
            double attackedAt,
            Map<Status, Long> shortfalls,
            List<Judge.Outcome> outcomes,
            List<BarrierLog.Least> barriers,
            Optional<Integrator.Trouble> trouble,
            Map<String, Consistency.Count> consistency,
            Map<Integer, Trace> traces) {
        public boolean passed() {
            return outcomes.stream().allMatch(Judge.Outcome::passed);
        }
    }

    /** Where a flight is written as CSV, one row in so many samples. */
    public record Logging(Writer out, long every) {}

    final Scenario scenario;
    final ControllerDesign design;
    private final Clock clock;
    private final Instance instance;
    final TwoPhaseController controller;
    final Rig rig;
    private final Instance watching;
    private final AbstractFunction monitor;
    private final BarrierLog barriers;
    private final SlotCopies estimates;
    /** What the controller knows only of a sample that it used. */
    private final SlotCopies reports;

    /** The commands, whether they are those for a fault, and what the estimator made of this sample. */
    private final SlotCopies results;

    private final Set<String> filtered;
    private boolean attacked;
    private @Nullable Symptoms symptoms;
    private final SlotCopies fromPlant;
    private final int[] attacks;
    private final int[] pseudoControls;

    public Flight(Scenario scenario, ControllerDesign design) {
        this(scenario, design, scenario.create(design));
    }

    private Flight(Scenario scenario, ControllerDesign design, Instance instance) {
        this.scenario = scenario;
        this.design = design;
        clock = scenario.clock;
        this.instance = instance;
        controller = (TwoPhaseController) instance.slots();
        rig = new Rig(scenario, controller);
        watching = scenario.create(Scenario.Piece.MONITOR);
        monitor = (AbstractFunction) watching.slots();
        barriers = new BarrierLog(scenario, design, controller, rig.plant, watching);
        filtered = Stream.concat(
                        scenario.wiring.design.model.estimator.all().stream().map(variable -> variable.name),
                        design.failsafe().stream())
                .collect(Collectors.toSet());
        Optional.ofNullable(watching.indices(Role.INPUT).get(scenario.observables.flown))
                .ifPresent(slot -> monitor.set(slot, scenario.wiring.design.controllers.indexOf(design)));
        estimates = reported(report -> Set.of(Role.ESTIMATE, Role.MEMORY, Role.INTEGRATOR, Role.MEASUREMENT)
                .contains(report.role()));
        reports = reported(report -> report.role() == Role.OUTPUT || report.role() == Role.ACTIVE);
        results = reported(report -> report.role() == Role.COMMAND
                || (report.role() != Role.MEASUREMENT && filtered.contains(report.name())));
        fromPlant = SlotCopies.ofPlant(rig.plant, watching);
        List<String> channels =
                design.channels().stream().filter(scenario.attacks::containsKey).toList();
        attacks = channels.stream().mapToInt(scenario.attacks::get).toArray();
        List<String> seams = controller.names(Role.PSEUDO_CONTROL);
        pseudoControls = channels.stream()
                .mapToInt(channel -> controller.slot(
                        Role.PSEUDO_CONTROL, seams.get(design.channels().indexOf(channel))))
                .toArray();
    }

    private SlotCopies reported(Predicate<Observables.Report> which) {
        SlotCopies copies = new SlotCopies(controller, monitor);
        Map<Expr, Integer> wanted = watching.indices(Role.INPUT);
        scenario.observables.reported.forEach((report, variable) -> {
            if (which.test(report)
                    && wanted.containsKey(variable)
                    && controller.names(report.role()).contains(report.name()))
                copies.connect(controller.slot(report.role(), report.name()), wanted.get(variable));
        });
        return copies;
    }

    private CsvLog log(Logging logging) {
        Map<String, Integer> plotted = new LinkedHashMap<>();
        BiConsumer<String, Map.Entry<Expr, Integer>> show = (name, probe) -> {
            if (scenario.observables.lacking(design, probe.getKey()).isEmpty())
                plotted.putIfAbsent(name, probe.getValue());
        };
        scenario.charts.stream()
                .filter(chart -> chart.group() == Chart.Group.PLOT || chart.group() == Chart.Group.PATH)
                .forEach(chart -> show.accept(chart.name(), Map.entry(chart.value(), chart.probe())));
        scenario.definitions.forEach(show);
        return new CsvLog(
                logging.out(), logging.every(), clock, rig.plant.slots(), controller, filtered, plotted, monitor);
    }

    /** Throws {@link BadInput} if the trial moves a gain's design to where there is none, or if an FMU refuses to start. */
    public Result fly(Trial trial, Detail detail, @Nullable Logging logging) {
        Map<String, Double> drawn = scenario.variation.draw(trial.seed(), trial.tried());
        RoundedEvaluator constants = scenario.wiring.knobs.at(trial.tried(), drawn, trial.imposed());
        Flight flight = scenario.redesigns
                .create(design, constants)
                .map(redesigned -> new Flight(scenario, design, redesigned))
                .orElse(this);
        try {
            flight.start(trial, constants);
            return flight.run(trial, drawn, detail, logging == null ? null : flight.log(logging));
        } finally {
            flight.rig.end();
        }
    }

    private Result run(Trial trial, Map<String, Double> drawn, Detail detail, @Nullable CsvLog log) {
        Judge[] judges = requireNonNull(scenario.expectations.get(design)).stream()
                .map(expectation -> new Judge(expectation, clock))
                .toArray(Judge[]::new);
        List<Chart> charts = detail == Detail.TRACES ? scenario.charts : List.of();
        Map<Integer, Trace> byProbe = traces(charts);
        Consistency consistency = new Consistency(charts);
        Symptoms watched = charts.isEmpty() ? null : new Symptoms(scenario, design, controller);
        symptoms = watched;
        Trace[] traces = byProbe.values().toArray(new Trace[0]);
        Map<Status, Long> shortfalls = new EnumMap<>(Status.class);

        long attackedAt = -1;
        long lostAt = -1;
        long k = 0;
        for (boolean going = true; going; k++) {
            Status status = sample(k, log);
            if (attacked && attackedAt < 0) attackedAt = k;
            if (status != Status.OK) shortfalls.merge(status, 1L, Long::sum);
            boolean failed = judge(k, status, judges, traces);
            if (status.advanced()) consistency.see(monitor);
            if (status.advanced() && watched != null) watched.see();
            if (isLost()) lostAt = k;
            else if (k < clock.samples() && !rig.advance(k)) lostAt = k + 1;
            going = k < clock.samples() && lostAt < 0 && !(failed && detail == Detail.VERDICT);
        }
        if (watched != null) watched.report();
        List<Judge.Outcome> outcomes = new ArrayList<>();
        for (Judge judge : judges) outcomes.add(judge.close(trial.seed(), k - 1, lostAt));
        return new Result(
                trial.seed(),
                drawn,
                time(lostAt),
                time(scenario.wiring.spec.attack().isEmpty() ? -1 : attackedAt),
                shortfalls,
                outcomes,
                barriers.close(trial.seed()),
                rig.trouble(),
                consistency.close(),
                byProbe);
    }

    void start(Trial trial, RoundedEvaluator constants) {
        for (Instance one : List.of(instance, watching, barriers.truth)) one.tune(constants);
        controller.reset();
        rig.start(trial, constants);
    }

    /** Without noise or draws. Returns the constants. */
    RoundedEvaluator startPlainly() {
        RoundedEvaluator constants = scenario.wiring.knobs.at(Map.of(), Map.of(), Map.of());
        start(Trial.of(1, false), constants);
        return constants;
    }

    /** One whole sample. False if the flight is lost. */
    boolean takes(long k) {
        sample(k, null);
        return !isLost() && rig.advance(k);
    }

    /** One sample, up to the plant's step. */
    Status sample(long k, @Nullable CsvLog log) {
        double t = clock.time(k);
        rig.sense(k, t);
        if (symptoms != null) symptoms.read();
        controller.propose(t);
        // The row shows the estimates that this sample used, which actuating then advances.
        estimates.carry();
        if (log != null) log.holdEstimates(k);
        attack();
        Status status = controller.actuate();
        rig.command(k);
        watch(k, t, status);
        if (log != null) log.row(k);
        return status;
    }

    boolean isLost() {
        return monitor.get(scenario.lost) != 0;
    }

    private double time(long sample) {
        return sample < 0 ? Double.NaN : clock.time(sample);
    }

    private Map<Integer, Trace> traces(List<Chart> charts) {
        Map<Integer, Trace> traces = new LinkedHashMap<>();
        for (Chart chart : charts)
            Stream.of(Stream.of(chart.probe()), chart.companion().stream(), chart.marks().stream())
                    .flatMap(part -> part)
                    .forEach(probe -> traces.computeIfAbsent(probe, absent -> new Trace(probe, clock)));
        return traces;
    }

    void attack() {
        attacked = false;
        for (int i = 0; i < attacks.length; i++) {
            double delta = rig.sensed(attacks[i]);
            controller.set(pseudoControls[i], controller.get(pseudoControls[i]) + delta);
            attacked |= delta != 0;
        }
    }

    private void watch(long k, double t, Status status) {
        fromPlant.carry();
        results.carry();
        if (status.advanced()) reports.carry();
        else reports.blank();
        barriers.see(k, t, status.advanced());
        monitor.set(0, t);
        monitor.evaluate();
    }

    /** Returns whether some expectation has failed for good. */
    private boolean judge(long k, Status status, Judge[] judges, Trace[] traces) {
        Status unused = status.advanced() || scenario.allowed.contains(status) ? Status.OK : status;
        boolean failed = false;
        for (Judge judge : judges) failed |= judge.see(k, monitor, unused);
        int bin = traces.length == 0 ? 0 : Trace.bin(k, clock);
        for (Trace trace : traces) trace.see(bin, monitor);
        return failed;
    }
}

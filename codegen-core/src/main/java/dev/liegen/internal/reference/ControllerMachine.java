package dev.liegen.internal.reference;

import com.google.common.collect.Iterables;
import dev.liegen.internal.spec.ControllerSpec;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** A controller, sample by sample: the outer loop, the law, the limits, the observers, and one Euler step. */
final class ControllerMachine implements Machine {
    private final ControlSystem system;
    private final ControllerSpec spec;
    private final StateFeedback feedback;
    private final Names names;
    private final Rows rows;
    private final Arithmetic arithmetic;
    private final Memory memory = new Memory();
    private final Observers observers;
    private final Optional<Kalman> estimator;
    private final boolean observes;
    private final boolean tracks;
    /** Empty before the first sample. */
    private List<Real> commands = List.of();
    /** What the last good sample showed of its states. */
    private List<Reading> kept = List.of();

    private long unused;
    private boolean failsafe;

    ControllerMachine(
            ControlSystem system, ControllerSpec spec, Findings.OfController found, Rows rows, Arithmetic arithmetic) {
        this.system = system;
        this.spec = spec;
        feedback = new StateFeedback(system, spec.feedback(), found.gains());
        names = system.names.with(spec);
        this.rows = rows;
        this.arithmetic = arithmetic;
        observers = new Observers(system, arithmetic, memory);
        estimator = system.sensing().map(source -> new Kalman(system, arithmetic));
        observes = !system.spec.observer().isEmpty() && !spec.law().text().equals("indi");
        tracks = !spec.law().text().matches("qp|lqr|place");
    }

    /** The last command, or before the first the operating point's, within the limits as they now are. */
    private List<Real> held(Scope at) {
        List<Real> last = commands.isEmpty()
                ? system.inputs.stream()
                        .map(system.resting(at, system.findings.trimmed(), Map.of())::variable)
                        .toList()
                : commands;
        return Matrices.list(last.size(), j -> system.clamp(at, j, last.get(j)));
    }

    @Override
    public List<Reading> atFirst() {
        List<Reading> readings = system.constants(arithmetic, true);
        Reading.addAll(readings, Reading.Kind.COMMAND, system.inputs, held(system.atOperatingPoint(arithmetic)));
        for (int k = 0; k < feedback.gains().size(); k++)
            readings.addAll(new GainResiduals(
                            system,
                            spec.feedback(),
                            feedback.point(system.atOperatingPoint(arithmetic), k),
                            " of design " + (k + 1))
                    .residuals(feedback.gains().get(k)));
        return readings;
    }

    /** An estimate stands for whatever has its name. */
    private Scope outerLoop(Map<String, Double> values, Map<String, Real> reported) {
        Map<String, Real> known = new HashMap<>(reported);
        system.sensing()
                .map(ControlSystem::followed)
                .orElse(List.of())
                .forEach(name -> known.put(name, Objects.requireNonNull(reported.get(system.reportedName(name)))));
        Table<Formula> integrators = system.spec.outerLoop().integrators();
        if (integrators.names().stream().anyMatch(name -> values.containsKey(name.text())))
            throw new Unsupported("an integrator of the outer loop hides a name of the model");
        Scope outer = new Scope(
                system.outerLoop,
                arithmetic,
                name -> integrators.has(name)
                        ? memory.get("integrator " + name, arithmetic.measured(0, Real.Depends.ON_THE_STATE))
                        : known.containsKey(name)
                                        && !system.references.contains(name)
                                        && !system.tunables.contains(name)
                                ? known.get(name).dependingOn(Real.Depends.ON_THE_STATE)
                                : system.given(arithmetic, values, name));
        for (Table.Row<Formula> integrator : integrators.rows()) {
            outer.variable(integrator.name().text());
            memory.rate("integrator " + integrator.name().text(), outer.number(integrator.value()));
        }
        return outer;
    }

    private List<Real> applied(Scope outer, List<Real> otherwise) {
        return Matrices.list(
                otherwise.size(),
                j -> system.spec
                        .outerLoop()
                        .applied()
                        .get(system.inputs.get(j))
                        .map(outer::number)
                        .orElse(otherwise.get(j)));
    }

    @Override
    public List<Reading> step(Map<String, Double> values, UnaryOperator<List<Double>> sent) {
        for (String name : OwnMemory.names(spec))
            if (values.containsKey(name)) memory.set(OwnMemory.key(name), system.given(arithmetic, values, name));
        List<Reading> readings = system.isBad(values) ? skip(values) : take(values, sent);
        if (spec.onFault().isPresent())
            readings.add(Reading.of(
                    Reading.Kind.MEMORY, system.derivedName("failsafe"), arithmetic.exactly(failsafe ? 1 : 0)));
        return readings;
    }

    private List<Reading> skip(Map<String, Double> values) {
        Scope at = system.at(arithmetic, values);
        spec.onFault().ifPresent(fault -> {
            double after =
                    fault.after().map(seconds -> at.number(seconds).value).orElse(0.0);
            failsafe |= unused++ * at.number(system.sampleTime.orElseThrow()).value >= after * (1 - 1e-10);
            List<Real> last = held(at);
            if (failsafe)
                commands = Matrices.list(
                        last.size(),
                        j -> fault.command()
                                .get(system.inputs.get(j))
                                .map(at::number)
                                .orElse(last.get(j)));
        });
        List<Real> standing = held(at);
        if (!commands.isEmpty()) commands = standing;
        estimator.ifPresent(kalman -> kalman.coast(values, system.inputs, standing));
        List<Reading> readings = new ArrayList<>(kept);
        readings.add(Reading.status(Reading.BAD));
        Reading.addAll(readings, Reading.Kind.COMMAND, system.inputs, standing);
        return readings;
    }

    private List<Reading> take(Map<String, Double> values, UnaryOperator<List<Double>> sent) {
        unused = 0;
        failsafe &= spec.onFault().filter(ControllerSpec.OnFault::latch).isPresent();
        List<Reading> readings = new ArrayList<>();
        Map<String, Real> reported =
                estimator.map(kalman -> kalman.correct(values)).orElse(Map.of());
        estimator.ifPresent(kalman -> kalman.addReadings(reported, readings));
        Scope outer = outerLoop(values, reported);
        List<Real> estimates = observes
                ? observers.estimates()
                : system.disturbances.stream()
                        .map(w -> system.serves(w) && !spec.law().text().equals("indi")
                                ? outer.variable(system.reportedName(w))
                                : arithmetic.zero)
                        .toList();
        List<Real> moving = estimates.stream()
                .map(estimate -> estimate.dependingOn(Real.Depends.ON_THE_STATE))
                .toList();
        Scope at = system.drifting(outer.inner());
        Scope estimated = at.with(system.disturbances, moving).with(observes ? system.estimates : List.of(), moving);
        Reading.addAll(
                readings,
                Reading.Kind.OUTPUT,
                system.outputs,
                Matrices.list(system.outputs.size(), i -> system.output(i).apply(at)));
        rows.report(at, readings);

        OwnMemory own = new OwnMemory(system, spec, names, memory, estimated, feedback::costToGo);
        Sample sample =
                new Sample(system, spec, rows, memory, at, own.scope, estimates, applied(outer, held(at)), readings);
        Sample.Proposal proposal = tracks ? new TrackingLaws(sample) : new InputLaws(sample, feedback);
        List<Real> v = proposal.pseudoControls();
        Reading.addAll(
                readings,
                Reading.Kind.PSEUDO_CONTROL,
                (tracks ? system.outputs : system.inputs)
                        .stream().map(name -> system.derivedName("v_" + name)).toList(),
                v);

        List<Double> other = sent.apply(proposal.pseudoControlsFor(offLimits(at)).stream()
                .map(one -> one.value)
                .toList());
        List<Real> raw = proposal.commands(
                other.isEmpty()
                        ? v
                        : other.stream()
                                .map(one -> arithmetic.measured(one, Real.Depends.ON_THE_STATE))
                                .toList());
        List<Real> limited = Matrices.list(raw.size(), j -> system.clamp(at, j, raw.get(j)));
        proposal.limited(Matrices.minus(limited, raw));
        commands = failsafe ? held(at) : limited;
        if (failsafe)
            readings.replaceAll(
                    reading -> reading.kind() == Reading.Kind.STATUS ? Reading.status(Reading.BAD) : reading);
        Reading.addAll(readings, Reading.Kind.COMMAND, system.inputs, commands);

        if (observes) observers.observe(at, applied(outer, commands), readings);
        Scope acting = at.with(system.inputs, applied(outer, commands));
        estimator.ifPresent(kalman -> kalman.predict(name -> system.spec
                        .sensing()
                        .filter(source -> source.signals().has(name))
                        .isPresent()
                ? system.given(arithmetic, values, name)
                : acting.get(name).only()));
        own.step(commands, at.number(system.sampleTime.orElseThrow()));
        memory.advance(at.number(system.sampleTime.orElseThrow()));
        own.names()
                .forEach(name -> readings.add(
                        Reading.of(Reading.Kind.MEMORY, name, memory.get(OwnMemory.key(name), arithmetic.zero))));
        for (String name : Name.texts(system.spec.outerLoop().integrators().names()))
            readings.add(Reading.of(Reading.Kind.INTEGRATOR, name, memory.get("integrator " + name, arithmetic.zero)));
        for (String name : Iterables.concat(observes ? system.estimates : List.<String>of(), proposal.estimates()))
            readings.add(Reading.of(Reading.Kind.ESTIMATE, name, memory.get(name, arithmetic.zero)));
        kept = readings.stream().filter(reading -> reading.kind().isState()).toList();
        return readings;
    }

    /** Commands that no limit cuts, since a clamped command hides whatever went into it. */
    private List<Real> offLimits(Scope at) {
        return Matrices.list(system.inputs.size(), j -> {
            double share = 0.3 + 0.4 * (j + 1) / (system.inputs.size() + 2);
            Optional<Double> min = system.limits.get(j).get("min").map(limit -> at.number(limit).value);
            Optional<Double> max = system.limits.get(j).get("max").map(limit -> at.number(limit).value);
            double low =
                    min.or(() -> max.map(high -> high - 1 - Math.abs(high))).orElse(0.0);
            return arithmetic.constant(low + share * (max.orElse(low + 1 + Math.abs(low)) - low));
        });
    }
}

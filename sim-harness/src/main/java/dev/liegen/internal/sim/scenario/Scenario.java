package dev.liegen.internal.sim.scenario;

import static java.util.Objects.requireNonNull;

import dev.liegen.internal.compile.JavaBackend;
import dev.liegen.internal.design.Cautions;
import dev.liegen.internal.design.ControllerDesign;
import dev.liegen.internal.design.Design;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.ir.Blueprint;
import dev.liegen.internal.numeric.RoundedEvaluator;
import dev.liegen.internal.spec.HardwareSpec;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.ScenarioSpec;
import dev.liegen.internal.spec.SpecFiles;
import dev.liegen.internal.spec.Words;
import dev.liegen.runtime.Role;
import dev.liegen.runtime.Status;
import dev.liegen.runtime.internal.Slots;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A scenario, checked, with all its classes generated and compiled. Once it is built, any thread may read it. */
public final class Scenario {
    /** The generated classes beside the controllers. */
    public enum Piece {
        PLANT,
        /** Evaluated at each step of the plant: its signals and disturbances. */
        SCRIPT,
        /** Evaluated before the controller: what it measures, its references, and the attacks. */
        SENSORS,
        /** The barriers at the true state. */
        TRUTH,
        /** Evaluated after the controller: conditions and charts. */
        MONITOR
    }

    /** A new instance of a generated class, with the slot of each of its variables. */
    public record Instance(Slots slots, Blueprint blueprint) {
        public Map<Expr, Integer> indices(Role... roles) {
            Map<Expr, Integer> indices = new LinkedHashMap<>();
            for (int k = 0; k < blueprint.slots().size(); k++) {
                if (Arrays.asList(roles).contains(blueprint.slots().get(k).role()))
                    indices.put(blueprint.slots().get(k).variable(), k);
            }
            return indices;
        }

        /** Gives its parameters the values of one flight. */
        public void tune(RoundedEvaluator constants) {
            indices(Role.PARAMETER).forEach((variable, slot) -> slots.set(slot, constants.value(variable)));
        }
    }

    public final Request request;
    public final Wiring wiring;
    public final Observables observables;
    public final Clock clock;
    public final Variation variation;
    public final Redesigns redesigns;
    public final List<ControllerDesign> controllers;
    public final List<Chart> charts;
    public final List<Part> sensors;
    public final List<Part> actuators;
    public final Set<Status> allowed = EnumSet.noneOf(Status.class);
    public final Map<ControllerDesign, List<Expectation>> expectations = new LinkedHashMap<>();
    public final Map<ControllerDesign, List<WatchedBarrier>> barriers = new HashMap<>();
    /** The controllers' own definitions that are numbers, each with its probe of MONITOR. */
    public final Map<String, Map.Entry<Expr, Integer>> definitions = new LinkedHashMap<>();
    /** The probes of SENSORS, by name. */
    public final Map<String, Integer> measurements = new LinkedHashMap<>();

    public final Map<String, Integer> references = new LinkedHashMap<>();
    public final Map<String, Integer> attacks = new LinkedHashMap<>();
    /** The probes of SENSORS for those of the sensors' settings that hold t. */
    public final Map<Expr, Integer> sensorSettings = new HashMap<>();
    /** The probes of SCRIPT, by the plant's variable. */
    public final Map<Expr, Integer> scripted = new LinkedHashMap<>();
    /** Whether any of those depends on time. */
    public final boolean scriptMoves;
    /** A probe of MONITOR. */
    public final int lost;

    /** Its slots are those of an FMU's stand-in too. */
    public final Blueprint plantBlueprint;

    public final MovingScript moving;

    public final Doubts doubts = new Doubts();

    private final SpecFiles files;
    private final Map<Piece, Probes> probes = new EnumMap<>(Piece.class);
    private @Nullable Classes classes;

    public static Scenario of(ScenarioSpec spec, SpecFiles files, Request request) {
        Scenario scenario = new Scenario(spec, files, request);
        Cautions.zeroDynamics(scenario.wiring.design, scenario.controllers);
        scenario.warnOfIdleNames();
        new Delays(scenario).warnOfCoarseDraws();
        return scenario.compiled();
    }

    /** The same scenario with its controllers in Java, which computes in doubles. */
    public Scenario inDoublePrecision() {
        return new Scenario(
                        wiring.spec,
                        files.into(new Problems()),
                        Request.toFly(request.assignments(), request.controllers(), new JavaBackend("flown")))
                .compiled();
    }

    private Scenario(ScenarioSpec written, SpecFiles files, Request request) {
        this.files = files;
        this.request = request;
        Problems problems = files.problems();
        wiring = new Wiring(written, files, request);
        ScenarioSpec spec = wiring.spec;
        Design design = wiring.design;
        observables = new Observables(wiring);
        controllers = chosen();
        clock = Clock.of(wiring);
        variation = new Variation(spec.vary(), wiring);
        sensors = Part.of(true, wiring, clock).stream()
                .filter(part -> wiring.truth.measured.containsKey(part.name()))
                .toList();
        actuators = Part.of(false, wiring, clock);
        checkNames();
        charts = Chart.of(this, probes(Piece.MONITOR));
        observables.definitions.forEach((name, value) ->
                definitions.put(name, Map.entry(value, probes(Piece.MONITOR).add(value))));
        lost = probes(Piece.MONITOR)
                .add(spec.lostWhen()
                        .map(formula -> Expectation.condition(formula, controllers, this))
                        .orElse(design.model.graph.zero));
        design.controllers.forEach(this::readExpectations);
        controllers.forEach(one -> barriers.put(
                one,
                WatchedBarrier.of(
                        one, observables, probes(Piece.TRUTH), spec.path().size() == 2)));
        addProbes();
        scriptMoves = !wiring.noise.isEmpty()
                || Walk.variables(scripted.keySet().stream()
                                .map(wiring.script::get)
                                .toList())
                        .contains(design.model.graph.time);
        refuseFrozen();
        refuseUnseenReferences();
        problems.check();
        moving = new MovingScript(wiring, clock, scripted.keySet());
        plantBlueprint = moving.plant;
        redesigns = new Redesigns(this);
    }

    private Scenario compiled() {
        classes = new Classes(this, probes);
        return this;
    }

    private IdleNames idleNames() {
        return new IdleNames(
                this,
                probes.values().stream()
                        .flatMap(all -> all.values(wiring).stream())
                        .toList());
    }

    private void warnOfIdleNames() {
        IdleNames idle = idleNames();
        variation.written().forEach(name -> idle.warn(name, wiring.problems));
        request.open().forEach(name -> idle.warn(new Name(name, Place.of("--of")), wiring.problems));
        // What --set gave has been folded, so only a scenario that keeps those names open shows what reads them.
        List<Name> set = wiring.design.overrides.names();
        if (set.isEmpty()) return;
        new Problems()
                .attempt(
                        own -> new Scenario(wiring.spec, files.into(own), request.opening(Name.texts(set))).idleNames())
                .ifPresent(open -> set.forEach(name -> open.warn(name, wiring.problems)));
    }

    /** A reference that the outer loop provides exists inside the controller, where the harness may not see it. */
    private void refuseUnseenReferences() {
        Set<Expr> read = Walk.variables(wiring.plantReads());
        read.addAll(Walk.variables(probes(Piece.MONITOR).values(wiring)));
        for (Expr reference : observables.providedReferences())
            if (read.contains(reference))
                wiring.problems.error(
                        wiring.spec.title().place(),
                        "the plant, a condition or a plot reads " + Words.quote(reference.name)
                                + ", which the outer loop provides inside the controller; write it in the plant's own names");
    }

    private Probes probes(Piece piece) {
        return probes.computeIfAbsent(piece, absent -> new Probes());
    }

    private List<ControllerDesign> chosen() {
        Map<String, ControllerDesign> known = new LinkedHashMap<>();
        wiring.design.controllers.forEach(one -> known.put(one.name.text(), one));
        List<Name> written = wiring.spec.controllers();
        for (Name name : Stream.concat(
                        written.stream(),
                        request.controllers().stream().map(text -> new Name(text, Place.of("--controllers"))))
                .toList()) {
            if (!known.containsKey(name.text()))
                wiring.problems.error(
                        name.place(),
                        name.quoted() + " is not a controller of the model; "
                                + Words.suggest(name.text(), known.keySet()));
        }
        wiring.spec.expect().allow(known.keySet(), "a controller of the model", wiring.problems);
        Collection<String> names = !request.controllers().isEmpty()
                ? request.controllers()
                : !written.isEmpty() ? Name.texts(written) : known.keySet();
        return names.stream()
                .distinct()
                .filter(known::containsKey)
                .map(known::get)
                .toList();
    }

    private void checkNames() {
        ScenarioSpec spec = wiring.spec;
        Problems problems = wiring.problems;
        spec.hardware()
                .sensors()
                .allow(wiring.truth.measured.keySet(), "something that the controllers measure", problems);
        for (HardwareSpec hardware : List.of(wiring.plant.hardware(), spec.hardware()))
            hardware.actuators()
                    .allow(
                            Wiring.names(wiring.design.model.inputVariables()),
                            "an input that the controllers command",
                            problems);
        List<String> unused = Arrays.stream(Status.values())
                .filter(status -> !status.advanced())
                .map(Status::name)
                .toList();
        for (Name name : spec.allow()) {
            Arrays.stream(Status.values())
                    .filter(status -> status.name().equals(name.text()))
                    .findFirst()
                    .ifPresentOrElse(
                            allowed::add,
                            () -> problems.error(
                                    name.place(),
                                    name.quoted() + " is not a status; " + Words.suggest(name.text(), unused)));
        }
        for (Name channel : spec.attack().names()) {
            controllers.stream()
                    .filter(one -> !one.channels().contains(channel.text()) && problems.errors() == 0)
                    .forEach(one -> problems.warning(
                            channel.place(),
                            "this attack does not reach " + one.name.quoted() + ", whose pseudo-controls are those of "
                                    + Words.list(one.channels()) + "; attack one of these too"));
        }
    }

    private void readExpectations(ControllerDesign controller) {
        boolean flown = controllers.contains(controller);
        List<Expectation> all = new ArrayList<>();
        for (ScenarioSpec.Expected expected :
                wiring.spec.expect().get(controller.name.text()).orElse(List.of()))
            all.add(Expectation.read(expected, controller, this, flown ? probes(Piece.MONITOR) : new Probes()));
        if (!flown && request.controllers().isEmpty() && !all.isEmpty())
            wiring.problems.warning(
                    all.get(0).place(),
                    controller.name.quoted()
                            + " is not flown, so its expectations are skipped; list it under 'controllers'");
        if (all.stream().noneMatch(one -> one.claim() == ScenarioSpec.Claim.LOST))
            all.addAll(0, Expectation.always(wiring.spec, clock));
        if (flown) expectations.put(controller, all);
    }

    private void addProbes() {
        Probes sensed = probes(Piece.SENSORS);
        Probes script = probes(Piece.SCRIPT);
        wiring.truth.measured.forEach((name, value) -> measurements.put(name, sensed.add(value)));
        wiring.design.model.references.stream()
                .filter(r -> wiring.script.containsKey(r) && !wiring.design.outerLoop.provided.containsKey(r))
                .forEach(r -> references.put(r.name, sensed.add(r)));
        sensors.stream()
                .flatMap(part -> Stream.of("bias", "absent").flatMap(key -> part.ofTime(key).stream()))
                .forEach(setting -> sensorSettings.put(setting, sensed.add(setting)));
        wiring.attacks.forEach((name, value) -> attacks.put(name, sensed.add(value)));
        Walk.variables(wiring.plantReads()).stream()
                .filter(wiring.script::containsKey)
                .forEach(v -> scripted.put(v, script.add(v)));
    }

    /** The duration, the step and the windows are the same in every flight. */
    private void refuseFrozen() {
        Set<Expr> named = Stream.concat(request.open().stream(), Name.texts(variation.written()).stream())
                .flatMap(name -> wiring.knobs.variables(name).stream())
                .collect(Collectors.toSet());
        wiring.parameters.refuseFrozen(name ->
                wiring.parameters.frozen.keySet().stream().anyMatch(v -> v.name.equals(name) && named.contains(v)));
    }

    /** The plant's parameters that it depends on and that can change, as names for --set. */
    public List<String> plantParameters() {
        Stream<Expr> settings =
                Stream.concat(sensors.stream(), actuators.stream()).flatMap(part -> part.settings().values().stream());
        Set<Expr> used = Walk.variables(Stream.concat(
                        Stream.concat(settings, wiring.plantReads().stream()),
                        Stream.of(wiring.plant.initial(), wiring.truth.measured, wiring.plant.parameters().formulas)
                                .flatMap(all -> all.values().stream()))
                .toList());
        used.removeAll(wiring.parameters.frozen.keySet());
        return wiring.wholePlant.stream()
                .filter(name -> !Collections.disjoint(wiring.knobs.variables(name), used))
                .toList();
    }

    /** Whether two seeds can differ. */
    public boolean isRandom() {
        return !variation.names().isEmpty() || isNoisy();
    }

    public boolean isNoisy() {
        return !wiring.noise.isEmpty() || sensors.stream().anyMatch(Part::isNoisy);
    }

    public Instance create(Piece piece) {
        return requireNonNull(classes).create(piece);
    }

    public Instance create(ControllerDesign controller) {
        return requireNonNull(classes).create(controller);
    }
}

package dev.liegen.internal.check;

import com.google.common.collect.Maps;
import dev.liegen.internal.control.Barrier;
import dev.liegen.internal.control.Observed;
import dev.liegen.internal.control.estimator.EstimatorEquations;
import dev.liegen.internal.control.estimator.Sensor;
import dev.liegen.internal.design.ControllerDesign;
import dev.liegen.internal.design.Design;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.ir.Blueprint;
import dev.liegen.internal.ir.Contract;
import dev.liegen.internal.ir.Program;
import dev.liegen.internal.ir.Slot;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.numeric.Point;
import dev.liegen.internal.numeric.Precision;
import dev.liegen.internal.numeric.Sampler;
import dev.liegen.internal.reference.Arithmetic;
import dev.liegen.internal.reference.Findings;
import dev.liegen.internal.reference.Machine;
import dev.liegen.internal.reference.Protocol;
import dev.liegen.internal.reference.Reference;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Overrides;
import dev.liegen.internal.spec.PlantSpec;
import dev.liegen.runtime.Role;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A generated class, with what it should do and the points at which to try that. It takes no notice of the {@code unread} states. */
record Subject(
        Program program,
        Supplier<Function<Arithmetic, Machine>> reference,
        Protocol protocol,
        List<Map<Slot, Double>> points,
        Set<Expr> unread) {
    private static final int POINTS = 28;
    /** The first of the sampler's points lie within a few units, where a float has digits to spare. */
    static final int MODERATE = 12;

    private static final int FOR_DEGREES = 6;
    private static final double BESIDE = 1e-4;

    /** The programs are those of {@link Generator#all}, in its order. */
    static List<Subject> of(Design design, List<Program> programs) {
        Model model = design.model;
        boolean single = design.precision == Precision.SINGLE;
        Optional<EstimatorEquations> estimator = design.estimator.map(found -> found.design.equations);
        Reference reference = new Reference(
                model.spec,
                design.overrides,
                new Findings(
                        design.terms.degrees(),
                        design.disturbanceDegrees(),
                        Stream.concat(
                                        design.observers.stream()
                                                .filter(Observed::angle)
                                                .map(Observed::name),
                                        design.estimator.stream()
                                                .flatMap(found -> found.design.sensors.stream())
                                                .filter(Sensor::angle)
                                                .map(Sensor::name))
                                .collect(Collectors.toSet()),
                        trimmed(model, model.operatingPoint),
                        single,
                        estimator.filter(EstimatorEquations::isLinear).isPresent(),
                        estimator
                                .map(equations -> trimmed(equations.model, equations.model.operatingPoint))
                                .orElse(Map.of())));
        List<Point> points = model.sampler.fixed().subList(0, single ? MODERATE : POINTS);
        List<Subject> subjects = new ArrayList<>();
        Iterator<Program> next = programs.iterator();
        Point centre = model.sampler.centre();
        Protocol sensing = reference.protocol(Optional.empty());
        Protocol plain = new Protocol(List.of(), Map.of(), List.of(), 0, sensing.trims());
        if (!model.outputs.isEmpty())
            subjects.add(of(next.next(), reference::normalForm, plain, centre, points, Set.of()));
        if (!design.observers.isEmpty())
            subjects.add(of(next.next(), reference::observer, plain, centre, points, Set.of()));
        if (design.estimatorClass().isPresent())
            subjects.add(of(next.next(), reference::estimator, sensing, centre, points, Set.of()));
        for (ControllerDesign controller : design.controllers) {
            String name = controller.name.text();
            Findings.OfController findings = findings(model, controller);
            List<Map<String, Double>> forDegrees = inTheModel(model, points.subList(0, FOR_DEGREES));
            subjects.add(of(
                    next.next(),
                    () -> reference.controller(name, findings, forDegrees),
                    reference.protocol(model.spec.controllers().get(name)),
                    centre,
                    points,
                    controller.unread));
        }
        return subjects;
    }

    /** The values are drawn here, since the classes are examined side by side and a point is not for several threads. */
    private static Subject of(
            Program program,
            Supplier<Function<Arithmetic, Machine>> reference,
            Protocol protocol,
            Point centre,
            List<Point> points,
            Set<Expr> unread) {
        List<Slot> given = given(program.blueprint());
        List<Map<Slot, Double>> values = new ArrayList<>();
        points.forEach(point -> values.add(Maps.toMap(given, slot -> point.value(slot.variable()))));
        // The last is just beside the operating point, where tight limits may leave the only room.
        values.add(Maps.toMap(
                given,
                slot -> (1 - BESIDE) * centre.value(slot.variable())
                        + BESIDE * points.get(0).value(slot.variable())));
        return new Subject(program, reference, protocol, values, unread);
    }

    /** What a caller sets in each sample, the time first. */
    static List<Slot> given(Blueprint blueprint) {
        return blueprint.slots().stream()
                .filter(slot -> slot.equals(blueprint.slots().get(0))
                        || (slot.role() != null
                                && slot.role().writable()
                                && slot.role() != Role.PSEUDO_CONTROL
                                && slot.role() != Role.PARAMETER))
                .toList();
    }

    static Subject of(PlantSpec spec, Overrides overrides, Program program) {
        Map<Expr, Double> start =
                program.blueprint().slots(Role.STATE).stream().collect(Collectors.toMap(Slot::variable, Slot::initial));
        List<Slot> slots = program.blueprint().slots();
        Map<String, Formula> shown = new LinkedHashMap<>();
        program.blueprint()
                .slots(Role.OUTPUT)
                .forEach(slot -> shown.put(
                        slot.name(),
                        Formula.of(new Name(slot.name(), spec.name().place()))));
        ((Contract.OfPlant) program.blueprint().contract())
                .starts()
                .forEach((state, slot) -> shown.put(
                        slots.get(slot).name(),
                        spec.states().get(slots.get(state).name()).orElseThrow()));
        List<String> open = program.blueprint().slots(Role.PARAMETER).stream()
                .map(Slot::name)
                .toList();
        Sampler sampler = new Sampler(start, Set.of());
        return of(
                program,
                () -> Reference.plant(spec, overrides, open, shown),
                Protocol.PLAIN,
                sampler.centre(),
                sampler.fixed().subList(0, POINTS),
                Set.of());
    }

    private static Map<String, Double> trimmed(Model model, Map<Expr, Expr> point) {
        return model.trim.unknowns().stream()
                .collect(Collectors.toMap(
                        entry -> entry.name,
                        entry -> model.parameters.value(Objects.requireNonNull(point.get(entry)))));
    }

    private static Findings.OfController findings(Model model, ControllerDesign controller) {
        Map<String, List<Integer>> degrees = new HashMap<>();
        controller.safeguards.chains.forEach((barrier, chains) -> degrees.put(
                barrier.name().text(),
                chains.stream().map(Barrier.Chain::degree).toList()));
        return new Findings.OfController(
                degrees,
                controller.safeguards.constraintPieces(),
                controller.designs().stream()
                        .map(design -> new Findings.Gain(design.gain(), design.cost(), trimmed(model, design.point())))
                        .toList());
    }

    private static List<Map<String, Double>> inTheModel(Model model, List<Point> points) {
        return points.stream()
                .map(point -> {
                    Map<String, Double> values = new HashMap<>();
                    Stream.of(
                                    model.states,
                                    model.signals,
                                    model.references,
                                    model.estimates,
                                    model.estimator.all(),
                                    List.of(model.graph.time))
                            .flatMap(List::stream)
                            .forEach(variable -> values.put(variable.name, point.value(variable)));
                    model.tunables.forEach(parameter -> values.put(parameter.name, model.parameters.value(parameter)));
                    return values;
                })
                .toList();
    }

    boolean isSampled() {
        return program.blueprint().contract().isSampled();
    }

    String name() {
        return program.blueprint().name();
    }
}

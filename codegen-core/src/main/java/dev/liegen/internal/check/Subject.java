package dev.liegen.internal.check;

import dev.liegen.internal.control.Barrier;
import dev.liegen.internal.control.Observed;
import dev.liegen.internal.control.estimator.EstimatorEquations;
import dev.liegen.internal.control.estimator.Sensor;
import dev.liegen.internal.design.ControllerDesign;
import dev.liegen.internal.design.Design;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Kinks;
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
import dev.liegen.internal.reference.Reference;
import dev.liegen.internal.spec.EstimatorSpec;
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

/** A generated class, with what it should do and the points at which to try that. The edges lie beside its kinks and barriers. {@code latencies} has the most for each age that it takes. */
record Subject(
        Program program,
        Supplier<Function<Arithmetic, Machine>> reference,
        List<Point> points,
        Supplier<List<Point>> edges,
        Map<String, Double> latencies) {
    private static final int POINTS = 28;
    /** The first of the sampler's points lie within a few units, where a float has digits to spare. */
    private static final int MODERATE = 12;

    private static final int FOR_DEGREES = 6;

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
        Map<String, Double> latencies = new HashMap<>();
        design.estimator.ifPresent(found -> found.design.sensors.forEach(sensor -> sensor.latency()
                .ifPresent(
                        seconds -> latencies.put(EstimatorSpec.age(sensor.name().text()), seconds))));
        List<Point> points = model.sampler.fixed().subList(0, single ? MODERATE : POINTS);
        List<Subject> subjects = new ArrayList<>();
        Iterator<Program> next = programs.iterator();
        if (!model.outputs.isEmpty())
            subjects.add(new Subject(
                    next.next(), reference::normalForm, points, () -> beside(model, design.terms.values()), Map.of()));
        if (!design.observers.isEmpty())
            subjects.add(new Subject(next.next(), reference::observer, points, List::of, Map.of()));
        if (design.estimatorClass().isPresent())
            subjects.add(new Subject(next.next(), reference::estimator, points, List::of, latencies));
        for (ControllerDesign controller : design.controllers) {
            List<Expr> barriers = controller.safeguards.barriers.stream()
                    .flatMap(barrier -> barrier.pieces().stream())
                    .map(Kinks::abs)
                    .limit(FOR_DEGREES)
                    .toList();
            subjects.add(new Subject(
                    next.next(),
                    () -> reference.controller(
                            controller.name.text(),
                            findings(model, controller),
                            inTheModel(model, points.subList(0, FOR_DEGREES))),
                    points,
                    () -> beside(model, barriers),
                    latencies));
        }
        return subjects;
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
        return new Subject(
                program,
                () -> Reference.plant(spec, overrides, open, shown),
                new Sampler(start, Set.of()).fixed().subList(0, POINTS),
                List::of,
                Map.of());
    }

    private static List<Point> beside(Model model, List<Expr> kinked) {
        return model.sampler.nearEdges(kinked.stream().filter(e -> e.kinked).toList(), 1).stream()
                .filter(point -> !point.onKink)
                .toList();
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

    String name() {
        return program.blueprint().name();
    }
}

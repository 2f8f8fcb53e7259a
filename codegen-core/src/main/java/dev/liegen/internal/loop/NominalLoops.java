package dev.liegen.internal.loop;

import dev.liegen.internal.analysis.Eigenvalues;
import dev.liegen.internal.analysis.Linearisation;
import dev.liegen.internal.analysis.Poles;
import dev.liegen.internal.compile.Backend;
import dev.liegen.internal.compile.Compiler;
import dev.liegen.internal.compile.JavaBackend;
import dev.liegen.internal.design.ControllerDesign;
import dev.liegen.internal.design.Design;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Rational;
import dev.liegen.internal.ir.Blueprint;
import dev.liegen.internal.ir.Program;
import dev.liegen.internal.ir.Slot;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.numeric.PointValues;
import dev.liegen.internal.numeric.Precision;
import dev.liegen.internal.spec.ControllerSpec;
import dev.liegen.internal.spec.FeedbackSpec;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.ModelSpec;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.Table;
import dev.liegen.internal.spec.Words;
import dev.liegen.runtime.Controller;
import dev.liegen.runtime.Role;
import dev.liegen.runtime.Status;
import dev.liegen.runtime.internal.Slots;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.DoubleStream;

/**
 * The poles of each controller's sampled loop round the model itself, at the operating point. To have the errors at 0 there,
 * it derives the model again: with the outputs' values as references, and without goals, limits, rows, outer loop and estimator.
 */
public final class NominalLoops {
    /** A sampled pole counts as the one that was asked for within this factor. */
    private static final double NEAR = 2;

    private final Design design;
    private final Model model;

    private NominalLoops(Design design) {
        this.design = design;
        model = design.model;
    }

    /** By the controller's name, for those whose command holds the operating point. Warns where sampling has defeated a design. */
    public static Map<String, List<Eigenvalues.Root>> of(Design design) {
        Map<String, List<Eigenvalues.Root>> poles = new LinkedHashMap<>();
        if (design.controllers.isEmpty() || design.problems().errors() > 0) return poles;
        // What goes wrong with the copy, as it does without a JDK, only leaves the poles out.
        new Problems().attempt(own -> {
            Design resting = Design.of(new NominalLoops(design).resting(), design.overrides, Precision.DOUBLE, own);
            List<Program> programs = resting.controllers.stream()
                    .map(one -> Compiler.quickly(one.blueprint(), one.name.place(), own))
                    .toList();
            Backend.Loaded loaded = new JavaBackend("resting").load(programs);
            for (int k = 0; k < programs.size(); k++) {
                String name = resting.controllers.get(k).name.text();
                new NominalLoops(resting)
                        .poles(loaded.create(programs.get(k)), programs.get(k).blueprint())
                        .ifPresent(found -> poles.put(name, found));
            }
            return poles;
        });
        design.controllers.stream()
                .filter(one -> poles.containsKey(one.name.text()))
                .forEach(
                        one -> new NominalLoops(design).judge(one, Objects.requireNonNull(poles.get(one.name.text()))));
        return poles;
    }

    private static <T> Table<T> none(Table<T> table) {
        return new Table<>(table.place(), List.of());
    }

    private ModelSpec resting() {
        ModelSpec spec = model.spec;
        Table<Formula> nothing = none(spec.parameters());
        PointValues values = new PointValues(model.operatingPoint);
        List<String> outputs = Name.texts(spec.outputs().names());
        return new ModelSpec(
                spec.file(),
                spec.name(),
                spec.parameters(),
                spec.tunable(),
                spec.states(),
                spec.inputs().map(input -> input.value().has("fixed") ? input.value() : nothing),
                spec.extend(),
                spec.disturbances(),
                spec.signals(),
                spec.references(),
                spec.equations(),
                spec.outputs(),
                spec.operatingPoint(),
                spec.trim(),
                spec.sampleTime(),
                spec.observer(),
                spec.tracking()
                        .map(row -> new ModelSpec.Tracked(
                                Formula.parse(
                                        Words.exact(values.of(model.outputs.get(
                                                outputs.indexOf(row.name().text())))),
                                        "the operating point",
                                        new Problems()),
                                row.value().bandwidth(),
                                row.value().angle())),
                spec.controllers().map(row -> unguarded(row.value())),
                new ModelSpec.OuterLoopSpec(List.of(), nothing, nothing, nothing, nothing),
                Optional.empty(),
                Optional.empty());
    }

    private static ControllerSpec unguarded(ControllerSpec spec) {
        FeedbackSpec law = spec.feedback();
        return new ControllerSpec(
                spec.law(),
                spec.keys(),
                spec.channels(),
                spec.filterBandwidth(),
                Optional.empty(),
                none(spec.barriers()),
                none(spec.constraints()),
                spec.nominal(),
                spec.weights(),
                spec.compromise(),
                none(spec.lyapunov()),
                spec.definitions(),
                spec.memory(),
                new FeedbackSpec(
                        law.q(),
                        law.r(),
                        law.bandwidth(),
                        none(law.goal()),
                        law.integrate(),
                        false,
                        none(law.feedforward()),
                        law.angles(),
                        law.schedule(),
                        Optional.empty(),
                        none(law.otherwise())),
                Optional.empty());
    }

    private Optional<List<Eigenvalues.Root>> poles(Slots slots, Blueprint blueprint) {
        Controller controller = (Controller) slots;
        for (Role role : List.of(Role.MEASUREMENT, Role.REFERENCE))
            blueprint
                    .slots(role)
                    .forEach(slot -> slots.set(slots.slot(role, slot.name()), model.operatingValue(slot.variable())));
        if (controller.step(0) != Status.OK) return Optional.empty();
        Map<Expr, Expr> point = new HashMap<>(model.operatingPoint);
        model.inputVariables()
                .forEach(input -> point.put(
                        input, model.graph.number(Rational.of(slots.get(slots.slot(Role.COMMAND, input.name))))));
        if (!new Linearisation(design.lie, List.of()).at(point).moving().isEmpty()) return Optional.empty();
        List<Expr> measured =
                blueprint.slots(Role.MEASUREMENT).stream().map(Slot::variable).toList();
        PlantSlopes plant = new PlantSlopes(
                model.rates,
                model.inputVariables(),
                measured,
                new PointValues(point)::of,
                Collections.nCopies(measured.size(), PlantSlopes.Link.DIRECT),
                Collections.nCopies(model.inputs.size(), PlantSlopes.Link.DIRECT));
        return ClosedLoop.of(
                        List.of(new LinearSample(
                                plant,
                                new ControllerSlopes(
                                        slots, blueprint, Set.of(), new BitSet(), () -> controller.step(0)),
                                design.sampleTime())),
                        0)
                .flatMap(ClosedLoop::poles);
    }

    private void judge(ControllerDesign controller, List<Eigenvalues.Root> poles) {
        String loop = "at the operating point the sampled loop of " + controller.name.quoted();
        List<Eigenvalues.Root> growing =
                poles.stream().filter(pole -> pole.re() > 0).toList();
        OptionalDouble slowest = controller.tracks()
                ? design.tracking.stream()
                        .mapToDouble(tracking -> slowest(tracking.poles()))
                        .min()
                : OptionalDouble.empty();
        if (!growing.isEmpty())
            design.problems()
                    .warning(
                            controller.name.place(),
                            loop + " is unstable, with the poles " + Eigenvalues.text(growing) + " in "
                                    + model.spec.time().frequency()
                                    + "; shorten sample_time, or change the law or its gains");
        else if (slowest.isPresent()
                && poles.stream()
                        .noneMatch(pole -> pole.size() > slowest.getAsDouble() / NEAR
                                && pole.size() < slowest.getAsDouble() * NEAR))
            design.problems()
                    .warning(
                            controller.name.place(),
                            loop + " has no pole near the " + Words.number(slowest.getAsDouble())
                                    + " " + model.spec.time().frequency() + " that was asked for, but "
                                    + Eigenvalues.text(poles)
                                    + "; the law cancels what is too fast to sample, so shorten sample_time, or use place or lqr");
    }

    /** An overdamped pair has a real pole below its frequency. */
    private double slowest(Poles poles) {
        return DoubleStream.concat(
                        poles.given().stream().mapToDouble(model.parameters::value),
                        poles.pairs().stream().mapToDouble(pair -> {
                            double damping = Math.max(1, model.parameters.value(pair.damping()));
                            return model.parameters.value(pair.frequency())
                                    / (damping + Math.sqrt(damping * damping - 1));
                        }))
                .min()
                .orElseThrow();
    }
}

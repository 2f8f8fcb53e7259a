package dev.liegen.internal.spec;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes a spec out in single names: adds a robot's states, inputs and defaults, and splits what is given as a vector. */
public final class Expansion {
    private final ModelSpec spec;
    private final Problems problems;
    private final Optional<RobotSpec> robot;
    private final EquationsSpec equations;
    private final Table<Formula> outputs;
    private final Vectors vectors;

    /** {@code sizes} are those of the references that are vectors. */
    private Expansion(ModelSpec spec, Map<Name, Integer> sizes, Problems problems) {
        this.spec = spec;
        this.problems = problems;
        robot = spec.equations().robot();
        List<Table.Row<Formula>> added =
                new ArrayList<>(robot.map(RobotSpec::definitions).orElse(List.of()));
        sizes.forEach((reference, size) -> added.add(Vectors.joining(reference, size)));
        Shapes shapes = new Shapes()
                .with(spec.parameters())
                .with(spec.equations().with(added, spec.equations().dynamics()))
                .with(spec.outputs());
        List<Table.Row<Formula>> single = new ArrayList<>();
        for (Table.Row<Formula> output : spec.outputs().rows()) {
            Shapes.Shape shape = shapes.of(output.value());
            if (!shape.isVector() || (shape.rows() == 1 && robot.isEmpty())) {
                single.add(output);
                continue;
            }
            if (!output.value().text().equals(output.name().text())) added.add(output);
            List<Name> names = Vectors.numbered(output.name(), shape.rows());
            for (int k = 0; k < names.size(); k++)
                single.add(
                        new Table.Row<>(names.get(k), Formula.of(output.name()).item(k)));
        }
        outputs = new Table<>(spec.outputs().place(), single);
        vectors = new Vectors(shapes, problems).with(spec.definitions().with(added));
        equations = spec.equations().with(added, vectors.each(spec.equations().dynamics()));
    }

    static ModelSpec of(ModelSpec spec, Map<Name, Integer> sizes, Problems problems) {
        Expansion expansion = new Expansion(spec, sizes, problems);
        return expansion.model(spec.references().stream()
                .flatMap(name ->
                        sizes.containsKey(name) ? Vectors.numbered(name, sizes.get(name)).stream() : Stream.of(name))
                .toList());
    }

    private ModelSpec model(List<Name> references) {
        Table<Table<Formula>> inputs = vectors.eachSetting(spec.inputs())
                .over(robot.map(RobotSpec::inputs).orElse(List.of()));
        Table<ModelSpec.Tracked> tracking = ofOutputs()
                .each(
                        spec.tracking(),
                        (whole, index, size) -> new ModelSpec.Tracked(
                                reference(whole, index, size),
                                whole.value().bandwidth(),
                                whole.value().angle()));
        Table<Name> trim = vectors.each(spec.trim(), (whole, index, size) -> {
            List<Name> states = vectors.each(whole.value());
            return states.size() == size ? states.get(index) : whole.value();
        });
        ModelSpec.OuterLoopSpec outer = spec.outerLoop();
        return new ModelSpec(
                spec.file(),
                spec.name(),
                spec.parameters(),
                spec.tunable(),
                Stream.concat(robot.stream().flatMap(own -> own.states().stream()), spec.states().stream())
                        .toList(),
                inputs,
                spec.extend(),
                spec.disturbances(),
                spec.signals(),
                references,
                equations.with(equations.legend().each(vectors).each(ofOutputs())),
                outputs,
                vectors.each(spec.operatingPoint()),
                trim,
                spec.sampleTime(),
                vectors.each(spec.observer(), (whole, index, size) -> whole.value()),
                tracking,
                spec.controllers().map(row -> controller(row.value(), inputs)),
                new ModelSpec.OuterLoopSpec(
                        outer.measurements(),
                        outer.integrators(),
                        outer.definitions(),
                        new Vectors(shapes().with(outer.definitions()), problems)
                                .with(equations.definitions())
                                .each(outer.provides()),
                        vectors.each(outer.applied())),
                spec.estimator().map(this::estimator),
                spec.sensing());
    }

    private Shapes shapes() {
        return new Shapes().with(spec.parameters()).with(equations);
    }

    private Vectors ofOutputs() {
        return new Vectors(vectors.shapes, problems).withOutputs(outputs);
    }

    /** A list of vectors holds the value and its derivatives. */
    private Formula reference(Table.Row<ModelSpec.Tracked> whole, int index, int size) {
        Formula reference = whole.value().reference();
        Shapes.Shape shape = vectors.shapes.of(reference);
        if (shape.columns() == 1) return vectors.pick(whole.name(), reference, index, size);
        return Formula.list(
                IntStream.range(0, shape.rows())
                        .mapToObj(k -> vectors.pick(whole.name(), reference.item(k), index, size))
                        .toList(),
                reference.place());
    }

    private EstimatorSpec estimator(EstimatorSpec given) {
        return new EstimatorSpec(
                given.place(),
                vectors.each(
                        given.measurements(),
                        (whole, index, size) -> new EstimatorSpec.Measurement(
                                vectors.pick(whole.name(), whole.value().is(), index, size),
                                        whole.value()
                                                .settings()
                                                .map(setting ->
                                                        vectors.pick(whole.name(), setting.value(), index, size)),
                                whole.value().angle(), whole.value().optional())),
                vectors.each(given.process()),
                vectors.each(given.disturbances()),
                vectors.eachSetting(given.initial()),
                given.substeps(),
                given.bandwidth());
    }

    private ControllerSpec controller(ControllerSpec given, Table<Table<Formula>> inputs) {
        Shapes shapes = shapes().with(given.definitions());
        List<Table.Row<Formula>> joined = new ArrayList<>();
        // Twice, since one memory may take its size from another.
        for (Table.Row<Table<Formula>> memory :
                Iterables.concat(given.memory().rows(), given.memory().rows())) {
            memory.value().values().stream()
                    .map(shapes::of)
                    .filter(shape -> shape.isVector() && shape.rows() > 1)
                    .findFirst()
                    .map(shape -> Vectors.joining(memory.name(), shape.rows()))
                    .filter(row ->
                            joined.stream().noneMatch(other -> other.name().equals(row.name())))
                    .ifPresent(joined::add);
            shapes.with(new Table<>(given.memory().place(), joined));
        }
        Vectors own = new Vectors(shapes, problems).with(equations.definitions());
        Table<Table<Formula>> memory = new Vectors(shapes, problems)
                .with(new Table<>(given.memory().place(), joined))
                .eachSetting(given.memory());
        RobotDefaults defaults =
                new RobotDefaults(spec, given, inputs, outputs.rows().size(), shapes);
        FeedbackSpec law = given.feedback();
        UnaryOperator<FeedbackSpec.Cost> cost =
                weights -> new FeedbackSpec.Cost(weights.matrix(), own.each(weights.diagonal()));
        return new ControllerSpec(
                given.law(),
                given.keys(),
                ofOutputs().each(given.channels(), (whole, index, size) -> whole.value()),
                given.filterBandwidth(),
                given.limits(),
                given.barriers(),
                given.constraints(),
                own.each(given.nominal()).over(defaults.nominal()),
                cost.apply(defaults.weights()),
                given.compromise(),
                given.lyapunov(),
                given.definitions().with(joined).with(defaults.definitions()),
                memory,
                new FeedbackSpec(
                        law.q().map(cost),
                        law.r().map(cost),
                        law.bandwidth(),
                        own.each(law.goal()),
                        own.each(law.integrate()),
                        law.solvesFeedforward(),
                        own.each(law.feedforward()),
                        own.each(law.angles()),
                        law.schedule(),
                        law.when(),
                        own.each(law.otherwise())),
                given.onFault()
                        .map(fault ->
                                new ControllerSpec.OnFault(own.each(fault.command()), fault.after(), fault.latch())));
    }

    static PlantSpec of(PlantSpec spec, Problems problems) {
        Optional<RobotSpec> robot = spec.equations().robot();
        EquationsSpec equations = spec.equations()
                .with(
                        robot.map(RobotSpec::definitions).orElse(List.of()),
                        spec.equations().dynamics());
        Vectors vectors = new Vectors(new Shapes().with(spec.parameters()).with(equations), problems)
                .with(equations.definitions());
        return new PlantSpec(
                spec.file(),
                spec.name(),
                spec.parameters(),
                vectors.each(spec.states())
                        .over(robot.stream()
                                .flatMap(own -> own.states().stream())
                                .map(state -> new Table.Row<>(state, Formula.of(0, state.place())))
                                .toList()),
                Stream.concat(robot.stream().flatMap(own -> own.names("tau").stream()), spec.inputs().stream())
                        .toList(),
                spec.signals(),
                equations
                        .with(List.of(), vectors.each(equations.dynamics()))
                        .with(equations.legend().each(vectors)),
                hardware(spec.hardware(), vectors));
    }

    private static HardwareSpec hardware(HardwareSpec given, Vectors vectors) {
        return new HardwareSpec(
                given.step(), vectors.eachSetting(given.sensors()), vectors.eachSetting(given.actuators()));
    }

    /** A scenario knows the vectors of its model and of its plant. */
    public static ScenarioSpec of(ScenarioSpec spec, ModelSpec model, Optional<PlantSpec> plant, Problems problems) {
        Shapes shapes = new Shapes().with(spec.parameters()).with(spec.equations());
        Vectors vectors = new Vectors(shapes, problems);
        plant.ifPresent(own -> shapes.with(own.parameters()).with(own.equations()));
        plant.ifPresent(own -> vectors.with(own.equations().definitions()));
        shapes.with(model.parameters()).with(model.equations());
        vectors.with(model.definitions());
        return new ScenarioSpec(
                spec.file(),
                spec.title(),
                spec.model(),
                spec.plant(),
                spec.fmuNames(),
                spec.controllers(),
                spec.duration(),
                hardware(spec.hardware(), vectors),
                spec.parameters(),
                spec.equations(),
                spec.vary(),
                spec.allow(),
                vectors.each(spec.initial()),
                vectors.each(spec.references()),
                vectors.each(spec.signals()),
                vectors.each(spec.disturbances()),
                vectors.each(spec.noise()),
                new Vectors(shapes, problems)
                        .with(model.definitions())
                        .withOutputs(model.outputs())
                        .each(spec.attack()),
                spec.lostWhen(),
                spec.plot().stream()
                        .map(plot -> new ScenarioSpec.Plot(eachEntry(plot.entries(), shapes), plot.together()))
                        .toList(),
                eachEntry(spec.path(), shapes),
                spec.expect());
    }

    private static List<Formula> eachEntry(List<Formula> drawn, Shapes shapes) {
        return drawn.stream()
                .flatMap(formula ->
                        shapes.of(formula).isVector() && shapes.of(formula).rows() > 1
                                ? IntStream.range(0, shapes.of(formula).rows()).mapToObj(formula::item)
                                : Stream.of(formula))
                .toList();
    }
}

package dev.liegen.internal.spec;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** A model file. An input's table holds min, max or fixed, and a signal's its rate. Its estimator is written out, or else is that of the {@code sensing} model. */
public record ModelSpec(
        Path file,
        Name name,
        Table<Formula> parameters,
        List<Name> tunable,
        List<Name> states,
        Table<Table<Formula>> inputs,
        Table<Formula> extend,
        List<Name> disturbances,
        Table<Table<Formula>> signals,
        List<Name> references,
        EquationsSpec equations,
        Table<Formula> outputs,
        Table<Formula> operatingPoint,
        Table<Name> trim,
        Optional<Formula> sampleTime,
        Table<Observing> observer,
        Table<Tracked> tracking,
        Table<ControllerSpec> controllers,
        OuterLoopSpec outerLoop,
        Optional<EstimatorSpec> estimator,
        Optional<ModelSpec> sensing)
        implements Spec {
    public record Observing(Formula bandwidth, boolean angle) {}

    public static final String SAMPLE_TIME = "sample_time";

    public TimeScale time() {
        return new TimeScale(equations.legend().units().get("t").map(Name::text).orElse("s"));
    }

    public record Tracked(Formula reference, Formula bandwidth, boolean angle) {}

    public record OuterLoopSpec(
            List<Name> measurements,
            Table<Formula> integrators,
            Table<Formula> definitions,
            Table<Formula> provides,
            Table<Formula> applied) {}

    public Table<Formula> definitions() {
        return equations.definitions();
    }

    /** The model on which its estimator runs: itself, or the one that it names. */
    public Optional<ModelSpec> estimated() {
        return estimator.isPresent() ? Optional.of(this) : sensing;
    }

    /** The disturbances that its own estimator follows, in the model's order. */
    public List<Name> estimatedDisturbances() {
        return disturbances.stream()
                .filter(w -> estimator
                        .filter(own -> own.process().has(w.text())
                                || Name.texts(own.disturbances()).contains(w.text()))
                        .isPresent())
                .toList();
    }

    /** Whether its laws know this disturbance, from an observer or from the estimator. */
    public boolean estimates(String disturbance) {
        return !observer.isEmpty()
                || estimated()
                        .filter(model ->
                                Name.texts(model.estimatedDisturbances()).contains(disturbance))
                        .isPresent();
    }

    public boolean estimatesDisturbances() {
        return !observer.isEmpty() || Name.texts(disturbances).stream().anyMatch(this::estimates);
    }

    /** As a scenario flies it. An estimator without controllers gets one that only passes its inputs on. */
    public ModelSpec flown() {
        if (!controllers.isEmpty() || estimated().isEmpty()) return this;
        Place place = estimator.map(EstimatorSpec::place).orElse(name.place());
        return new ModelSpec(
                file,
                name,
                parameters,
                tunable,
                states,
                inputs,
                extend,
                disturbances,
                signals,
                references,
                equations,
                outputs,
                operatingPoint,
                trim,
                sampleTime,
                observer,
                tracking,
                new Table<>(place, List.of(new Table.Row<>(new Name("estimator", place), ControllerSpec.idle(place)))),
                outerLoop,
                estimator,
                sensing);
    }

    /** {@code follow} reads the model that 'estimator' names. */
    static ModelSpec read(
            Path file, Reader reader, Section root, EquationsSpec equations, Function<Name, ModelSpec> follow) {
        Optional<Node.Pair> estimator = root.pair("estimator");
        if (equations.robot().isEmpty()) root.require("states", Keys.MODEL);
        if (equations.robot().isEmpty() && estimator.isEmpty()) root.require("inputs", Keys.MODEL);
        Map<Name, Integer> sizes = new LinkedHashMap<>();
        boolean sized = root.node("references").orElse(null) instanceof Node.Mapping;
        List<Name> references = sized ? sizedReferences(reader, root, sizes) : root.names("references");
        Optional<Node> path =
                estimator.map(Node.Pair::value).filter(node -> node instanceof Node.Scalar && !node.blank());
        ModelSpec written = new ModelSpec(
                file,
                root.name("model"),
                root.formulas("parameters"),
                root.names("tunable"),
                root.names("states"),
                root.namesOrSettings("inputs", Keys.INPUT),
                root.formulas("extend"),
                root.names("disturbances"),
                root.namesOrSettings("signals", Keys.SIGNAL),
                references,
                equations,
                root.formulas("outputs"),
                root.formulas("operating_point"),
                root.table("trim", pair -> reader.name(pair.value())),
                root.formula("sample_time"),
                root.table("observer", pair -> observing(reader.section(pair, Keys.OBSERVER))),
                root.table("tracking", pair -> tracked(reader.section(pair, Keys.TRACKING))),
                root.table("controllers", pair -> ControllerSpec.read(reader, reader.section(pair, Keys.CONTROLLER))),
                outerLoop(new Section(
                        reader,
                        root.place("outer_loop"),
                        root.node("outer_loop").orElse(new Node.Mapping(List.of(), root.place)),
                        Keys.OUTER_LOOP)),
                estimator
                        .filter(pair -> path.isEmpty())
                        .map(pair -> EstimatorSpec.read(reader, reader.section(pair, Keys.ESTIMATOR))),
                path.map(reader::text).map(follow));
        return Expansion.of(written, sizes, reader.problems);
    }

    /** Name: size, where a name without one is a single number. */
    private static List<Name> sizedReferences(Reader reader, Section root, Map<Name, Integer> sizes) {
        Table<Node> given = root.table("references", Node.Pair::value);
        for (Table.Row<Node> row : given.rows()) {
            if (row.value().blank()) continue;
            Name size = reader.text(row.value());
            if (size.text().matches("[1-9]\\d{0,2}")) sizes.put(row.name(), Integer.parseInt(size.text()));
            else if (!size.text().isEmpty())
                reader.problems.error(
                        size.place(),
                        "the size of a reference is a whole number from 1 to 999; write one, and give its value in the scenario");
        }
        return given.names();
    }

    private static Observing observing(Section section) {
        return new Observing(section.requiredFormula("bandwidth"), section.flag("angle"));
    }

    private static Tracked tracked(Section section) {
        return new Tracked(
                section.requiredFormula("reference"), section.requiredPoles("bandwidth"), section.flag("angle"));
    }

    private static OuterLoopSpec outerLoop(Section section) {
        return new OuterLoopSpec(
                section.names("measurements"),
                section.formulas("integrators"),
                section.formulas("definitions"),
                section.formulas("provides"),
                section.formulas("applied"));
    }
}

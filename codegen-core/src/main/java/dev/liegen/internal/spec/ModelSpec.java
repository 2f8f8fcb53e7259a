package dev.liegen.internal.spec;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A model file. An input's table holds min, max or fixed; an observer's formula is its bandwidth. */
public record ModelSpec(
        Path file,
        Name name,
        Table<Formula> parameters,
        List<Name> tunable,
        List<Name> states,
        Table<Table<Formula>> inputs,
        Table<Formula> extend,
        List<Name> disturbances,
        List<Name> signals,
        List<Name> references,
        Table<Formula> definitions,
        Table<Formula> dynamics,
        Table<Formula> outputs,
        Table<Formula> operatingPoint,
        Optional<Formula> sampleTime,
        Table<Formula> observer,
        Table<Tracked> tracking,
        Table<ControllerSpec> controllers,
        OuterLoopSpec outerLoop)
        implements Spec {

    public record Tracked(Formula reference, Formula bandwidth) {}

    public record BarrierSpec(Formula keep, Formula bandwidth) {}

    public record ControllerSpec(
            Name law,
            Table<Table<Formula>> channels,
            Optional<Formula> filterBandwidth,
            Optional<Name> limits,
            Table<BarrierSpec> barriers) {
        public boolean enforcesLimits() {
            return limits.filter(word -> word.text().equals("enforce")).isPresent();
        }
    }

    public record OuterLoopSpec(
            List<Name> measurements,
            Table<Formula> integrators,
            Table<Formula> definitions,
            Table<Formula> provides,
            Table<Formula> applied) {}

    static ModelSpec read(Path file, Reader reader, Section root) {
        return new ModelSpec(
                file,
                root.name("model"),
                root.formulas("parameters"),
                root.names("tunable"),
                root.names("states"),
                inputs(reader, root),
                root.formulas("extend"),
                root.names("disturbances"),
                root.names("signals"),
                root.names("references"),
                root.formulas("definitions"),
                root.formulas("dynamics"),
                root.formulas("outputs"),
                root.formulas("operating_point"),
                root.formula("sample_time"),
                root.table(
                        "observer", pair -> reader.section(pair, Keys.OBSERVER).requiredFormula("bandwidth")),
                root.table("tracking", pair -> tracked(reader.section(pair, Keys.TRACKING))),
                root.table("controllers", pair -> controller(reader, reader.section(pair, Keys.CONTROLLER))),
                outerLoop(new Section(
                        reader,
                        root.place("outer_loop"),
                        root.node("outer_loop").orElse(new Node.Mapping(List.of(), root.place)),
                        Keys.OUTER_LOOP)));
    }

    private static Table<Table<Formula>> inputs(Reader reader, Section root) {
        if (root.node("inputs").orElse(null) instanceof Node.Mapping) {
            return root.table("inputs", pair -> reader.section(pair, Keys.INPUT).settings(Keys.INPUT.all()));
        }
        return new Table<>(
                root.place("inputs"),
                root.names("inputs").stream()
                        .map(name -> new Table.Row<>(name, new Table<Formula>(name.place(), List.of())))
                        .toList());
    }

    private static Tracked tracked(Section section) {
        return new Tracked(section.requiredFormula("reference"), section.requiredFormula("bandwidth"));
    }

    private static ControllerSpec controller(Reader reader, Section section) {
        Optional<Name> limits = section.text("limits");
        limits.filter(word -> !word.text().matches("clamp|enforce|"))
                .ifPresent(word -> reader.problems.error(
                        word.place(), word.quoted() + " is no way to treat limits; write clamp or enforce"));
        return new ControllerSpec(
                section.requiredText("law"),
                section.table(
                        "channels", pair -> reader.section(pair, Keys.CHANNEL).settings(Keys.CHANNEL.all())),
                section.formula("filter_bandwidth"),
                limits,
                section.table("barriers", pair -> barrier(reader.section(pair, Keys.BARRIER))));
    }

    private static BarrierSpec barrier(Section section) {
        return new BarrierSpec(section.requiredFormula("keep"), section.requiredFormula("bandwidth"));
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

package dev.liegen.internal.spec;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A scenario file. Of the equations it has only functions and tables. {@code noise} has the power of that on each signal or disturbance. */
public record ScenarioSpec(
        Path file,
        Name title,
        Name model,
        Optional<Name> plant,
        Table<Name> fmuNames,
        List<Name> controllers,
        Formula duration,
        HardwareSpec hardware,
        Table<Formula> parameters,
        EquationsSpec equations,
        Table<Spread> vary,
        List<Name> allow,
        Table<Formula> initial,
        Table<Formula> references,
        Table<Formula> signals,
        Table<Formula> disturbances,
        Table<Formula> noise,
        Table<Formula> attack,
        Optional<Formula> lostWhen,
        List<Plot> plot,
        List<Formula> path,
        Table<List<Expected>> expect)
        implements Spec {

    public enum Claim {
        ALWAYS,
        EVENTUALLY,
        LOST,
        NOT_LOST,
        EVERY_SAMPLE_USED
    }

    /** An entry of 'plot'. What is {@code together} was written as a list, and is one chart. */
    public record Plot(List<Formula> entries, boolean together) {}

    public record Expected(
            Place place, Claim claim, Optional<Formula> condition, Optional<Formula> from, Optional<Formula> to) {}

    static ScenarioSpec read(Path file, Reader reader, Section root, EquationsSpec equations) {
        List<Formula> path = root.list("path", reader::formula);
        if (path.size() == 1 || path.size() > 3)
            reader.problems.error(root.place("path"), "a path has two or three quantities, not " + path.size());
        List<Table.Row<Formula>> noise = new ArrayList<>();
        return new ScenarioSpec(
                file,
                root.requiredText("scenario"),
                root.requiredText("model"),
                root.text("plant"),
                root.table("fmu_names", pair -> reader.text(pair.value())),
                root.names("controllers"),
                root.requiredFormula("duration"),
                HardwareSpec.read(reader, root),
                root.formulas("parameters"),
                equations,
                new Table<>(
                        root.place("vary"),
                        root.node("vary").map(reader::pairs).orElse(List.of()).stream()
                                .map(pair -> new Table.Row<>(reader.text(pair.key()), spread(reader, pair)))
                                .toList()),
                root.names("allow"),
                root.formulas("initial"),
                root.formulas("references"),
                root.table("signals", pair -> value(reader, pair, noise)),
                root.table("disturbances", pair -> value(reader, pair, noise)),
                new Table<>(root.place, List.copyOf(noise)),
                root.formulas("attack"),
                root.formula("lost_when"),
                root.list(
                        "plot",
                        node -> node instanceof Node.Sequence list
                                        && !list.items().isEmpty()
                                        && list.items().stream().noneMatch(Yaml::cutShort)
                                ? new Plot(reader.list(node, reader::formula), true)
                                : new Plot(List.of(reader.formula(node)), false)),
                path,
                root.table(
                        "expect",
                        pair -> reader.list(
                                pair.value(),
                                node -> expected(reader, new Section(reader, node.place(), node, Keys.EXPECTATION)))));
    }

    /** An expression, or {value, noise_power}, whose power goes to the list. */
    private static Formula value(Reader reader, Node.Pair pair, List<Table.Row<Formula>> noise) {
        if (!(pair.value() instanceof Node.Mapping)) return reader.formula(pair.value());
        Section section = reader.section(pair, Keys.NOISY);
        section.formula("noise_power").ifPresent(power -> noise.add(new Table.Row<>(reader.text(pair.key()), power)));
        return section.formula("value").orElse(Formula.of(0, section.place));
    }

    private static Spread spread(Reader reader, Node.Pair pair) {
        Node node = pair.value();
        if (node instanceof Node.Mapping) {
            Section normal = reader.section(pair, Keys.NORMAL);
            return new Spread.Normal(normal.requiredFormula("mean"), normal.requiredFormula("deviation"));
        }
        if (node instanceof Node.Sequence ends && ends.items().size() == 2)
            return new Spread.Uniform(
                    reader.formula(ends.items().get(0)),
                    reader.formula(ends.items().get(1)));
        if (node instanceof Node.Scalar share && share.text().strip().endsWith("%")) {
            String number = share.text().substring(0, share.text().lastIndexOf('%'));
            return new Spread.Percent(
                    reader.formula(new Node.Scalar(number, share.source(), share.start(), share.end(), false)));
        }
        reader.problems.error(
                node.place(), "this is no way to vary a quantity; write 10%, [low, high] or {mean: m, deviation: d}");
        return new Spread.Percent(new Formula(Syntax.invalid(node.place()), "", node.place()));
    }

    private static Expected expected(Reader reader, Section section) {
        Optional<Formula> always = section.formula("always");
        Optional<Formula> eventually = section.formula("eventually");
        Optional<Name> lost = section.text("lost");
        if (Stream.of(always, eventually, lost).filter(Optional::isPresent).count() != 1) {
            reader.problems.error(
                    section.place,
                    "an expectation has exactly one of always, eventually and lost; give each its own entry");
        }
        boolean isLost = section.flag("lost");
        Claim claim = always.isPresent()
                ? Claim.ALWAYS
                : eventually.isPresent() ? Claim.EVENTUALLY : isLost ? Claim.LOST : Claim.NOT_LOST;
        return new Expected(
                section.place, claim, always.or(() -> eventually), section.formula("from"), section.formula("to"));
    }
}

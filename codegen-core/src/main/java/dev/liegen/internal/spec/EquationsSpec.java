package dev.liegen.internal.spec;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/** The sections that models and plants share. */
public record EquationsSpec(
        Table<FunctionSpec> functions,
        Table<TableSpec> tables,
        Table<Formula> definitions,
        Optional<MechanicsSpec> mechanics,
        Optional<RobotSpec> robot,
        Table<Formula> dynamics,
        LegendSpec legend) {
    public record FunctionSpec(List<Name> parameters, Formula body) {}

    /** {@code coordinates} gives each the state that is its rate. */
    public record MechanicsSpec(
            Place place,
            Table<Name> coordinates,
            Formula kinetic,
            Optional<Formula> potential,
            Table<Formula> forces) {}

    /** Either {@code data} from a file, or the formulas x, y and values. */
    public record TableSpec(Table<Formula> inline, Optional<TableData> data, boolean spline) {}

    /** With nothing but rates. */
    public static EquationsSpec of(Table<Formula> dynamics) {
        Place place = dynamics.place();
        Table<Name> none = new Table<>(place, List.of());
        return new EquationsSpec(
                new Table<>(place, List.of()),
                new Table<>(place, List.of()),
                new Table<>(place, List.of()),
                Optional.empty(),
                Optional.empty(),
                dynamics,
                new LegendSpec(none, none));
    }

    /** With further definitions, and other dynamics. */
    EquationsSpec with(List<Table.Row<Formula>> defined, Table<Formula> rates) {
        return new EquationsSpec(functions, tables, definitions.with(defined), mechanics, robot, rates, legend);
    }

    EquationsSpec with(LegendSpec other) {
        return new EquationsSpec(functions, tables, definitions, mechanics, robot, dynamics, other);
    }

    static EquationsSpec read(
            Reader reader,
            Section root,
            BiFunction<Name, Reader, Optional<TableData>> tableFiles,
            Function<Name, Urdf> robotFiles) {
        return new EquationsSpec(
                new Table<>(
                        root.place("functions"),
                        root.node("functions").map(reader::pairs).orElse(List.of()).stream()
                                .flatMap(pair -> function(reader, pair).stream())
                                .toList()),
                root.table("tables", pair -> table(reader, reader.section(pair, Keys.TABLE), tableFiles)),
                root.formulas("definitions"),
                root.pair("mechanics").map(pair -> mechanics(reader, reader.section(pair, Keys.MECHANICS))),
                root.pair("robot").map(pair -> RobotSpec.read(reader, reader.section(pair, Keys.ROBOT), robotFiles)),
                root.formulas("dynamics"),
                LegendSpec.read(reader, root));
    }

    private static Optional<Table.Row<FunctionSpec>> function(Reader reader, Node.Pair pair) {
        Syntax head = reader.formula(pair.key()).syntax();
        if (head.kind() == Syntax.Kind.INVALID) return Optional.empty();
        if (head.kind() != Syntax.Kind.FUNCTION
                || head.arguments().stream().anyMatch(one -> one.kind() != Syntax.Kind.NAME)) {
            reader.problems.error(
                    pair.key().place(),
                    "a function is written as name(a, b): expression, with a name for each argument; move a plain value to 'definitions'");
            return Optional.empty();
        }
        List<Name> parameters = reader.distinct(head.arguments().stream()
                .map(one -> new Name(one.text(), one.place()))
                .toList());
        return Optional.of(new Table.Row<>(
                new Name(head.text(), head.place()), new FunctionSpec(parameters, reader.formula(pair.value()))));
    }

    private static TableSpec table(
            Reader reader, Section section, BiFunction<Name, Reader, Optional<TableData>> tableFiles) {
        Table<Formula> inline = section.settings(List.of("x", "y", "values"));
        Optional<Name> file = section.text("file");
        if (file.isPresent() ? !inline.isEmpty() : !inline.has("x") || !inline.has("values"))
            reader.problems.error(
                    section.place,
                    "a table has either 'x' and 'values', with 'y' for a second variable, or a 'file'; give one or the other");
        return new TableSpec(inline, file.flatMap(path -> tableFiles.apply(path, reader)), section.flag("spline"));
    }

    private static MechanicsSpec mechanics(Reader reader, Section section) {
        return new MechanicsSpec(
                section.place,
                section.table("coordinates", pair -> reader.name(pair.value())),
                section.requiredFormula("kinetic"),
                section.formula("potential"),
                section.formulas("forces"));
    }
}

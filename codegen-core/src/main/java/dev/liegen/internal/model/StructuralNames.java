package dev.liegen.internal.model;

import dev.liegen.internal.spec.EquationsSpec;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.ModelSpec;
import dev.liegen.internal.spec.Syntax;
import dev.liegen.internal.spec.Table;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The names whose values shape a model, and so cannot become variables: those of indices and of tables. */
public final class StructuralNames {
    private StructuralNames() {}

    /** With those that they are defined by. {@code further} are other expressions of the file. */
    public static Set<String> of(Table<Formula> parameters, EquationsSpec equations, List<Table<Formula>> further) {
        List<Table<Formula>> named = List.of(parameters, equations.definitions());
        Stream<Formula> formulas = Stream.of(
                        Stream.of(named, List.of(equations.dynamics()), further)
                                .flatMap(List::stream)
                                .flatMap(table -> table.values().stream()),
                        equations.functions().values().stream().map(EquationsSpec.FunctionSpec::body),
                        equations.mechanics().stream()
                                .flatMap(given -> Stream.of(
                                                Stream.of(given.kinetic()),
                                                given.potential().stream(),
                                                given.forces().values().stream())
                                        .flatMap(part -> part)))
                .flatMap(part -> part);
        Set<String> names = new HashSet<>();
        formulas.flatMap(formula -> formula.syntax().all(Syntax.Kind.INDEX).stream())
                .flatMap(index -> index.arguments().stream().skip(1))
                .forEach(position -> names.addAll(position.names()));
        equations
                .tables()
                .values()
                .forEach(table -> table.inline()
                        .values()
                        .forEach(formula -> names.addAll(formula.syntax().names())));
        for (int size = 0; size < names.size(); ) {
            size = names.size();
            named.forEach(table -> table.rows().stream()
                    .filter(row -> names.contains(row.name().text()))
                    .forEach(row -> names.addAll(row.value().syntax().names())));
        }
        return names;
    }

    public static Set<String> of(ModelSpec spec) {
        return of(spec.parameters(), spec.equations(), List.of(spec.outputs(), spec.operatingPoint()));
    }
}

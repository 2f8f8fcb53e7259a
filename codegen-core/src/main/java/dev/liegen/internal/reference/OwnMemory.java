package dev.liegen.internal.reference;

import dev.liegen.internal.spec.ControllerSpec;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Table;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** A controller's 'memory' and its sums in one sample, and the scope in which its law sees them. */
final class OwnMemory {
    final Scope scope;

    private final ControlSystem system;
    private final ControllerSpec spec;
    private final Memory memory;

    OwnMemory(
            ControlSystem system,
            ControllerSpec spec,
            Names names,
            Memory memory,
            Scope estimated,
            Function<Scope, Real> costToGo) {
        this.system = system;
        this.spec = spec;
        this.memory = memory;
        scope = new Scope(
                names,
                estimated.arithmetic,
                name -> system.names.variables.contains(name) ? estimated.variable(name) : own(name, costToGo));
        names().forEach(scope::variable);
    }

    static String key(String name) {
        return "memory " + name;
    }

    List<String> names() {
        return names(spec);
    }

    static List<String> names(ControllerSpec spec) {
        return Stream.concat(spec.memory().names().stream(), spec.feedback().sums().stream())
                .map(Name::text)
                .toList();
    }

    private Real own(String name, Function<Scope, Real> costToGo) {
        if (!names().contains(name)) return costToGo.apply(scope);
        Real zero = scope.arithmetic.zero;
        Real first = memory.has(key(name))
                ? zero
                : spec.memory()
                        .get(name)
                        .map(cell -> clamp(
                                cell, cell.get("initial").map(scope::number).orElse(zero)))
                        .orElse(zero);
        return memory.get(key(name), first).dependingOn(Real.Depends.ON_THE_STATE);
    }

    private Real clamp(Table<Formula> cell, Real value) {
        Real above = cell.get("min")
                .map(min -> Elementary.max(value, scope.number(min)))
                .orElse(value);
        return cell.get("max")
                .map(max -> Elementary.min(above, scope.number(max)))
                .orElse(above);
    }

    void step(List<Real> commands, Real seconds) {
        Scope after = scope.with(system.inputs, commands);
        for (Table.Row<Table<Formula>> row : spec.memory().rows()) {
            Table<Formula> cell = row.value();
            Real old = scope.variable(row.name().text());
            memory.next(
                    key(row.name().text()),
                    clamp(
                            cell,
                            cell.get("next")
                                    .map(after::number)
                                    .orElseGet(() -> old.plus(seconds.times(
                                            after.number(cell.get("rate").orElseThrow()))))));
        }
    }
}

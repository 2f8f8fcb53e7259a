package dev.liegen.internal.reference;

import dev.liegen.internal.spec.ControllerSpec;
import dev.liegen.internal.spec.EquationsSpec;
import dev.liegen.internal.spec.FeedbackSpec;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Syntax;
import dev.liegen.internal.spec.Table;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What the names of a model, a plant or an outer loop stand for. */
final class Names {
    final EquationsSpec equations;
    final Map<String, Syntax> formulas = new HashMap<>();
    final Set<String> variables = new HashSet<>(Set.of("t"));
    /** The inputs and the disturbances. */
    final Set<String> acting = new HashSet<>();
    /** The parameters that are variables. */
    final Set<String> tunables = new HashSet<>();
    /** The rate of each state and signal that is written out. */
    final Map<String, Syntax> rates = new HashMap<>();

    final Map<String, Interpolation> tables = new ConcurrentHashMap<>();
    /** For an outer loop: the names of its model, and what it provides to that. */
    final @Nullable Names inner;

    final Map<String, Syntax> provided = new HashMap<>();

    Names(EquationsSpec equations, @Nullable Names inner) {
        this.equations = equations;
        this.inner = inner;
    }

    /** With the definitions and the dynamics of a file. */
    static Names of(EquationsSpec equations, Table<Formula> parameters) {
        Names names = new Names(equations, null);
        names.define(parameters);
        names.define(equations.definitions());
        equations
                .dynamics()
                .rows()
                .forEach(row -> names.rates.put(row.name().text(), row.value().syntax()));
        return names;
    }

    /** The same, with those of a controller's own. */
    Names with(ControllerSpec spec) {
        Names own = new Names(equations, null);
        own.formulas.putAll(formulas);
        own.variables.addAll(variables);
        own.rates.putAll(rates);
        own.acting.addAll(acting);
        own.tunables.addAll(tunables);
        own.define(spec.definitions());
        own.declare(Name.texts(spec.memory().names()));
        own.declare(Name.texts(spec.feedback().sums()));
        if (spec.feedback().when().isPresent() && !own.has(FeedbackSpec.COST_TO_GO))
            own.declare(List.of(FeedbackSpec.COST_TO_GO));
        return own;
    }

    void define(Table<Formula> table) {
        table.rows().forEach(row -> formulas.put(row.name().text(), row.value().syntax()));
    }

    void declare(Collection<String> names) {
        variables.addAll(names);
        formulas.keySet().removeAll(names);
    }

    boolean has(String name) {
        return formulas.containsKey(name) || variables.contains(name);
    }
}

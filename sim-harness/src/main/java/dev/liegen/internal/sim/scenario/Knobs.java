package dev.liegen.internal.sim.scenario;

import static java.util.Objects.requireNonNull;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.model.Parameters;
import dev.liegen.internal.numeric.RoundedEvaluator;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Overrides;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The parameters and starting values that can change between flights without compiling again. */
public final class Knobs {
    /** The variables that each name of --set means: the plant's first. */
    private final Map<String, List<Expr>> meanings = new LinkedHashMap<>();

    private final Map<Expr, Expr> formulas = new HashMap<>();
    private final Map<Expr, String> qualified = new HashMap<>();
    private final Set<Expr> given = new HashSet<>();
    private final Set<String> known = new LinkedHashSet<>();
    private final List<Parameters.Derived> derived = new ArrayList<>();
    private final Overrides overrides;

    Knobs(Overrides overrides) {
        this.overrides = overrides;
    }

    void add(Overrides.Side side, List<Name> names, Parameters parameters) {
        formulas.putAll(parameters.formulas);
        derived.addAll(parameters.derived);
        for (Name name : names) {
            known.addAll(side.spellings(name.text()));
            if (overrides.isOpen(side, name.text()))
                parameters.variable(name.text()).ifPresent(variable -> add(side, name.text(), variable));
        }
    }

    /** The start of a state: as given, or a variable that stands for it where that is open. */
    Expr start(String state, Expr value) {
        known.add(Overrides.Side.INITIAL.qualified(state));
        if (!overrides.isOpen(Overrides.Side.INITIAL, state)) return value;
        Expr variable = value.graph.asParameter(value.graph.fresh(state + "_start"));
        formulas.put(variable, value);
        add(Overrides.Side.INITIAL, state, variable);
        return variable;
    }

    private void add(Overrides.Side side, String name, Expr variable) {
        side.spellings(name)
                .forEach(spelling -> meanings.computeIfAbsent(spelling, absent -> new ArrayList<>())
                        .add(variable));
        qualified.put(variable, side.qualified(name));
        if (overrides.get(side, name).isPresent()) given.add(variable);
    }

    /** Reports a name that cannot be changed. */
    public boolean check(Name name, Problems problems) {
        if (meanings.containsKey(name.text())) return true;
        problems.error(
                name.place(),
                name.quoted()
                        + (known.contains(name.text())
                                ? " is not a single number; make its entries parameters of their own"
                                : " is no parameter, and no initial.NAME of a state; "
                                        + Words.suggest(name.text(), known)));
        return false;
    }

    List<Expr> variables(String name) {
        return meanings.getOrDefault(name, List.of());
    }

    /** A name with each side that it means, as in plant.m and model.m. */
    List<String> sides(String name) {
        return variables(name).stream()
                .map(variable -> requireNonNull(qualified.get(variable)))
                .toList();
    }

    /** Warns where one value for a name would erase a difference between the plant and the model. */
    public void warnIfSidesDiffer(Name name, Problems problems) {
        List<String> sides =
                sides(name.text()).stream().filter(side -> !isGiven(side)).toList();
        if (sides.stream().map(this::nominal).distinct().count() > 1)
            problems.warning(
                    name.place(),
                    name.quoted() + " gives one value to "
                            + sides.stream()
                                    .map(side -> side + " = " + Words.number(nominal(side)))
                                    .collect(Collectors.joining(" and "))
                            + ", which erases their difference; name one side");
    }

    /** These variables, and the parameters that define them. */
    Set<Expr> withSources(Collection<Expr> variables) {
        Set<Expr> all = new HashSet<>(variables);
        for (int size = -1; size < all.size(); ) {
            size = all.size();
            derived.stream()
                    .filter(some -> !Collections.disjoint(some.variables(), all))
                    .forEach(some -> all.addAll(some.sources()));
            all.addAll(Walk.variables(all.stream()
                    .map(variable -> formulas.getOrDefault(variable, variable))
                    .toList()));
        }
        return all;
    }

    /** The names that can change and that an expression depends on, each in its shortest spelling. */
    List<String> namesIn(Expr e) {
        Set<Expr> sources = withSources(Walk.variables(e));
        return meanings.keySet().stream()
                .filter(name -> !Collections.disjoint(variables(name), sources)
                        && (!name.contains(".") || name.startsWith("initial.")))
                .toList();
    }

    /** Whether --set has fixed all that a name means. */
    boolean isGiven(String name) {
        return given.containsAll(variables(name));
    }

    /** Whether an expression holds anything that can change. */
    boolean reach(Expr e) {
        return Walk.variables(e).stream()
                .anyMatch(v -> meanings.values().stream().anyMatch(all -> all.contains(v))
                        || (formulas.containsKey(v) && reach(formulas.get(v))));
    }

    public double nominal(String name) {
        return at(Map.of(), Map.of(), Map.of()).value(variables(name).get(0));
    }

    /**
     * Evaluates constants for one flight. What is tried replaces the files' values. A draw overrides that, unless
     * --set has fixed the name, and what is imposed overrides all. A parameter that is defined by others follows them.
     * It changes no graph, so any thread may call it.
     */
    public RoundedEvaluator at(Map<String, Double> tried, Map<String, Double> drawn, Map<String, Double> imposed) {
        Map<Expr, Double> values = new HashMap<>();
        // As with --set, a name with its side wins over one without.
        drawn.keySet().stream()
                .sorted(Comparator.comparing(name -> name.contains(".")))
                .forEach(name -> variables(name).forEach(variable -> values.put(variable, drawn.get(name))));
        values.keySet().removeAll(given);
        tried.forEach((name, value) -> variables(name).forEach(variable -> values.putIfAbsent(variable, value)));
        imposed.forEach((name, value) -> variables(name).forEach(variable -> values.put(variable, value)));
        Map<Expr, Expr> following = new HashMap<>(formulas);
        following.keySet().removeAll(values.keySet());
        RoundedEvaluator sources =
                new RoundedEvaluator(following, variable -> values.getOrDefault(variable, Double.NaN));
        return new RoundedEvaluator(following, variable -> {
            if (!values.containsKey(variable))
                derived.stream()
                        .filter(some -> some.variables().contains(variable))
                        .forEach(some -> values.putAll(some.values().apply(sources::value)));
            return values.getOrDefault(variable, Double.NaN);
        });
    }
}

package dev.liegen.internal.model;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.numeric.PointValues;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Overrides;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.Table;
import dev.liegen.internal.spec.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** The parameters of a file. Some stay variables; the rest are replaced by their values. */
public final class Parameters {
    /** The value of each parameter that stays a variable. */
    public final Map<Expr, Expr> values = new LinkedHashMap<>();

    /** The same before the values of other such parameters are put in. */
    public final Map<Expr, Expr> formulas = new LinkedHashMap<>();
    /** Parameters whose value went into data that cannot change, each with what that is and where. */
    public final Map<Expr, Name> frozen = new LinkedHashMap<>();

    /** The same for the design of a gain, which a study may repeat for other values. */
    public final Map<Expr, Name> designed = new LinkedHashMap<>();

    /** Parameters that no formula gives: a function computes them from the values of their sources. */
    public record Derived(
            Set<Expr> sources, Set<Expr> variables, Function<ToDoubleFunction<Expr>, Map<Expr, Double>> values) {}

    public final List<Derived> derived = new ArrayList<>();

    private final Scope scope;
    private final Overrides.Side side;

    public Parameters(
            Scope scope,
            Table<Formula> table,
            Overrides overrides,
            Overrides.Side side,
            Predicate<Table.Row<Formula>> symbolic) {
        this.scope = scope;
        this.side = side;
        for (Table.Row<Formula> row : overrides.apply(side, table).rows())
            scope.bind(
                    row.name(),
                    () -> resolve(
                            row,
                            symbolic.test(row)
                                    || overrides.isOpen(side, row.name().text())));
    }

    /** Lets these parameters and their constants use those of another file. */
    public void see(Parameters other) {
        values.putAll(other.values);
    }

    /** The variable of a parameter that stays one. */
    public Optional<Expr> variable(String name) {
        return formulas.keySet().stream()
                .filter(variable -> variable.name.equals(name))
                .findFirst();
    }

    /** The value of a constant that is built into {@code what}; NaN after an error. */
    public double frozen(Expr e, Place place, String what) {
        return builtIn(e, place, what, frozen);
    }

    /** The value of a constant from which the gain {@code what} is designed; NaN after an error. */
    public double designed(Expr e, Place place, String what) {
        return builtIn(e, place, what, designed);
    }

    private double builtIn(Expr e, Place place, String what, Map<Expr, Name> uses) {
        Expr constant =
                scope.restrict(e, place, this::contains, "it must be a constant, so use only numbers and parameters");
        for (Expr variable : Walk.variables(constant)) uses.putIfAbsent(variable, new Name(what, place));
        return scope.constant(fold(constant), place);
    }

    /** Reports each frozen parameter that is meant to change. */
    public void refuseFrozen(Predicate<String> changing) {
        refuse(frozen, changing, "tunable or varied");
    }

    /** Reports each parameter of a gain's design that generated code would have a setter for. */
    public void refuseDesigned(Predicate<String> tunable) {
        refuse(designed, tunable, "tunable");
    }

    private void refuse(Map<Expr, Name> uses, Predicate<String> changing, String kind) {
        uses.forEach((variable, use) -> {
            if (changing.test(variable.name))
                scope.problems.error(
                        use.place(),
                        use.text() + " is fixed when the code is generated, and depends on "
                                + Words.quote(variable.name)
                                + ", which is " + kind
                                + "; keep that parameter fixed, or give this a parameter of its own");
        });
    }

    private Tensor resolve(Table.Row<Formula> row, boolean symbolic) {
        Place place = row.value().place();
        Tensor value = scope.tensor(row.value().syntax());
        for (Expr entry : value.entries()) {
            Expr constant = scope.restrict(
                    entry, place, this::contains, "a parameter is a constant, so move it to 'definitions'");
            if (Double.isNaN(scope.constant(fold(constant), place))) return Tensor.BROKEN;
        }
        if (!symbolic || value.shape() != Tensor.Shape.NUMBER) return value;
        // A plant and a scenario share the model's graph, and may share its names.
        String name = row.name().text();
        Expr variable = scope.graph.asParameter(
                side == Overrides.Side.MODEL ? scope.graph.variable(name) : scope.graph.fresh(name));
        formulas.put(variable, value.only());
        values.put(variable, fold(value.only()));
        return Tensor.of(variable);
    }

    public boolean contains(Expr variable) {
        return values.containsKey(variable);
    }

    /** With the values put in for the parameters. */
    public Expr fold(Expr e) {
        return Walk.substitute(e, values);
    }

    /** A formula that may use parameters only; undefined after an error. */
    public Expr expression(Formula formula) {
        Expr e = scope.restrict(
                scope.number(formula),
                formula.place(),
                this::contains,
                "it must be a constant, so use only numbers and parameters");
        return Double.isNaN(scope.constant(fold(e), formula.place())) ? scope.graph.undefined : e;
    }

    /** A number or a condition that may use parameters and t; undefined after an error. */
    public Expr ofTime(Formula formula, boolean condition) {
        Expr e = scope.restrict(
                condition ? scope.condition(formula.syntax()) : scope.number(formula),
                formula.place(),
                v -> v.equals(scope.graph.time) || contains(v),
                "it must be an expression in t, with numbers and parameters");
        return condition || !e.isDefined() || Walk.variables(e).contains(scope.graph.time) ? e : expression(formula);
    }

    /** The value of a constant; NaN if it is undefined. */
    public double value(Expr e) {
        return e.isDefined() ? PointValues.constant(fold(e)) : Double.NaN;
    }

    /** A constant above 0, or at least 0; undefined after an error. */
    public Expr positive(Formula formula, String what, boolean orZero) {
        Expr e = expression(formula);
        double value = value(e);
        if (!(value < 0 || (value == 0 && !orZero))) return e;
        scope.problems.error(
                formula.place(),
                what + " is " + Words.number(value) + "; make it " + (orZero ? "0 or more" : "positive"));
        return scope.graph.undefined;
    }
}

package dev.liegen.internal.model;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.numeric.PointValues;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.Table;
import dev.liegen.internal.spec.Words;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;

/** The parameters of a file. Some stay variables; the rest are replaced by their values. */
public final class Parameters {
    /** The value of each parameter that stays a variable. */
    public final Map<Expr, Expr> values = new LinkedHashMap<>();

    private final Scope scope;

    public Parameters(Scope scope, Table<Formula> table, Predicate<Table.Row<Formula>> symbolic) {
        this.scope = scope;
        for (Table.Row<Formula> row : table.rows()) scope.bind(row.name(), () -> resolve(row, symbolic.test(row)));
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
        Expr variable = scope.graph.variable(row.name().text());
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

    /** The value of such an expression; NaN if it is undefined. */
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

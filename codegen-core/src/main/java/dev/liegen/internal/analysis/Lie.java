package dev.liegen.internal.analysis;

import dev.liegen.internal.calculus.Derivative;
import dev.liegen.internal.calculus.Taylor;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.model.Fields;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.spec.Limits;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/** Lie derivatives of a model, formed by one method. All methods give equal values, at different costs. */
public final class Lie {
    public enum Method {
        /** Recurrences for Taylor coefficients: the cost grows with the square of the order. */
        TAYLOR,
        /** One directional derivative after another: cheapest at low orders. */
        REPEATED,
        /** Partial derivatives times the field: alpha, B and Dc then share one gradient. */
        GRADIENT
    }

    public final Model model;
    private final Fields fields;
    private final Method method;
    private final Taylor taylor;
    private final Map<Expr, Derivative> partials = new HashMap<>();
    private final UnaryOperator<Expr> drift;
    private final List<UnaryOperator<Expr>> inputs;
    private final List<UnaryOperator<Expr>> disturbances;

    public Lie(Model model, Fields fields, Method method) {
        this.model = model;
        this.fields = fields;
        this.method = method;
        taylor = new Taylor(fields.drift());
        drift = along(fields.drift());
        inputs = fields.inputs().stream().map(this::along).toList();
        disturbances = fields.disturbances().stream().map(this::along).toList();
    }

    public Lie by(Method other) {
        return new Lie(model, fields, other);
    }

    private UnaryOperator<Expr> along(Map<Expr, Expr> field) {
        if (method != Method.GRADIENT) return new Derivative(field)::of;
        return e -> model.graph.dot(
                field.keySet().stream()
                        .map(state ->
                                partials.computeIfAbsent(state, Derivative::by).of(e))
                        .toList(),
                List.copyOf(field.values()));
    }

    /** L_f^k h. */
    public Expr drift(Expr h, int k) {
        if (k == 0) return h;
        return model.zeroTest.clean(method == Method.TAYLOR ? taylor.derivative(h, k) : drift.apply(drift(h, k - 1)));
    }

    /** L_G L_f^k h, one entry for each input. */
    public List<Expr> inputs(Expr h, int k) {
        return across(inputs, drift(h, k));
    }

    /** L_Q L_f^k h, one entry for each disturbance. */
    public List<Expr> disturbances(Expr h, int k) {
        return across(disturbances, drift(h, k));
    }

    private List<Expr> across(List<UnaryOperator<Expr>> columns, Expr e) {
        return columns.stream()
                .map(column -> model.zeroTest.clean(column.apply(e)))
                .toList();
    }

    /** The relative degree of h, or 0 if no input reaches it. */
    public int degree(Expr h) {
        return degree(h, fields.inputs(), k -> inputs(h, k));
    }

    /** The same for the disturbances. */
    public int disturbanceDegree(Expr h) {
        return degree(h, fields.disturbances(), k -> disturbances(h, k));
    }

    private int degree(Expr h, List<Map<Expr, Expr>> columns, IntFunction<List<Expr>> row) {
        // Only the states that h can feel bound the degree; if nothing acts on them there is none.
        Set<Expr> felt = Walk.variables(h);
        for (int size = -1; size < felt.size(); ) {
            size = felt.size();
            felt.addAll(Walk.variables(felt.stream()
                    .map(state -> fields.drift().getOrDefault(state, state))
                    .toList()));
        }
        felt.retainAll(model.rates.keySet());
        if (columns.stream().allMatch(column -> Collections.disjoint(column.keySet(), felt))) return 0;
        for (int k = 0; k < felt.size(); k++) {
            if (k == Limits.DEGREE)
                throw new Limits.Exceeded("a relative degree passes the limit of " + Limits.DEGREE
                        + "; choose an output nearer the inputs");
            if (!row.apply(k).stream().allMatch(Expr::isZero)) return k + 1;
        }
        return 0;
    }
}

package dev.liegen.internal.model;

import static java.util.Objects.requireNonNull;

import dev.liegen.internal.calculus.Derivative;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Walk;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** The vector fields of x' = f + G u + Q w. Each maps a state to its entry; time runs at rate 1 along f. */
public record Fields(Map<Expr, Expr> drift, List<Map<Expr, Expr>> inputs, List<Map<Expr, Expr>> disturbances) {

    /** Splits the dynamics, and reports each equation that is not affine. */
    public static Fields of(Model model) {
        List<Expr> acting = Stream.concat(model.inputVariables().stream(), model.disturbances.stream())
                .distinct()
                .toList();
        Map<Expr, Expr> off = new HashMap<>();
        acting.forEach(variable -> off.put(variable, model.graph.zero));
        List<Expr> states = List.copyOf(model.rates.keySet());
        List<Expr> rates = List.copyOf(model.rates.values());
        Map<Expr, Expr> drift = field(states, Walk.substitute(rates, off), model);
        drift.put(model.graph.time, model.graph.one);
        Map<Expr, Map<Expr, Expr>> columns = new HashMap<>();
        for (Expr variable : acting) {
            columns.put(
                    variable,
                    field(
                            states,
                            Walk.substitute(
                                    rates.stream()
                                            .map(Derivative.by(variable)::of)
                                            .toList(),
                                    off),
                            model));
        }
        new Affinity(model, acting, drift, columns).check();
        Function<Expr, Map<Expr, Expr>> column = variable -> requireNonNull(columns.get(variable));
        return new Fields(
                drift,
                model.inputVariables().stream().map(column).toList(),
                model.disturbances.stream().map(column).toList());
    }

    private static Map<Expr, Expr> field(List<Expr> states, List<Expr> entries, Model model) {
        Map<Expr, Expr> field = new LinkedHashMap<>();
        for (int i = 0; i < states.size(); i++) {
            if (!model.zeroTest.isZero(entries.get(i))) field.put(states.get(i), entries.get(i));
        }
        return field;
    }
}

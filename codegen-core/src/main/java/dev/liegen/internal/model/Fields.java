package dev.liegen.internal.model;

import dev.liegen.internal.calculus.Derivative;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.numeric.ZeroTest;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The vector fields of x' = f + G u + Q w. Each maps a state to its entry; time and the signals run along f. */
public record Fields(Map<Expr, Expr> drift, List<Map<Expr, Expr>> inputs, List<Map<Expr, Expr>> disturbances) {
    /** Splits the dynamics. Nothing is simplified, so an entry may be a zero in disguise. */
    public static Fields of(Model model) {
        List<Expr> states = List.copyOf(model.rates.keySet());
        List<Expr> rates = List.copyOf(model.rates.values());
        Map<Expr, Expr> off = new HashMap<>();
        Stream.concat(model.inputVariables().stream(), model.disturbances.stream())
                .forEach(variable -> off.put(variable, model.graph.zero));
        Map<Expr, Expr> drift = field(states, Walk.substitute(rates, off));
        drift.put(model.graph.time, model.graph.one);
        drift.putAll(model.signalRates);
        Function<Expr, Map<Expr, Expr>> column = variable -> field(
                states,
                Walk.substitute(
                        rates.stream().map(Derivative.factorOf(variable)::of).toList(), off));
        return new Fields(
                drift,
                model.inputVariables().stream().map(column).toList(),
                model.disturbances.stream().map(column).toList());
    }

    private static Map<Expr, Expr> field(List<Expr> states, List<Expr> entries) {
        Map<Expr, Expr> field = new LinkedHashMap<>();
        for (int i = 0; i < states.size(); i++) if (!entries.get(i).isZero()) field.put(states.get(i), entries.get(i));
        return field;
    }

    /** Without the entries that the test finds to be zero. */
    public Fields cleaned(ZeroTest test) {
        UnaryOperator<Map<Expr, Expr>> clean = field -> field(
                List.copyOf(field.keySet()),
                field.values().stream().map(test::clean).toList());
        return new Fields(
                clean.apply(drift),
                inputs.stream().map(clean).toList(),
                disturbances.stream().map(clean).toList());
    }

    /** With the disturbances, at these held values, as part of the drift. */
    public Fields disturbedBy(List<Expr> values) {
        Map<Expr, Expr> whole = new LinkedHashMap<>(drift);
        for (int j = 0; j < values.size(); j++) {
            Expr value = values.get(j);
            disturbances.get(j).forEach((state, entry) -> whole.merge(state, entry.times(value), Expr::plus));
        }
        return new Fields(whole, inputs, List.of());
    }
}

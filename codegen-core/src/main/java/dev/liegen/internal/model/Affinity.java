package dev.liegen.internal.model;

import static java.util.Objects.requireNonNull;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Op;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.Table;
import dev.liegen.internal.spec.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds the equations that are not affine in the inputs and disturbances, and the names to blame. */
final class Affinity {
    private static final int NONLINEAR = 2;

    private final Model model;
    private final List<Expr> acting;
    private final Map<Expr, Expr> drift;
    private final Map<Expr, Map<Expr, Expr>> columns;
    /** By form alone: 0 for a node free of inputs, 1 for an affine one. */
    private final Map<Expr, Integer> degrees = new HashMap<>();

    Affinity(Model model, List<Expr> acting, Map<Expr, Expr> drift, Map<Expr, Map<Expr, Expr>> columns) {
        this.model = model;
        this.acting = acting;
        this.drift = drift;
        this.columns = columns;
        for (Expr node : Walk.order(model.rates.values())) degrees.put(node, Math.min(NONLINEAR, fromArguments(node)));
    }

    private int degree(Expr node) {
        return degrees.getOrDefault(node, 0);
    }

    private int fromArguments(Expr node) {
        if (node.op == Op.VARIABLE) return acting.contains(node) ? 1 : 0;
        int degree = 0;
        for (int i = 0; i < node.args.size(); i++) {
            int inner = degree(node.arg(i));
            if (node.op == Op.PRODUCT) degree += node.power(i) == 1 ? inner : NONLINEAR * inner;
            else
                degree = Math.max(
                        degree, node.op == Op.SUM || (node.op.isBranch() && i >= 2) ? inner : NONLINEAR * inner);
        }
        return degree;
    }

    void check() {
        for (Table.Row<Formula> row : model.spec.dynamics().rows()) {
            Expr state = model.graph.variable(row.name().text());
            Expr rate = model.rates.getOrDefault(state, model.graph.undefined);
            if (!rate.isDefined()) continue;
            if (!model.zeroTest.isDefinedSomewhere(rate)) {
                model.scope.problems.error(
                        row.value().place(),
                        "the rate of " + row.name().quoted()
                                + " has no real value at any point tried; check its roots and logarithms, or give an operating_point inside its domain");
            } else if (degree(rate) == NONLINEAR && !model.zeroTest.isZero(residual(state, rate))) {
                report(row, rate);
            }
        }
    }

    private Expr residual(Expr state, Expr rate) {
        List<Expr> entries = acting.stream()
                .map(variable -> requireNonNull(columns.get(variable)).getOrDefault(state, model.graph.zero))
                .toList();
        return rate.minus(drift.getOrDefault(state, model.graph.zero)).minus(model.graph.dot(entries, acting));
    }

    private void report(Table.Row<Formula> row, Expr rate) {
        List<Expr> origins = Walk.order(List.of(rate)).stream()
                .filter(node ->
                        degree(node) == NONLINEAR && node.args.stream().allMatch(arg -> degree(arg) < NONLINEAR))
                .toList();
        List<String> names = Walk.variables(origins).stream()
                .filter(acting::contains)
                .map(variable -> Words.quote(variable.name))
                .toList();
        String through = model.spec.definitions().names().stream()
                .filter(name -> model.scope.get(name.text()).entries().stream()
                        .anyMatch(entry -> Walk.order(List.of(entry)).contains(origins.get(0))))
                .map(name -> ", through " + name.quoted() + " at " + name.place())
                .findFirst()
                .orElse("");
        model.scope.problems.error(
                row.value().place(),
                "the rate of " + row.name().quoted() + " is not affine in " + Words.list(names) + through
                        + ": inputs and disturbances may only be multiplied by terms free of them; take the nonlinear term as the input, give limits under 'inputs', or use 'extend'");
    }
}

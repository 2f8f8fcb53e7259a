package dev.liegen.internal.model;

import dev.liegen.internal.calculus.Derivative;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Op;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.spec.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds what is not affine in some variables, and the names to blame. */
public final class Affinity {
    private static final int NONLINEAR = 2;

    private final Model model;
    private final List<Expr> acting;
    /** By form alone: 0 for a node free of the variables, 1 for an affine one. */
    private final Map<Expr, Integer> degrees = new HashMap<>();

    public Affinity(Model model, List<Expr> acting) {
        this.model = model;
        this.acting = acting;
    }

    /** Reports each rate that has no value, or is not affine in the inputs and disturbances. */
    public static void checkRates(Model model) {
        Affinity affinity = new Affinity(
                model,
                Stream.concat(model.inputVariables().stream(), model.disturbances.stream())
                        .distinct()
                        .toList());
        model.rates.forEach((state, rate) -> {
            if (!rate.isDefined()) return;
            String what = "the rate of " + Words.quote(state.name);
            if (!model.zeroTest.isDefinedSomewhere(rate)) {
                model.scope.problems.error(
                        model.ratePlace(state),
                        what
                                + " has no real value at any point tried; check its roots and logarithms, or give an operating_point inside its domain");
            } else if (!affinity.holds(rate)) {
                model.scope.problems.error(
                        model.ratePlace(state),
                        what + " is not affine in " + affinity.blame(rate)
                                + (affinity.origins(rate).get(0).op == Op.TABLE
                                        ? ": a table may not be looked up by an input; put the input behind 'extend', which makes it a state"
                                        : ": inputs and disturbances may only be multiplied by terms free of them; take the nonlinear term as the input, give limits under 'inputs', or use 'extend'"));
            }
        });
    }

    public boolean holds(Expr e) {
        return degree(e) < NONLINEAR
                || model.zeroTest.isZero(e.minus(free(e)).minus(model.graph.dot(slopes(e), acting)));
    }

    /** The value where the variables are 0. */
    public Expr free(Expr e) {
        return Walk.substitute(
                e, acting.stream().collect(Collectors.toMap(variable -> variable, variable -> model.graph.zero)));
    }

    public List<Expr> slopes(Expr e) {
        return acting.stream()
                .map(variable -> free(Derivative.factorOf(variable).of(e)))
                .toList();
    }

    private int degree(Expr node) {
        Integer degree = degrees.get(node);
        if (degree == null) {
            degree = Math.min(NONLINEAR, fromArguments(node));
            degrees.put(node, degree);
        }
        return degree;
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

    private List<Expr> origins(Expr e) {
        return Walk.order(List.of(e)).stream()
                .filter(node ->
                        degree(node) == NONLINEAR && node.args.stream().allMatch(arg -> degree(arg) < NONLINEAR))
                .toList();
    }

    /** The variables in which an expression is not affine, and the definition through which that comes. */
    public String blame(Expr e) {
        List<Expr> origins = origins(e);
        List<String> names = Walk.variables(origins).stream()
                .filter(acting::contains)
                .map(variable -> Words.quote(variable.name))
                .toList();
        return Words.list(names)
                + model.spec.definitions().names().stream()
                        .filter(name -> Walk.order(model.scope.get(name.text()).entries())
                                .contains(origins.get(0)))
                        .map(name -> ", through " + name.quoted() + " at " + name.place())
                        .findFirst()
                        .orElse("");
    }
}

package dev.liegen.internal.compile;

import dev.liegen.internal.analysis.Lie;
import dev.liegen.internal.control.OuterLoop;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.expr.Op;
import dev.liegen.internal.expr.Rational;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.model.Model;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** What folded constants are made of: the parameters, the sample time, and the sums and functions of them that a model holds or soon forms. */
record Atoms(Model model) {
    private static final int ATOMS = 36;
    private static final int MONOMIALS = 60;
    private static final int SMALL = 600;

    Map<Expr, Double> values() {
        List<Expr> roots = Stream.of(model.rates.values(), model.outputs, new OuterLoop(model).provided.values())
                .flatMap(Collection::stream)
                .toList();
        Set<Expr> candidates = new LinkedHashSet<>(model.parameters.values.keySet());
        List<Expr> nodes = Walk.order(roots);
        if (nodes.size() < SMALL) {
            nodes.stream()
                    .filter(node -> (node.op.isFunction() || (node.op == Op.SUM && !node.isScaled())) && isFixed(node))
                    .forEach(candidates::add);
            Lie lie = Lie.of(model).by(Lie.Method.REPEATED);
            for (Expr y : model.outputs) {
                int r = lie.degree(y);
                if (r < 1 || r > 2) continue;
                for (Expr term : Stream.concat(lie.inputs(y, r - 1).stream(), Stream.of(lie.drift(y, r)))
                        .toList())
                    coefficients(term).values().stream()
                            .filter(sum -> sum.terms().size() > 1 && Walk.treeSize(sum) < 30)
                            .forEach(candidates::add);
            }
        }
        Map<Expr, Double> atoms = new LinkedHashMap<>();
        model.sampleTime.ifPresent(
                step -> atoms.put(model.graph.variable("sample_time"), model.parameters.value(step)));
        for (Expr candidate : candidates) {
            double value = model.parameters.value(candidate);
            boolean folded = Walk.variables(candidate).stream().noneMatch(p -> model.isTunable(p.name));
            if (folded
                    && Double.isFinite(value)
                    && value != 0
                    && Math.abs(value) != 1
                    && atoms.size() < ATOMS
                    && (candidate.op == Op.VARIABLE
                            || atoms.values().stream()
                                    .noneMatch(other -> Math.abs(Math.abs(other / value) - 1) < ConstantOrigins.SAME)))
                atoms.put(candidate, value);
        }
        return atoms;
    }

    private boolean isFixed(Expr e) {
        return Walk.variables(e).stream().allMatch(model.parameters::contains);
    }

    /** Multiplied out: the coefficient of each product of what moves. */
    private Map<Expr, Expr> coefficients(Expr e) {
        Graph g = model.graph;
        if (isFixed(e)) return Map.of(g.one, e);
        Map<Expr, Expr> all = new LinkedHashMap<>(e.op == Op.SUM ? Map.of() : Map.of(g.one, g.one));
        if (e.op == Op.SUM && Walk.treeSize(e) < SMALL) {
            for (int i = 0; i < e.args.size(); i++) {
                Rational weight = e.coefficient(i);
                coefficients(e.arg(i))
                        .forEach((monomial, coefficient) -> all.merge(monomial, coefficient.times(weight), Expr::plus));
            }
            return all;
        }
        if (e.op != Op.PRODUCT) return Map.of(e, g.one);
        for (Map.Entry<Expr, Integer> factor : e.factors().entrySet()) {
            Expr power = factor.getKey().pow(factor.getValue());
            Map<Expr, Expr> parts =
                    factor.getValue() == 1 || isFixed(power) ? coefficients(power) : Map.of(power, g.one);
            if (all.size() * parts.size() > MONOMIALS) return Map.of(e, g.one);
            Map<Expr, Expr> before = new LinkedHashMap<>(all);
            all.clear();
            before.forEach((a, ofA) -> parts.forEach((b, ofB) -> all.merge(a.times(b), ofA.times(ofB), Expr::plus)));
        }
        return all;
    }
}

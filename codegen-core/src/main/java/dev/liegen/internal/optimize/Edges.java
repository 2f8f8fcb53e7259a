package dev.liegen.internal.optimize;

import static java.util.Objects.requireNonNull;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.expr.Kinks;
import dev.liegen.internal.expr.Op;
import dev.liegen.internal.expr.Rational;
import dev.liegen.internal.expr.Walk;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Keeps rounding from pushing an argument over the edge of its domain. As written, mu^2 - clamp(x, -mu, mu)^2 is exactly
 * 0 on the limit; with mu^2 folded it may be negative. So what is within rounding of the edge is put on it.
 */
public final class Edges {
    private static final int UNITS = 4;

    private Edges() {}

    /** {@code epsilon} is the spacing of the target's numbers at 1. */
    public static List<Expr> apply(List<Expr> roots, Rational epsilon) {
        Rational band = epsilon.times(Rational.of(UNITS));
        return Walk.rewrite(roots, (old, node) -> {
            boolean root = node.op == Op.SQRT || node.op == Op.POW;
            boolean arc = node.op == Op.ASIN || node.op == Op.ACOS;
            if (!(root || arc) || node.isConstant() || !isRounded(node.arg(0))) return node;
            List<Expr> args = new ArrayList<>(node.args);
            args.set(0, root ? onZero(node.arg(0), band) : onOne(node.arg(0), band));
            return node.graph.rebuild(node, args);
        });
    }

    /** Whether generated code may round it otherwise than the spec's text does. */
    private static boolean isRounded(Expr e) {
        if (e.op == Op.SUM && !e.isExactPair()) {
            return !e.constant.isDouble()
                    || IntStream.range(0, e.args.size())
                            .anyMatch(i -> !e.coefficient(i).isUnit() || e.arg(i).kinked || isRounded(e.arg(i)));
        }
        return e.op == Op.PRODUCT
                ? e.args.stream().anyMatch(arg -> arg.kinked || arg.isConstant() || e.graph.isParameter(arg))
                : e.isConstant();
    }

    private static Expr onZero(Expr radicand, Rational band) {
        Graph g = radicand.graph;
        Expr sum = radicand.core();
        if (sum.op == Op.PRODUCT)
            return g.rebuild(
                            sum,
                            sum.args.stream()
                                    .map(factor ->
                                            factor.op == Op.SUM && isRounded(factor) ? onZero(factor, band) : factor)
                                    .toList())
                    .times(radicand.scale());
        Map<Boolean, List<Expr>> bySign = sum.terms().stream()
                .collect(Collectors.partitioningBy(
                        term -> (term.op == Op.NUMBER ? term.constant : term.scale()).signum() > 0));
        if (sum.op != Op.SUM || bySign.containsValue(List.of())) return radicand;
        Expr size = sum.constant.signum() != 0
                ? g.number(sum.constant.abs())
                : Kinks.abs(g.sum(requireNonNull(bySign.get(true))));
        return Kinks.ifLess(Kinks.abs(sum), size.times(band), g.zero, sum).times(radicand.scale());
    }

    private static Expr onOne(Expr x, Rational band) {
        Graph g = x.graph;
        Expr onEdge = Kinks.ifLess(x, g.zero, g.one.negate(), g.one);
        return Kinks.ifLess(Kinks.abs(Kinks.abs(x).minus(g.one)), g.number(band), onEdge, x);
    }
}

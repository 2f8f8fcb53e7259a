package dev.liegen.internal.cas;

import static java.util.Objects.requireNonNull;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.expr.Op;
import dev.liegen.internal.expr.Sums;
import dev.liegen.internal.expr.Walk;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Prepares an expression for Symja to multiply out: one fraction, with functions of plain arguments as unknowns. */
final class Polynomials {
    private static final double TERMS = 6_000;
    private static final int TREE = 20_000;

    record Quotient(Expr top, Expr bottom) {}

    private Polynomials() {}

    /** Empty if multiplying out would take too many terms. */
    static Optional<Quotient> of(Expr expr) {
        if (Walk.treeSize(expr) > TREE) return Optional.empty();
        Expr plain = Walk.rewrite(List.of(expr), (old, node) -> plain(node)).get(0);
        if (!plain.isDefined()) return Optional.empty();
        Map<Expr, Quotient> known = new HashMap<>();
        for (Expr node : Walk.order(List.of(plain))) known.put(node, quotient(node, known));
        return Optional.of(requireNonNull(known.get(plain))).filter(quotient -> small(quotient.top()));
    }

    private static boolean small(Expr polynomial) {
        Map<Expr, Double> terms = new HashMap<>();
        for (Expr node : Walk.order(List.of(polynomial))) {
            double count = node.op == Op.SUM ? Math.abs(node.constant.signum()) : 1;
            for (int i = 0; i < node.args.size(); i++) {
                double inner = terms.getOrDefault(node.arg(i), 1.0);
                if (node.op == Op.SUM) count += inner;
                for (int k = 1; node.op == Op.PRODUCT && k <= node.power(i); k++) count *= (inner + k - 1) / k;
            }
            terms.put(node, count);
        }
        return terms.getOrDefault(polynomial, 0.0) <= TERMS && Walk.treeSize(polynomial) <= 10 * TREE;
    }

    /** Writes a function in the few that the identities of {@link #reduceSquares} relate. */
    private static Expr plain(Expr node) {
        Graph g = node.graph;
        if (node.op == Op.SUM) return Sums.open(node, inner -> true);
        if (node.args.isEmpty()) return node;
        Expr x = node.arg(0);
        return switch (node.op) {
            case HOLD -> x;
            case SIN, COS -> circular(x, node.op == Op.SIN, 0);
            case TAN -> circular(x, true, 0).over(circular(x, false, 0));
            case TANH -> x.apply(Op.SINH).over(x.apply(Op.COSH));
            case SECH -> x.apply(Op.COSH).pow(-1);
            case POW ->
                node.arg(1).op == Op.NUMBER && node.arg(1).constant.denominator.equals(BigInteger.TWO)
                        ? g.call(Op.POW, List.of(x.apply(Op.SQRT), node.arg(1).times(2)))
                        : node;
            default -> node;
        };
    }

    /** The addition theorems, for sums and small multiples of angles. */
    private static Expr circular(Expr angle, boolean sine, int depth) {
        List<Expr> terms = angle.terms();
        Expr a = terms.get(0);
        if (terms.size() == 1
                && angle.scale().isInteger()
                && Math.abs(angle.scale().value()) <= 4)
            a = angle.core().times(angle.scale().signum());
        if (a.equals(angle) || depth == 4) return angle.apply(sine ? Op.SIN : Op.COS);
        Expr b = Sums.open(angle.minus(a), inner -> true);
        Expr straight = circular(a, sine, depth + 1).times(circular(b, false, depth + 1));
        Expr crossed = circular(a, !sine, depth + 1).times(circular(b, true, depth + 1));
        return sine ? straight.plus(crossed) : straight.minus(crossed);
    }

    private static Quotient quotient(Expr node, Map<Expr, Quotient> known) {
        Graph g = node.graph;
        if (node.op != Op.SUM && node.op != Op.PRODUCT) return new Quotient(node, g.one);
        List<Quotient> parts =
                node.args.stream().map(arg -> requireNonNull(known.get(arg))).toList();
        if (node.op == Op.PRODUCT) {
            Expr whole = g.rebuild(
                    node,
                    parts.stream().map(part -> part.top().over(part.bottom())).toList());
            Map<Expr, Integer> below = whole.factors();
            below.replaceAll((base, power) -> Math.max(0, -power));
            return new Quotient(whole.times(g.product(below)), g.product(below));
        }
        Map<Expr, Integer> common = new LinkedHashMap<>();
        for (Quotient part : parts)
            part.bottom().factors().forEach((base, power) -> common.merge(base, power, Math::max));
        Expr bottom = g.product(common);
        List<Expr> terms = new ArrayList<>(List.of(bottom.times(node.constant)));
        for (int i = 0; i < parts.size(); i++)
            terms.add(
                    parts.get(i).top().times(bottom.over(parts.get(i).bottom())).times(node.coefficient(i)));
        return new Quotient(g.sum(terms), bottom);
    }

    /** Replaces cos^2, cosh^2 and sqrt^2 in a multiplied-out polynomial. Empty if there is none, or it grows too large. */
    static Optional<Expr> reduceSquares(Expr flat) {
        Graph g = flat.graph;
        List<Expr> terms = new ArrayList<>();
        for (Expr term : flat.terms()) {
            Expr reduced = term;
            for (Map.Entry<Expr, Integer> factor : term.factors().entrySet()) {
                Expr base = factor.getKey();
                Expr square = switch (base.op) {
                    case COS -> g.one.minus(base.arg(0).apply(Op.SIN).pow(2));
                    case COSH -> g.one.plus(base.arg(0).apply(Op.SINH).pow(2));
                    case SQRT -> base.arg(0);
                    default -> base.pow(2);
                };
                reduced = reduced.times(square.over(base.pow(2)).pow(factor.getValue() / 2));
            }
            terms.add(reduced);
        }
        return Optional.of(g.sum(terms)).filter(sum -> !sum.equals(flat) && small(sum));
    }
}

package dev.liegen.internal.calculus;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.expr.Kinks;
import dev.liegen.internal.expr.Op;
import dev.liegen.internal.expr.Rational;
import dev.liegen.internal.expr.Sums;
import dev.liegen.internal.expr.Walk;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Finds where the infinite slope of a root meets a 0, so that the true derivative is finite. */
final class RootSlopes {
    private RootSlopes() {}

    /** Writes sqrt(s)^2 as s and sqrt(s)^3 as s^1.5, whose slopes are finite at 0. */
    static Expr wholePowers(Expr product) {
        Map<Expr, Integer> factors = product.factors();
        Expr whole = product.graph.one;
        for (Map.Entry<Expr, Integer> factor : product.factors().entrySet()) {
            Expr root = factor.getKey();
            if (root.op != Op.SQRT || factor.getValue() < 2 || root.isConstant()) continue;
            factors.remove(root);
            whole = whole.times(root.graph.call(
                    Op.POW, List.of(root.arg(0), root.graph.number(Rational.of(factor.getValue(), 2)))));
        }
        return factors.size() == product.factors().size()
                ? product
                : product.graph.product(factors).times(whole).times(product.scale());
    }

    private static boolean isRoot(Expr e) {
        return e.op == Op.SQRT
                || e.op == Op.CBRT
                || (e.op == Op.POW
                        && e.arg(1).op == Op.NUMBER
                        && e.arg(1).constant.signum() > 0
                        && e.arg(1).constant.value() < 1);
    }

    /** Whether it is the root of what vanishes to second order, as a norm is. */
    private static boolean isNorm(Expr e) {
        return isRoot(e)
                && e.op != Op.CBRT
                && (e.op == Op.SQRT || e.arg(1).constant.value() > 0.5)
                && !e.isConstant()
                && isQuadratic(e.arg(0));
    }

    private static boolean isQuadratic(Expr e) {
        if (e.op == Op.SUM) return e.constant.signum() == 0 && e.args.stream().allMatch(RootSlopes::isQuadratic);
        return e.op == Op.PRODUCT
                && e.factors().entrySet().stream()
                                .filter(factor -> factor.getValue() > 0
                                        && !factor.getKey().isConstant()
                                        && !e.graph.isParameter(factor.getKey()))
                                .mapToInt(Map.Entry::getValue)
                                .sum()
                        >= 2;
    }

    static boolean needsGuard(Expr call) {
        return isNorm(call) || (call.op.isSteep() && call.kinked);
    }

    /** The rate of a call, made 0 at the tip of a norm, and where a branch pins its argument to the edge of the domain. */
    static Expr guarded(Expr call, Expr rate, UnaryOperator<Expr> rateOf, Predicate<Expr> moves) {
        Graph g = call.graph;
        if (rate.isZero() || !needsGuard(call)) return rate;
        Expr x = call.arg(0);
        if (isNorm(call)) {
            boolean squares = Sums.flat(x).terms().stream()
                    .allMatch(term -> term.scale().signum() > 0
                            && term.factors().values().stream().allMatch(power -> power % 2 == 0));
            return Kinks.ifStill(
                    call, g.zero, squares ? g.zero : Kinks.ifStill(rateOf.apply(x), g.zero, g.zero, rate), rate);
        }
        Expr edge = switch (call.op) {
            case ASIN, ACOS -> g.one.minus(x.pow(2)).apply(Op.SQRT);
            case ATAN2 -> g.dot(call.args, call.args);
            default -> call;
        };
        return Kinks.ifStill(Kinks.still(call.args, moves), g.one, Kinks.ifStill(edge, g.zero, g.zero, rate), rate);
    }

    /** The smooth factors of a product that may vanish with the root at an index, as x does in x sqrt(abs(x)). */
    static List<Expr> companions(Expr product, int index) {
        Expr root = product.arg(index);
        if (product.power(index) < 0 || !isRoot(root) || isNorm(root) || root.isConstant()) return List.of();
        Set<Expr> variables = Walk.variables(root);
        return IntStream.range(0, product.args.size())
                .filter(i -> product.power(i) > 0)
                .mapToObj(product::arg)
                .filter(factor -> !factor.isConstant()
                        && !factor.graph.isParameter(factor)
                        && variables.containsAll(Walk.variables(factor))
                        && Walk.order(List.of(factor)).stream().noneMatch(node -> node.op.isSteep()))
                .toList();
    }
}

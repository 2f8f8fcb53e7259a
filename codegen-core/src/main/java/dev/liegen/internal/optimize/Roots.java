package dev.liegen.internal.optimize;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Op;
import dev.liegen.internal.expr.Rational;
import dev.liegen.internal.expr.Walk;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Writes powers and roots in their cheapest functions: halves with sqrt, which is far faster than pow. */
final class Roots {
    private Roots() {}

    static List<Expr> apply(List<Expr> roots) {
        return cheapest(withoutSech(roots));
    }

    /** With differentiation over, a cosh that overflows only gives the right 0. */
    static List<Expr> withoutSech(List<Expr> roots) {
        return Walk.rewrite(
                roots,
                (old, node) -> node.op == Op.SECH ? node.arg(0).apply(Op.COSH).pow(-1) : node);
    }

    private static List<Expr> cheapest(List<Expr> roots) {
        Set<Expr> scaled = new HashSet<>();
        for (Expr node : Walk.order(roots)) {
            for (int i = 0; node.op == Op.SUM && i < node.args.size(); i++) {
                if (!node.coefficient(i).isUnit())
                    scaled.addAll(node.arg(i).factors().keySet());
            }
        }
        return Walk.rewrite(
                roots,
                (old, node) -> withoutSquares(
                        switch (node.op) {
                            case POW -> withSqrt(node);

                            case SQRT -> scaled.contains(old) ? withoutCoefficient(node) : node;
                            default -> node;
                        }));
    }

    private static Expr withSqrt(Expr e) {
        if (e.arg(1).op != Op.NUMBER) return e;
        Rational twice = e.arg(1).constant.times(Rational.of(2));
        return twice.isInteger() && Math.abs(twice.value()) < 64
                ? e.arg(0).apply(Op.SQRT).pow((int) twice.value())
                : e;
    }

    /** sqrt(2 g h) becomes sqrt(2 g) sqrt(h), whose constant then merges with the coefficient outside. */
    private static Expr withoutCoefficient(Expr root) {
        Rational size = root.arg(0).scale().abs();
        return root.graph
                .number(size)
                .apply(Op.SQRT)
                .times(root.arg(0).times(size.pow(-1)).apply(Op.SQRT));
    }

    /** One root always stays, so that a negative radicand still gives NaN. */
    private static Expr withoutSquares(Expr e) {
        if (e.core().op != Op.PRODUCT) return e;
        Expr result = e;
        for (Map.Entry<Expr, Integer> factor : e.factors().entrySet()) {
            Expr root = factor.getKey();
            int power = factor.getValue();
            if (root.op == Op.SQRT && Math.abs(power) > 2 && power % 2 != 0)
                result = result.times(root.arg(0).over(root.pow(2)).pow(power / 2));
        }
        return result;
    }
}

package dev.liegen.internal.optimize;

import dev.liegen.internal.algebra.Expr;
import java.util.List;
import java.util.Map;
import dev.liegen.internal.algebra.Op;
import dev.liegen.internal.algebra.Rational;
import dev.liegen.internal.algebra.Walk;

/** Writes powers of a half with sqrt, which is far faster than pow, and takes the squares off roots. */
final class Roots {
    private Roots() {}

    static List<Expr> apply(List<Expr> roots) {
        return Walk.rewrite(roots, (old, node) -> withoutSquares(withSqrt(node)));
    }

    private static Expr withSqrt(Expr e) {
        if (e.op != Op.POW || e.arg(1).op != Op.NUMBER) return e;
        Rational twice = e.arg(1).constant.times(Rational.of(2));
        return twice.isInteger() && Math.abs(twice.value()) < 64 ? e.arg(0).apply(Op.SQRT).pow((int) twice.value()) : e;
    }

    /** One root always stays, so that a negative radicand still gives NaN. */
    private static Expr withoutSquares(Expr e) {
        Expr result = e;
        for (Map.Entry<Expr, Integer> factor : e.factors().entrySet()) {
            Expr root = factor.getKey();
            int power = factor.getValue();
            if (root.op == Op.SQRT && Math.abs(power) > 2 && power % 2 != 0) result = result.times(root.arg(0).over(root.pow(2)).pow(power / 2));
        }
        return result;
    }
}

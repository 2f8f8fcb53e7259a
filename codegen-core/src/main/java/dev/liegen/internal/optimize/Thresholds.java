package dev.liegen.internal.optimize;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Kinks;
import dev.liegen.internal.expr.Op;
import dev.liegen.internal.expr.Walk;
import java.util.ArrayList;
import java.util.List;

/** Where a length is limited, as in max(1, k norm(a)), compares the squares, so that the root is taken only if it is used. */
final class Thresholds {
    private Thresholds() {}

    static List<Expr> apply(List<Expr> roots) {
        return Walk.rewrite(roots, (old, node) -> Kinks.isExtreme(node) ? onSquares(node) : node);
    }

    /** Only for min and max, whose two sides meet, so that it does not matter which one rounding picks. */
    private static Expr onSquares(Expr branch) {
        int side = branch.arg(0).op == Op.NUMBER ? 1 : 0;
        Expr length = branch.arg(side);
        Expr limit = branch.arg(1 - side);
        if (limit.op != Op.NUMBER
                || length.core().op != Op.SQRT
                || !isSumOfSquares(length.core().arg(0))) return branch;
        double radius = limit.constant.value() / length.scale().value();
        if (length.scale().value() < 0 || radius < 1e-9 || radius > 1e9) return branch;
        List<Expr> args = new ArrayList<>(branch.args);
        args.set(side, length.core().arg(0));
        args.set(1 - side, limit.times(length.scale().pow(-1)).pow(2));
        return branch.graph.call(Op.IF_LESS, args);
    }

    private static boolean isSumOfSquares(Expr e) {
        return e.terms().stream()
                .allMatch(term -> term.scale().value() > 0
                        && term.factors().values().stream().allMatch(power -> power % 2 == 0));
    }
}

package dev.liegen.internal.optimize;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Op;
import dev.liegen.internal.expr.Walk;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds sums that are multiples of one another, such as a - b and 2b - 2a, and computes only one. */
final class Proportional {
    private Proportional() {}

    static List<Expr> apply(List<Expr> roots) {
        Map<Expr, Expr> firstOfItsKind = new HashMap<>();
        return Walk.rewrite(roots, (old, node) -> {
            if (node.op != Op.SUM || node.isScaled()) return node;
            Expr primitive = node.graph.sum(node.terms().stream()
                    .map(term -> term.times(node.coefficient(0).pow(-1)))
                    .toList());
            Expr first = firstOfItsKind.computeIfAbsent(primitive, absent -> node);
            return node.isExactPair() && !first.isExactPair()
                    ? node
                    : first.times(node.coefficient(0).over(first.coefficient(0)));
        });
    }
}

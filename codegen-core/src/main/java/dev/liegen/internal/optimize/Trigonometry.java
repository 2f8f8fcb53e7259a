package dev.liegen.internal.optimize;

import dev.liegen.internal.cas.Symja;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Op;
import dev.liegen.internal.expr.Sums;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.optimize.lower.Lowering;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Lets Symja simplify the small sums in which an identity of sines and cosines may hide. */
final class Trigonometry {
    private static final int TERMS = 6;
    private static final int QUESTIONS = 12;

    private Trigonometry() {}

    static List<Expr> apply(List<Expr> roots) {
        int[] asked = {0};
        return Walk.rewrite(roots, (old, node) -> {
            if (node.op != Op.SUM || node.args.size() > TERMS || !hasBothSquares(node) || ++asked[0] > QUESTIONS)
                return node.equals(old) ? node : Sums.cancel(node);
            // Inner sums and arguments stay closed, so no difference is multiplied out.
            Set<Expr> open = new HashSet<>(node.args);
            open.removeIf(term -> term.op != Op.PRODUCT);
            open.add(node);
            Expr simpler =
                    Sums.cancel(Symja.simplify(node, e -> !open.contains(e) && e.op != Op.SIN && e.op != Op.COS));
            return Lowering.cost(List.of(simpler)) < Lowering.cost(List.of(node)) && sameAngles(simpler, node)
                    ? simpler
                    : node;
        });
    }

    private static boolean hasBothSquares(Expr sum) {
        Set<Expr> squared = new HashSet<>();
        for (Expr term : sum.args)
            term.factors().forEach((base, power) -> {
                if (power >= 2) squared.add(base);
            });
        return squared.stream()
                .anyMatch(base ->
                        base.op == Op.SIN && squared.contains(base.arg(0).apply(Op.COS)));
    }

    /** A form in a doubled angle, as 1 - cos 2x for 2 sin^2 x, would cancel near 0. */
    private static boolean sameAngles(Expr simpler, Expr original) {
        Set<Expr> known = new HashSet<>(Walk.order(List.of(original)));
        return Walk.order(List.of(simpler)).stream()
                .allMatch(e -> e.op == Op.SUM || e.op == Op.PRODUCT || e.op == Op.NUMBER || known.contains(e));
    }
}

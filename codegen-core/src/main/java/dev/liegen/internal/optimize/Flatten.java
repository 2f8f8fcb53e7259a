package dev.liegen.internal.optimize;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Op;
import dev.liegen.internal.expr.Sums;
import dev.liegen.internal.expr.Walk;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Predicate;

/** Merges a sum into the one sum that uses it, so that like terms and constants meet. */
final class Flatten {
    private static final int TERMS = 64;

    private Flatten() {}

    static List<Expr> apply(List<Expr> roots) {
        return overSingleUse(
                roots,
                (sum, single) ->
                        Sums.open(sum, inner -> single.test(inner) && (opens(inner) || isRoundedAnyway(inner, sum))));
    }

    /** In (350 - T) - 2.1 T the second term already carries the rounding that the exact pair would spare. */
    private static boolean isRoundedAnyway(Expr pair, Expr sum) {
        double weight = Math.abs(sum.coefficient(sum.args.indexOf(pair)).value());
        return pair.isExactPair()
                && pair.args.stream()
                        .map(sum.args::indexOf)
                        .anyMatch(
                                i -> i >= 0 && 16 * Math.abs(sum.coefficient(i).value()) >= weight);
    }

    static boolean opens(Expr sum) {
        return sum.op == Op.SUM && !sum.isExactPair() && sum.args.size() <= TERMS;
    }

    /** Rewrites each sum, telling the rule which nodes have no other user. */
    static List<Expr> overSingleUse(List<Expr> roots, BiFunction<Expr, Predicate<Expr>, Expr> rule) {
        Map<Expr, Integer> before = Walk.uses(roots);
        Map<Expr, Integer> uses = new HashMap<>();
        return Walk.rewrite(roots, (old, node) -> {
            Expr image = node.op == Op.SUM ? rule.apply(node, e -> uses.getOrDefault(e, 1) <= 1) : node;
            uses.merge(image, before.getOrDefault(old, 1), Integer::sum);
            if (image.isScaled() && !old.isScaled())
                uses.merge(image.core(), before.getOrDefault(old, 1), Integer::sum);
            return image;
        });
    }
}

package dev.liegen.internal.optimize;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Op;
import dev.liegen.internal.expr.Rational;
import dev.liegen.internal.expr.Walk;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Computes c x once and writes every other use of x with it, so that the c cancels against their coefficients: with
 * s = sin(x)/m at hand, f sin(x)/m is f s.
 */
final class Prescale {
    private Prescale() {}

    /** Replacements to try: for each coefficient, every node that it multiplies alone, and all of those together. */
    static Set<Map<Expr, Expr>> moves(List<Expr> roots) {
        Map<Expr, Integer> uses = Walk.uses(roots);
        Map<Rational, Map<Expr, Expr>> together = new LinkedHashMap<>();
        Set<Map<Expr, Expr>> single = new LinkedHashSet<>();
        for (Expr sum : Walk.order(roots)) {
            for (int i = 0; sum.op == Op.SUM && i < sum.args.size(); i++) {
                Rational c = sum.coefficient(i).abs();
                Expr term = sum.arg(i);
                if (c.isUnit()) continue;
                for (Map.Entry<Expr, Integer> factor : term.factors().entrySet()) {
                    Expr x = factor.getKey();
                    if (x.op == Op.SUM
                            || x.op == Op.HOLD
                            || Math.abs(factor.getValue()) != 1
                            || uses.getOrDefault(x, 0) < 2) continue;
                    Expr held = x.times(c.pow(factor.getValue())).apply(Op.HOLD).times(c.pow(-factor.getValue()));
                    single.add(Map.of(x, held));
                    if (x.equals(term))
                        together.computeIfAbsent(c, absent -> new HashMap<>()).put(x, held);
                }
            }
        }
        Set<Map<Expr, Expr>> moves = new LinkedHashSet<>(together.values());
        moves.addAll(single);
        return moves;
    }

    /** Only in products and in terms with a coefficient: functions, comparisons and exact differences keep the true x. */
    static List<Expr> apply(List<Expr> roots, Map<Expr, Expr> move) {
        return Walk.rewrite(roots, (old, node) -> {
            if ((node.op != Op.PRODUCT && node.op != Op.SUM) || Collections.disjoint(node.args, move.keySet()))
                return node;
            List<Expr> args = new ArrayList<>(node.args);
            for (int i = 0; i < args.size(); i++) {
                if (node.op == Op.PRODUCT || !node.coefficient(i).isUnit())
                    args.set(i, move.getOrDefault(args.get(i), args.get(i)));
            }
            return node.graph.rebuild(node, args);
        });
    }
}

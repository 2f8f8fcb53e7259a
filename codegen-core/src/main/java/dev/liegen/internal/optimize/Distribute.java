package dev.liegen.internal.optimize;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Op;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Multiplies a product out over its sum, so that terms cancel or factor anew. A product of two sums stays: where both
 * are small, the expanded form would lose their digits.
 */
final class Distribute {
    private static final int TERMS = 48;

    private Distribute() {}

    static List<Expr> apply(List<Expr> roots) {
        return Flatten.overSingleUse(
                roots,
                (sum, single) -> terms(
                        sum,
                        term -> single.test(term)
                                && term.args.stream()
                                        .filter(arg -> arg.op == Op.SUM)
                                        .allMatch(single)));
    }

    /** Opens those terms of a sum that the test picks, be they sums or products. */
    static Expr terms(Expr sum, Predicate<Expr> which) {
        List<Expr> terms = new ArrayList<>();
        for (Expr term : sum.terms()) terms.addAll(which.test(term.core()) ? open(term) : List.of(term));
        return terms.size() > TERMS ? sum : sum.graph.sum(terms);
    }

    private static List<Expr> open(Expr term) {
        List<Map.Entry<Expr, Integer>> sums = term.factors().entrySet().stream()
                .filter(factor -> factor.getKey().op == Op.SUM && factor.getValue() > 0)
                .toList();
        if (sums.size() != 1
                || sums.get(0).getValue() != 1
                || !Flatten.opens(sums.get(0).getKey())) return List.of(term);
        Expr rest = term.over(sums.get(0).getKey());
        return sums.get(0).getKey().terms().stream().map(rest::times).toList();
    }
}

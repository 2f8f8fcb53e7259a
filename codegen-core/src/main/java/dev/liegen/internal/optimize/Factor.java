package dev.liegen.internal.optimize;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.expr.Op;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Takes common factors out of sums, the most frequent first: a x + b x + c y becomes (a + b) x + c y. */
final class Factor {
    private static final int TERMS = 100;

    private Factor() {}

    static List<Expr> apply(List<Expr> roots) {
        // A product that others use is computed anyway, so taking it apart saves nothing.
        return Flatten.overSingleUse(
                roots, (sum, single) -> greedily(sum, term -> term.op == Op.PRODUCT && single.test(term)));
    }

    /** The factors, or reciprocals of factors, in two or more of the terms picked, the most frequent first. */
    static List<Expr> common(Expr sum, Predicate<Expr> which) {
        if (sum.op != Op.SUM || sum.args.size() > TERMS) return List.of();
        Map<Expr, Integer> counts = new LinkedHashMap<>();
        for (Expr term : sum.args) {
            if (which.test(term))
                term.factors().forEach((base, power) -> counts.merge(power > 0 ? base : base.pow(-1), 1, Integer::sum));
        }
        counts.values().removeIf(count -> count < 2);
        return counts.keySet().stream()
                .sorted(Comparator.comparing(factor -> -counts.getOrDefault(factor, 0)))
                .toList();
    }

    static Expr greedily(Expr sum, Predicate<Expr> which) {
        List<Expr> common = common(sum, which);
        return common.isEmpty() ? sum : by(sum, common.get(0), which, true);
    }

    /** Takes out one factor with all else that its terms share, and goes on with the rest if asked to. */
    static Expr by(Expr sum, Expr factor, Predicate<Expr> which, boolean further) {
        Map.Entry<Expr, Integer> wanted = factor.factors().entrySet().iterator().next();
        List<Expr> with = new ArrayList<>();
        List<Expr> without = new ArrayList<>();
        for (Expr term : sum.terms()) {
            (which.test(term.core()) && term.factors().getOrDefault(wanted.getKey(), 0) * wanted.getValue() > 0
                            ? with
                            : without)
                    .add(term);
        }
        if (with.size() < 2) return sum;
        Map<Expr, Integer> shared = with.get(0).factors();
        for (Expr term : with) {
            Map<Expr, Integer> own = term.factors();
            shared.replaceAll((base, power) -> power > 0
                    ? Math.max(0, Math.min(power, own.getOrDefault(base, 0)))
                    : Math.min(0, Math.max(power, own.getOrDefault(base, 0))));
        }
        Graph g = sum.graph;
        // Dividing factor by factor, as a product too long to flatten would not cancel.
        Expr inner = g.sum(with.stream()
                .map(term -> {
                    Map<Expr, Integer> own = term.factors();
                    own.replaceAll((base, power) -> power - shared.getOrDefault(base, 0));
                    return g.product(own).times(term.scale());
                })
                .toList());
        Expr rest = further ? greedily(g.sum(without), which) : g.sum(without);
        List<Expr> terms = new ArrayList<>(without.size() > 1 ? rest.terms() : without);
        terms.add(g.product(shared).times(further ? greedily(inner, term -> term.op == Op.PRODUCT) : inner));
        return g.sum(terms);
    }
}

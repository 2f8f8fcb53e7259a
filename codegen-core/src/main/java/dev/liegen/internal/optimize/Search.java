package dev.liegen.internal.optimize;

import dev.liegen.internal.algebra.Expr;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import dev.liegen.internal.algebra.Op;
import java.util.Set;
import java.util.function.ToIntFunction;
import dev.liegen.internal.algebra.Walk;

/**
 * Tries other forms of one sum at a time, and keeps each that makes the whole program cheaper. Its budget counts nodes
 * visited, never time, so the result is the same on every machine.
 */
final class Search {
    private final ToIntFunction<List<Expr>> cost;
    private final Set<List<Expr>> tried = new HashSet<>();
    private List<Expr> roots;
    private int least;
    private int trials;

    private Search(List<Expr> roots, ToIntFunction<List<Expr>> cost, int budget) {
        this.roots = roots;
        this.cost = cost;
        least = cost.applyAsInt(roots);
        trials = budget / Walk.order(roots).size();
    }

    static List<Expr> apply(List<Expr> roots, ToIntFunction<List<Expr>> cost, int budget) {
        Search search = new Search(roots, cost, budget);
        while (search.trials > 0 && search.improve()) {
            // Each gain changes the graph, so the scan starts again; what was tried is not tried twice.
        }
        return search.roots;
    }

    private boolean improve() {
        for (Expr sum : Walk.order(roots)) {
            if (sum.op != Op.SUM || sum.isExactPair() || tried.contains(List.of(sum))) continue;
            List<Expr> best = null;
            for (Expr form : forms(sum)) {
                if (trials-- <= 0) break;
                List<Expr> candidate = Walk.substitute(roots, Map.of(sum, form));
                int price = cost.applyAsInt(candidate);
                if (price < least) {
                    least = price;
                    best = candidate;
                }
            }
            if (best != null) {
                roots = best;
                return true;
            }
            tried.add(List.of(sum));
            if (trials <= 0) break;
        }
        return false;
    }

    private static Set<Expr> forms(Expr sum) {
        Set<Expr> opened = new LinkedHashSet<>(List.of(sum));
        Expr all = sum;
        for (int depth = 0; depth < 3; depth++) {
            all = Distribute.terms(all, term -> true);
            opened.add(all);
        }
        for (Expr term : sum.args) opened.add(Distribute.terms(sum, term::equals));
        Set<Expr> forms = new LinkedHashSet<>();
        for (Expr form : opened) {
            if (form.terms().size() <= sum.terms().size() + 1) forms.add(form);
            Factor.common(form, term -> true).stream().limit(3).forEach(factor -> {
                forms.add(Factor.by(form, factor, term -> true, true));
                if (form.equals(sum)) forms.add(Factor.by(form, factor, term -> true, false));
            });
        }
        forms.remove(sum);
        return forms;
    }
}

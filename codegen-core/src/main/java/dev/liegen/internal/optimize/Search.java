package dev.liegen.internal.optimize;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Op;
import dev.liegen.internal.expr.Walk;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/**
 * Tries other forms of one sum at a time, then prescaling, and keeps each change that makes the whole program cheaper.
 * Its budget counts nodes visited, never time, so the result is the same on every machine.
 */
final class Search {
    private final ToIntFunction<List<Expr>> cost;

    private final Set<Expr> tried = new HashSet<>();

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
        boolean gaining = true;
        while (gaining && search.trials > 0) gaining = search.reform() || search.prescale();
        return search.roots;
    }

    /** Takes the cheapest of the candidates, if that is a gain. */
    private <T> boolean take(Collection<T> moves, Function<T, List<Expr>> make) {
        List<Expr> best = null;
        for (T move : moves) {
            if (trials-- <= 0) break;
            List<Expr> candidate = make.apply(move);
            int price = cost.applyAsInt(candidate);
            if (price < least) {
                least = price;
                best = candidate;
            }
        }
        if (best != null) roots = best;
        return best != null;
    }

    private boolean prescale() {
        return take(Prescale.moves(roots), move -> Prescale.apply(roots, move));
    }

    private boolean reform() {
        for (Expr sum : Walk.order(roots)) {
            boolean fresh = sum.op == Op.SUM && !sum.isExactPair() && trials > 0 && tried.add(sum);
            if (fresh && take(forms(sum), form -> Walk.substitute(roots, Map.of(sum, form)))) return true;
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

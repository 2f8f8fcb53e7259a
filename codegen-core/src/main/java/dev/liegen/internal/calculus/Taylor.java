package dev.liegen.internal.calculus;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.expr.Op;
import dev.liegen.internal.expr.Rational;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Taylor coefficients along the flow of a vector field. Coefficient k of a node costs O(k) operations from the lower
 * ones, where differentiating k times grows much faster.
 */
public final class Taylor {
    private final Map<Expr, Expr> field;
    private final Map<Expr, List<Expr>> series = new HashMap<>();
    private final long moving;
    private final Derivative asWritten;
    private final Derivative alongField;
    private final boolean jumps;

    public Taylor(Map<Expr, Expr> field) {
        this.field = new LinkedHashMap<>(field);
        this.field.replaceAll((state, rate) -> sided(rate));
        moving = Derivative.moving(field);
        asWritten = new Derivative(field);
        alongField = new Derivative(this.field);
        jumps = !this.field.equals(field);
    }

    private static Expr sided(Expr e) {
        return Sides.of(e.graph).sided(e);
    }

    /** The derivative of order k along the field. Its last step takes the field as written, even on a jump. */
    public Expr derivative(Expr e, int k) {
        if (k == 0) return e;
        return jumps ? asWritten.of(oneSided(e, k - 1)) : oneSided(e, k);
    }

    private Expr oneSided(Expr e, int k) {
        Expr result = k == 0 ? e : rate(sided(e), k - 1);
        for (int j = 2; j < k; j++) result = result.times(j);
        return result;
    }

    private Expr coefficient(Expr e, int k) {
        if (k == 0 || !e.isDefined()) return e;
        if ((e.variables & moving) == 0) return e.graph.zero;
        List<Expr> known = series.computeIfAbsent(e, node -> new ArrayList<>(List.of(node)));
        while (known.size() <= k) known.add(next(e, known.size()));
        return known.get(k);
    }

    /** Coefficient k of the node's rate, which for a state is at hand without a multiplication. */
    private Expr rate(Expr e, int k) {
        if (e.op == Op.VARIABLE) return coefficient(field.getOrDefault(e, e.graph.zero), k);
        if (e.op == Op.SUM && e.args.stream().allMatch(arg -> arg.op == Op.VARIABLE)) {
            return e.graph
                    .sum(IntStream.range(0, e.args.size())
                            .mapToObj(i -> rate(e.arg(i), k).times(e.coefficient(i)))
                            .toList())
                    .apply(Op.HOLD);
        }
        return coefficient(e, k + 1).times(k + 1L).apply(Op.HOLD);
    }

    private Expr next(Expr e, int k) {
        Graph g = e.graph;
        if (e.op.isBranch()) return Sides.of(g).choose(e, coefficient(e.arg(2), k), coefficient(e.arg(3), k));
        if (e.op == Op.VARIABLE) return divided(rate(e, k - 1), k);
        if (e.op == Op.HOLD) return coefficient(e.arg(0), k).apply(Op.HOLD);
        if (Derivative.isSpecial(e)) return divided(coefficient(sided(alongField.of(e)), k - 1), k);
        if (e.op == Op.PRODUCT) return product(e, k);
        List<Expr> terms = new ArrayList<>();
        if (e.op == Op.SUM) {
            for (int i = 0; i < e.args.size(); i++)
                terms.add(coefficient(e.arg(i), k).times(e.coefficient(i)));
            return g.sum(terms);
        }
        // f(a)' = f'(a) a', coefficient by coefficient.
        for (int i = 0; i < e.args.size(); i++) {
            for (int j = 0; j < k; j++) {
                Expr rate = rate(e.arg(i), j);
                if (!rate.isZero()) terms.add(rate.times(coefficient(sided(Slopes.of(e, i)), k - 1 - j)));
            }
        }
        return divided(g.sum(terms), k);
    }

    /** Held, or each term of every later convolution would get a coefficient of its own. */
    private static Expr divided(Expr e, int k) {
        return k == 1 ? e : e.times(Rational.of(1, k)).apply(Op.HOLD);
    }

    private Expr product(Expr e, int k) {
        Graph g = e.graph;
        Map<Expr, Integer> factors = e.factors();
        Map<Expr, Integer> below = new LinkedHashMap<>(factors);
        below.values().removeIf(power -> power > 0);
        if (!below.isEmpty()) {
            // From e * bottom = top.
            factors.keySet().removeAll(below.keySet());
            below.replaceAll((base, power) -> -power);
            Expr bottom = g.product(below);
            List<Expr> terms = new ArrayList<>(List.of(coefficient(g.product(factors), k)));
            for (int j = 1; j <= k; j++)
                terms.add(coefficient(bottom, j).times(coefficient(e, k - j)).negate());
            return g.sum(terms).over(bottom);
        }
        Expr first = e.arg(0);
        int part = factors.size() == 1 ? e.power(0) / 2 : e.power(0);
        factors.merge(first, -part, Integer::sum);
        Expr left = first.pow(part);
        Expr right = g.product(factors);
        return g.sum(IntStream.rangeClosed(0, k)
                .mapToObj(j -> coefficient(left, j).times(coefficient(right, k - j)))
                .toList());
    }
}

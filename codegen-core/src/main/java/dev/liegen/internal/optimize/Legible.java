package dev.liegen.internal.optimize;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.expr.Op;
import dev.liegen.internal.expr.Sums;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.numeric.Agreement;
import dev.liegen.internal.numeric.Sampler;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Expressions for people: tidied, with the user's definitions put back, and with names for large shared parts. */
public record Legible(Map<String, Expr> helpers, List<Expr> values) {
    private static final int SHARED = 7;
    private static final int LINE = 36;

    /** {@code known} are the user's definitions; {@code fresh} turns a wish into a name that is free. */
    public static Legible of(List<Expr> given, Map<String, Expr> known, UnaryOperator<String> fresh) {
        if (given.isEmpty()) return new Legible(Map.of(), given);
        Graph g = given.get(0).graph;
        Map<Expr, Expr> names = new HashMap<>();
        known.forEach((name, value) -> {
            if (!value.core().args.isEmpty() && !value.isConstant())
                names.putIfAbsent(
                        value.core(), g.variable(name).times(value.scale().pow(-1)));
        });
        List<Expr> roots = Walk.rewrite(
                given,
                (old, node) -> names.getOrDefault(old, old.op == Op.HOLD && node.op == Op.HOLD ? node.arg(0) : node));
        for (UnaryOperator<List<Expr>> pass : List.<UnaryOperator<List<Expr>>>of(
                Trigonometry::apply,
                Proportional::apply,
                Flatten::apply,
                Trigonometry::apply,
                Factor::apply,
                all -> Factor.apply(Distribute.apply(all)),
                all -> Walk.rewrite(all, (old, node) -> Sums.cancel(node)))) {
            List<Expr> candidate = pass.apply(roots);
            if (Walk.size(candidate) <= Walk.size(roots) && agree(candidate, roots)) roots = candidate;
        }
        return abbreviate(roots, fresh);
    }

    private static boolean agree(List<Expr> a, List<Expr> b) {
        Sampler sampler = new Sampler(Map.of(), Set.of());
        return IntStream.range(0, a.size()).allMatch(i -> Agreement.holds(a.get(i), b.get(i), sampler));
    }

    private static Legible abbreviate(List<Expr> roots, UnaryOperator<String> fresh) {
        Map<Expr, Integer> uses = Walk.uses(roots);
        Map<String, Expr> helpers = new LinkedHashMap<>();
        Set<Expr> results = new HashSet<>(roots);
        Map<Expr, Integer> sizes = new HashMap<>();
        List<Expr> values = Walk.rewrite(roots, (old, node) -> {
            int size = 1
                    + old.args.stream()
                            .mapToInt(arg -> sizes.getOrDefault(arg, 1))
                            .sum();
            boolean named = !node.core().args.isEmpty()
                    && (uses.getOrDefault(old, 1) > 1 ? size > SHARED : size > LINE && !results.contains(old));
            sizes.put(old, named ? 1 : size);
            if (!named) return node;
            String name = fresh.apply("s" + (helpers.size() + 1));
            helpers.put(name, node.core());
            return node.graph.variable(name).times(node.scale());
        });
        return new Legible(helpers, values);
    }
}

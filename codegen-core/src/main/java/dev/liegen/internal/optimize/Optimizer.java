package dev.liegen.internal.optimize;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Symbol;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.optimize.lower.Lowering;
import dev.liegen.internal.spec.Limits;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Runs the passes, and keeps the result of each only where it is cheaper. */
public final class Optimizer {
    public enum Effort {
        /** For a plant or a scenario. */
        NONE(0, 3),
        /** For code that runs in flight, where a division costs as much as several multiplications. */
        QUICK(4_000, 3),
        /** For the normal form, which is judged by its count of operations. */
        THOROUGH(30_000, Lowering.RECIPROCAL_FROM);

        /** How many nodes the search may visit. */
        final int budget;
        /** From this many divisions by one value on, its reciprocal is worth the operation that it adds. */
        public final int divisions;

        Effort(int budget, int divisions) {
            this.budget = budget;
            this.divisions = divisions;
        }
    }

    private static final int COPIES = 12;

    private final Set<Symbol> tunables;
    private final Effort effort;
    private List<Expr> roots;
    private int cost;

    /**
     * Applies the passes over the whole graph, and then any {@code further} ones. The tunables are the variables that
     * change seldom.
     */
    public Optimizer(List<Expr> given, Set<Symbol> tunables, Effort effort, List<UnaryOperator<List<Expr>>> further) {
        this.tunables = tunables;
        this.effort = effort;
        roots = FoldConstants.apply(Roots.apply(given));
        cost = cost(roots);
        if (!hasRoom()) return;
        consider(Proportional.apply(roots));
        List<Expr> flat = Flatten.apply(roots);
        consider(flat);
        consider(Factor.apply(roots));
        List<Expr> expanded = Distribute.apply(flat);
        if (!expanded.equals(flat)) consider(Proportional.apply(Factor.apply(expanded)));
        further.forEach(pass -> consider(pass.apply(roots)));
    }

    /** The expressions as they stand, with nothing done but what code cannot do without. */
    public static Lowering plain(List<Expr> given, Set<Symbol> tunables) {
        return Lowering.of(
                FoldConstants.apply(Roots.withoutSech(given)), tunables, Integer.MAX_VALUE / 1_000, false, 0);
    }

    /** Each pass copies the expressions. Those of the largest robots would fill the graph that way, and are left as they are. */
    private boolean hasRoom() {
        return roots.isEmpty()
                || roots.get(0).graph.size() + COPIES * Walk.order(roots).size() < Limits.GRAPH_NODES;
    }

    private int cost(List<Expr> candidate) {
        return Lowering.of(candidate, tunables, effort.divisions, true, 0).operations();
    }

    private void consider(List<Expr> candidate) {
        int price = candidate.equals(roots) ? cost : cost(candidate);
        if (price <= cost) {
            roots = candidate;
            cost = price;
        }
    }

    /** The operations so far. */
    public int operations() {
        return cost;
    }

    public Lowering finish() {
        if (!hasRoom()) return Lowering.of(roots, tunables, effort.divisions, true, 0);
        consider(Trigonometry.apply(roots));
        if (effort == Effort.QUICK) consider(Thresholds.apply(roots));
        if (effort != Effort.NONE) {
            consider(Search.apply(roots, this::cost, effort.budget));
            consider(Proportional.apply(roots));
        }
        // Which of two equally frequent pairs goes first is a guess, so a few orders are tried.
        int orders = Math.min(
                12, 1 + effort.budget / 8 / Math.max(1, Walk.order(roots).size()));
        return IntStream.range(0, 2 * orders)
                .mapToObj(k -> Lowering.of(roots, tunables, effort.divisions, k % 2 == 1, k / 2))
                .min(Comparator.comparingInt(Lowering::operations))
                .orElseThrow();
    }
}

package dev.liegen.internal.optimize;

import dev.liegen.internal.algebra.Expr;
import java.util.List;
import java.util.Set;

/** Runs the passes, and keeps the result of each only where it is cheaper. */
public final class Optimizer {
    /** How many nodes the search may visit. */
    public enum Effort {
        NONE(0), QUICK(10_000), THOROUGH(150_000);

        final int budget;

        Effort(int budget) {
            this.budget = budget;
        }
    }

    private final Set<String> tunables;
    private List<Expr> roots;
    private int cost;

    /** Applies the passes over the whole graph. The tunables are the variables that change seldom. */
    public Optimizer(List<Expr> given, Set<String> tunables) {
        this.tunables = tunables;
        roots = Roots.apply(FoldConstants.apply(given));
        cost = cost(roots);
        consider(Proportional.apply(roots));
        List<Expr> flat = Flatten.apply(roots);
        consider(flat);
        consider(Factor.apply(roots));
        List<Expr> expanded = Distribute.apply(flat);
        if (!expanded.equals(flat)) consider(Proportional.apply(Factor.apply(expanded)));
    }

    private int cost(List<Expr> candidate) {
        return Program.of(candidate, tunables, true).operations();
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

    public Program finish(Effort effort) {
        consider(Trigonometry.apply(roots));
        if (effort != Effort.NONE) {
            consider(Search.apply(roots, this::cost, effort.budget));
            consider(Proportional.apply(roots));
        }
        Program plain = Program.of(roots, tunables, false);
        return plain.operations() <= cost ? plain : Program.of(roots, tunables, true);
    }
}

package dev.liegen.internal.expr;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Conditions, and the functions made of branches. A condition is a tree of branches with 1 and 0 at its leaves, so
 * "and" and "or" stop early, and a comparison of NaN gives NaN.
 */
public final class Kinks {
    private static final int CASES = 256;

    private Kinks() {}

    public static Expr ifLess(Expr a, Expr b, Expr then, Expr otherwise) {
        return a.graph.call(Op.IF_LESS, List.of(a, b, then, otherwise));
    }

    public static Expr less(Expr a, Expr b) {
        return ifLess(a, b, a.graph.one, a.graph.zero);
    }

    public static Expr atMost(Expr a, Expr b) {
        return ifLess(b, a, a.graph.zero, a.graph.one);
    }

    public static Expr equal(Expr a, Expr b) {
        return a.graph.call(Op.IF_EQUAL, List.of(a, b, a.graph.one, a.graph.zero));
    }

    public static Expr not(Expr condition) {
        return select(condition, condition.graph.zero, condition.graph.one);
    }

    public static Expr and(Expr a, Expr b) {
        return select(a, b, a.graph.zero);
    }

    public static Expr or(Expr a, Expr b) {
        return select(a, a.graph.one, b);
    }

    public static Expr select(Expr condition, Expr then, Expr otherwise) {
        return select(condition, then, otherwise, new HashMap<>());
    }

    private static Expr select(Expr condition, Expr then, Expr otherwise, Map<Expr, Expr> known) {
        if (!condition.op.isBranch()) return !condition.isDefined() ? condition : condition.isZero() ? otherwise : then;
        Expr result = known.get(condition);
        if (result == null) {
            result = choose(
                    condition,
                    select(condition.arg(2), then, otherwise, known),
                    select(condition.arg(3), then, otherwise, known));
            known.put(condition, result);
        }
        return result;
    }

    /** A choice between two forms of one function, which takes no side on a tie. */
    public static Expr ifStill(Expr a, Expr b, Expr then, Expr otherwise) {
        return a.graph.call(Op.IF_STILL, List.of(a, b, then, otherwise));
    }

    /** The gap a - b, or on a tie the way in which it opens. */
    public static Expr leaning(Expr a, Expr b, Expr opening) {
        return ifStill(a, b, opening, a.minus(b));
    }

    public static boolean isLeaning(Expr e) {
        return e.op == Op.IF_STILL
                && !e.arg(2).isZero()
                && e.arg(3).equals(e.arg(0).minus(e.arg(1)));
    }

    /** As in if(x == 0, 1, sin(x)/x), whose other side has no value to take a limit from. */
    public static boolean fillsAHole(Expr branch) {
        return branch.op == Op.IF_EQUAL
                && Walk.order(List.of(branch.arg(3))).stream()
                        .filter(node -> (node.variables & (branch.arg(0).variables | branch.arg(1).variables)) != 0)
                        .anyMatch(node -> node.op == Op.LOG
                                || node.op.isSteep()
                                || node.factors().values().stream().anyMatch(power -> power < 0));
    }

    /** Whether a branch picks one of the two sides of its own test, as min and max do. */
    public static boolean isExtreme(Expr e) {
        return e.op == Op.IF_LESS && e.args.subList(0, 2).containsAll(e.args.subList(2, 4));
    }

    /** Another choice on the test of a branch. */
    public static Expr choose(Expr branch, Expr then, Expr otherwise) {
        return branch.graph.call(branch.op, List.of(branch.arg(0), branch.arg(1), then, otherwise));
    }

    /** The test of a branch, as a condition. */
    public static Expr test(Expr branch) {
        return choose(branch, branch.graph.one, branch.graph.zero);
    }

    public static Expr abs(Expr x) {
        return ifLess(x, x.graph.zero, x.negate(), x);
    }

    public static boolean isAbs(Expr e) {
        return e.op == Op.IF_LESS
                && e.arg(1).isZero()
                && e.arg(3).equals(e.arg(0))
                && e.arg(2).core().equals(e.arg(0).core())
                && e.arg(2).scale().equals(e.arg(0).scale().negate());
    }

    public static Expr sign(Expr x) {
        Graph g = x.graph;
        return ifLess(x, g.zero, g.one.negate(), ifLess(g.zero, x, g.one, g.zero));
    }

    /** A tie goes to a constant, so that sqrt(max(0, x)) has a slope at 0. */
    public static Expr min(Expr a, Expr b) {
        return a.isConstant() ? ifLess(b, a, b, a) : ifLess(a, b, a, b);
    }

    public static Expr max(Expr a, Expr b) {
        return a.isConstant() ? ifLess(a, b, b, a) : ifLess(b, a, a, b);
    }

    /** The condition under which the branches taken leave these expressions without anything that moves. */
    public static Expr still(List<Expr> exprs, Predicate<Expr> moves) {
        return still(exprs, moves, CASES);
    }

    private static Expr still(List<Expr> exprs, Predicate<Expr> moves, int cases) {
        Graph g = exprs.get(0).graph;
        Expr branch = null;
        for (Expr node : Walk.order(exprs)) {
            if (node.op.isBranch()) branch = node;
        }
        if (branch == null || cases == 1) {
            return Walk.variables(exprs).stream().anyMatch(moves) ? g.zero : g.one;
        }
        return choose(
                branch,
                still(taking(exprs, branch, 2), moves, cases / 2),
                still(taking(exprs, branch, 3), moves, cases / 2));
    }

    private static List<Expr> taking(List<Expr> exprs, Expr branch, int side) {
        return Walk.rewrite(exprs, (old, node) -> {
            boolean same = node.op == branch.op
                    && node.arg(0).equals(branch.arg(0))
                    && node.arg(1).equals(branch.arg(1));
            return same ? node.arg(side) : Sums.cancel(node);
        });
    }
}

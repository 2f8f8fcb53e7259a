package dev.liegen.internal.calculus;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.expr.Kinks;
import dev.liegen.internal.expr.Op;
import dev.liegen.internal.expr.Rational;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.numeric.PointValues;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/**
 * The form in which an expression is differentiated. On a kink every branch takes the side that it would take after a
 * vanishing step of all variables in one fixed direction, so a function that is smooth there has its true slope.
 *
 * <p>Take {@code max(x, 0) - max(-x, 0)}, which is x. If each tie at 0 went to the second argument, the slope there would
 * be 0 - 0. The step raises x, so the gap {@code x - 0} <em>opens</em> upwards and the gap {@code -x - 0} downwards: the
 * first max takes x, the second takes 0, and the slope is 1. Where the {@link #opening} depends on the point, the test
 * compares {@link Kinks#leaning} with 0, which is the gap, or on a tie its opening. That choice is a {@link Kinks#ifStill},
 * which unlike a user's branch is itself given no side.
 */
final class Sides {
    /** A gap whose first derivatives along the step all vanish counts as closed. */
    private static final int ORDERS = 3;

    private static final int SMALL = 200;

    private final Derivative step;
    private final Map<Expr, Expr> known = new HashMap<>();

    private Sides(Graph graph) {
        step = new Derivative(Sides::direction, -1, true);
    }

    static Sides of(Graph graph) {
        return graph.attachment(Sides.class, Sides::new);
    }

    /** Drawn from the name, so that no sum of a few with simple weights is 0. */
    private static Expr direction(Expr variable) {
        Graph g = variable.graph;
        if (g.isParameter(variable)) return g.zero;
        return g.number(
                Rational.of(500_009 + Math.floorMod(variable.name.hashCode() * 0x9E3779B1L, 999_983), 1_000_000));
    }

    /** Equal to the expression, except on a jump. */
    Expr sided(Expr e) {
        if (e.args.isEmpty()) return e;
        Expr image = known.get(e);
        if (image == null) {
            List<Expr> args = new ArrayList<>(e.args);
            for (int i = e.op == Op.IF_STILL || e.op == Op.TABLE ? 2 : 0; i < args.size(); i++)
                args.set(i, sided(e.arg(i)));
            if (e.op == Op.TABLE) for (int i = 0; i < 2; i++) args.set(i, sided(e.arg(i)));
            image = settled(args.equals(e.args) ? e : e.graph.rebuild(e, args));
            known.put(e, image);
            known.putIfAbsent(image, image);
        }
        return image;
    }

    private Expr settled(Expr e) {
        Graph g = e.graph;
        if (e.op == Op.FLOOR && !e.isConstant()) {
            Expr fromBelow = Kinks.ifLess(opening(e.arg(0)), g.zero, g.one, g.zero);
            return e.minus(Kinks.ifStill(e, e.arg(0), fromBelow, g.zero));
        }
        if (e.core().op == Op.PRODUCT) return Exponentials.tamed(RootSlopes.wholePowers(e));
        return e.op.isBranch() && !Kinks.isAbs(e) && !Kinks.isExtreme(e) ? choose(e, e.arg(2), e.arg(3)) : e;
    }

    /** A choice on the test of a branch, as it falls after the step. */
    Expr choose(Expr branch, Expr then, Expr otherwise) {
        Expr a = branch.arg(0);
        Expr b = branch.arg(1);
        if (then.equals(otherwise) || branch.op == Op.IF_STILL || Kinks.isLeaning(a) || Kinks.fillsAHole(branch))
            return Kinks.choose(branch, then, otherwise);
        Expr opening = opening(a.minus(b));
        if (branch.op == Op.IF_EQUAL && always(opening, sign -> sign != 0)) return otherwise;
        if (opening.isZero() || (branch.op == Op.IF_LESS && always(opening, sign -> sign >= 0)))
            return Kinks.choose(branch, then, otherwise);
        if (always(opening, sign -> sign < 0)) return Kinks.ifLess(b, a, otherwise, then);
        return a.graph.call(branch.op, List.of(Kinks.leaning(a, b, opening), a.graph.zero, then, otherwise));
    }

    /** Has the sign of the change that the step makes. */
    Expr opening(Expr gap) {
        Expr opening = gap.graph.breakingTie(() ->
                opening(gap, Walk.order(List.of(gap)).size() < SMALL ? ORDERS : 1));
        return opening.op == Op.NUMBER ? gap.graph.number(opening.constant.signum()) : opening;
    }

    private Expr opening(Expr gap, int orders) {
        Expr rate = step.of(gap);
        if (orders == 1 || rate.isConstant() || always(rate, sign -> sign != 0)) return rate;
        return Kinks.ifStill(rate, gap.graph.zero, opening(rate, orders - 1), rate);
    }

    /** Whether every branch gives a number whose sign passes the test. */
    private static boolean always(Expr e, IntPredicate test) {
        if (e.isScaled())
            return always(e.core(), sign -> test.test(sign * e.scale().signum()));
        if (e.op.isBranch() && Walk.treeSize(e) < SMALL) return always(e.arg(2), test) && always(e.arg(3), test);
        double value = e.isConstant() ? PointValues.constant(e) : Double.NaN;
        return !Double.isNaN(value) && test.test((int) Math.signum(value));
    }
}

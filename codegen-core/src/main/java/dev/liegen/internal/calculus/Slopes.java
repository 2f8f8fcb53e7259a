package dev.liegen.internal.calculus;

import dev.liegen.internal.cas.Symja;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.expr.Op;
import dev.liegen.internal.expr.Rational;
import dev.liegen.internal.numeric.RoundedEvaluator;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;

/** The slope of each function by each argument. Symja gives most, and each is held against a difference quotient. */
public final class Slopes {
    private static final Set<Op> CHECKED = ConcurrentHashMap.newKeySet();

    private Slopes() {}

    static Expr of(Expr call, int argument) {
        if (call.op.isFunction() && !CHECKED.contains(call.op)) {
            check(call.op, Slopes::unchecked);
            CHECKED.add(call.op);
        }
        return unchecked(call, argument);
    }

    private static Expr unchecked(Expr call, int argument) {
        Graph g = call.graph;
        Expr x = call.arg(0);
        return switch (call.op) {
            case TABLE -> table(call, argument);
            case FLOOR -> g.zero;
            case WRAP -> g.one;
            // From the remainder itself, since floor(x/p) may round to the other side of a jump.
            case MOD -> argument == 0 ? g.one : call.minus(x).over(call.arg(1));
            case CBRT -> call.pow(-2).times(Rational.of(1, 3));
            case LOG10 -> x.times(g.number(10).apply(Op.LOG)).pow(-1);
            default -> Symja.slope(call, argument);
        };
    }

    private static Expr table(Expr call, int axis) {
        if (axis >= call.partial().table().variables()) return call.graph.zero;
        List<Expr> args = new ArrayList<>(call.args);
        args.set(2 + axis, Sides.of(call.graph).opening(call.arg(axis)));
        return call.graph.table(call.partial().by(axis), args);
    }

    /** Throws unless each slope of the function is within 1e-8 of a central difference. */
    static void check(Op op, BiFunction<Expr, Integer, Expr> slope) {
        Graph g = new Graph();
        List<Expr> args = List.of(g.variable("a"), g.variable("b")).subList(0, op.arity());
        double a = op == Op.ACOSH ? 1.7 : 0.7;
        double b = 0.3;
        double h = 1e-6;
        RoundedEvaluator evaluator = new RoundedEvaluator(v -> v.equals(args.get(0)) ? a : b);
        for (int i = 0; i < args.size(); i++) {
            double quotient = (op.apply(a + h * (1 - i), b + h * i) - op.apply(a - h * (1 - i), b - h * i)) / (2 * h);
            if (!(Math.abs(evaluator.value(slope.apply(g.call(op, args), i)) - quotient) < 1e-8))
                throw new IllegalStateException("the slope of " + op.function() + " is wrong");
        }
    }
}

package dev.liegen.internal.calculus;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.expr.Kinks;
import dev.liegen.internal.expr.Op;
import dev.liegen.internal.expr.Rational;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The derivative along a vector field, by the chain rule over shared nodes. On a kink it is {@link Sides one-sided}. */
public final class Derivative {
    private final UnaryOperator<Expr> field;
    private final long moving;
    private final boolean sided;
    private final Map<Expr, Expr> known = new HashMap<>();

    /** The field maps variables to their rates; all others are held. */
    public Derivative(Map<Expr, Expr> field) {
        this(variable -> field.getOrDefault(variable, variable.graph.zero), moving(field), true);
    }

    Derivative(UnaryOperator<Expr> field, long moving, boolean sided) {
        this.field = field;
        this.moving = moving;
        this.sided = sided;
    }

    public static Derivative by(Expr variable) {
        return new Derivative(Map.of(variable, variable.graph.one));
    }

    /** The factor of a variable in what is affine in it. That is part of the expression, so it stays as written. */
    public static Derivative factorOf(Expr variable) {
        return new Derivative(
                other -> other.equals(variable) ? other.graph.one : other.graph.zero, variable.variables, false);
    }

    static long moving(Map<Expr, Expr> field) {
        long bits = 0;
        for (Map.Entry<Expr, Expr> rate : field.entrySet())
            if (!rate.getValue().isZero()) bits |= rate.getKey().variables;
        return bits;
    }

    public Expr of(Expr e) {
        return rate(sided && (e.variables & moving) != 0 ? Sides.of(e.graph).sided(e) : e);
    }

    private Expr rate(Expr e) {
        if (!e.isDefined()) return e;
        if ((e.variables & moving) == 0) return e.graph.zero;
        Expr rate = known.get(e);
        if (rate == null) {
            rate = differentiate(e);
            known.put(e, rate);
        }
        return rate;
    }

    /** Whether the rate of a node is more than its slopes times the rates of its arguments. */
    static boolean isSpecial(Expr e) {
        if (e.op == Op.PRODUCT) {
            return IntStream.range(0, e.args.size())
                    .anyMatch(i -> (e.power(i) < 0 && mayOverflow(e.arg(i)))
                            || !RootSlopes.companions(e, i).isEmpty());
        }
        return e.op.isFunction() && (RootSlopes.needsGuard(e) || e.args.stream().anyMatch(arg -> arg.explosive));
    }

    private static boolean mayOverflow(Expr base) {
        return base.explosive && base.op == Op.SUM;
    }

    private Expr differentiate(Expr e) {
        Graph g = e.graph;
        if (e.op == Op.VARIABLE) return field.apply(e);
        if (e.op.isBranch()) {
            return sided
                    ? Sides.of(g).choose(e, rate(e.arg(2)), rate(e.arg(3)))
                    : Kinks.choose(e, rate(e.arg(2)), rate(e.arg(3)));
        }
        if (e.op == Op.HOLD) {
            Expr rate = rate(e.arg(0));
            return rate.core().op == Op.SUM ? rate.apply(Op.HOLD) : rate;
        }
        List<Expr> terms = new ArrayList<>();
        for (int i = 0; i < e.args.size(); i++) {
            Expr rate = rate(e.arg(i));
            if (rate.isZero()) continue;
            terms.add(
                    e.op == Op.SUM
                            ? rate.times(e.coefficient(i))
                            : e.op == Op.PRODUCT ? throughFactor(e, i, rate) : throughArgument(e, i, rate));
        }
        return RootSlopes.guarded(
                e, g.sum(terms), this::rate, variable -> !field.apply(variable).isZero());
    }

    private Expr throughFactor(Expr product, int index, Expr rate) {
        Graph g = product.graph;
        Expr base = product.arg(index);
        int power = product.power(index);
        if (power < 0 && Exponentials.isSum(base))
            return product.times(Exponentials.relativeRate(base, this::rate)).times(power);
        Expr term = slope(product, index).times(rate);
        if (power < 0 && mayOverflow(base)) return Kinks.ifStill(base.pow(power - 1), g.zero, g.zero, term);
        Expr atTheRoot = term;
        for (Expr companion : RootSlopes.companions(product, index))
            atTheRoot = Kinks.ifStill(companion, g.zero, g.zero, atTheRoot);
        return Kinks.ifStill(base, g.zero, atTheRoot, term);
    }

    static Expr slope(Expr product, int index) {
        int[] powers =
                IntStream.range(0, product.args.size()).map(product::power).toArray();
        powers[index]--;
        return product.graph.product(product.args, powers).times(product.power(index));
    }

    private Expr throughArgument(Expr call, int index, Expr rate) {
        Graph g = call.graph;
        Expr x = call.arg(index);
        Expr slope = Slopes.of(call, index);
        if (!x.explosive) return slope.times(rate);
        if (index == 0
                && Exponentials.isSum(x)
                && Set.of(Op.LOG, Op.LOG10, Op.SQRT, Op.POW).contains(call.op)) {
            Expr relativeSlope = call.op == Op.SQRT
                    ? call.times(Rational.HALF)
                    : call.op == Op.POW ? call.times(call.arg(1)) : slope.times(x);
            if (x.terms().stream()
                    .allMatch(term -> term.op == Op.NUMBER
                            ? term.constant.signum() > 0
                            : term.scale().signum() > 0 && term.core().isExponential()))
                return relativeSlope.times(Exponentials.relativeRate(x, this::rate));
        }
        Expr term = Exponentials.tamed(slope.times(rate));
        // A slope that has underflowed wins over a rate that has overflowed, as in exp(-exp(u)).
        return call.op.saturates() || (index == 1 && call.isExponential())
                ? Kinks.ifStill(slope, g.zero, g.zero, term)
                : term;
    }
}

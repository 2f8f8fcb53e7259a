package dev.liegen.internal.calculus;

import dev.liegen.internal.cas.Symja;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.expr.Kinks;
import dev.liegen.internal.expr.Op;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The derivative along a vector field, by the chain rule over shared nodes. Symja gives each function's slope. */
public final class Derivative {
    private final Map<Expr, Expr> field;
    private final Map<Expr, Expr> known = new HashMap<>();
    private final long moving;

    /** The field maps variables to their rates; all others are held. */
    public Derivative(Map<Expr, Expr> field) {
        this.field = field;
        moving = moving(field);
    }

    public static Derivative by(Expr variable) {
        return new Derivative(Map.of(variable, variable.graph.one));
    }

    static long moving(Map<Expr, Expr> field) {
        long bits = 0;
        for (Map.Entry<Expr, Expr> rate : field.entrySet())
            if (!rate.getValue().isZero()) bits |= rate.getKey().variables;
        return bits;
    }

    public Expr of(Expr e) {
        if (!e.isDefined()) return e;
        if ((e.variables & moving) == 0) return e.graph.zero;
        Expr rate = known.get(e);
        if (rate == null) {
            rate = differentiate(e);
            known.put(e, rate);
        }
        return rate;
    }

    private Expr differentiate(Expr e) {
        Graph g = e.graph;
        if (e.op == Op.VARIABLE) return field.getOrDefault(e, g.zero);
        if (e.op.isBranch()) return Kinks.choose(e, of(e.arg(2)), of(e.arg(3)));
        if (e.op == Op.HOLD) {
            Expr rate = of(e.arg(0));
            return rate.core().op == Op.SUM ? rate.apply(Op.HOLD) : rate;
        }
        List<Expr> terms = new ArrayList<>();
        for (int i = 0; i < e.args.size(); i++) {
            Expr rate = of(e.arg(i));
            if (rate.isZero()) continue;
            if (e.op == Op.SUM) terms.add(rate.times(e.coefficient(i)));
            else if (e.op == Op.PRODUCT) terms.add(slope(e, i).times(rate));
            else terms.add(Symja.slope(e, i).times(rate));
        }
        return guard(e, g.sum(terms), field);
    }

    private static Expr slope(Expr product, int index) {
        int[] powers =
                IntStream.range(0, product.args.size()).map(product::power).toArray();
        powers[index]--;
        return product.graph.product(product.args, powers).times(product.power(index));
    }

    /** Makes a rate 0 on branches where the function's arguments stand still, as its slope may be infinite there. */
    static Expr guard(Expr call, Expr rate, Map<Expr, Expr> field) {
        if (!call.kinked || !call.op.isSteep() || rate.isZero()) return rate;
        Expr zero = call.graph.zero;
        return Kinks.select(
                Kinks.still(
                        call.args,
                        variable -> !field.getOrDefault(variable, zero).isZero()),
                zero,
                rate);
    }
}

package dev.liegen.internal.numeric;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Op;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;

/** Evaluates at one point in doubles, with a running bound on the rounding error. NaN is outside the domain. */
public final class Estimate {
    private static final double EPSILON = Math.ulp(1.0);

    public record Instruction(double value, double error) {
        /** Whether rounding cannot be all there is to the value. */
        public boolean isSurelyNotZero() {
            return Double.isFinite(value) && Math.abs(value) > 1e4 * error;
        }
    }

    private final BiFunction<Estimate, Expr, Instruction> point;
    private final Map<Expr, Instruction> known = new HashMap<>();

    public Estimate(ToDoubleFunction<Expr> point) {
        this.point = (self, variable) -> new Instruction(point.applyAsDouble(variable), 0);
    }

    /** Variables stand for expressions; any other is 0. */
    Estimate(Map<Expr, Expr> bindings) {
        point = (self, variable) -> self.of(bindings.getOrDefault(variable, variable.graph.zero));
    }

    public double value(Expr e) {
        return of(e).value();
    }

    public Instruction of(Expr e) {
        Instruction value = known.get(e);
        if (value == null) {
            value = evaluate(e);
            known.put(e, value);
        }
        return value;
    }

    /** Whether a branch takes its first side here. */
    boolean holds(Expr branch) {
        return branch.op == Op.IF_LESS
                ? value(branch.arg(0)) < value(branch.arg(1))
                : value(branch.arg(0)) == value(branch.arg(1));
    }

    private static Instruction rounded(double value, double error) {
        return new Instruction(value, error + EPSILON * Math.abs(value) + Double.MIN_NORMAL);
    }

    private Instruction evaluate(Expr e) {
        return switch (e.op) {
            case NUMBER -> rounded(e.constant.value(), 0);
            case PI -> rounded(Math.PI, 0);
            case UNDEFINED -> rounded(Double.NaN, 0);
            case VARIABLE -> point.apply(this, e);
            case SUM -> sum(e);
            case PRODUCT -> product(e);
            case IF_LESS, IF_EQUAL -> branch(e);
            default -> call(e.op, of(e.arg(0)), of(e.arg(e.args.size() - 1)));
        };
    }

    private Instruction sum(Expr e) {
        double sum = e.constant.value();
        double error = EPSILON * Math.abs(sum);
        for (int i = 0; i < e.args.size(); i++) {
            Instruction arg = of(e.arg(i));
            double coefficient = e.coefficient(i).value();
            sum += coefficient * arg.value();
            error += Math.abs(coefficient) * (arg.error() + EPSILON * Math.abs(arg.value())) + EPSILON * Math.abs(sum);
        }
        return rounded(sum, error);
    }

    private Instruction product(Expr e) {
        Instruction product = new Instruction(1, 0);
        for (int i = 0; i < e.args.size(); i++) {
            Instruction arg =
                    e.power(i) == 1 ? of(e.arg(i)) : call(Op.POW, of(e.arg(i)), new Instruction(e.power(i), 0));
            product = rounded(
                    product.value() * arg.value(),
                    (Math.abs(product.value()) + product.error()) * arg.error()
                            + Math.abs(arg.value()) * product.error());
        }
        return product;
    }

    private Instruction branch(Expr e) {
        Instruction a = of(e.arg(0));
        Instruction b = of(e.arg(1));
        double gap = Math.abs(a.value() - b.value());
        if (Double.isNaN(gap)) return rounded(gap, 0);
        Instruction taken = of(e.arg(holds(e) ? 2 : 3));
        return gap > a.error() + b.error() ? taken : new Instruction(taken.value(), Double.POSITIVE_INFINITY);
    }

    private static Instruction call(Op op, Instruction a, Instruction b) {
        double value = op.apply(a.value(), b.value());
        double error = 0;
        for (int side = -1; side <= 1; side += 2) {
            error += Math.abs(op.apply(a.value() + side * a.error(), b.value()) - value);
            if (op == Op.POW || op == Op.ATAN2)
                error += Math.abs(op.apply(a.value(), b.value() + side * b.error()) - value);
        }
        // Far from linear, as over whole periods of a sine, the differences bound nothing.
        boolean periodic = op == Op.SIN || op == Op.COS || op == Op.TAN;
        return rounded(value, Double.isNaN(error) || (periodic && a.error() > 0.1) ? Double.POSITIVE_INFINITY : error);
    }
}

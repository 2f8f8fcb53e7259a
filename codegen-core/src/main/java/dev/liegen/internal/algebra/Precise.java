package dev.liegen.internal.algebra;

import org.apfloat.Apfloat;
import java.util.ArrayList;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

import org.apfloat.ApfloatRuntimeException;
import org.apfloat.FixedPrecisionApfloatHelper;

/** Evaluates at one point at two high precisions. A true value keeps its digits from one to the other; noise does not. */
public final class Precise {
    /** Past these sizes of argument, a function would take unbounded time; such a point counts as outside the domain. */
    private static final double ARGUMENT = 1e12;

    private final Level low;
    private final Level high;

    /** The tests of the branches reached so far, each with its outcome. */
    final Set<Map.Entry<Expr, Boolean>> reached = new LinkedHashSet<>();

    private final UnaryOperator<Expr> point;
    private final Map<Expr, Boolean> forced;

    Precise(UnaryOperator<Expr> point, int digits, Map<Expr, Boolean> forced) {
        this.point = point;
        this.forced = forced;
        low = new Level(digits);
        high = new Level(digits + 30);
    }

    /** At a point, with enough digits for these expressions. */
    public Precise(UnaryOperator<Expr> point, Collection<Expr> exprs) {
        this(point, digits(exprs), Map.of());
    }

    /** The value of an expression without variables. */
    public static Optional<BigDecimal> constant(Expr e) {
        if (e.op == Op.NUMBER) return Optional.of(e.constant.decimal(MathContext.DECIMAL128));
        return new Precise(variable -> e.graph.undefined, List.of(e)).value(e);
    }

    /** Enough digits for the smallest number written to show beside the largest. */
    static int digits(Collection<Expr> exprs) {
        int bits = 0;
        for (Expr node : Walk.order(exprs)) {
            bits = Math.max(bits, bits(node.constant));
            for (int i = 0; node.op == Op.SUM && i < node.args.size(); i++) bits = Math.max(bits, bits(node.coefficient(i)));
        }
        return 50 + Math.min(1_000, bits * 2 / 3);
    }

    private static int bits(Rational number) {
        return Math.max(number.numerator.bitLength(), number.denominator.bitLength());
    }

    /** Exactly 0 where there is only noise, and empty outside the domain. */
    public Optional<BigDecimal> value(Expr e) {
        Apfloat coarse = low.of(e);
        Apfloat fine = high.of(e);
        if (coarse == null || fine == null || Math.abs(fine.signum() == 0 ? 0 : fine.scale()) > 100_000_000) return Optional.empty();
        if (coarse.signum() == 0 || fine.signum() == 0 || coarse.equalDigits(fine) < 10) return Optional.of(BigDecimal.ZERO);
        return Optional.of(new BigDecimal(fine.precision(45).toString()).round(new MathContext(36)));
    }

    /** Whether the two sides of a comparison differ by more than noise. */
    private boolean differ(Expr a, Expr b) {
        return value(a.minus(b)).filter(gap -> gap.signum() == 0).isEmpty();
    }

    private final class Level {
        private final FixedPrecisionApfloatHelper math;
        private final Map<Expr, Optional<Apfloat>> known = new HashMap<>();

        Level(int digits) {
            math = new FixedPrecisionApfloatHelper(digits);
        }

        @Nullable Apfloat of(Expr e) {
            Optional<Apfloat> value = known.get(e);
            if (value == null) {
                try {
                    value = Optional.ofNullable(evaluate(e));
                } catch (ArithmeticException | ApfloatRuntimeException outsideTheDomain) {
                    value = Optional.empty();
                }
                known.put(e, value);
            }
            return value.orElse(null);
        }

        private Apfloat number(Rational number) {
            Apfloat top = new Apfloat(number.numerator, math.precision());
            return number.isInteger() ? top : math.divide(top, new Apfloat(number.denominator, math.precision()));
        }

        private @Nullable Apfloat evaluate(Expr e) {
            List<Apfloat> args = new ArrayList<>();
            for (Expr arg : e.op.isBranch() ? e.args.subList(0, 2) : e.args) {
                Apfloat value = of(arg);
                if (value == null) return null;
                args.add(value);
            }
            switch (e.op) {
                case NUMBER: return number(e.constant);
                case PI: return math.pi();
                case UNDEFINED: return null;
                case VARIABLE: return of(point.apply(e));
                case SUM:
                    Apfloat sum = number(e.constant);
                    for (int i = 0; i < args.size(); i++) sum = math.add(sum, math.multiply(number(e.coefficient(i)), args.get(i)));
                    return sum;
                case PRODUCT:
                    Apfloat product = Apfloat.ONE;
                    for (int i = 0; i < args.size(); i++) product = math.multiply(product, math.pow(args.get(i), e.power(i)));
                    return product;
                case IF_LESS, IF_EQUAL:
                    boolean differ = differ(e.arg(0), e.arg(1));
                    boolean holds = e.op == Op.IF_EQUAL ? !differ : differ && args.get(0).compareTo(args.get(1)) < 0;
                    holds = forced.getOrDefault(Kinks.test(e), holds);
                    reached.add(Map.entry(Kinks.test(e), holds));
                    return of(e.arg(holds ? 2 : 3));
                default: return call(e.op, args.get(0), args.get(args.size() - 1));
            }
        }

        private @Nullable Apfloat call(Op op, Apfloat a, Apfloat b) {
            return switch (op) {
                case HOLD -> a;
                case SQRT -> math.sqrt(a);
                case LOG -> math.log(a);
                case ASIN -> math.asin(a);
                case ACOS -> math.acos(a);
                case ATAN -> math.atan(a);
                case ATAN2 -> a.signum() == 0 && b.signum() == 0 ? a : math.atan2(a, b);
                case POW -> pow(a, b);
                default -> Math.abs(a.doubleValue()) > ARGUMENT ? null : exponential(op, a);
            };
        }

        private @Nullable Apfloat pow(Apfloat base, Apfloat exponent) {
            if (Math.abs(exponent.doubleValue()) > ARGUMENT) return null;
            if (exponent.signum() == 0) return Apfloat.ONE;
            if (exponent.frac().signum() == 0) return math.pow(base, exponent.longValue());
            return base.signum() < 0 ? null : math.pow(base, exponent);
        }

        private Apfloat exponential(Op op, Apfloat a) {
            return switch (op) {
                case SIN -> math.sin(a);
                case COS -> math.cos(a);
                case TAN -> math.tan(a);
                case SINH -> math.sinh(a);
                case COSH -> math.cosh(a);
                case TANH -> math.tanh(a);
                case SECH -> math.divide(Apfloat.ONE, math.cosh(a));
                default -> math.exp(a);
            };
        }
    }
}

package dev.liegen.internal.numeric;

import ch.obermuhlner.math.big.BigDecimalMath;
import dev.liegen.internal.expr.Op;
import java.math.BigDecimal;
import java.math.MathContext;

/** The functions of a graph at a fixed, high precision. Each throws ArithmeticException outside its domain. */
record Decimals(MathContext digits) {
    /** Past these sizes a function would take unbounded time, so they count as outside the domain. */
    private static final int EXPONENT = 100_000;

    private static final double ANGLE = 1e15;

    static int exponent(BigDecimal x) {
        return x.signum() == 0 ? 0 : x.precision() - x.scale() - 1;
    }

    static BigDecimal bounded(BigDecimal x) {
        if (Math.abs(exponent(x)) > EXPONENT) throw new ArithmeticException("out of range");
        return x.signum() == 0 ? BigDecimal.ZERO : x;
    }

    BigDecimal pi() {
        return BigDecimalMath.pi(digits);
    }

    BigDecimal call(Op op, BigDecimal a, BigDecimal b) {
        if (op == Op.POW) return pow(a, b);
        if (op == Op.ATAN2) return atan2(a, b);
        if (op == Op.SQRT) return a.sqrt(digits);
        if (op == Op.LOG) return BigDecimalMath.log(a, digits);
        if (op == Op.HOLD) return a;
        if (a.signum() == 0 || exponent(a) < -digits.getPrecision()) {
            return op == Op.ACOS ? half(pi()) : op.apply(0, 0) == 0 ? a : BigDecimal.ONE;
        }
        return switch (op) {
            case SIN -> BigDecimalMath.sin(reduced(a), digits);
            case COS -> BigDecimalMath.cos(reduced(a), digits);
            case TAN -> call(Op.SIN, a, a).divide(call(Op.COS, a, a), digits);
            case ASIN -> BigDecimalMath.asin(a, digits);
            case ACOS -> BigDecimalMath.acos(a, digits);
            case ATAN -> atan2(a, BigDecimal.ONE);
            case SINH ->
                exponent(a) < 0 ? BigDecimalMath.sinh(a, digits) : half(exp(a).subtract(exp(a.negate()), digits));
            case COSH -> half(exp(a).add(exp(a.negate()), digits));
            case TANH ->
                Math.abs(a.doubleValue()) > 2.0 * digits.getPrecision()
                        ? BigDecimal.valueOf(a.signum())
                        : call(Op.SINH, a, a).divide(call(Op.COSH, a, a), digits);
            case SECH -> BigDecimal.ONE.divide(call(Op.COSH, a, a), digits);
            default -> exp(a);
        };
    }

    private BigDecimal half(BigDecimal x) {
        return x.multiply(new BigDecimal("0.5"), digits);
    }

    private BigDecimal reduced(BigDecimal angle) {
        if (Math.abs(angle.doubleValue()) > ANGLE) throw new ArithmeticException("out of range");
        BigDecimal turns = BigDecimal.valueOf(2 * Math.round(angle.doubleValue() / (2 * Math.PI)));
        return angle.subtract(pi().multiply(turns), digits);
    }

    private BigDecimal exp(BigDecimal x) {
        if (Math.abs(x.doubleValue()) > 2.0 * EXPONENT) throw new ArithmeticException("out of range");
        return BigDecimalMath.exp(x, digits);
    }

    private BigDecimal atan2(BigDecimal y, BigDecimal x) {
        if (y.signum() == 0) return x.signum() < 0 ? pi() : BigDecimal.ZERO;
        BigDecimal quarter = half(pi()).multiply(BigDecimal.valueOf(y.signum()));
        if (y.abs().compareTo(x.abs()) > 0)
            return quarter.subtract(atan2(y.signum() > 0 ? x : x.negate(), y.abs()), digits);
        BigDecimal ratio = y.divide(x, digits);
        BigDecimal angle = exponent(ratio) < -digits.getPrecision() ? ratio : BigDecimalMath.atan(ratio, digits);
        return x.signum() > 0 ? angle : angle.add(quarter.add(quarter), digits);
    }

    private BigDecimal pow(BigDecimal base, BigDecimal power) {
        if (exponent(power) < 9 && power.stripTrailingZeros().scale() <= 0)
            return base.pow(power.intValueExact(), digits);
        if (base.signum() == 0 && power.signum() > 0) return base;
        BigDecimal logarithm = BigDecimalMath.log(base, digits).multiply(power, digits);
        return call(Op.EXP, logarithm, logarithm);
    }
}

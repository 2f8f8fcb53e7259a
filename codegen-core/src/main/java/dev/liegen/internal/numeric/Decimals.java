package dev.liegen.internal.numeric;

import ch.obermuhlner.math.big.BigDecimalMath;
import dev.liegen.internal.expr.Op;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** The functions of a graph at a fixed, high precision. Each throws ArithmeticException outside its domain. */
record Decimals(MathContext digits) {
    /** Past these sizes a function would take unbounded time, so they count as outside the domain. */
    static final int EXPONENT = 100_000;

    private static final double ANGLE = 1e15;

    static int exponent(BigDecimal x) {
        return x.signum() == 0 ? 0 : x.precision() - x.scale() - 1;
    }

    /** Of the size; minus infinity for 0. */
    static double log10(BigDecimal x) {
        if (x.signum() == 0) return Double.NEGATIVE_INFINITY;
        int shift = Math.max(0, x.unscaledValue().bitLength() - 60);
        return StrictMath.log10(
                        Math.abs((double) x.unscaledValue().shiftRight(shift).longValue()))
                + shift * StrictMath.log10(2)
                - x.scale();
    }

    static boolean underflows(BigDecimal exponent) {
        return exponent.doubleValue() < -2.0 * EXPONENT;
    }

    /** Roughly, the logarithm of the size of a function's slope by one argument, where the function has this value. */
    static double logSlope(Op op, int argument, BigDecimal a, BigDecimal b, BigDecimal value) {
        double x = a.doubleValue();
        double size = log10(a);
        return switch (op) {
            case SIN, COS ->
                StrictMath.log10(Math.max(1e-16, Math.abs(op == Op.SIN ? StrictMath.cos(x) : StrictMath.sin(x))));
            case TAN -> 2 * Math.max(0, log10(value));
            case ASIN, ACOS, ACOSH -> -Math.max(-30, log10(a.multiply(a).subtract(BigDecimal.ONE))) / 2;
            case ATANH -> -log10(a.multiply(a).subtract(BigDecimal.ONE));
            case ATAN -> -2 * Math.max(0, size);
            case ASINH -> -Math.max(0, size);
            case TANH -> -2 * Math.abs(x) / StrictMath.log(10) + 0.3;
            case SINH -> Math.max(0, log10(value));
            case COSH, SECH -> log10(value) + Math.min(0, size);
            case EXP -> log10(value);
            case LOG, LOG10 -> -size;
            case SQRT, CBRT -> log10(value) - size;
            case POW ->
                log10(value) + (argument == 0 ? log10(b) - size : StrictMath.log10(2.3 * Math.abs(size) + 1e-16));
            case ATAN2 ->
                a.signum() == 0 && b.signum() == 0
                        ? 0
                        : (argument == 0 ? log10(b) : size) - 2 * Math.max(size, log10(b));
            case MOD -> argument == 0 ? 0 : Math.max(0, size - log10(b));
            case FLOOR -> Double.NEGATIVE_INFINITY;
            default -> 0;
        };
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
        if (op == Op.LOG10) return BigDecimalMath.log10(a, digits);
        if (op == Op.ACOSH) return BigDecimalMath.acosh(a, digits);
        if (op == Op.FLOOR) return a.setScale(0, RoundingMode.FLOOR);
        if (op == Op.MOD) return mod(a, b);
        if (op == Op.CBRT)
            return pow(a.abs(), BigDecimal.ONE.divide(BigDecimal.valueOf(3), digits))
                    .multiply(BigDecimal.valueOf(a.signum()));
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
            case ASINH -> BigDecimalMath.asinh(a.abs(), wider(a)).multiply(BigDecimal.valueOf(a.signum()), digits);
            case ATANH -> BigDecimalMath.atanh(a, wider(a)).round(digits);
            case WRAP ->
                a.abs().compareTo(pi()) < 0
                        ? a
                        : mod(a.add(pi(), digits), pi().add(pi())).subtract(pi(), digits);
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

    /** For a function that goes through the logarithm of nearly 1. */
    private MathContext wider(BigDecimal x) {
        return new MathContext(digits.getPrecision() - Math.min(0, exponent(x)));
    }

    private BigDecimal mod(BigDecimal x, BigDecimal period) {
        if (exponent(x) - exponent(period) > digits.getPrecision()) throw new ArithmeticException("out of range");
        return x.subtract(period.multiply(x.divide(period, 0, RoundingMode.FLOOR)), digits);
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

package dev.liegen.internal.expr;

import dev.liegen.internal.spec.Limits;
import dev.liegen.internal.spec.Words;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/** An exact fraction in lowest terms, of bounded size, that remembers its nearest double. */
public final class Rational {
    public static final Rational ZERO = of(0);
    public static final Rational ONE = of(1);
    public static final Rational MINUS_ONE = of(-1);
    public static final Rational HALF = of(1, 2);

    public final BigInteger numerator;
    public final BigInteger denominator;
    private final int hash;
    private double nearest = Double.NaN;

    private Rational(BigInteger numerator, BigInteger denominator) {
        if (Math.max(numerator.bitLength(), denominator.bitLength()) > Limits.EXACT_BITS) throw tooLarge();
        this.numerator = numerator;
        this.denominator = denominator;
        hash = 31 * numerator.hashCode() + denominator.hashCode();
    }

    static Limits.Exceeded tooLarge() {
        return new Limits.Exceeded("a number here is too large: its exact value passes the limit of "
                + Limits.EXACT_BITS + " bits; use smaller powers");
    }

    public static Rational of(long whole) {
        return new Rational(BigInteger.valueOf(whole), BigInteger.ONE);
    }

    /** The shortest decimal that reads back as this double. */
    public static Rational of(double value) {
        return of(new BigDecimal(Words.exact(value)));
    }

    public static Rational of(long numerator, long denominator) {
        return of(BigInteger.valueOf(numerator), BigInteger.valueOf(denominator));
    }

    public static Rational of(BigInteger numerator, BigInteger denominator) {
        BigInteger common = numerator.gcd(denominator);
        if (denominator.signum() < 0) common = common.negate();
        return new Rational(numerator.divide(common), denominator.divide(common));
    }

    public static Rational of(BigDecimal decimal) {
        if (decimal.signum() == 0) return ZERO;
        if (Math.abs(decimal.scale()) > Limits.EXACT_BITS) throw tooLarge();
        return decimal.scale() <= 0
                ? of(decimal.toBigInteger(), BigInteger.ONE)
                : of(decimal.unscaledValue(), BigInteger.TEN.pow(decimal.scale()));
    }

    public Rational plus(Rational other) {
        if (signum() == 0 || other.signum() == 0) return signum() == 0 ? other : this;
        return of(
                numerator.multiply(other.denominator).add(other.numerator.multiply(denominator)),
                denominator.multiply(other.denominator));
    }

    public Rational times(Rational other) {
        if (isUnit()) return signum() > 0 ? other : other.negate();
        if (other.isUnit()) return other.signum() > 0 ? this : negate();
        return of(numerator.multiply(other.numerator), denominator.multiply(other.denominator));
    }

    public Rational over(Rational other) {
        return times(other.pow(-1));
    }

    public Rational negate() {
        return new Rational(numerator.negate(), denominator);
    }

    public Rational abs() {
        return signum() < 0 ? negate() : this;
    }

    public Rational pow(int exponent) {
        if (exponent == 1) return this;
        long bits = Math.max(numerator.abs().bitLength(), denominator.bitLength()) - 1L;
        if (bits * Math.abs((long) exponent) > Limits.EXACT_BITS) throw tooLarge();
        BigInteger top = numerator.pow(Math.abs(exponent));
        BigInteger bottom = denominator.pow(Math.abs(exponent));
        return exponent >= 0
                ? new Rational(top, bottom)
                : new Rational(top.signum() < 0 ? bottom.negate() : bottom, top.abs());
    }

    public Rational floor() {
        return of(numerator.subtract(numerator.mod(denominator)), denominator);
    }

    /** Whether a double holds it without rounding. */
    public boolean isDouble() {
        return denominator.bitCount() == 1
                && denominator.bitLength() < 1_000
                && numerator.bitLength() < 1_000
                && numerator.abs().bitLength() - numerator.getLowestSetBit() <= 53;
    }

    public int signum() {
        return numerator.signum();
    }

    public boolean isInteger() {
        return denominator.equals(BigInteger.ONE);
    }

    /** Whether this is 1 or -1. */
    public boolean isUnit() {
        return isInteger() && numerator.bitLength() <= 1 && Math.abs(numerator.intValue()) == 1;
    }

    public BigDecimal decimal(MathContext context) {
        return isInteger()
                ? new BigDecimal(numerator, context)
                : new BigDecimal(numerator).divide(new BigDecimal(denominator), context);
    }

    public double value() {
        if (Double.isNaN(nearest)) {
            nearest = numerator.bitLength() <= 53 && denominator.bitLength() <= 53
                    ? numerator.doubleValue() / denominator.doubleValue()
                    : decimal(MathContext.DECIMAL128).doubleValue();
        }
        return nearest;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Rational that
                && hash == that.hash
                && numerator.equals(that.numerator)
                && denominator.equals(that.denominator);
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        return isInteger() ? numerator.toString() : numerator + "/" + denominator;
    }
}

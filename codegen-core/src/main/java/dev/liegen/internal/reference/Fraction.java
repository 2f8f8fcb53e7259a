package dev.liegen.internal.reference;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;

/** An exact constant, as every number of a spec is. The denominator is positive. */
record Fraction(BigInteger top, BigInteger bottom) {
    private static final int MOST_BITS = 4_096;

    static Fraction of(long whole) {
        return new Fraction(BigInteger.valueOf(whole), BigInteger.ONE);
    }

    static Fraction of(BigDecimal decimal) {
        BigInteger power = BigInteger.TEN.pow(Math.abs(decimal.scale()));
        return decimal.scale() > 0
                ? reduced(decimal.unscaledValue(), power)
                : new Fraction(decimal.unscaledValue().multiply(power), BigInteger.ONE);
    }

    private static Fraction reduced(BigInteger top, BigInteger bottom) {
        BigInteger common = top.gcd(bottom).multiply(BigInteger.valueOf(bottom.signum()));
        return new Fraction(top.divide(common), bottom.divide(common));
    }

    Fraction plus(Fraction other) {
        return reduced(top.multiply(other.bottom).add(other.top.multiply(bottom)), bottom.multiply(other.bottom));
    }

    Fraction times(Fraction other) {
        return reduced(top.multiply(other.top), bottom.multiply(other.bottom));
    }

    Fraction over(Fraction other) {
        return reduced(top.multiply(other.bottom), bottom.multiply(other.top));
    }

    Fraction negate() {
        return new Fraction(top.negate(), bottom);
    }

    Fraction floor() {
        return new Fraction(top.subtract(top.mod(bottom)).divide(bottom), BigInteger.ONE);
    }

    boolean isWhole() {
        return bottom.equals(BigInteger.ONE);
    }

    boolean isDouble() {
        return bottom.bitCount() == 1 && top.bitLength() <= 53;
    }

    boolean isShort() {
        return top.bitLength() + bottom.bitLength() < MOST_BITS;
    }

    double value() {
        if (top.bitLength() <= 53 && bottom.bitLength() <= 53) return top.doubleValue() / bottom.doubleValue();
        return new BigDecimal(top)
                .divide(new BigDecimal(bottom), MathContext.DECIMAL128)
                .doubleValue();
    }
}

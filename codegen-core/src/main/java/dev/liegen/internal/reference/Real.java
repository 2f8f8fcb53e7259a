package dev.liegen.internal.reference;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A number, or a truncated power series {@code a_0 + a_1 s + a_2 s^2 + ...} in an infinitesimal s. The coefficients may
 * be series in earlier infinitesimals, which have lower tags, and that gives mixed derivatives. Constants stay exact
 * fractions for as long as they can.
 */
final class Real {
    /** What a value was computed from; the later includes the earlier. */
    enum Depends {
        ON_PARAMETERS,
        ON_THE_STATE,
        ON_AN_INPUT;

        Depends and(Depends other) {
            return compareTo(other) < 0 ? other : this;
        }
    }

    private static final Real[] NO_SERIES = {};
    /** Values within this share of each other may be equal in code that rounds otherwise. */
    private static final double TIE = 1e-13;

    final Arithmetic arithmetic;
    /** Where every infinitesimal is 0. */
    final double value;

    final Depends depends;
    final @Nullable Fraction exact;
    /** Of the outermost infinitesimal; 0 for a number. */
    final int tag;

    private final Real[] series;

    private Real(
            Arithmetic arithmetic, double value, Depends depends, @Nullable Fraction exact, int tag, Real[] series) {
        this.arithmetic = arithmetic;
        this.value = value;
        this.depends = depends;
        this.exact = exact;
        this.tag = tag;
        this.series = series;
    }

    Real(Arithmetic arithmetic, double value, Depends depends) {
        this(arithmetic, value, depends, null, 0, NO_SERIES);
    }

    Real(Arithmetic arithmetic, Fraction exact) {
        this(arithmetic, exact.value(), Depends.ON_PARAMETERS, exact.isShort() ? exact : null, 0, NO_SERIES);
    }

    /** The generator folds constants exactly, but code that computes with a memory rounds. */
    private Real folded(Fraction result, Real other, double size) {
        Depends both = depends.and(other.depends);
        if (both == Depends.ON_PARAMETERS) return new Real(arithmetic, result);
        return result.isDouble() && isDouble() && other.isDouble()
                ? new Real(arithmetic, result).dependingOn(both)
                : number(result.value(), size, other);
    }

    private boolean isDouble() {
        return exact != null && exact.isDouble();
    }

    static Real series(int tag, Real... coefficients) {
        int last = coefficients.length - 1;
        while (last > 0 && coefficients[last].isZero()) last--;
        Real first = coefficients[0];
        return last == 0 ? first : new Real(first.arithmetic, first.value, first.depends, null, tag, coefficients);
    }

    /** The same value as another object, which depends on at least this much. */
    Real dependingOn(Depends least) {
        return new Real(arithmetic, value, depends.and(least), exact, tag, series);
    }

    /** Whether it is 0 by its form, and not by its value here. Such a factor wins even over NaN. */
    boolean isZero() {
        return exact != null && exact.top().signum() == 0;
    }

    /** Of s^k, for an infinitesimal s whose tag is no lower than this one's. */
    Real coefficient(int of, int k) {
        return tag == of ? series[k] : k == 0 ? this : arithmetic.zero;
    }

    /** How many coefficients in the outer of their infinitesimals are known of both. */
    static int length(Real a, Real b) {
        return a.tag == b.tag ? Math.min(a.series.length, b.series.length) : (a.tag > b.tag ? a : b).series.length;
    }

    Real truncated(int of, int length) {
        return tag == of ? series(tag, Arrays.copyOf(series, length)) : this;
    }

    private Real number(double result, double size, Real other) {
        return new Real(arithmetic, arithmetic.rounded(result, size), depends.and(other.depends));
    }

    Real plus(Real other) {
        if ((isZero() || other.isZero()) && (exact == null || other.exact == null || depends == other.depends))
            return isZero() ? other : this;
        if (exact != null && other.exact != null)
            return folded(exact.plus(other.exact), other, Math.abs(value) + Math.abs(other.value));
        int outer = Math.max(tag, other.tag);
        if (outer == 0) return number(value + other.value, Math.abs(value) + Math.abs(other.value), other);
        Real[] sum = new Real[length(this, other)];
        for (int k = 0; k < sum.length; k++) sum[k] = coefficient(outer, k).plus(other.coefficient(outer, k));
        return series(outer, sum);
    }

    Real negate() {
        if (isZero()) return this;
        Real[] negated = tag == 0 ? NO_SERIES : new Real[series.length];
        for (int k = 0; k < negated.length; k++) negated[k] = series[k].negate();
        return new Real(arithmetic, -value, depends, exact == null ? null : exact.negate(), tag, negated);
    }

    Real minus(Real other) {
        return plus(other.negate());
    }

    /** c_k = a_0 b_k + ... + a_k b_0. */
    Real times(Real other) {
        if (isZero() || other.isZero()) return arithmetic.zero;
        if (exact != null && other.exact != null) return folded(exact.times(other.exact), other, value * other.value);
        int outer = Math.max(tag, other.tag);
        if (outer == 0) return scaled(value * other.value, other);
        Real[] product = new Real[length(this, other)];
        for (int k = 0; k < product.length; k++) {
            product[k] = arithmetic.zero;
            for (int j = 0; j <= k; j++)
                product[k] = product[k].plus(coefficient(outer, j).times(other.coefficient(outer, k - j)));
        }
        return series(outer, product);
    }

    private Real scaled(double result, Real other) {
        if (result == 0 && value != 0 && other.value != 0) arithmetic.underflow();
        return number(result, result, other);
    }

    Real times(double factor) {
        return factor == 1 ? this : times(arithmetic.constant(factor));
    }

    /** From c b = a, coefficient by coefficient. */
    Real over(Real other) {
        if (isZero() && !other.isZero()) return this;
        if (exact != null && other.exact != null && !other.isZero())
            return folded(exact.over(other.exact), other, value / other.value);
        int outer = Math.max(tag, other.tag);
        if (outer == 0) return scaled(value / other.value, other);
        Real[] quotient = new Real[length(this, other)];
        for (int k = 0; k < quotient.length; k++) {
            Real rest = coefficient(outer, k);
            for (int j = 1; j <= k; j++)
                rest = rest.minus(other.coefficient(outer, j).times(quotient[k - j]));
            quotient[k] = rest.over(other.coefficient(outer, 0));
        }
        return series(outer, quotient);
    }

    Real squared() {
        return times(this);
    }

    /** The sign of this minus the other, or NaN. It notes a tie between values that move, which is a kink. */
    double compare(Real other) {
        Real gap = minus(other);
        if (Math.abs(gap.value) <= TIE * Math.abs(value) && gap.moves()) arithmetic.meetKink();
        return gap.exact != null ? gap.exact.top().signum() : Math.signum(gap.value);
    }

    private boolean moves() {
        return tag > 0 && (series[0].moves() || Arrays.stream(series).skip(1).anyMatch(Real::leavesZero));
    }

    private boolean leavesZero() {
        return value != 0 || Arrays.stream(series).anyMatch(Real::leavesZero);
    }

    Real undefined() {
        Real nan = new Real(arithmetic, Double.NaN, depends);
        return tag == 0 ? nan : nan.times(this);
    }

    static Real sum(List<Real> terms) {
        return terms.stream().reduce(Real::plus).orElseThrow();
    }

    Real plusProducts(List<Real> a, List<Real> b) {
        Real sum = this;
        for (int k = 0; k < a.size(); k++) sum = sum.plus(a.get(k).times(b.get(k)));
        return sum;
    }

    static Real dot(List<Real> a, List<Real> b) {
        return a.get(0).arithmetic.zero.plusProducts(a, b);
    }
}

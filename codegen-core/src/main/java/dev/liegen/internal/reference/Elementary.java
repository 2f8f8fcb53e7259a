package dev.liegen.internal.reference;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.hipparchus.util.FastMath;

/** The functions of numbers. A smooth one is given by its value and its slopes, and its series follows from those. */
final class Elementary {
    private static final int LARGEST_WHOLE_POWER = 1_024;

    private record Rule(DoubleBinaryOperator value, List<BinaryOperator<Real>> slopes) {}

    private static final Map<String, Rule> RULES = new HashMap<>();

    static {
        rule("sin", StrictMath::sin, x -> of("cos", x));
        rule("cos", StrictMath::cos, x -> of("sin", x).negate());
        rule("tan", StrictMath::tan, x -> one(x).plus(of("tan", x).squared()));
        rule("asin", StrictMath::asin, x -> inverseRoot(one(x).minus(x.squared())));
        rule(
                "acos",
                StrictMath::acos,
                x -> inverseRoot(one(x).minus(x.squared())).negate());
        rule("atan", StrictMath::atan, x -> inverse(one(x).plus(x.squared())));
        rule("sinh", StrictMath::sinh, x -> of("cosh", x));
        rule("cosh", StrictMath::cosh, x -> of("sinh", x));
        rule("tanh", StrictMath::tanh, x -> one(x).minus(of("tanh", x).squared()));
        rule("asinh", FastMath::asinh, x -> inverseRoot(x.squared().plus(one(x))));
        rule("acosh", FastMath::acosh, x -> inverseRoot(x.squared().minus(one(x))));
        rule("atanh", FastMath::atanh, x -> inverse(one(x).minus(x.squared())));
        rule("exp", StrictMath::exp, x -> of("exp", x));
        rule("log", StrictMath::log, Elementary::inverse);
        rule("log10", StrictMath::log10, x -> inverse(x.times(StrictMath.log(10))));
        rule("sqrt", StrictMath::sqrt, x -> inverseRoot(x).times(0.5));
        rule("cbrt", StrictMath::cbrt, x -> inverse(of("cbrt", x).squared().times(3)));
        RULES.put(
                "atan2",
                new Rule(
                        StrictMath::atan2,
                        List.of(
                                (y, x) -> x.over(x.squared().plus(y.squared())),
                                (y, x) -> y.negate().over(x.squared().plus(y.squared())))));
        RULES.put(
                "^",
                new Rule(
                        StrictMath::pow,
                        List.of(
                                (x, p) -> p.times(power(x, p.minus(one(p)))),
                                (x, p) -> power(x, p).times(of("log", x)))));
    }

    private Elementary() {}

    private static void rule(String name, DoubleUnaryOperator value, UnaryOperator<Real> slope) {
        RULES.put(name, new Rule((a, b) -> value.applyAsDouble(a), List.of((a, b) -> slope.apply(a))));
    }

    private static Real one(Real like) {
        return like.arithmetic.constant(1);
    }

    static Real inverse(Real x) {
        return x.arithmetic.exactly(1).over(x);
    }

    private static Real inverseRoot(Real x) {
        return inverse(of("sqrt", x));
    }

    static Real of(String name, Real x) {
        return switch (name) {
            case "sec" -> inverse(of("cos", x));
            case "csc" -> inverse(of("sin", x));
            case "cot" -> of("cos", x).over(of("sin", x));
            case "abs" -> max(x, x.negate());
            case "sign" ->
                x.exact != null
                        ? x.arithmetic.exactly(x.exact.top().signum())
                        : x.arithmetic.measured(x.compare(x.arithmetic.zero), x.depends);
            case "floor" -> floor(x);
            case "wrap" -> wrap(x);
            default -> of(name, x, x.arithmetic.zero);
        };
    }

    /** With y = f(a, b): y' = f_a a' + f_b b', so k y_k is the sum of j a_j (f_a)_(k-j) and the same for b. */
    static Real of(String name, Real a, Real b) {
        Rule rule = RULES.get(name);
        if (rule == null) throw new Unsupported("the reference lacks the function " + name);
        int tag = Math.max(a.tag, b.tag);
        if (tag == 0) return value(rule, a, b);
        Real[] y = new Real[Real.length(a, b)];
        Arrays.fill(y, a.arithmetic.zero);
        y[0] = of(name, a.coefficient(tag, 0), b.coefficient(tag, 0));
        for (int i = 0; i < rule.slopes().size(); i++) {
            Real argument = i == 0 ? a : b;
            if (argument.tag != tag) continue;
            Real slope = rule.slopes().get(i).apply(a.truncated(tag, y.length - 1), b.truncated(tag, y.length - 1));
            for (int k = 1; k < y.length; k++)
                for (int j = 1; j <= k; j++)
                    y[k] = y[k].plus(argument.coefficient(tag, j)
                            .times(slope.coefficient(tag, k - j))
                            .times((double) j / k));
        }
        return Real.series(tag, y);
    }

    private static Real value(Rule rule, Real a, Real b) {
        Arithmetic arithmetic = a.arithmetic;
        double y = rule.value()
                .applyAsDouble(
                        arithmetic.rounded(a.value, a.value),
                        b.exact != null && b.exact.isWhole() ? b.value : arithmetic.rounded(b.value, b.value));
        if (y == 0 && a.isZero() && b.exact != null) return arithmetic.zero;
        if (y == 0 && a.value != 0 && a.value != 1) arithmetic.underflow();
        boolean atARoot = Math.abs(y) < arithmetic.rounding() * Math.abs(a.value)
                && (rule.equals(RULES.get("sin")) || rule.equals(RULES.get("cos")));
        return arithmetic.measured(arithmetic.rounded(y, atARoot ? a.value : y), a.depends.and(b.depends));
    }

    static Real power(Real x, Real exponent) {
        if (exponent.exact == null || !exponent.exact.isWhole() || Math.abs(exponent.value) > LARGEST_WHOLE_POWER)
            return of("^", x, exponent);
        Real power = wholePower(x, (int) Math.abs(exponent.value));
        return exponent.value < 0 ? inverse(power) : power;
    }

    private static Real wholePower(Real x, int n) {
        if (n <= 1) return n == 0 ? x.arithmetic.exactly(1) : x;
        Real even = wholePower(x, n / 2).squared();
        return n % 2 == 0 ? even : even.times(x);
    }

    static Real min(Real a, Real b) {
        double order = a.compare(b);
        return (Double.isNaN(order) ? a.minus(b) : order < 0 ? a : b).dependingOn(a.depends.and(b.depends));
    }

    static Real max(Real a, Real b) {
        return min(a.negate(), b.negate()).negate();
    }

    static Real floor(Real x) {
        if (x.exact != null) return new Real(x.arithmetic, x.exact.floor());
        double whole = Math.floor(x.arithmetic.rounded(x.value, x.value));
        if (whole == x.value && x.tag > 0) x.arithmetic.meetKink();
        return x.arithmetic.measured(whole, x.depends);
    }

    static Real mod(Real x, Real period) {
        return x.minus(period.times(floor(x.over(period))));
    }

    static Real wrap(Real angle) {
        Real turn = angle.arithmetic.constant(2 * Math.PI);
        return angle.minus(turn.times(floor(angle.over(turn).plus(angle.arithmetic.constant(0.5)))));
    }
}

package dev.liegen.internal.numeric;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Kinks;
import dev.liegen.internal.expr.Op;
import dev.liegen.internal.expr.Rational;
import dev.liegen.internal.expr.Walk;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Evaluates at one point to many digits, with a bound on the error. It also follows the faintest influence that any
 * variable has on a value, because a sum can absorb a term at every fixed precision.
 *
 * <p>This is ball arithmetic: a true value lies within {@code e} of the computed {@code x}. With {@code u = 10^(2 - digits)}
 * for the rounding of one operation, each rule adds {@code u |result|} to
 *
 * <pre>
 * sum        e = sum |c_i| (e_i + u |x_i|)
 * product    e = |a| e_b + |b| e_a + e_a e_b
 * power      e = |p| |x|^(p-1) e_x, and (10 e_x)^p where x may be 0
 * function   e = 3.2 sum e_i (|df/dx_i| + e_i)
 * </pre>
 *
 * <p>The last is Taylor's bound with a curvature of 1 and half a decade to spare. The influence follows the same first-order
 * rules, with the least term in place of the sum. In {@code (x + 1e-90 y) - x} at 64 digits the value is 0 and e is 1e-62,
 * but y's influence is 1e-90, so the answer is unknown until more digits are taken.
 */
public final class PreciseEvaluator {
    /** A value is zero only if its error lies this many decades below every part that depends on a variable. */
    private static final int CLEARANCE = 12;

    private static final int MOST_DIGITS = 1_200;
    private static final double NOTHING = Double.NEGATIVE_INFINITY;
    private static final double NO_VARIABLE = Double.POSITIVE_INFINITY;

    public enum Answer {
        NOT_ZERO,
        ZERO,
        /** Rounding hides the answer, or the point is outside the domain. */
        UNKNOWN
    }

    /** The error and the influence are logarithms to the base 10. */
    private record Ball(BigDecimal value, double error, double faintest) {
        double size() {
            return Decimals.log10(value);
        }

        boolean mayBeZero() {
            return size() <= error + 1;
        }
    }

    /** The tests of the branches reached so far, each with its outcome. */
    final Set<Map.Entry<Expr, Boolean>> reached = new LinkedHashSet<>();

    private final UnaryOperator<Expr> point;
    private final Map<Expr, Boolean> forced;
    private final MathContext digits;
    private final Map<Expr, Optional<Ball>> known = new HashMap<>();

    PreciseEvaluator(UnaryOperator<Expr> point, int digits, Map<Expr, Boolean> forced) {
        this.point = point;
        this.forced = forced;
        this.digits = new MathContext(digits);
    }

    /** At a point, which gives each variable as a constant, with enough digits for these expressions. */
    public PreciseEvaluator(UnaryOperator<Expr> point, Collection<Expr> exprs) {
        this(point, digits(exprs), Map.of());
    }

    /** The value of an expression without variables. */
    public static Optional<BigDecimal> constant(Expr e) {
        return new PreciseEvaluator(variable -> e.graph.undefined, List.of(e)).value(e);
    }

    /** Enough digits for the smallest number written to show beside the largest. */
    static int digits(Collection<Expr> exprs) {
        return digitsFor(Walk.order(exprs).stream()
                .mapToInt(PreciseEvaluator::ownBits)
                .max()
                .orElse(0));
    }

    static int digitsFor(int bits) {
        return 64 + Math.min(700, bits * 2 / 3);
    }

    /** Of the longest number in a node, without its arguments. */
    static int ownBits(Expr node) {
        int bits = bits(node.constant);
        for (int i = 0; node.op == Op.SUM && i < node.args.size(); i++)
            bits = Math.max(bits, bits(node.coefficient(i)));
        return bits;
    }

    private static int bits(Rational number) {
        return Math.max(number.numerator.bitLength(), number.denominator.bitLength());
    }

    /** Exactly 0 where there is only noise, and empty outside the domain. */
    public Optional<BigDecimal> value(Expr e) {
        return of(e).map(ball -> ball.mayBeZero() ? BigDecimal.ZERO : ball.value());
    }

    public Answer answer(Expr e) {
        return of(e).map(
                        ball -> !ball.mayBeZero() ? Answer.NOT_ZERO : lacking(ball) <= 0 ? Answer.ZERO : Answer.UNKNOWN)
                .orElse(Answer.UNKNOWN);
    }

    private static double lacking(Ball ball) {
        return ball.error() == NOTHING ? 0 : ball.error() + CLEARANCE - ball.faintest();
    }

    /** The digits with which an unknown answer would be known, if that is affordable. */
    Optional<Integer> digitsNeeded(Expr e) {
        return of(e).map(ball -> digits.getPrecision() + lacking(ball) + 10)
                .filter(needed -> needed <= MOST_DIGITS)
                .map(Double::intValue);
    }

    private Optional<Ball> of(Expr e) {
        Optional<Ball> ball = known.get(e);
        if (ball == null) {
            try {
                ball = evaluate(e);
            } catch (ArithmeticException outsideTheDomain) {
                ball = Optional.empty();
            }
            known.put(e, ball);
        }
        return ball;
    }

    private Optional<Ball> evaluate(Expr e) {
        if (e.op == Op.VARIABLE)
            return of(point.apply(e))
                    .map(ball -> new Ball(ball.value(), ball.error(), ball.mayBeZero() ? 0 : ball.size()));
        if (e.op.isBranch()) return holds(e).flatMap(first -> of(e.arg(first ? 2 : 3)));
        List<Ball> args = new ArrayList<>();
        for (Expr arg : e.args) of(arg).ifPresent(args::add);
        if (args.size() < e.args.size() || !e.isDefined()) return Optional.empty();
        return Optional.of(
                switch (e.op) {
                    case NUMBER, SUM -> sum(e, args);
                    case PRODUCT -> product(e, args);
                    case PI -> rounded(new Decimals(digits).pi(), NOTHING, NO_VARIABLE);
                    case HOLD -> args.get(0);
                    case TABLE -> table(e, args);
                    default -> call(e.op, args);
                });
    }

    /** Sides that differ by noise alone are equal. */
    private Optional<Boolean> holds(Expr branch) {
        Optional<Boolean> holds = value(branch.arg(0).minus(branch.arg(1)))
                .map(gap ->
                        forced.getOrDefault(Kinks.test(branch), gap.signum() == (branch.op == Op.IF_LESS ? -1 : 0)));
        if (branch.op != Op.IF_STILL && !Kinks.isLeaning(branch))
            holds.ifPresent(outcome -> reached.add(Map.entry(Kinks.test(branch), outcome)));
        return holds;
    }

    private double rounding(double size) {
        return size - digits.getPrecision() + 2;
    }

    private Ball rounded(BigDecimal value, double error, double faintest) {
        return new Ball(Decimals.bounded(value), add(error, rounding(Decimals.log10(value))), faintest);
    }

    /** The logarithm of a sum, from those of its terms. */
    private static double add(double a, double b) {
        double larger = Math.max(a, b);
        return Double.isInfinite(larger) ? larger : larger + StrictMath.log10(1 + StrictMath.pow(10, -Math.abs(a - b)));
    }

    private Ball sum(Expr e, List<Ball> args) {
        BigDecimal sum = e.constant.decimal(digits);
        double error = rounding(Decimals.log10(sum));
        double faintest = NO_VARIABLE;
        for (int i = 0; i < args.size(); i++) {
            Ball term = args.get(i);
            BigDecimal coefficient = e.coefficient(i).decimal(digits);
            double weight = Decimals.log10(coefficient);
            sum = sum.add(coefficient.multiply(term.value(), digits), digits);
            error = add(error, weight + add(term.error(), rounding(term.size())));
            faintest = Math.min(faintest, weight + term.faintest());
        }
        return rounded(sum, error, faintest);
    }

    private Ball product(Expr e, List<Ball> args) {
        Ball product = new Ball(BigDecimal.ONE, NOTHING, NO_VARIABLE);
        for (int i = 0; i < args.size(); i++) product = times(product, pow(args.get(i), e.power(i)));
        return product;
    }

    private Ball pow(Ball base, int power) {
        if (power == 1) return base;
        if (base.mayBeZero()) {
            if (power < 0) throw new ArithmeticException("division by zero");
            return new Ball(BigDecimal.ZERO, power * (base.error() + 1), power * base.faintest());
        }
        double slope = (power - 1) * base.size() + StrictMath.log10(Math.abs(power));
        return rounded(base.value().pow(power, digits), base.error() + slope, base.faintest() + slope);
    }

    /** A factor that may be zero hides the other one, but not what it is made of itself. */
    private Ball times(Ball a, Ball b) {
        double error = add(add(a.size() + b.error(), b.size() + a.error()), a.error() + b.error());
        double faintest = a.mayBeZero() && b.mayBeZero()
                ? a.faintest() + b.faintest()
                : Math.min(
                        a.mayBeZero() ? NO_VARIABLE : a.size() + b.faintest(),
                        b.mayBeZero() ? NO_VARIABLE : b.size() + a.faintest());
        return rounded(a.value().multiply(b.value(), digits), error, faintest);
    }

    private Ball call(Op op, List<Ball> args) {
        Ball a = args.get(0);
        Ball b = args.get(args.size() - 1);
        BigDecimal x = op.isSteep() && a.mayBeZero() ? BigDecimal.ZERO : a.value();
        if (op == Op.FLOOR) x = x.round(new MathContext(digits.getPrecision() - CLEARANCE));
        if (op == Op.EXP && Decimals.underflows(x)) return new Ball(BigDecimal.ZERO, -Decimals.EXPONENT, NOTHING);
        BigDecimal value = new Decimals(digits).call(op, x, b.value());
        if (x.signum() == 0 && (op == Op.SQRT || op == Op.CBRT || op == Op.POW)) {
            double power = op == Op.POW ? Math.max(1e-3, b.value().doubleValue()) : op == Op.SQRT ? 0.5 : 1.0 / 3;
            return rounded(value, power * (a.error() + 1), power * a.faintest());
        }
        double error = NOTHING;
        double faintest = NO_VARIABLE;
        for (int i = 0; i < args.size(); i++) {
            double slope = Decimals.logSlope(op, i, x, b.value(), value);
            Ball arg = args.get(i);
            // Where the slope itself vanishes, the second order is left.
            if (arg.error() != NOTHING)
                error = add(
                        error,
                        op == Op.FLOOR
                                ? NOTHING
                                : arg.error() + add(slope, op.saturates() ? NOTHING : arg.error()) + 0.5);
            if (arg.faintest() != NO_VARIABLE && slope != NOTHING)
                faintest = Math.min(faintest, arg.faintest() + slope);
        }
        // The series of these are right to so many places, not so many digits.
        boolean absolute =
                x.signum() != 0 && !op.saturates() && op != Op.SQRT && op != Op.POW && op != Op.CBRT && op != Op.FLOOR;
        return rounded(value, absolute ? add(error, rounding(Math.min(0, a.size()))) : error, faintest);
    }

    /** A table's data are doubles, so it has no more digits than they have. */
    private static Ball table(Expr e, List<Ball> args) {
        Rounded value = Rounded.table(
                e.partial(),
                args.stream()
                        .map(arg -> Rounded.exact(arg.value().doubleValue()))
                        .toList());
        if (!value.isFinite()) throw new ArithmeticException("out of range");
        BigDecimal decimal = BigDecimal.valueOf(value.value());
        return new Ball(
                decimal, value.value() == 0 ? NOTHING : StrictMath.log10(value.error()), Decimals.log10(decimal));
    }
}

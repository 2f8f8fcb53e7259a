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

/** Evaluates at one point at two high precisions. A true value keeps its digits from one to the other; noise does not. */
public final class Precise {
    private static final int AGREEING_DIGITS = 10;

    /** The tests of the branches reached so far, each with its outcome. */
    final Set<Map.Entry<Expr, Boolean>> reached = new LinkedHashSet<>();

    private final UnaryOperator<Expr> point;
    private final Map<Expr, Boolean> forced;
    private final Level low;
    private final Level high;

    Precise(UnaryOperator<Expr> point, int digits, Map<Expr, Boolean> forced) {
        this.point = point;
        this.forced = forced;
        low = new Level(digits);
        high = new Level(digits + 30);
    }

    /** At a point, which gives each variable as a constant, with enough digits for these expressions. */
    public Precise(UnaryOperator<Expr> point, Collection<Expr> exprs) {
        this(point, digits(exprs), Map.of());
    }

    /** The value of an expression without variables. */
    public static Optional<BigDecimal> constant(Expr e) {
        return new Precise(variable -> e.graph.undefined, List.of(e)).value(e);
    }

    /** Enough digits for the smallest number written to show beside the largest. */
    static int digits(Collection<Expr> exprs) {
        int bits = 0;
        for (Expr node : Walk.order(exprs)) {
            bits = Math.max(bits, bits(node.constant));
            for (int i = 0; node.op == Op.SUM && i < node.args.size(); i++)
                bits = Math.max(bits, bits(node.coefficient(i)));
        }
        return 50 + Math.min(700, bits * 2 / 3);
    }

    private static int bits(Rational number) {
        return Math.max(number.numerator.bitLength(), number.denominator.bitLength());
    }

    /** Exactly 0 where there is only noise, and empty outside the domain. */
    public Optional<BigDecimal> value(Expr e) {
        return low.of(e)
                .flatMap(coarse -> high.of(e)
                        .map(fine -> agree(coarse, fine) ? fine.round(MathContext.DECIMAL128) : BigDecimal.ZERO));
    }

    private static boolean agree(BigDecimal coarse, BigDecimal fine) {
        return coarse.subtract(fine, MathContext.DECIMAL32)
                        .abs()
                        .scaleByPowerOfTen(AGREEING_DIGITS)
                        .compareTo(fine.abs())
                < 0;
    }

    /** Sides that differ by noise alone are equal. */
    private Optional<Boolean> holds(Expr branch) {
        Optional<Boolean> holds = value(branch.arg(0).minus(branch.arg(1)))
                .map(gap ->
                        forced.getOrDefault(Kinks.test(branch), gap.signum() == (branch.op == Op.IF_EQUAL ? 0 : -1)));
        holds.ifPresent(outcome -> reached.add(Map.entry(Kinks.test(branch), outcome)));
        return holds;
    }

    private final class Level {
        private final MathContext digits;
        private final Map<Expr, Optional<BigDecimal>> known = new HashMap<>();

        Level(int digits) {
            this.digits = new MathContext(digits);
        }

        Optional<BigDecimal> of(Expr e) {
            Optional<BigDecimal> value = known.get(e);
            if (value == null) {
                try {
                    value = evaluate(e).map(Decimals::bounded);
                } catch (ArithmeticException outsideTheDomain) {
                    value = Optional.empty();
                }
                known.put(e, value);
            }
            return value;
        }

        private Optional<BigDecimal> evaluate(Expr e) {
            if (e.op == Op.VARIABLE) return of(point.apply(e));
            if (e.op.isBranch()) return holds(e).flatMap(first -> of(e.arg(first ? 2 : 3)));
            List<BigDecimal> args = new ArrayList<>();
            for (Expr arg : e.args) of(arg).ifPresent(args::add);
            if (args.size() < e.args.size() || !e.isDefined()) return Optional.empty();
            BigDecimal value = e.op == Op.PRODUCT ? BigDecimal.ONE : e.constant.decimal(digits);
            for (int i = 0; i < args.size(); i++) {
                if (e.op == Op.SUM)
                    value = value.add(e.coefficient(i).decimal(digits).multiply(args.get(i), digits), digits);
                if (e.op == Op.PRODUCT) value = value.multiply(args.get(i).pow(e.power(i), digits), digits);
            }
            return Optional.of(
                    switch (e.op) {
                        case NUMBER, SUM, PRODUCT -> value;
                        case PI -> new Decimals(digits).pi();
                        default -> new Decimals(digits).call(e.op, args.get(0), args.get(args.size() - 1));
                    });
        }
    }
}

package dev.liegen.internal.calculus;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Op;
import dev.liegen.internal.expr.Rational;
import dev.liegen.internal.expr.Sums;
import dev.liegen.internal.expr.Walk;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Keeps the derivatives of a logistic and its kin finite. The slope of 1/(1 + exp(u)) is infinity over infinity where
 * the function itself is fine, so a sum of exponentials is differentiated through the share of each term in it.
 */
final class Exponentials {
    private Exponentials() {}

    /** Whether it is a sum in which an exponential multiplies a term. */
    static boolean isSum(Expr e) {
        return e.explosive
                && !e.isConstant()
                && e.op == Op.SUM
                && terms(e).stream().anyMatch(term -> !exponent(term).isZero());
    }

    private static List<Expr> terms(Expr sum) {
        List<Expr> terms = new ArrayList<>();
        for (Expr term : Sums.flat(sum).terms()) {
            Optional<Expr> hyperbolic = term.factors().entrySet().stream()
                    .filter(factor ->
                            factor.getValue() == 1 && (factor.getKey().op == Op.COSH || factor.getKey().op == Op.SINH))
                    .map(Map.Entry::getKey)
                    .findFirst();
            if (hyperbolic.isEmpty()) {
                terms.add(term);
                continue;
            }
            Expr half = term.over(hyperbolic.get()).times(Rational.HALF);
            Expr u = hyperbolic.get().arg(0);
            terms.add(half.times(u.apply(Op.EXP)));
            terms.add(half.times(u.negate().apply(Op.EXP)).times(hyperbolic.get().op == Op.COSH ? 1 : -1));
        }
        return terms;
    }

    /** The u of a term rest * exp(u). */
    private static Expr exponent(Expr term) {
        return Sums.flat(term.graph.sum(term.factors().entrySet().stream()
                .filter(factor -> grows(factor.getKey()))
                .map(factor -> logarithm(factor.getKey()).times(factor.getValue()))
                .toList()));
    }

    private static boolean grows(Expr base) {
        return base.isExponential()
                && !base.isConstant()
                && (base.op == Op.EXP || Walk.variables(base.arg(0)).stream().allMatch(base.graph::isParameter));
    }

    private static Expr logarithm(Expr exponential) {
        return exponential.op == Op.EXP
                ? exponential.arg(0)
                : exponential.arg(1).times(exponential.arg(0).apply(Op.LOG));
    }

    private static Expr rest(Expr term) {
        if (term.op == Op.NUMBER) return term;
        Map<Expr, Integer> factors = term.factors();
        factors.keySet().removeIf(Exponentials::grows);
        return term.graph.product(factors).times(term.scale());
    }

    /** sum/exp(u), with u taken off each exponent. */
    private static Expr relative(Expr sum, Expr u) {
        if (u.isZero()) return sum;
        return sum.graph.sum(terms(sum).stream()
                .map(term -> rest(term).times(Sums.flat(exponent(term).minus(u)).apply(Op.EXP)))
                .toList());
    }

    /** The rate of a sum over the sum. */
    static Expr relativeRate(Expr sum, UnaryOperator<Expr> rate) {
        List<Expr> shares = new ArrayList<>();
        for (Expr term : terms(sum)) {
            Expr u = exponent(term);
            Expr own = rate.apply(u).times(rest(term)).plus(rate.apply(rest(term)));
            if (!own.isZero()) shares.add(own.over(relative(sum, u)));
        }
        return sum.graph.sum(shares);
    }

    /** Writes exp(u)/(1 + exp(u)) as 1/(exp(-u) + 1), and 1/cosh as sech. */
    static Expr tamed(Expr product) {
        if (!product.explosive || product.core().op != Op.PRODUCT) return product;
        Map<Expr, Integer> factors = product.factors();
        for (Map.Entry<Expr, Integer> below : factors.entrySet()) {
            Expr base = below.getKey();
            if (below.getValue() > 0) continue;
            if (base.op == Op.COSH && !base.isConstant()) {
                Expr sinh = base.arg(0).apply(Op.SINH);
                boolean tangent = factors.getOrDefault(sinh, 0) > 0;
                return tamed(replaced(
                        product,
                        base,
                        tangent ? sinh : base.graph.one,
                        base.arg(0).apply(tangent ? Op.TANH : Op.SECH)));
            }
            if (!isSum(base)) continue;
            for (Map.Entry<Expr, Integer> above : factors.entrySet()) {
                Expr u = exponent(above.getKey());
                if (above.getValue() > 0
                        && grows(above.getKey())
                        && terms(base).stream().anyMatch(term -> exponent(term).equals(u)))
                    return tamed(replaced(
                            product, base, above.getKey(), relative(base, u).pow(-1)));
            }
        }
        return product;
    }

    /** The product with another form in place of its quotient above/below. */
    private static Expr replaced(Expr product, Expr below, Expr above, Expr form) {
        Map<Expr, Integer> factors = product.factors();
        factors.merge(below, 1, Integer::sum);
        factors.merge(above, -1, Integer::sum);
        return product.graph.product(factors).times(form).times(product.scale());
    }
}

package dev.liegen.internal.expr;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Opens sums that stand inside sums. */
public final class Sums {
    private Sums() {}

    /** The terms of a sum, with those inner sums opened that the test picks. */
    public static Expr open(Expr sum, Predicate<Expr> which) {
        if (sum.op != Op.SUM) return sum;
        List<Expr> terms = new ArrayList<>();
        List<Rational> coefficients = new ArrayList<>();
        Rational constant = sum.constant;
        boolean opened = false;
        for (int i = 0; i < sum.args.size(); i++) {
            Expr inner = sum.arg(i);
            if (inner.op == Op.SUM && which.test(inner)) {
                opened = true;
                terms.addAll(inner.args);
                for (int j = 0; j < inner.args.size(); j++)
                    coefficients.add(sum.coefficient(i).times(inner.coefficient(j)));
                constant = constant.plus(sum.coefficient(i).times(inner.constant));
            } else {
                terms.add(inner);
                coefficients.add(sum.coefficient(i));
            }
        }
        return opened ? sum.graph.sum(terms, coefficients, constant) : sum;
    }

    /** With all inner sums opened, at any depth. */
    public static Expr flat(Expr sum) {
        Expr open = open(sum, inner -> true);
        return open.equals(sum) ? sum : flat(open);
    }

    /** Opens the inner sums if something then cancels exactly, which in doubles it would not: (1e20 + x) - 1e20. */
    public static Expr cancel(Expr sum) {
        if (sum.op != Op.SUM || sum.isScaled()) return sum;
        Set<Expr> before = new HashSet<>();
        boolean constant = sum.constant.signum() != 0;
        for (Expr inner : sum.args) {
            before.addAll(inner.op == Op.SUM ? inner.args : List.of(inner));
            constant |= inner.op == Op.SUM && inner.constant.signum() != 0;
        }
        Expr open = open(sum, inner -> true);
        return open.terms().size() < before.size() + (constant ? 1 : 0) ? open : sum;
    }
}

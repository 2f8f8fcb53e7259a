package dev.liegen.internal.control;

import dev.liegen.internal.analysis.Terms;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import java.util.ArrayList;
import java.util.List;

/**
 * One output in one sample: its errors e_1 .. e_r, the nominal pseudo-control v0, the reference's derivative r, the last
 * entry of xi, and that entry with the disturbances' share.
 */
public record Channel(String output, List<Expr> errors, Expr nominal, Expr referenceRate, Expr lastXi, Expr lastRate) {

    static Channel of(String output, Terms terms, int index, Tracking tracking, List<Expr> estimates) {
        Graph g = tracking.bandwidth().graph;
        int start = terms.start(index);
        int r = terms.degrees().get(index);
        List<Expr> errors = new ArrayList<>();
        Expr xi = g.zero;
        Expr rate = g.zero;
        for (int k = 0; k < r; k++) {
            xi = terms.get(Terms.Term.XI).get(start + k).get(0);
            rate = k == 0 || estimates.isEmpty()
                    ? xi
                    : xi.plus(g.dot(terms.get(Terms.Term.DC).get(start + k - 1), estimates));
            errors.add(rate.minus(tracking.derivative(k)));
        }
        return new Channel(
                output,
                errors,
                g.dot(errors, Terms.poles(tracking.bandwidth(), r)).negate(),
                tracking.derivative(r),
                xi,
                rate);
    }
}

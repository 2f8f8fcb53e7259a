package dev.liegen.internal.optimize;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Op;
import dev.liegen.internal.expr.Rational;
import dev.liegen.internal.expr.Sums;
import dev.liegen.internal.expr.Walk;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Uses sin^2 + cos^2 = 1 in each sum that holds both squares with one cofactor, where that is cheaper. */
final class Trigonometry {
    private static final int TERMS = 60;

    private Trigonometry() {}

    static List<Expr> apply(List<Expr> roots) {
        return Walk.rewrite(
                roots,
                (old, node) ->
                        node.op == Op.SUM && node.args.size() <= TERMS ? reduced(node, !node.equals(old)) : node);
    }

    private static Expr reduced(Expr sum, boolean changed) {
        List<Expr> terms = sum.terms();
        for (Expr term : terms) {
            for (Map.Entry<Expr, Integer> factor : term.factors().entrySet()) {
                Expr sine = factor.getKey();
                if (sine.op != Op.SIN || factor.getValue() < 2) continue;
                Expr cosine = sine.arg(0).apply(Op.COS);
                Expr cofactor = term.core().over(sine.pow(2));
                int partner = sum.args.indexOf(cofactor.times(cosine.pow(2)));
                // Coefficients of two signs would cancel where the terms did not.
                if (partner < 0
                        || sum.coefficient(partner).signum() != term.scale().signum()) continue;
                Rational other = sum.coefficient(partner);
                Rational common = other.abs().value() < term.scale().abs().value() ? other : term.scale();
                List<Expr> rest = new ArrayList<>(terms);
                Stream.of(cofactor, term.core().negate(), sum.arg(partner).negate())
                        .forEach(part -> rest.add(part.times(common)));
                Expr shorter = sum.graph.sum(rest);
                return shorter.op == Op.SUM ? reduced(shorter, true) : shorter;
            }
        }
        return changed ? Sums.cancel(sum) : sum;
    }
}

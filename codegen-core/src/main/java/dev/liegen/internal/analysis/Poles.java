package dev.liegen.internal.analysis;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A bandwidth: one number for all poles, or a list with one for each. The poles lie at minus these. */
public record Poles(List<Expr> given, boolean listed, Place place) {
    public static Poles at(Expr bandwidth, Place place) {
        return new Poles(List.of(bandwidth), false, place);
    }

    /** Undefined where a list has another length. */
    public List<Expr> all(int n) {
        if (!listed) return Collections.nCopies(n, given.get(0));
        return given.size() == n ? given : Collections.nCopies(n, given.get(0).graph.undefined);
    }

    /** The coefficients of (s + nu_1) ... (s + nu_n), from the constant one up. */
    public List<Expr> coefficients(int n) {
        return polynomial(given.get(0).graph, all(n));
    }

    public static List<Expr> polynomial(Graph g, List<Expr> roots) {
        List<Expr> coefficients = new ArrayList<>(List.of(g.one));
        for (Expr root : roots) {
            coefficients.add(0, g.zero);
            for (int k = 0; k < coefficients.size() - 1; k++)
                coefficients.set(k, coefficients.get(k).plus(root.times(coefficients.get(k + 1))));
        }
        return coefficients;
    }

    /** Reports a list whose length is not the relative degree of {@code what}. */
    public boolean fits(int degree, String what, Problems problems) {
        if (listed && given.size() != degree) {
            problems.error(
                    place,
                    "here are " + Words.count(given.size(), "pole") + ", but " + what + " has relative degree " + degree
                            + "; give " + degree + ", or one number for all");
        }
        return !listed || given.size() == degree;
    }

    @Override
    public String toString() {
        return listed ? given.toString() : given.get(0).toString();
    }
}

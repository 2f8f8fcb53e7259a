package dev.liegen.internal.control.law;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.expr.Rational;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.model.Scope;
import dev.liegen.internal.model.Tensor;
import dev.liegen.internal.numeric.PointValues;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.Words;
import java.util.List;
import java.util.stream.IntStream;

/** W = e'Pe with its rate of decay C. The checks are exact, so C may sit on its bound. */
record Lyapunov(List<List<Expr>> p, Expr c, Place place, boolean sound) {

    /** Reports a W that is not a control Lyapunov function of a chain of integrators. */
    static Lyapunov read(Model model, Formula matrix, Formula decay) {
        Scope scope = model.scope;
        int before = scope.problems.errors();
        Tensor given = scope.tensor(matrix.syntax());
        Expr c = model.parameters.positive(decay, "C", true);
        Lyapunov w = new Lyapunov(given.allRows(), c, matrix.place(), false);
        if (given.isBroken()
                || given.entries().stream().anyMatch(entry -> Double.isNaN(scope.constant(entry, matrix.place()))))
            return w;
        if (given.rows() != given.columns() || given.shape() == Tensor.Shape.CONDITION) {
            scope.problems.error(w.place, "P is " + given.describe() + "; write a square matrix, as [[18, 3], [3, 1]]");
        } else if (!w.isSymmetric()) {
            scope.problems.error(
                    w.place,
                    "P is not symmetric, and must be symmetric and positive definite; make P[i, j] equal P[j, i]");
        } else if (!definite(w.p, true)) {
            scope.problems.error(
                    w.place, "P is not positive definite; raise its diagonal, or lower the entries beside it");
        } else if (!Double.isNaN(scope.constant(c, decay.place())) && !definite(w.shortfall(), false)) {
            scope.problems.error(
                    w.place,
                    "with this P and C, W is not a control Lyapunov function: LfW + C W > 0 somewhere that LgW = 0; "
                            + (given.rows() == 2
                                    ? "keep C at most 2 P12 / P22 = "
                                            + Words.number(PointValues.constant(given.at(0, 1)
                                                    .over(given.at(1, 1))
                                                    .times(2)))
                                            + ", or raise P12"
                                    : "lower C, or take P from a Lyapunov equation of the closed loop"));
        }
        return new Lyapunov(w.p, c, w.place, scope.problems.errors() == before);
    }

    boolean fits(int degree, Model model) {
        if (p.size() != degree) {
            model.scope.problems.error(
                    place,
                    "P is " + p.size() + " by " + p.size() + ", but the output has relative degree " + degree
                            + "; make P " + degree + " by " + degree);
        }
        return p.size() == degree;
    }

    private boolean isSymmetric() {
        return IntStream.range(0, p.size())
                .allMatch(i -> IntStream.range(0, i)
                        .allMatch(j -> PointValues.constant(
                                        p.get(i).get(j).minus(p.get(j).get(i)))
                                == 0));
    }

    /** The matrix of -(LfW + C W) on the subspace LgW = 0, in e_1 .. e_(r-1). */
    private List<List<Expr>> shortfall() {
        Graph g = c.graph;
        int last = p.size() - 1;
        List<List<Expr>> basis = IntStream.range(0, last)
                .mapToObj(i -> IntStream.rangeClosed(0, last)
                        .mapToObj(k -> k == last
                                ? p.get(last).get(i).over(p.get(last).get(last)).negate()
                                : k == i ? g.one : g.zero)
                        .toList())
                .toList();
        return basis.stream()
                .map(a -> basis.stream()
                        .map(b -> half(a, b).plus(half(b, a)).negate())
                        .toList())
                .toList();
    }

    private Expr half(List<Expr> a, List<Expr> b) {
        Graph g = c.graph;
        List<Expr> pa = p.stream().map(row -> g.dot(row, a)).toList();
        return g.dot(b.subList(1, b.size()), pa).plus(c.times(g.dot(b, pa)).times(Rational.HALF));
    }

    /** By symmetric elimination. A semidefinite matrix may have a zero pivot, but only in a zero row. */
    private static boolean definite(List<List<Expr>> m, boolean strictly) {
        if (m.isEmpty()) return true;
        List<Expr> top = m.get(0);
        double pivot = PointValues.constant(top.get(0));
        if (!(pivot > 0 || (!strictly && top.stream().allMatch(entry -> PointValues.constant(entry) == 0))))
            return false;
        return definite(
                m.stream()
                        .skip(1)
                        .map(row -> IntStream.range(1, m.size())
                                .mapToObj(j -> pivot == 0
                                        ? row.get(j)
                                        : row.get(j)
                                                .minus(row.get(0)
                                                        .times(top.get(j))
                                                        .over(top.get(0))))
                                .toList())
                        .toList(),
                strictly);
    }
}

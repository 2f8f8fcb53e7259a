package dev.liegen.internal.control;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.expr.Kinks;
import dev.liegen.internal.expr.Op;
import dev.liegen.internal.expr.Rational;
import dev.liegen.internal.expr.Sums;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.model.Scope;
import dev.liegen.internal.model.Tensor;
import dev.liegen.internal.numeric.PointValues;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.Syntax;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Splits a comparison into the pieces h &gt;= 0 that all must hold: one for each entry, and for each side of abs, min and max. */
final class Pieces {
    private static final int MOST = 2_000;
    private static final int POLYGON = 24;

    private final Settings settings;
    private final Scope scope;
    /** A bound on a norm of these becomes a polygon. */
    private final List<Expr> inputs;

    private final Set<Expr> pieces = new LinkedHashSet<>();
    private int visits;

    private Pieces(Settings settings, Scope scope, List<Expr> inputs) {
        this.settings = settings;
        this.scope = scope;
        this.inputs = inputs;
    }

    /** Empty after an error. {@code what} is as in "a barrier". */
    static List<Expr> of(Formula comparison, String what, Settings settings, Scope scope, List<Expr> inputs) {
        Pieces splitter = new Pieces(settings, scope, inputs);
        int before = scope.problems.errors();
        splitter.read(comparison.syntax(), comparison.place(), what);
        if (splitter.visits > MOST)
            scope.problems.error(
                    comparison.place(),
                    "this passes the limit of " + MOST + " pieces; use fewer abs, min and max in one sum");
        return scope.problems.errors() > before ? List.of() : List.copyOf(splitter.pieces);
    }

    private void read(Syntax syntax, Place place, String what) {
        if (syntax.is(Syntax.Kind.OPERATOR, "and")) {
            syntax.arguments().forEach(side -> read(side, place, what));
        } else if (syntax.is(Syntax.Kind.OPERATOR, "[<>]=?")) {
            compare(scope.tensor(syntax.argument(0)), scope.tensor(syntax.argument(1)), syntax);
        } else if (syntax.kind() != Syntax.Kind.INVALID) {
            scope.problems.error(
                    place, what + " keeps an inequality; write a >= b or a <= b, and join several with 'and'");
        }
    }

    private void compare(Tensor left, Tensor right, Syntax syntax) {
        if (left.isBroken() || right.isBroken()) return;
        boolean fit = left.isNumber()
                || right.isNumber()
                || (left.rows() == right.rows() && left.columns() == right.columns());
        if (!fit || left.shape() == Tensor.Shape.CONDITION || right.shape() == Tensor.Shape.CONDITION) {
            scope.problems.error(
                    syntax.place(),
                    "this compares " + left.describe() + " with " + right.describe()
                            + "; give both sides one size, or make one a number");
            return;
        }
        for (int k = 0; k < Math.max(left.entries().size(), right.entries().size()); k++) {
            Expr a = left.entries().get(left.isNumber() ? 0 : k);
            Expr b = right.entries().get(right.isNumber() ? 0 : k);
            split(syntax.text().startsWith(">") ? a.minus(b) : b.minus(a));
        }
    }

    private void split(Expr h) {
        if (++visits > MOST) return;
        List<Expr> terms = opened(h).terms();
        for (Expr term : terms) {
            List<Expr> moving = term.factors().keySet().stream()
                    .filter(factor -> !isFixed(factor))
                    .toList();
            if (moving.size() != 1 || term.factors().getOrDefault(moving.get(0), 0) != 1) continue;
            Expr weight = term.over(moving.get(0));
            double sign = Math.signum(settings.model.parameters.value(weight));
            List<Expr> sides = moving.get(0).op == Op.SUM && isSplittable(moving.get(0))
                    ? List.of(moving.get(0))
                    : sides(moving.get(0), sign);
            if (sides.isEmpty()) continue;
            if (sides.size() > 1) settings.require(Kinks.less(h.graph.zero, weight.times((long) sign)));
            Expr rest = h.graph.sum(
                    terms.stream().filter(other -> !other.equals(term)).toList());
            for (Expr side : sides)
                split(rest.plus(h.graph.sum((sides.size() > 1 ? List.of(side) : side.terms())
                        .stream().map(weight::times).toList())));
            return;
        }
        // A piece that always holds, as the 5 in min(x, 5) >= 1, needs no row.
        if (!h.isConstant() || PointValues.constant(h) < 0) pieces.add(h);
    }

    private boolean isFixed(Expr factor) {
        return Walk.variables(factor).stream().allMatch(settings.model.parameters::contains);
    }

    private boolean isSplittable(Expr sum) {
        return sum.kinked || !Collections.disjoint(Walk.variables(sum), inputs);
    }

    private Expr opened(Expr sum) {
        Expr open = Sums.open(sum, this::isSplittable);
        return open.equals(sum) ? sum : opened(open);
    }

    /** What a term with a weight of this sign is the least of. */
    private List<Expr> sides(Expr e, double sign) {
        if (Kinks.isAbs(e)) return sign < 0 ? List.of(e.arg(0), e.arg(0).negate()) : List.of();
        if (Kinks.isExtreme(e)) return sign == (e.arg(2).equals(e.arg(0)) ? 1 : -1) ? e.args.subList(0, 2) : List.of();
        return e.op == Op.SQRT && sign < 0 && !Collections.disjoint(Walk.variables(e), inputs)
                ? polygon(e.arg(0))
                : List.of();
    }

    /** The sides of the polygon inside the circle sqrt(a^2 + b^2), with corners on the axes. */
    private static List<Expr> polygon(Expr squares) {
        Graph g = squares.graph;
        List<Expr> roots = new ArrayList<>();
        for (Expr square : Sums.flat(squares).terms()) {
            Rational scale = square.op == Op.NUMBER ? square.constant : square.scale();
            Map<Expr, Integer> factors = square.factors();
            if (scale.signum() < 0 || factors.values().stream().anyMatch(power -> power % 2 != 0)) return List.of();
            factors.replaceAll((base, power) -> power / 2);
            roots.add(g.product(factors).times(g.number(scale).apply(Op.SQRT)));
        }
        if (roots.size() != 2)
            return roots.size() == 1 ? List.of(roots.get(0), roots.get(0).negate()) : List.of();
        Expr half = g.pi.times(Rational.of(1, POLYGON));
        return IntStream.range(0, POLYGON)
                .mapToObj(k -> half.times(2L * k + 1))
                .map(angle -> g.dot(
                        List.of(angle.apply(Op.COS), angle.apply(Op.SIN)).stream()
                                .map(part -> part.over(half.apply(Op.COS)))
                                .toList(),
                        roots))
                .toList();
    }
}

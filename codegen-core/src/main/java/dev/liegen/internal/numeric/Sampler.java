package dev.liegen.internal.numeric;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Op;
import dev.liegen.internal.expr.Walk;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;

/** Seeded points for expressions: a fixed set, and more on both sides of each kink and each edge of the domain. */
public final class Sampler {
    private static final int POINTS = 56;
    private static final int EDGES = 100;
    private static final int ROUNDS = 6;

    private final List<Point> fixed = new ArrayList<>();

    /** Parameters always stay near their value in the centre; other variables range far. */
    public Sampler(Map<Expr, Double> centre, Set<Expr> parameters) {
        for (int number = 0; number < POINTS; number++) fixed.add(new Point(number, centre, parameters));
    }

    public List<Point> fixed() {
        return fixed;
    }

    /** Walks from edge to edge, so that it also comes where several conditions hold together. */
    public List<Point> nearEdges(List<Expr> exprs) {
        Set<Expr> edges = new LinkedHashSet<>();
        List<Expr> branches = new ArrayList<>();
        for (Expr node : Walk.order(exprs)) {
            if (node.op.isBranch()) {
                branches.add(node);
                edges.add(node.arg(0).minus(node.arg(1)));
            } else if (node.op == Op.ASIN || node.op == Op.ACOS) {
                edges.add(node.arg(0).pow(2).minus(node.graph.one));
            } else if (node.op == Op.SQRT || node.op == Op.LOG || node.op == Op.POW) {
                edges.add(node.arg(0));
            }
        }
        edges.removeIf(Expr::isConstant);
        SplittableRandom random = new SplittableRandom(1);
        Map<List<Boolean>, Integer> regions = new HashMap<>();
        List<Point> points = new ArrayList<>();
        for (int round = 0; round < ROUNDS; round++) {
            Point at = fixed.get(round);
            for (Expr edge : edges.stream().limit(EDGES).toList()) {
                List<Expr> variables = List.copyOf(Walk.variables(edge));
                List<Point> around = around(edge, at, variables.get((int) (random.nextDouble() * variables.size())));
                for (Point point : around) {
                    List<Boolean> region = new ArrayList<>(
                            branches.stream().map(point.estimate::holds).toList());
                    region.add(point.onKink);
                    if (exprs.stream().allMatch(e -> Double.isFinite(point.estimate.value(e)))
                            && regions.merge(region, 1, Integer::sum) <= 3) points.add(point);
                }
                if (!around.isEmpty()) at = around.get((int) (random.nextDouble() * (around.size() - 1)));
            }
        }
        return points;
    }

    /** Points on both sides of a root that the secant method finds along one variable, and last the root. */
    private static List<Point> around(Expr edge, Point start, Expr variable) {
        DoubleUnaryOperator along = x -> start.with(variable, x, false).estimate.value(edge);
        double before = start.value(variable);
        double x = before * 1.01 + 0.01;
        double was = along.applyAsDouble(before);
        for (int step = 0; step < 40 && Math.abs(x - before) > 1e-14 * Math.abs(x); step++) {
            double is = along.applyAsDouble(x);
            if (is == 0) break;
            double next = x - is * (x - before) / (is - was);
            if (!Double.isFinite(next)) return List.of();
            before = x;
            was = is;
            x = next;
        }
        List<Point> points = new ArrayList<>();
        for (double reach : new double[] {0.37, 1.3e-2, 1.7e-6}) {
            double offset = reach * (Math.abs(x) < 1e-12 ? 1 : Math.abs(x));
            points.add(start.with(variable, x + offset, false));
            points.add(start.with(variable, x - offset, false));
        }
        points.add(start.with(variable, x, true));
        return points;
    }
}

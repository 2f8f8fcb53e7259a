package dev.liegen.internal.analysis;

import dev.liegen.internal.expr.Blocks;
import dev.liegen.internal.expr.Elimination;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.expr.Kinks;
import dev.liegen.internal.expr.Op;
import dev.liegen.internal.expr.Rational;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.numeric.Precision;
import dev.liegen.runtime.Status;
import dev.liegen.runtime.internal.LinearSolver;
import dev.liegen.runtime.internal.RightInverse;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** Whether a matrix of expressions has full row rank, by the test that generated code applies in flight. */
public final class Regularity {
    private static final int POINTS = 12;
    private static final int UNITS = 2;
    /** How far into an entry the rounding of the state is followed. */
    private static final int DEPTH = 6;

    private Regularity() {}

    /** OK, SINGULAR, or NOT_FINITE where it has no value. */
    public static Status at(List<List<Expr>> matrix, ToDoubleFunction<Expr> value) {
        if (matrix.isEmpty()) return Status.OK;
        int rows = matrix.size();
        int columns = matrix.get(0).size();
        double[][] numbers = new double[rows][columns];
        Map<Part, Expr> doubts = new HashMap<>();
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                Expr entry = matrix.get(i).get(j);
                double plain = value.applyAsDouble(entry);
                numbers[i][j] = Math.abs(plain) <= value.applyAsDouble(noise(entry, Precision.DOUBLE, false, doubts))
                        ? 0
                        : plain;
            }
        }
        return solve(numbers);
    }

    private static Status solve(double[][] matrix) {
        int rows = matrix.length;
        int columns = matrix[0].length;
        LinearSolver square = new LinearSolver(rows, 0);
        RightInverse wide = new RightInverse(rows, columns);
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                if (rows == columns) square.set(i, j, matrix[i][j]);
                else wide.set(i, j, matrix[i][j]);
            }
        }
        return rows == columns ? square.solve() : wide.solve();
    }

    /**
     * How far the rounding of the state can move an entry that is near 0, as it moves cos(x) at 90 degrees. A product is
     * as accurate as its factors, so only sums and the functions with a zero away from 0 count. Sums are left out
     * unless {@code sums} is set, since elimination judges their cancellation itself.
     */
    public static Expr noise(Expr entry, Precision precision, boolean sums) {
        return noise(entry, precision, sums, new HashMap<>());
    }

    /** The entries of an inverse share most of their parts. */
    private record Part(Expr node, int depth) {}

    private static Expr noise(Expr entry, Precision precision, boolean sums, Map<Part, Expr> known) {
        return doubt(entry, sums, DEPTH, known).times(precision.epsilon.times(Rational.of(UNITS)));
    }

    private static Expr doubt(Expr e, boolean sums, int depth, Map<Part, Expr> known) {
        Graph g = e.graph;
        if (e.isConstant() || depth == 0) return g.zero;
        Expr earlier = known.get(new Part(e, depth));
        if (earlier != null) return earlier;
        List<Expr> parts = new ArrayList<>();
        for (int i = 0; i < e.args.size() && (e.op == Op.SUM || e.op == Op.PRODUCT); i++) {
            Expr arg = e.arg(i);
            Expr inner = doubt(arg, sums, depth - 1, known);
            if (e.op == Op.SUM)
                parts.add((sums && !e.isScaled() ? inner.plus(Kinks.abs(arg)) : inner)
                        .times(e.coefficient(i).abs()));
            else if (e.power(i) > 0 && !inner.isZero()) parts.add(inner.times(Kinks.abs(e.over(arg))));
        }
        Expr doubt = switch (e.op) {
            case SIN, COS, TAN -> Kinks.abs(e.arg(0));
            case LOG, LOG10 -> g.one;
            case HOLD -> doubt(e.arg(0), sums, depth, known);
            default -> g.sum(parts);
        };
        known.put(new Part(e, depth), doubt);
        return doubt;
    }

    public static boolean singularEverywhere(List<List<Expr>> matrix, Model model) {
        if (matrix.isEmpty() || matrix.size() != matrix.get(0).size()) return singularAtEveryPoint(matrix, model);
        Optional<List<Blocks.Block>> blocks = Blocks.of(matrix);
        return blocks.isEmpty()
                || blocks.get().stream()
                        .map(block -> block.of(matrix))
                        .anyMatch(block -> block.size() <= 5
                                ? model.zeroTest.isZero(Elimination.determinant(block))
                                : singularAtEveryPoint(block, model));
    }

    private static boolean singularAtEveryPoint(List<List<Expr>> matrix, Model model) {
        return model.sampler.fixed().stream()
                .limit(POINTS)
                .noneMatch(point -> at(matrix, point.evaluator::value) == Status.OK);
    }
}

package dev.liegen.internal.control.law;

import dev.liegen.internal.expr.Expr;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** A gain K for one operating point, with the P of the cost to go where it is that of lqr, and otherwise no rows. */
public record FeedbackDesign(Map<Expr, Expr> point, List<List<Double>> gain, List<List<Double>> cost) {
    /** Of the largest gain. A state that the cost does not see is left with such a rest, which no target's numbers may hold. */
    private static final double NEGLIGIBLE = 1e-30;

    static FeedbackDesign of(Map<Expr, Expr> point, double[][] gain, double[][] cost) {
        return new FeedbackDesign(
                point,
                rows(gain, row -> NEGLIGIBLE * size(Stream.<double[]>of(row))),
                rows(cost, row -> NEGLIGIBLE * NEGLIGIBLE * size(Arrays.stream(cost))));
    }

    private static double size(Stream<double[]> rows) {
        return rows.flatMapToDouble(Arrays::stream).map(Math::abs).max().orElse(0);
    }

    private static List<List<Double>> rows(double[][] matrix, ToDoubleFunction<double[]> least) {
        return Arrays.stream(matrix)
                .map(row -> {
                    double rest = least.applyAsDouble(row);
                    return Arrays.stream(row)
                            .map(entry -> Math.abs(entry) < rest ? 0 : entry)
                            .boxed()
                            .toList();
                })
                .toList();
    }
}

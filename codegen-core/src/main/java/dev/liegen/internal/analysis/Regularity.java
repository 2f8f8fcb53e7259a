package dev.liegen.internal.analysis;

import dev.liegen.internal.expr.Blocks;
import dev.liegen.internal.expr.Elimination;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.model.Model;
import dev.liegen.runtime.Status;
import dev.liegen.runtime.internal.LinearSolver;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** Whether a matrix of expressions is singular, by the test that generated code applies in flight. */
public final class Regularity {
    private static final int POINTS = 12;

    private Regularity() {}

    /** OK, SINGULAR, or NOT_FINITE where it has no value. */
    public static Status at(List<List<Expr>> matrix, ToDoubleFunction<Expr> value) {
        LinearSolver solver = new LinearSolver(matrix.size(), 0);
        for (int i = 0; i < matrix.size(); i++) {
            for (int j = 0; j < matrix.size(); j++)
                solver.set(i, j, value.applyAsDouble(matrix.get(i).get(j)));
        }
        return solver.solve();
    }

    public static boolean singularEverywhere(List<List<Expr>> matrix, Model model) {
        Optional<List<Blocks.Block>> blocks = Blocks.of(matrix);
        return blocks.isEmpty() || blocks.get().stream().anyMatch(block -> singularBlock(block.of(matrix), model));
    }

    private static boolean singularBlock(List<List<Expr>> block, Model model) {
        if (block.size() <= 5) return model.zeroTest.isZero(Elimination.determinant(block));
        return model.sampler.fixed().stream()
                .limit(POINTS)
                .noneMatch(point -> at(block, point.estimate::value) == Status.OK);
    }
}

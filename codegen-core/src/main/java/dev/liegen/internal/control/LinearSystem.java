package dev.liegen.internal.control;

import dev.liegen.internal.analysis.Regularity;
import dev.liegen.internal.expr.Blocks;
import dev.liegen.internal.expr.Elimination;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.expr.Kinks;
import dev.liegen.internal.ir.BlueprintBuilder;
import dev.liegen.internal.ir.Solver;
import dev.liegen.internal.numeric.Precision;
import dev.liegen.runtime.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Solves with a square matrix in flight, and ends the step where it is singular. The test does not depend on units. */
public record LinearSystem(BlueprintBuilder builder, String name, Precision precision) {
    public List<Expr> solve(List<List<Expr>> matrix, List<Expr> rightSide) {
        return solveEach(matrix, List.of(rightSide)).get(0);
    }

    /** One solution for each right side. */
    public List<List<Expr>> solveEach(List<List<Expr>> matrix, List<List<Expr>> rightSides) {
        int n = matrix.size();
        Expr[][] solved = new Expr[rightSides.size()][n];
        List<Integer> all = IntStream.range(0, n).boxed().toList();
        for (Blocks.Block block : Blocks.of(matrix).orElse(List.of(new Blocks.Block(all, all)))) {
            List<List<Expr>> sides = IntStream.range(0, solved.length)
                    .mapToObj(c -> block.remaining(matrix, rightSides.get(c), solved[c]))
                    .toList();
            List<List<Expr>> parts =
                    block.rows().size() <= 2 ? closedForm(block, matrix, sides) : pivoting(block.of(matrix), sides);
            for (int c = 0; c < solved.length; c++) {
                for (int k = 0; k < block.columns().size(); k++)
                    solved[c][block.columns().get(k)] = parts.get(c).get(k);
            }
        }
        return Arrays.stream(solved).map(List::of).toList();
    }

    /** An entry, or 0 where the rounding of the state is all there is to it. */
    static Expr denoised(Expr entry, Precision precision) {
        Expr noise = Regularity.noise(entry, precision, false);
        return noise.isZero() ? entry : Kinks.ifLess(Kinks.abs(entry), noise, entry.graph.zero, entry);
    }

    /** For two unknowns Cramer's rule is as accurate as pivoting, and no entry needs to be a pivot. */
    private List<List<Expr>> closedForm(Blocks.Block block, List<List<Expr>> whole, List<List<Expr>> sides) {
        Graph g = builder.graph;
        List<List<Expr>> given = block.of(whole);
        boolean single = given.size() == 1;
        List<List<Expr>> m = block.rows().stream()
                .map(i -> block.columns().stream()
                        .map(j -> builder.define(
                                name + "_" + (i + 1) + "_" + (j + 1),
                                whole.get(i).get(j)))
                        .toList())
                .toList();
        Expr determinant = single ? m.get(0).get(0) : builder.define("det_" + name, Elimination.determinant(m));
        if (!determinant.isConstant()) {
            List<Expr> noise = new ArrayList<>();
            for (int k = 0; k < given.size() * given.size(); k++) {
                Expr cofactor = single ? g.one : Kinks.abs(m.get(1 - k / 2).get(1 - k % 2));
                noise.add(Regularity.noise(given.get(k / 2).get(k % 2), precision, single)
                        .times(cofactor));
            }
            if (!single)
                noise.add(Kinks.abs(m.get(0).get(0).times(m.get(1).get(1))).times(precision.cancellation));
            builder.requireFinite(List.of(determinant), Status.NOT_FINITE);
            builder.require(Kinks.less(g.sum(noise), Kinks.abs(determinant)), Status.SINGULAR);
        }
        return sides.stream()
                .map(side -> Elimination.cramer(m, side, determinant))
                .toList();
    }

    private List<List<Expr>> pivoting(List<List<Expr>> m, List<List<Expr>> sides) {
        int n = m.size();
        List<List<Expr>> rows = IntStream.range(0, n)
                .mapToObj(i -> Stream.concat(
                                m.get(i).stream().map(entry -> denoised(entry, precision)),
                                sides.stream().map(side -> side.get(i)))
                        .toList())
                .toList();
        List<Expr> x = builder.solve(
                new Solver.Linear(n, sides.size()),
                rows,
                IntStream.rangeClosed(1, n * sides.size())
                        .mapToObj(k -> "by_" + name + "_" + k)
                        .toList());
        return IntStream.range(0, sides.size())
                .mapToObj(c -> IntStream.range(0, n)
                        .mapToObj(i -> x.get(i * sides.size() + c))
                        .toList())
                .toList();
    }
}

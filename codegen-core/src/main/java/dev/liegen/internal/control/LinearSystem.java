package dev.liegen.internal.control;

import dev.liegen.internal.expr.Blocks;
import dev.liegen.internal.expr.Elimination;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Kinks;
import dev.liegen.internal.expr.Rational;
import dev.liegen.internal.ir.Blueprint;
import dev.liegen.internal.ir.BlueprintBuilder;
import dev.liegen.runtime.Status;
import dev.liegen.runtime.internal.LinearSolver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Solves with a matrix in flight, and ends the step where it is singular. The test does not depend on units. */
final class LinearSystem {
    private static final Rational CANCELLATION = Rational.of(LinearSolver.CANCELLATION);

    private LinearSystem() {}

    /** One solution for each right side. */
    static List<List<Expr>> solve(
            BlueprintBuilder machine, String name, List<List<Expr>> matrix, List<List<Expr>> rightSides) {
        int n = matrix.size();
        Expr[][] solved = new Expr[rightSides.size()][n];
        List<Integer> all = IntStream.range(0, n).boxed().toList();
        for (Blocks.Block block : Blocks.of(matrix).orElse(List.of(new Blocks.Block(all, all)))) {
            List<List<Expr>> sides = IntStream.range(0, solved.length)
                    .mapToObj(c -> block.remaining(matrix, rightSides.get(c), solved[c]))
                    .toList();
            List<List<Expr>> parts = block.rows().size() <= 2
                    ? closedForm(machine, name, block.of(matrix), sides)
                    : pivoting(machine, name, block.of(matrix), sides);
            for (int c = 0; c < solved.length; c++) {
                for (int k = 0; k < block.columns().size(); k++)
                    solved[c][block.columns().get(k)] = parts.get(c).get(k);
            }
        }
        return Arrays.stream(solved).map(List::of).toList();
    }

    /** For two unknowns Cramer's rule is as accurate as pivoting, and no entry needs to be a pivot. */
    private static List<List<Expr>> closedForm(
            BlueprintBuilder machine, String name, List<List<Expr>> m, List<List<Expr>> sides) {
        Expr determinant = Elimination.determinant(m);
        if (!determinant.isConstant()) {
            Expr noise = m.size() == 1
                    ? machine.graph.zero
                    : Kinks.abs(m.get(0).get(0).times(m.get(1).get(1))).times(CANCELLATION);
            machine.requireFinite(name + " must be regular.", List.of(determinant), Status.NOT_FINITE);
            machine.require("", Kinks.less(noise, Kinks.abs(determinant)), Status.SINGULAR);
        }
        return sides.stream().map(side -> Elimination.cramer(m, side)).toList();
    }

    private static List<List<Expr>> pivoting(
            BlueprintBuilder machine, String name, List<List<Expr>> m, List<List<Expr>> sides) {
        int n = m.size();
        List<Expr> entries = new ArrayList<>();
        for (int i = 0; i < n; i++) {
            entries.addAll(m.get(i));
            for (List<Expr> side : sides) entries.add(side.get(i));
        }
        List<Expr> x = machine.solver(
                Blueprint.Action.Kind.SOLVE, "Solve with " + name + ".", entries, n * sides.size(), n, sides.size());
        return IntStream.range(0, sides.size())
                .mapToObj(c -> IntStream.range(0, n)
                        .mapToObj(i -> x.get(i * sides.size() + c))
                        .toList())
                .toList();
    }
}

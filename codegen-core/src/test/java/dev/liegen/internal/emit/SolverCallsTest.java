package dev.liegen.internal.emit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.ir.Solver;
import dev.liegen.internal.numeric.Precision;
import java.util.List;
import org.junit.jupiter.api.Test;

/** How each target holds a solver, fills it and calls it. In C an array that is too short would be written past its end. */
class SolverCallsTest {
    private static Sketch calling(Solver solver) {
        Sketch sketch = Sketch.sampled();
        List<Expr> answers =
                sketch.builder.solve(solver, sketch.text.matrix("0, 0; 7, 0; 0, x"), List.of("first", "second"));
        sketch.builder.result("r", null, "", answers.get(1));
        return sketch;
    }

    private static String squeezed(String text) {
        return text.replace("self->solvers.solver.", "").replaceAll("\\s+", " ");
    }

    /** [A R] is 3 by 3 + 2, so entry (2, 1) is number 11. */
    @Test
    void aLinearSystem() {
        Sketch sketch = calling(new Solver.Linear(3, 2));
        assertThat(squeezed(sketch.java()))
                .contains(
                        "solver = new LinearSolver(3, 2);",
                        "solver.set(2, 1, x); { Status status = solver.solve(); if (status != Status.OK) return status; } double second = solver.result(1);",
                        "solver.set(1, 0, 7.0); }");
        assertThat(squeezed(sketch.c(Precision.DOUBLE)))
                .contains(
                        "struct { double given[15]; double result[6]; double reals[LIEGEN_LINEAR_REALS(3)]; int ints[LIEGEN_LINEAR_INTS(3)]; } solver;",
                        "given[11] = x; { const liegen_status status = liegen_solve_linear(3, 2, given, result, reals, ints); if (status != LIEGEN_OK) { return status; } } const double second = result[1];",
                        "given[5] = 7.0;");
    }

    /** It is solved as a QP, so B has a column of bounds and a row for the target. */
    @Test
    void anAllocation() {
        Sketch sketch = calling(new Solver.Allocation(3, 5));
        assertThat(sketch.java()).contains("solver = new RightInverse(3, 5);");
        assertThat(squeezed(sketch.c(Precision.DOUBLE)))
                .contains(
                        "struct { double given[24]; double result[15]; double reals[LIEGEN_QP_REALS(5, 3)]; int ints[LIEGEN_QP_INTS(5, 3)]; } solver;",
                        "given[13] = x;",
                        "liegen_solve_right_inverse(3, 5, given, result, reals, ints);");
    }

    /** It is given 4 rows of [M G], 3 of U and one of weights, each 3 + 2 wide, and works in 4 + 1 such rows. */
    @Test
    void theFactorsOfACovariance() {
        Sketch sketch = calling(new Solver.Factors(4, 3, 2));
        assertThat(sketch.java()).contains("solver = new GramSchmidt(4, 3, 2);");
        assertThat(squeezed(sketch.c(Precision.SINGLE)))
                .contains(
                        "struct { float given[40]; float result[16]; float reals[25]; } solver;",
                        "given[11] = x;",
                        "liegen_solve_factors(4, 3, 2, given, result, reals);");
    }

    /** Three variables, and five rows of which two are aims. */
    @Test
    void aQp() {
        Sketch sketch = calling(new Solver.Filter(3, 2, 0, 1, 1, 1));
        assertThat(sketch.java()).contains("filter = new Qp(3, 2, 0, 1, 1, 1);");
        assertThat(squeezed(sketch.c(Precision.DOUBLE)))
                .contains(
                        "struct { double given[24]; double result[5]; double active[5]; double reals[LIEGEN_QP_REALS(3, 5)]; int ints[LIEGEN_QP_INTS(3, 5)]; } filter;");
    }
}

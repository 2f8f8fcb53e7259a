package dev.liegen.internal.ir;

import dev.liegen.internal.expr.Expr;

/** A solver of the runtime. It is given a matrix entry by entry, and answers with numbered results. */
public sealed interface Solver {
    /** Takes [A R], and gives X with A X = R, row after row. */
    record Linear(int unknowns, int rightSides) implements Solver {}

    /** Takes a wide B, and gives a direction of the inputs for each row, and then the spare directions. */
    record Allocation(int rows, int columns) implements Solver {}

    /** Takes the rows [A b] of A x &lt;= b, kind after kind, and then the target; gives the nearest x. */
    record Filter(int variables, int wishes, int limits, int constraints, int barriers) implements Solver {
        public int rows() {
            return wishes + limits + constraints + barriers;
        }
    }

    /** An answer of a solver: a result by its number, or else whether the row of that number was active. */
    record Answer(Expr variable, int index, boolean activity) {}
}

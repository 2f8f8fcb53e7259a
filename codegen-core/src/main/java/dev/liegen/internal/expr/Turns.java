package dev.liegen.internal.expr;

import java.util.stream.IntStream;

/** What whole turns do to an expression. */
public final class Turns {
    private Turns() {}

    /** Whether it is an atan2 or a wrap, or a sum with whole multiples of one. */
    public static boolean jumps(Expr e) {
        if (e.op == Op.SUM)
            return IntStream.range(0, e.args.size())
                    .anyMatch(i -> e.coefficient(i).isInteger() && jumps(e.arg(i)));
        return (e.op == Op.ATAN2 || e.op == Op.WRAP)
                && !Walk.variables(e).stream().allMatch(e.graph::isParameter);
    }
}

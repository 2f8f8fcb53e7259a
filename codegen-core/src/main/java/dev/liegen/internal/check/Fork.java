package dev.liegen.internal.check;

import com.google.common.collect.Streams;
import com.google.common.graph.Traverser;
import dev.liegen.internal.expr.Op;
import dev.liegen.internal.expr.Symbol;
import dev.liegen.internal.ir.Instruction;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A place at which a program goes one of two ways, by the sign of a gap that depends on the operands. Fork f has the ways 2 f, where its
 * test holds, and 2 f + 1.
 */
record Fork(Kind kind, List<Instruction> operands) {
    enum Kind {
        /** A min or a max. Its sides meet, so any point on each side shows where. */
        EXTREME,
        /** Any other branch. Only points just beside it show a wrong threshold. */
        CHOICE,
        /** Where a function of the runtime wraps, jumps or turns. */
        BEND,
        /** A row of a QP, which holds while it is active. */
        ROW;

        /** Whether the printed text has it. */
        boolean isPrinted() {
            return this == EXTREME || this == CHOICE;
        }
    }

    /** Of an axis of a table, beside its ends. */
    private static final int BREAK_POINTS = 3;

    /** A level that one operand of an instruction may cross. */
    record Bend(int operand, double level) {}

    static Fork ofBranch(Instruction branch) {
        List<Instruction> sides = branch.operands.subList(0, 2);
        boolean meets = branch.code == Instruction.Code.IF_LESS
                && Set.copyOf(sides).equals(Set.copyOf(branch.operands.subList(2, 4)));
        return new Fork(meets ? Kind.EXTREME : Kind.CHOICE, sides);
    }

    static List<Bend> bends(Instruction one) {
        if (one.calls(Op.WRAP)) return List.of(new Bend(0, -Math.PI), new Bend(0, Math.PI));
        if (one.calls(Op.MOD) || one.calls(Op.FLOOR)) return List.of(new Bend(0, 0));
        List<Bend> bends = new ArrayList<>();
        for (int axis = 0;
                one.code == Instruction.Code.TABLE
                        && axis < one.partial().table().variables();
                axis++) {
            double[] points = one.partial().table().points(axis);
            for (int k = 0; k <= BREAK_POINTS + 1; k++)
                bends.add(new Bend(axis, points[k * (points.length - 1) / (BREAK_POINTS + 1)]));
        }
        return bends.stream().distinct().toList();
    }

    /** The variables that its gap is computed from. */
    Set<Symbol> reads() {
        Iterable<Instruction> below =
                Traverser.<Instruction>forGraph(one -> one.operands).depthFirstPreOrder(operands);
        return Streams.stream(below)
                .filter(one -> one.code == Instruction.Code.LOAD)
                .map(Instruction::symbol)
                .collect(Collectors.toSet());
    }
}

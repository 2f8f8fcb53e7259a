package dev.liegen.internal.ir;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One operation on doubles. It is slow if it changes only with the tunable parameters. */
public final class Instruction {
    public enum Code {
        CONSTANT,
        LOAD,
        NEGATE,
        ADD,
        SUBTRACT,
        MULTIPLY,
        DIVIDE,
        CALL,
        IF_LESS,
        IF_EQUAL
    }

    public final int id;
    public final Code code;
    public final List<Instruction> operands;
    public final double constant;
    /** The variable loaded, or the function called. */
    public final String name;

    public final boolean slow;
    private final int hash;

    public Instruction(int id, Code code, List<Instruction> operands, double constant, String name, boolean slow) {
        this.id = id;
        this.code = code;
        this.operands = operands;
        this.constant = constant;
        this.name = name;
        this.slow = slow;
        int mixed = code.name().hashCode() + 31 * (name.hashCode() + Double.hashCode(constant));
        for (int i = 0; i < operands.size(); i++) mixed = mixed * 0x01000193 + operands.get(i).id;
        hash = mixed;
    }

    /** Within one program, where equal operands are one object. */
    @Override
    public boolean equals(@Nullable Object other) {
        if (!(other instanceof Instruction that)
                || code != that.code
                || hash != that.hash
                || operands.size() != that.operands.size()) return false;
        for (int i = 0; i < operands.size(); i++) {
            if (operands.get(i).id != that.operands.get(i).id) return false;
        }
        return name.equals(that.name) && Double.compare(constant, that.constant) == 0;
    }

    @Override
    public int hashCode() {
        return hash;
    }

    public boolean calls(String function) {
        return code == Code.CALL && name.equals(function);
    }

    /** Whether it is a call for which the processor has no instruction. */
    public boolean leavesTheMethod() {
        return code == Code.CALL && !calls("sqrt") && !calls("abs");
    }

    /** Arithmetic and calls count; a negation or a choice does not. */
    public boolean counts() {
        return code.compareTo(Code.ADD) >= 0 && code.compareTo(Code.CALL) <= 0;
    }
}

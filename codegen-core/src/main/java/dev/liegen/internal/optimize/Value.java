package dev.liegen.internal.optimize;

import java.util.List;

/** One operation on doubles. It is slow if it changes only with the tunable parameters. */
public final class Value {
    public enum Code {
        CONSTANT, LOAD, NEGATE, ADD, SUBTRACT, MULTIPLY, DIVIDE, CALL, IF_LESS, IF_EQUAL
    }

    public final int id;
    public final Code code;
    public final List<Value> operands;
    public final double constant;
    /** The variable loaded, or the function called. */
    public final String name;

    public final boolean slow;

    Value(int id, Code code, List<Value> operands, double constant, String name, boolean slow) {
        this.id = id;
        this.code = code;
        this.operands = operands;
        this.constant = constant;
        this.name = name;
        this.slow = slow;
    }

    /** Arithmetic and calls count; a negation or a choice does not. */
    boolean counts() {
        return code.compareTo(Code.ADD) >= 0 && code.compareTo(Code.CALL) <= 0;
    }
}

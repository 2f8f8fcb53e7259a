package dev.liegen.internal.ir;

import dev.liegen.internal.expr.Expr;
import dev.liegen.runtime.Role;
import org.jspecify.annotations.Nullable;

/** A value that a class keeps. Without a role it is hidden; a state returns to its initial value on reset. */
public record Slot(Expr variable, @Nullable Role role, double initial, boolean state, String description) {
    public String name() {
        return variable.name;
    }

    /** With what the user says of it, as in "the state Z: height, down, in m". */
    Slot captioned(String caption) {
        if (role == null || caption.isEmpty()) return this;
        return new Slot(
                variable,
                role,
                initial,
                state,
                description + (description.endsWith(" " + name()) ? ": " : "; ") + caption);
    }
}

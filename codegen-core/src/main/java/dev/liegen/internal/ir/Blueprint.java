package dev.liegen.internal.ir;

import dev.liegen.internal.expr.Expr;
import dev.liegen.runtime.Role;
import dev.liegen.runtime.Status;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A generated class as mathematics: named values, and routines that act on them in order. */
public record Blueprint(
        String name,
        Contract contract,
        List<Object> arguments,
        List<String> description,
        List<Slot> slots,
        List<List<Action>> routines) {

    /** Which routines a class has, and what its arguments mean: see the base classes in the runtime. */
    public enum Contract {
        NORMAL_FORM,
        OBSERVER,
        CONTROLLER,
        PLANT,
        FUNCTION
    }

    /** A value that the class keeps. Without a role it is hidden; a state returns to its initial value on reset. */
    public record Slot(
            String name, Expr variable, @Nullable Role role, double initial, boolean state, String description) {}

    public record Action(
            Kind kind, String comment, List<Expr> operands, List<Expr> targets, Status status, List<Integer> shape) {
        public enum Kind {
            /** Ends the routine with the status unless the condition holds. */
            REQUIRE,
            /** Ends the routine with the status unless all operands are finite. */
            FINITE,
            /** Reports the status if the condition holds, and goes on. */
            FLAG,
            /** Gives the targets the operands' values, all at once. */
            STORE,
            /** The targets solve A X = R, whose rows are the operands. */
            SOLVE,
            /** The targets solve a QP, whose rows and then target are the operands. */
            FILTER
        }

        public Action with(List<Expr> others) {
            return new Action(kind, comment, others, targets, status, shape);
        }
    }

    public List<Expr> operands() {
        return routines.stream()
                .flatMap(List::stream)
                .flatMap(action -> action.operands().stream())
                .toList();
    }

    public Blueprint describedFurther(List<String> lines) {
        return new Blueprint(
                name,
                contract,
                arguments,
                Stream.concat(description.stream(), lines.stream()).toList(),
                slots,
                routines);
    }
}

package dev.liegen.internal.ir;

import dev.liegen.internal.expr.Expr;
import dev.liegen.runtime.Role;
import java.util.List;
import java.util.Map;

/**
 * A generated class as mathematics: named values, and routines that act on them in order. {@code labels} name
 * expressions that the code may turn out to compute.
 */
public record Blueprint(
        String name,
        Contract contract,
        List<String> description,
        List<Slot> slots,
        Map<Routine, List<Action<Expr>>> routines,
        Map<String, Expr> labels) {
    public List<Action<Expr>> actions() {
        return routines.values().stream().flatMap(List::stream).toList();
    }

    public List<Expr> operands() {
        return actions().stream().flatMap(action -> action.operands().stream()).toList();
    }

    public List<Slot> slots(Role role) {
        return slots.stream().filter(slot -> slot.role() == role).toList();
    }
}

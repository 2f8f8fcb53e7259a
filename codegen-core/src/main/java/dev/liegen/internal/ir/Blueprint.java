package dev.liegen.internal.ir;

import dev.liegen.internal.expr.Expr;
import dev.liegen.runtime.Role;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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

    /** The function gives what the user says of a name, which may be nothing. */
    public Blueprint captioned(UnaryOperator<String> caption) {
        return new Blueprint(
                name,
                contract,
                description,
                slots.stream()
                        .map(slot -> slot.captioned(caption.apply(slot.name())))
                        .toList(),
                routines,
                labels);
    }

    /** With each action changed. */
    public Blueprint with(UnaryOperator<Action<Expr>> change) {
        Map<Routine, List<Action<Expr>>> changed = new EnumMap<>(Routine.class);
        routines.forEach((routine, actions) ->
                changed.put(routine, actions.stream().map(change).toList()));
        return new Blueprint(name, contract, description, slots, changed, labels);
    }

    public List<Slot> slots(Role role) {
        return slots.stream().filter(slot -> slot.role() == role).toList();
    }

    /** The readings that a step uses up, by setting them to NaN. */
    public List<Slot> optionalReadings() {
        Set<Expr> stored = actions().stream()
                .flatMap(
                        action -> action instanceof Action.Store<Expr> store ? Stream.of(store.slot()) : Stream.empty())
                .collect(Collectors.toSet());
        return slots(Role.MEASUREMENT).stream()
                .filter(slot -> stored.contains(slot.variable()))
                .toList();
    }
}

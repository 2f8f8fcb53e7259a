package dev.liegen.internal.control.estimator;

import dev.liegen.internal.control.States;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.ir.Action;
import dev.liegen.internal.ir.BlueprintBuilder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/**
 * What an estimator holds over an unused sample. An input is the command that stands. Whatever else the caller sets is
 * taken where it is finite, and all the rest is as it last was.
 */
final class StandingValues {
    private final BlueprintBuilder builder;
    private final States states;
    private final Map<Expr, Expr> commands;
    /** The slot of each other variable, and the value of each such slot in a good sample. */
    private final Map<Expr, Expr> slots = new LinkedHashMap<>();

    final Map<Expr, Expr> next = new LinkedHashMap<>();

    /** {@code commands} has the slot of each input that the class commands. */
    StandingValues(BlueprintBuilder builder, States states, Map<Expr, Expr> commands) {
        this.builder = builder;
        this.states = states;
        this.commands = commands;
    }

    /** Keeps the value that a variable has in a good sample. */
    void keep(Expr variable, Expr value) {
        if (commands.containsKey(variable) || slots.containsKey(variable)) return;
        Expr slot = states.add(
                builder.graph.fresh("standing_" + variable.name), null, 0, "the last good value of " + variable.name);
        slots.put(variable, slot);
        next.put(slot, value);
    }

    void takeWhatIsFinite() {
        next.forEach((slot, value) -> {
            if (builder.isGiven(value)) builder.act(new Action.Store<>(slot, value, true));
        });
    }

    Expr of(Expr variable) {
        return Objects.requireNonNull(commands.getOrDefault(variable, slots.get(variable)));
    }
}

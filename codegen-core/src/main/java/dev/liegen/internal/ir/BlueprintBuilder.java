package dev.liegen.internal.ir;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.expr.Kinks;
import dev.liegen.internal.expr.Op;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.ir.Blueprint.Action;
import dev.liegen.internal.ir.Blueprint.Contract;
import dev.liegen.internal.ir.Blueprint.Slot;
import dev.liegen.runtime.Role;
import dev.liegen.runtime.Status;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Builds a blueprint. Hidden variables have a space in their names, so they never meet a user's. */
public final class BlueprintBuilder {
    public final Graph graph;
    private final List<Slot> slots = new ArrayList<>();
    private final List<List<Action>> routines = new ArrayList<>();
    private final List<String> description = new ArrayList<>();
    private final Map<Expr, Expr> slotOfState = new HashMap<>();
    private final Map<Expr, Expr> rates = new LinkedHashMap<>();
    private final Set<String> requirements = new HashSet<>();
    private @Nullable Expr started;
    private int unknowns;

    public BlueprintBuilder(Graph graph) {
        this.graph = graph;
        slots.add(new Slot("t", graph.time, null, 0, false, "the time"));
        nextRoutine();
    }

    public void nextRoutine() {
        routines.add(new ArrayList<>());
    }

    public void describe(String line) {
        description.add(line);
    }

    public int size() {
        return slots.size();
    }

    public Expr add(Slot slot) {
        if (slot.variable().equals(graph.time)) slots.set(0, slot);
        else slots.add(slot);
        return slot.variable();
    }

    /** A value that the caller sets. A measurement starts as NaN, so that forgetting it shows. */
    public void given(Expr variable, Role role, String what) {
        add(new Slot(
                variable.name.split(" ", -1)[0],
                variable,
                role,
                role == Role.MEASUREMENT ? Double.NaN : 0,
                false,
                what));
    }

    /** A value that routines store. */
    public Expr result(String name, @Nullable Role role, String what) {
        return add(new Slot(name, graph.variable(name + " " + slots.size()), role, 0, false, what));
    }

    public Expr state(String name, @Nullable Role role, double initial, String what) {
        return add(new Slot(name, graph.variable(name + " " + slots.size()), role, initial, true, what));
    }

    /** A hidden state that starts at the value that an expression has in the first good sample. */
    public Expr stateFrom(String name, Expr first) {
        if (started == null) started = state("started", null, 0, "1 after the first good sample");
        Expr slot = state(name, null, 0, name);
        Expr value = Kinks.ifLess(graph.zero, started, slot, first);
        slotOfState.put(value, slot);
        return value;
    }

    public void rate(Expr state, Expr rate) {
        rates.put(state, rate);
    }

    private void act(
            Action.Kind kind,
            String comment,
            List<Expr> operands,
            List<Expr> targets,
            Status status,
            Integer... shape) {
        routines.get(routines.size() - 1).add(new Action(kind, comment, operands, targets, status, List.of(shape)));
    }

    public void store(String comment, List<Expr> targets, List<Expr> values) {
        act(Action.Kind.STORE, comment, values, targets, Status.OK);
    }

    public void require(String comment, Expr condition, Status otherwise) {
        if (requirements.add("holds " + condition.id))
            act(Action.Kind.REQUIRE, comment, List.of(condition), List.of(), otherwise);
    }

    public void requireFinite(String comment, List<Expr> values, Status otherwise) {
        List<Expr> open = values.stream()
                .filter(value -> value.op != Op.NUMBER && requirements.add("finite " + value.id))
                .toList();
        if (!open.isEmpty()) act(Action.Kind.FINITE, comment, open, List.of(), otherwise);
    }

    public void flag(String comment, Expr condition, Status status) {
        act(Action.Kind.FLAG, comment, List.of(condition), List.of(), status);
    }

    /** Hands entries to a solver of the runtime, and returns its results. */
    public List<Expr> solver(Action.Kind kind, String comment, List<Expr> entries, int results, Integer... shape) {
        List<Expr> targets = IntStream.range(0, results)
                .mapToObj(i -> graph.variable("solved " + unknowns++))
                .toList();
        act(kind, comment, entries, targets, Status.OK, shape);
        return targets;
    }

    /** Stores the given values and one Euler step of every state, or nothing if any of it is not finite. */
    public void commit(Map<Expr, Expr> given, Expr step) {
        Map<Expr, Expr> next = new LinkedHashMap<>(given);
        rates.forEach((state, rate) -> next.put(slotOfState.getOrDefault(state, state), state.plus(rate.times(step))));
        requireFinite(
                "One forward Euler step, every rate from the old values.",
                List.copyOf(next.values()),
                Status.NOT_FINITE);
        if (started != null) next.put(started, graph.one);
        store("Nothing has changed before this line.", List.copyOf(next.keySet()), List.copyOf(next.values()));
    }

    public Blueprint build(String name, Contract contract, Object... arguments) {
        return build(name, contract, Map.of(), arguments);
    }

    /** With expressions put in for the variables that the class computes itself. */
    Blueprint build(String name, Contract contract, Map<Expr, Expr> provided, Object... arguments) {
        List<List<Action>> complete = routines.stream()
                .map(actions -> actions.stream()
                        .map(action -> action.with(Walk.substitute(action.operands(), provided)))
                        .toList())
                .toList();
        return new Blueprint(
                name, contract, List.of(arguments), List.copyOf(description), List.copyOf(slots), complete);
    }
}

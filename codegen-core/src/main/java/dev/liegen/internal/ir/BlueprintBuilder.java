package dev.liegen.internal.ir;

import static java.util.Objects.requireNonNull;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.expr.Op;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.Table;
import dev.liegen.runtime.Role;
import dev.liegen.runtime.Status;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Collects the slots and actions of a class. */
public final class BlueprintBuilder {
    public final Graph graph;
    private final List<Slot> slots = new ArrayList<>();
    private final Map<Routine, List<Action<Expr>>> routines = new EnumMap<>(Routine.class);
    private final List<String> description = new ArrayList<>();
    private final Map<String, Expr> labels = new LinkedHashMap<>();
    private final Definitions definitions;
    private final Set<Expr> required = new HashSet<>();
    private final Set<Expr> finite = new HashSet<>();
    private Routine current;

    public BlueprintBuilder(Graph graph, Routine first) {
        this.graph = graph;
        definitions = new Definitions(graph);
        current = first;
        slots.add(new Slot(graph.time, null, 0, false, "the time"));
        begin(first);
    }

    /** Sends the actions from here on to another routine. */
    public void begin(Routine routine) {
        current = routine;
        routines.putIfAbsent(routine, new ArrayList<>());
    }

    public Routine routine() {
        return current;
    }

    public void describe(String line) {
        description.add(line);
    }

    public int size() {
        return slots.size();
    }

    public int index(Expr variable) {
        return slots.stream().map(Slot::variable).toList().indexOf(variable);
    }

    public Expr add(Slot slot) {
        if (slot.variable().equals(graph.time)) slots.set(0, slot);
        else slots.add(slot);
        return slot.variable();
    }

    /** Whether the caller sets this before a sample. */
    public boolean isGiven(Expr value) {
        return value.equals(graph.time)
                || slots.stream()
                        .anyMatch(slot -> slot.variable().equals(value)
                                && slot.role() != null
                                && slot.role().writable());
    }

    /** A value that the caller sets. A measurement starts as NaN, so that forgetting it shows. */
    public void given(Expr variable, Role role, String what) {
        add(new Slot(variable, role, role == Role.MEASUREMENT ? Double.NaN : 0, false, what));
    }

    /** Stores a value in a new slot, and returns the variable by which later actions read that slot. */
    public Expr result(String name, @Nullable Role role, String what, Expr value) {
        Expr slot = add(new Slot(graph.fresh(name), role, 0, false, what));
        store(slot, value);
        return slot;
    }

    public void act(Action<Expr> action) {
        requireNonNull(routines.get(current)).add(action.map(definitions::named));
    }

    public void section(String title) {
        act(new Action.Section<>(title));
    }

    public void store(Expr slot, Expr value) {
        act(new Action.Store<>(slot, value, false));
    }

    /** Gives a value a name in the code, and returns what stands for it from here on. */
    public Expr define(String name, Expr value, String formula) {
        if (value.args.isEmpty() || value.isConstant()) return value;
        Expr variable = graph.fresh(name);
        defineAs(variable, value, formula);
        return variable;
    }

    public Expr define(String name, Expr value) {
        return define(name, value, "");
    }

    /** Computes a variable that other expressions already use. */
    public void defineAs(Expr variable, Expr value, String formula) {
        act(new Action.Define<>(variable, value, formula));
    }

    /** Has each of a spec's definitions computed under its name, if an action from here on holds it. */
    public void offer(Map<String, Expr> values, Table<Formula> written) {
        values.forEach((name, value) -> {
            definitions.offer(name, value, written.get(name).map(Formula::text).orElse(""));
            label(name, value);
        });
    }

    /** Names a value in the code, if the optimiser happens to leave it there. */
    public void label(String name, Expr value) {
        if (!value.isConstant() && !value.args.isEmpty()) labels.putIfAbsent(name, value);
    }

    public void require(Expr condition, Status otherwise) {
        if (required.add(condition)) act(new Action.Require<>(condition, otherwise));
    }

    public void requireFinite(List<Expr> values, Status otherwise) {
        List<Expr> open = values.stream()
                .filter(value -> value.op != Op.NUMBER && finite.add(value))
                .toList();
        if (!open.isEmpty()) act(new Action.RequireFinite<>(open, otherwise));
    }

    /** Hands a matrix to a solver of the runtime, and returns a variable for each of the named results. */
    public List<Expr> solve(Solver solver, List<List<Expr>> matrix, List<String> names) {
        List<Solver.Answer> answers = IntStream.range(0, names.size())
                .mapToObj(k -> new Solver.Answer(graph.fresh(names.get(k)), k, false))
                .toList();
        act(new Action.Solve<>(solver, matrix, List.of(), answers));
        return answers.stream().map(Solver.Answer::variable).toList();
    }

    public Blueprint build(String name, Contract contract) {
        return new Blueprint(
                name, contract, List.copyOf(description), List.copyOf(slots), definitions.placed(routines), labels);
    }
}

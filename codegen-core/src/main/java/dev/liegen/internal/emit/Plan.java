package dev.liegen.internal.emit;

import com.google.common.collect.Lists;
import dev.liegen.internal.ir.Action;
import dev.liegen.internal.ir.Instruction;
import dev.liegen.internal.ir.Program;
import dev.liegen.internal.ir.Routine;
import dev.liegen.internal.ir.Solver;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A program as statements in methods: all that a target has left to do is print them. Three passes make it:
 * {@link Inlining}, {@link Ordering} and {@link Cutting}.
 */
public final class Plan {
    private static final int CHECKED_TOGETHER = 24;

    public final Layout layout;
    /** For each routine but RETUNE. */
    public final Map<Routine, List<Method>> routines = new EnumMap<>(Routine.class);
    /** Empty where nothing depends on a tunable parameter. */
    public final List<Method> retune;
    /** Returns the states to their first values. */
    public final List<Method> restart;
    /** Sets all that never changes. */
    public final List<Method> prepare;

    private final Map<Integer, Double> constantSlots = new HashMap<>();
    private final List<Statement> constantEntries = new ArrayList<>();

    public Plan(Program program, Names names, Host host) {
        layout = new Layout(program, names);
        Map<Routine, List<Statement>> statements = new EnumMap<>(Routine.class);
        program.routines()
                .forEach((routine, actions) -> statements.put(
                        routine, actions.stream().flatMap(this::statements).toList()));
        List<Statement> afterTuning =
                Optional.ofNullable(statements.remove(Routine.RETUNE)).orElse(List.of());
        List<Routine> joined = statements.keySet().stream()
                .filter(routine -> !routine.standsAlone())
                .toList();
        Iterator<List<Method>> scheduled = methods(
                        joined.stream().map(statements::get).toList(), false, host)
                .iterator();
        statements.forEach((routine, lines) -> routines.put(
                routine,
                routine.standsAlone() ? methods(List.of(lines), false, host).get(0) : scheduled.next()));

        Function<List<Statement>, List<Method>> once =
                lines -> methods(List.of(lines), true, host).get(0);
        List<Statement> tuning = Stream.concat(
                        layout.tuned.keySet().stream().<Statement>map(Statement.Tune::new), afterTuning.stream())
                .toList();
        retune = tuning.isEmpty() ? List.of() : once.apply(tuning);
        restart = once.apply(presets(true));
        prepare = once.apply(
                Stream.concat(presets(false).stream(), constantEntries.stream()).toList());
    }

    /** The routines run in this order, and share their values. */
    private List<List<Method>> methods(List<List<Statement>> all, boolean tuning, Host host) {
        Inlining inlining = new Inlining(layout, all, tuning, host);
        Ordering ordering = new Ordering(layout, inlining);
        Cutting cutting = new Cutting(layout, inlining, tuning, host);
        List<List<Method>> methods = new ArrayList<>();
        for (int k = 0; k < all.size(); k++)
            methods.add(cutting.of(ordering.of(all.get(k), inlining.earlyCalls.get(k))));
        methods.forEach(routine -> routine.forEach(cutting::dropIdleLoads));
        return methods;
    }

    private Stream<Statement> statements(Action<Instruction> action) {
        if (action instanceof Action.Solve<Instruction> solve) return entries(solve);
        if (action instanceof Action.RequireFinite<Instruction> check) {
            List<Instruction> open = check.values().stream()
                    .filter(value -> value.code != Instruction.Code.CONSTANT || Double.isNaN(value.constant))
                    .distinct()
                    .toList();
            return Lists.partition(open, CHECKED_TOGETHER).stream()
                    .map(part -> new Statement.Act(new Action.RequireFinite<>(part, check.otherwise())));
        }
        if (action instanceof Action.Require<Instruction> check
                && check.condition().is(1)) return Stream.of();
        if (action instanceof Action.Flag<Instruction> flag && flag.condition().is(0)) return Stream.of();
        if (action instanceof Action.Store<Instruction> store && store.value().code == Instruction.Code.CONSTANT) {
            int index = layout.slot(store.slot());
            if (!layout.slots.get(index).state() && layout.slots.get(index).role() == null) {
                constantSlots.put(index, store.value().constant);
                return Stream.of();
            }
        }
        return Stream.of(new Statement.Act(action));
    }

    /** A solver keeps its entries from step to step, so those that never change are set once. A history is filled from several places. */
    private Stream<Statement> entries(Action.Solve<Instruction> solve) {
        Layout.SolverField solver = layout.add(solve);
        List<Statement> statements = new ArrayList<>();
        for (int i = 0; i < solve.matrix().size(); i++) {
            if (!solve.rowNames().isEmpty()) {
                Statement name =
                        new Statement.Note("Row " + i + ": " + solve.rowNames().get(i));
                List<Instruction> row = solve.matrix().get(i);
                if (row.stream().anyMatch(value -> value.code != Instruction.Code.CONSTANT)) statements.add(name);
                if (row.stream().anyMatch(value -> value.code == Instruction.Code.CONSTANT && !value.is(0)))
                    constantEntries.add(name);
            }
            for (int j = 0; j < solve.matrix().get(i).size(); j++) {
                Instruction value = solve.matrix().get(i).get(j);
                if (solve.solver() instanceof Solver.History) statements.add(new Statement.Entry(solver, i, j, value));
                else if (!value.is(0))
                    (value.code == Instruction.Code.CONSTANT ? constantEntries : statements)
                            .add(new Statement.Entry(solver, i, j, value));
            }
        }
        if (!(solve.solver() instanceof Solver.History history && history.use() == Solver.History.Use.SAVE))
            statements.add(new Statement.Run(solver));
        return statements.stream();
    }

    private List<Statement> presets(boolean states) {
        List<Statement> presets = new ArrayList<>();
        for (int index = 0; index < layout.slots.size(); index++) {
            double value =
                    constantSlots.getOrDefault(index, layout.slots.get(index).initial());
            if (layout.slots.get(index).state() == states && (states || value != 0))
                presets.add(new Statement.Preset(index, value));
        }
        return presets;
    }
}

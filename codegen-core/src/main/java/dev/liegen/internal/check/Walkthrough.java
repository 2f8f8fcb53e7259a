package dev.liegen.internal.check;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.Streams;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Symbol;
import dev.liegen.internal.ir.Action;
import dev.liegen.internal.ir.Instruction;
import dev.liegen.internal.ir.Program;
import dev.liegen.internal.ir.Routine;
import dev.liegen.internal.ir.Slot;
import dev.liegen.internal.ir.Solver;
import dev.liegen.runtime.Role;
import dev.liegen.runtime.Status;
import dev.liegen.runtime.internal.GramSchmidt;
import dev.liegen.runtime.internal.History;
import dev.liegen.runtime.internal.LinearSolver;
import dev.liegen.runtime.internal.Qp;
import dev.liegen.runtime.internal.RightInverse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Interprets a program under a script, to see which way each fork goes. It only steers the check and keeps its count: no result of it is
 * trusted. A value is computed when it is needed, so a branch within a side not taken does not count.
 */
final class Walkthrough {
    /** One sample: the ways taken, the gap of each fork or NaN, the slots before and after it, and how it ended. */
    @SuppressWarnings("ArrayRecordComponent") // Traces are never compared.
    record Trace(BitSet ways, double[] gaps, double[] before, double[] after, Status status) {}

    /** Of a value: a change that no rounding explains. */
    private static final double SHOWN = 1e-7;
    /** A QP has a fork for each number of rows that are active together, from two up to this. */
    private static final int TOGETHER = 3;

    final List<Fork> forks = new ArrayList<>();
    /** The instructions that it has run. */
    long work;

    private final Program program;
    private final IdentityHashMap<Expr, Integer> slots = new IdentityHashMap<>();
    /** The actions that do something. */
    private final Map<Routine, List<Action<Instruction>>> routines = new EnumMap<>(Routine.class);

    private final double[] initial;
    /** By the number of each instruction: its first fork, and the slot that it loads or -1. */
    private final int[] firstFork;

    private final int[] loads;
    private final List<List<Fork.Bend>> bends = new ArrayList<>();
    private final IdentityHashMap<Action<Instruction>, Integer> firstRow = new IdentityHashMap<>();

    private double[] values = {};
    private double[] gaps = {};
    private BitSet ways = new BitSet();
    private @Nullable History history;
    /** The branch that is sent the other way in the last sample, and that in the present one; or -1. */
    private int reversed = -1;

    private int reversing;

    Walkthrough(Program program) {
        this.program = program;
        List<Slot> all = program.blueprint().slots();
        all.forEach(slot -> slots.put(slot.variable(), slots.size()));
        Map<Symbol, Integer> symbols = new HashMap<>();
        slots.forEach((variable, index) -> symbols.put(variable.symbol(), index));
        program.routines()
                .forEach((routine, actions) -> routines.put(
                        routine,
                        actions.stream()
                                .filter(action ->
                                        !(action instanceof Action.Define || action instanceof Action.Section))
                                .toList()));
        initial = all.stream().mapToDouble(Slot::initial).toArray();
        firstFork = new int[program.instructions().size()];
        loads = new int[firstFork.length];
        for (Instruction one : program.instructions()) {
            firstFork[one.id] = forks.size();
            loads[one.id] = one.code == Instruction.Code.LOAD ? symbols.getOrDefault(one.symbol(), -1) : -1;
            bends.add(Fork.bends(one));
            if (one.isBranch()) forks.add(Fork.ofBranch(one));
            bends.get(one.id)
                    .forEach(bend -> forks.add(new Fork(Fork.Kind.BEND, List.of(one.operand(bend.operand())))));
        }
        for (Action<Instruction> action : Iterables.concat(program.routines().values())) {
            if (!(action instanceof Action.Solve<Instruction> solve && solve.solver() instanceof Solver.Filter qp))
                continue;
            firstRow.put(action, forks.size());
            for (int row = qp.aims(); row < qp.rows(); row++)
                forks.add(new Fork(Fork.Kind.ROW, solve.matrix().get(row)));
            for (int count = 2; count <= TOGETHER; count++)
                forks.add(new Fork(Fork.Kind.ROW, List.copyOf(solve.operands())));
        }
    }

    int index(Slot slot) {
        return requireNonNull(slots.get(slot.variable()));
    }

    List<Trace> walk(Script script) {
        return walk(script, List.of(), 0);
    }

    /** Of a script that is the same as a known one before some sample. A history is not in the slots, so it needs the whole walk. */
    List<Trace> walk(Script script, List<Trace> known, int same) {
        int first = program.routines().containsKey(Routine.REPLAY) ? 0 : same;
        values = (first == 0 ? initial : known.get(first).before()).clone();
        history = null;
        List<Trace> traces = new ArrayList<>(known.subList(0, first));
        for (int k = first; k < script.samples().size(); k++) {
            reversing = k == script.samples().size() - 1 ? reversed : -1;
            traces.add(walk(script.samples().get(k)));
        }
        return traces;
    }

    /** Whether a branch shows in a sample: sent the other way, it changes some slot. A limit or an idle row may hide it. */
    boolean shows(Script script, List<Trace> traces, int sample, int fork) {
        reversed = fork;
        try {
            walk(script.first(sample + 1), traces, sample);
        } catch (IndexOutOfBoundsException e) {
            // The branch kept a late reading within the history.
            return true;
        } finally {
            reversed = -1;
        }
        double[] plain = traces.get(sample).after();
        for (int k = 0; k < plain.length; k++)
            if (Double.isNaN(values[k]) != Double.isNaN(plain[k])
                    || Math.abs(values[k] - plain[k]) > SHOWN * Math.abs(plain[k])) return true;
        return false;
    }

    private Trace walk(Script.Sample sample) {
        ways = new BitSet();
        gaps = new double[forks.size()];
        Arrays.fill(gaps, Double.NaN);
        sample.settings().forEach((slot, value) -> values[index(slot)] = value);
        double[] before = values.clone();
        alone(Routine.RETUNE);
        Frame frame = new Frame();
        Status status = Status.OK;
        for (Routine routine : program.routines().keySet()) {
            if (routine.standsAlone() || status != Status.OK) continue;
            if (routine == Routine.ACTUATE && !sample.sent().isEmpty())
                Streams.forEachPair(
                        program.blueprint().slots(Role.PSEUDO_CONTROL).stream(),
                        sample.sent().stream(),
                        (slot, value) -> values[index(slot)] = value);
            status = frame.run(routine);
        }
        if (status == Status.OK) {
            frame.commit();
        } else {
            alone(Routine.FALL_BACK);
            alone(Routine.COAST);
        }
        return new Trace(
                ways, gaps, before, values.clone(), status == Status.OK && !frame.finite ? Status.NOT_FINITE : status);
    }

    private Status alone(Routine routine) {
        if (!program.routines().containsKey(routine)) return Status.OK;
        Frame frame = new Frame();
        Status status = frame.run(routine);
        frame.commit();
        return status;
    }

    private void pass(int fork, double gap, boolean holds) {
        gaps[fork] = gap;
        if (!Double.isNaN(gap)) ways.set(2 * fork + (holds ? 0 : 1));
    }

    /** The values of routines that share them. */
    private final class Frame {
        /** Whether all that it has stored in a class without a status is. */
        boolean finite = true;

        private final double[] known = new double[loads.length];
        private final boolean[] done = new boolean[loads.length];
        private final Map<Symbol, Double> answers = new HashMap<>();
        /** Every new state is computed before the first is stored. */
        private final Map<Integer, Double> pending = new HashMap<>();

        void commit() {
            pending.forEach((slot, value) -> values[slot] = value);
        }

        Status run(Routine routine) {
            for (Action<Instruction> action : requireNonNull(routines.get(routine))) {
                Status status = act(action);
                if (status != Status.OK) return status;
            }
            return Status.OK;
        }

        private Status act(Action<Instruction> action) {
            if (action instanceof Action.Solve<Instruction> solve) return solve(solve);
            if (action instanceof Action.Require<Instruction> check && of(check.condition()) != 1)
                return check.otherwise();
            if (action instanceof Action.RequireFinite<Instruction> check)
                for (Instruction value : check.values()) if (!Double.isFinite(of(value))) return check.otherwise();
            if (action instanceof Action.Flag<Instruction> flag) of(flag.condition());
            if (action instanceof Action.Store<Instruction> store) {
                double value = of(store.value());
                int index = requireNonNull(slots.get(store.slot()));
                Slot slot = program.blueprint().slots().get(index);
                finite &=
                        Double.isFinite(value) || program.blueprint().contract().isSampled();
                if (store.ifFinite() && !Double.isFinite(value)) return Status.OK;
                if (slot.state() || slot.role() == Role.MEASUREMENT) pending.put(index, value);
                else values[index] = value;
            }
            return Status.OK;
        }

        private double of(Instruction one) {
            if (done[one.id]) return known[one.id];
            work++;
            known[one.id] = switch (one.code) {
                case CONSTANT -> one.constant;
                case LOAD -> loads[one.id] >= 0 ? values[loads[one.id]] : answer(one.symbol());
                case NEGATE -> -of(one.operand(0));
                case ADD -> of(one.operand(0)) + of(one.operand(1));
                case SUBTRACT -> of(one.operand(0)) - of(one.operand(1));
                case MULTIPLY -> of(one.operand(0)) * of(one.operand(1));
                case DIVIDE -> of(one.operand(0)) / of(one.operand(1));
                case ABS -> Math.abs(of(one.operand(0)));
                case CALL, TABLE -> call(one);
                case IF_LESS, IF_EQUAL -> branch(one);
            };
            done[one.id] = true;
            return known[one.id];
        }

        /** A replay reads its record before the action that names those answers. */
        private double answer(Symbol symbol) {
            return answers.computeIfAbsent(symbol, absent -> {
                for (Action<Instruction> action :
                        requireNonNull(program.routines().get(Routine.REPLAY)))
                    if (action instanceof Action.Solve<Instruction> solve)
                        for (Solver.Answer answer : solve.answers())
                            if (answer.variable().symbol().equals(symbol))
                                return requireNonNull(history).result(answer.index());
                throw new IllegalStateException("nothing computes " + symbol);
            });
        }

        private double call(Instruction one) {
            double[] arguments = new double[one.operands.size()];
            for (int k = 0; k < arguments.length; k++) arguments[k] = of(one.operand(k));
            int fork = firstFork[one.id];
            for (Fork.Bend bend : bends.get(one.id))
                pass(fork++, arguments[bend.operand()] - bend.level(), arguments[bend.operand()] < bend.level());
            return one.code == Instruction.Code.TABLE
                    ? one.partial().at(arguments)
                    : one.function().apply(arguments[0], arguments[arguments.length - 1]);
        }

        private double branch(Instruction one) {
            double a = of(one.operand(0));
            double b = of(one.operand(1));
            boolean holds = one.code == Instruction.Code.IF_LESS ? a < b : a == b;
            pass(firstFork[one.id], a - b, holds);
            return Double.isNaN(a) || Double.isNaN(b)
                    ? Double.NaN
                    : of(one.operand(holds != (firstFork[one.id] == reversing) ? 2 : 3));
        }

        private Status solve(Action.Solve<Instruction> solve) {
            if (solve.solver() instanceof Solver.Filter sizes) return filter(solve, sizes);
            if (solve.solver() instanceof Solver.History sizes) return recall(solve, sizes);
            if (solve.solver() instanceof Solver.Linear sizes) {
                LinearSolver solver = new LinearSolver(sizes.unknowns(), sizes.rightSides());
                return run(solve, solver::set, solver::solve, solver::result);
            }
            if (solve.solver() instanceof Solver.Allocation sizes) {
                RightInverse solver = new RightInverse(sizes.rows(), sizes.columns());
                return run(solve, solver::set, solver::solve, solver::result);
            }
            Solver.Factors sizes = (Solver.Factors) solve.solver();
            GramSchmidt solver = new GramSchmidt(sizes.rows(), sizes.states(), sizes.noises());
            return run(solve, solver::set, solver::solve, solver::result);
        }

        private Status run(
                Action.Solve<Instruction> solve, Entries entries, Supplier<Status> solver, IntToDoubleFunction result) {
            List<List<Instruction>> matrix = solve.matrix();
            for (int i = 0; i < matrix.size(); i++) {
                for (int j = 0; j < matrix.get(i).size(); j++)
                    entries.set(i, j, of(matrix.get(i).get(j)));
                work += matrix.get(i).size();
            }
            Status status = solver.get();
            for (Solver.Answer answer : solve.answers())
                answers.put(answer.variable().symbol(), answer.activity() ? 0 : result.applyAsDouble(answer.index()));
            return status;
        }

        /** Beside a conflict an active row shows little, so it does not count. */
        private Status filter(Action.Solve<Instruction> solve, Solver.Filter sizes) {
            Qp qp = new Qp(
                    sizes.variables(),
                    sizes.aims(),
                    sizes.soft(),
                    sizes.limits(),
                    sizes.constraints(),
                    sizes.barriers());
            Status status = run(solve, qp::set, qp::solve, qp::result);
            work += (long) sizes.rows() * sizes.variables() * sizes.variables() * sizes.variables();
            int fork = requireNonNull(firstRow.get(solve));
            double[] slacks = new double[sizes.rows() - sizes.aims()];
            for (int i = 0; i < slacks.length && status == Status.OK; i++) {
                List<Instruction> row = solve.matrix().get(sizes.aims() + i);
                slacks[i] = of(row.get(sizes.variables()));
                for (int j = 0; j < sizes.variables(); j++) slacks[i] -= of(row.get(j)) * qp.result(j);
                if (qp.active(sizes.aims() + i) > 0) slacks[i] = 0;
                pass(fork + i, slacks[i], qp.active(sizes.aims() + i) > 0);
            }
            Arrays.sort(slacks);
            // A solver that gives up was busy with several rows.
            for (int k = 1;
                    k < Math.min(TOGETHER, Math.min(slacks.length, sizes.variables()))
                            && (status == Status.OK || status == Status.UNSOLVED);
                    k++) pass(fork + slacks.length + k - 1, slacks[k], slacks[k] <= 0);
            return status.advanced() ? Status.OK : status;
        }

        private Status recall(Action.Solve<Instruction> solve, Solver.History sizes) {
            if (history == null) history = new History(sizes.states(), sizes.data(), sizes.late(), sizes.depth());
            History past = history;
            return run(
                    solve,
                    past::set,
                    () -> {
                        if (sizes.use() == Solver.History.Use.KEEP) past.keep();
                        if (sizes.use() != Solver.History.Use.REWIND) return Status.OK;
                        for (int back = past.rewind(); back > 0; back--) {
                            past.load(back);
                            Status status = alone(Routine.REPLAY);
                            if (status != Status.OK) return status;
                            past.save(back);
                        }
                        past.load(0);
                        return Status.OK;
                    },
                    past::result);
        }
    }

    private interface Entries {
        void set(int row, int column, double value);
    }
}

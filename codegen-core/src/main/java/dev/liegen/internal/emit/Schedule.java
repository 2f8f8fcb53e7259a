package dev.liegen.internal.emit;

import dev.liegen.internal.expr.Op;
import dev.liegen.internal.ir.Action;
import dev.liegen.internal.ir.Instruction;
import dev.liegen.internal.ir.Instruction.Code;
import dev.liegen.internal.ir.Program;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Puts each value just before its first use, and cuts routines into methods that compile well. */
public final class Schedule {
    /** HotSpot leaves a method of more than 8,000 bytes to the interpreter. The estimates below err upwards. */
    private static final int MOST_BYTES = 7_600;
    /** In long code HotSpot runs out of registers, so methods of about a hundred operations are faster. */
    private static final int QUICK_BYTES = 2_000;

    private static final int QUICK_FROM = 600;

    /** A C compiler copes for longer. */
    private static final int QUICK_IN_C_FROM = 800;
    /** Beyond this many values, so many methods would not fit in one class. */
    private static final int QUICK_TO = 25_000;

    private static final int TRANSFER_BYTES = 14;
    private static final int OPERATIONS_IN_A_LINE = 5;
    /** A value with a name takes its whole formula on its line, up to this size. */
    private static final int OPERATIONS_IN_A_FORMULA = 9;

    /** Only the values in {@code locals} have a name in it; the others are written out, or read as tuned. */
    public record Method(List<Statement> statements, Set<Instruction> locals, boolean tuning) {}

    private final Layout layout;
    private final boolean tuning;
    private final boolean forJvm;
    private final Map<Instruction, Integer> uses = new HashMap<>();
    private final Map<Instruction, Integer> inlineSizes = new HashMap<>();
    private final Set<Instruction> locals = new HashSet<>();
    private final Set<Instruction> present = new HashSet<>();
    private final List<List<Method>> routines = new ArrayList<>();
    private final int limit;
    private List<Statement> current = new ArrayList<>();
    private boolean stateChanged;
    private int bytes;

    /** The routines run in this order and share their values. While {@code tuning}, slow values are computed, not read. */
    static List<List<Method>> of(Layout layout, List<List<Statement>> routines, boolean tuning, boolean forJvm) {
        Schedule schedule = new Schedule(layout, routines, tuning, forJvm);
        routines.forEach(schedule::add);
        schedule.routines.forEach(methods -> methods.forEach(schedule::dropIdleLoads));
        return schedule.routines;
    }

    private Schedule(Layout layout, List<List<Statement>> all, boolean tuning, boolean forJvm) {
        this.layout = layout;
        this.tuning = tuning;
        this.forJvm = forJvm;
        for (List<Statement> statements : all) {
            for (Statement statement : statements)
                statement.reads().forEach(value -> count(value, needsLocals(statement) ? 2 : 1));
        }
        pairSinesWithCosines();
        boolean large = !tuning && uses.size() > QUICK_FROM;
        if (forJvm) limit = large && uses.size() < QUICK_TO ? QUICK_BYTES : MOST_BYTES;
        else limit = large && uses.size() > QUICK_IN_C_FROM ? QUICK_BYTES : Integer.MAX_VALUE;
    }

    private boolean changesState(Statement statement) {
        return statement instanceof Statement.Act act
                && act.action() instanceof Action.Store<Instruction> store
                && layout.slots.get(layout.slot(store.slot())).state();
    }

    private boolean needsLocals(Statement statement) {
        return changesState(statement) || isDefinition(statement);
    }

    private static boolean isDefinition(Statement statement) {
        return statement instanceof Statement.Act act && act.action() instanceof Action.Define;
    }

    private void add(List<Statement> statements) {
        routines.add(new ArrayList<>());
        startMethod();
        if (!tuning) callFirst(statements);
        for (Statement statement : statements) {
            // Every new state is computed before the first is stored.
            if (changesState(statement) && !stateChanged)
                statements.stream()
                        .filter(this::changesState)
                        .forEach(store -> store.reads().forEach(this::define));
            statement.reads().forEach(this::define);
            stateChanged |= changesState(statement);
            if (!isDefinition(statement)) append(statement);
        }
    }

    private void pairSinesWithCosines() {
        Map<Instruction, Instruction> sines = new HashMap<>();
        for (Instruction value : uses.keySet())
            if (value.calls(Op.SIN) && !value.slow) sines.put(value.operand(0), value);
        for (Instruction cosine : uses.keySet()) {
            Instruction sine = cosine.calls(Op.COS) ? sines.get(cosine.operand(0)) : null;
            if (sine == null) continue;
            layout.circular.put(sine, List.of(sine, cosine));
            layout.circular.put(cosine, List.of(sine, cosine));
        }
    }

    /** A call empties the registers, so those that need only inputs go where the registers hold nothing yet. */
    private void callFirst(List<Statement> statements) {
        Set<Instruction> seen = new HashSet<>();
        statements.forEach(statement -> statement.reads().forEach(value -> callFirst(value, seen)));
    }

    private void callFirst(Instruction value, Set<Instruction> seen) {
        if (isTuned(value) || !seen.add(value)) return;
        boolean inlined = forJvm
                && value.calls(Op.EXP)
                && layout.program.blueprint().contract().isSampled();
        if (value.isLibraryCall() && !inlined && isNearInputs(value, 3)) {
            uses.merge(value, 1, Integer::sum);
            define(value);
        }
        // The arms of a branch stay where they may be skipped.
        value.operands.stream().limit(2).forEach(operand -> callFirst(operand, seen));
    }

    private boolean isNearInputs(Instruction value, int depth) {
        if (value.code == Code.LOAD) return layout.slot(value).isPresent();
        return value.slow
                || (depth > 0 && value.operands.stream().allMatch(operand -> isNearInputs(operand, depth - 1)));
    }

    private boolean isTuned(Instruction value) {
        return !tuning && value.slow && !value.operands.isEmpty();
    }

    private void count(Instruction value, int times) {
        if (uses.merge(value, times, Integer::sum) > times || isTuned(value)) return;
        for (int i = 0; i < value.operands.size(); i++) count(value.operand(i), value.isBranch() && i < 2 ? 2 : 1);
    }

    private void define(Instruction value) {
        if (value.code == Code.CONSTANT || locals.contains(value) || inlineSizes.containsKey(value)) return;
        if (isTuned(value)) {
            layout.tuned.putIfAbsent(value, layout.tuned.size());
            return;
        }
        int size = value.isBranch() ? 3 : 1;
        for (Instruction operand : value.operands) {
            define(operand);
            size += inlineSizes.getOrDefault(operand, 0);
        }
        Program.Meaning meaning = layout.program.names().get(value);
        boolean named = meaning != null && meaning.remark().isEmpty();
        int room = layout.program.blueprint().contract().isSampled() && !value.isBranch()
                ? OPERATIONS_IN_A_FORMULA
                : OPERATIONS_IN_A_LINE;
        List<Instruction> pair = layout.circular.get(value);
        if (pair != null) pair.forEach(this::name);
        else if (value.code == Code.LOAD || named || uses.getOrDefault(value, 0) > 1 || size >= room) name(value);
        else inlineSizes.put(value, size);
    }

    private void name(Instruction value) {
        append(new Statement.Local(value));
        locals.add(value);
        present.add(value);
    }

    private void startMethod() {
        current = new ArrayList<>();
        routines.get(routines.size() - 1).add(new Method(current, locals, tuning));
        present.clear();
        bytes = 0;
    }

    private void append(Statement statement) {
        if (bytes + 40L + size(statement.reads()) > limit && !followsItsSine(statement)) startMethod();
        bytes += (statement instanceof Statement.Local local ? 4 + TRANSFER_BYTES + ownSize(local.value()) : 36)
                + size(statement.reads());
        statement.reads().forEach(this::fetch);
        current.add(statement);
    }

    /** Such a cosine reads what its sine left in the same method. */
    private boolean followsItsSine(Statement statement) {
        return statement instanceof Statement.Local local
                && local.value().calls(Op.COS)
                && layout.circular.containsKey(local.value());
    }

    /** A load just before a cut is made again after it, and C warns of the first. */
    private void dropIdleLoads(Method method) {
        Set<Instruction> read = new HashSet<>();
        method.statements().forEach(statement -> statement.reads().forEach(value -> collect(value, read)));
        method.statements()
                .removeIf(statement -> statement instanceof Statement.Local local
                        && local.value().code == Code.LOAD
                        && !read.contains(local.value())
                        && !layout.kept.containsKey(local.value()));
    }

    private void collect(Instruction value, Set<Instruction> read) {
        if (read.add(value) && inlineSizes.containsKey(value))
            value.operands.forEach(operand -> collect(operand, read));
    }

    private static int ownSize(Instruction value) {
        return switch (value.code) {
            case IF_LESS, IF_EQUAL -> 56;
            case LOAD, TABLE -> 10;
            case CALL -> value.calls(Op.SIN) || value.calls(Op.COS) ? 32 : 3;
            case ABS -> 3;
            default -> 1;
        };
    }

    private int size(List<Instruction> values) {
        int size = 0;
        for (Instruction value : values) {
            if (inlineSizes.containsKey(value)) size += ownSize(value) + size(value.operands);
            else size += value.code == Code.CONSTANT || present.contains(value) ? 4 : 4 + TRANSFER_BYTES;
        }
        return size;
    }

    /** Brings in what an earlier method computed. */
    private void fetch(Instruction value) {
        if (inlineSizes.containsKey(value)) value.operands.forEach(this::fetch);
        if (!locals.contains(value) || !present.add(value)) return;
        boolean fromSlot = value.code == Code.LOAD && !stateChanged;
        if (!fromSlot) layout.kept.putIfAbsent(value, layout.kept.size());
        current.add(new Statement.Reload(value, fromSlot));
    }
}

package dev.liegen.internal.emit;

import com.palantir.javapoet.CodeBlock;
import dev.liegen.internal.optimize.Value;
import dev.liegen.internal.optimize.Value.Code;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Puts each value just before its first use, and cuts routines into methods that HotSpot will compile. */
final class Schedule {
    /** HotSpot leaves a method of more than 8,000 bytes to the interpreter. The estimates below err upwards. */
    private static final int MOST_BYTES = 7_600;
    /** In long code HotSpot runs out of registers, so methods of about a hundred operations are faster. */
    private static final int QUICK_BYTES = 2_000;

    private static final int QUICK_FROM = 600;
    /** Beyond this many values, so many methods would not fit in one class. */
    private static final int QUICK_TO = 25_000;

    private static final int TRANSFER_BYTES = 14;
    private static final int OPERATIONS_IN_A_LINE = 5;

    private final Layout layout;
    private final boolean tuning;
    private final Map<Value, Integer> uses = new HashMap<>();
    private final Map<Value, Integer> inlineSizes = new HashMap<>();
    private final Map<Value, Integer> homes = new HashMap<>();
    private final List<List<Line>> methods = new ArrayList<>();
    private final List<Integer> firstMethods = new ArrayList<>();
    private final Set<Value> present = new HashSet<>();
    private final int limit;
    private boolean stateChanged;
    private int bytes;

    /** The routines run in this order and share their values. While {@code tuning}, slow values are computed, not read. */
    Schedule(Layout layout, List<List<Line>> routines, boolean tuning) {
        this.layout = layout;
        this.tuning = tuning;
        routines.forEach(lines ->
                lines.forEach(line -> line.reads().forEach(value -> count(value, line.changesState() ? 2 : 1))));
        pairSinesWithCosines();
        limit = !tuning && uses.size() > QUICK_FROM && uses.size() < QUICK_TO ? QUICK_BYTES : MOST_BYTES;
        for (List<Line> lines : routines) {
            firstMethods.add(methods.size());
            startMethod();
            if (!tuning) callFirst(lines);
            for (Line line : lines) {
                // Every new state is computed before the first is stored.
                if (line.changesState() && !stateChanged)
                    lines.stream()
                            .filter(Line::changesState)
                            .forEach(store -> store.reads().forEach(this::define));
                line.reads().forEach(this::define);
                stateChanged |= line.changesState();
                append(line, line.reads());
            }
        }
        firstMethods.add(methods.size());
    }

    private void pairSinesWithCosines() {
        Map<Value, Value> sines = new HashMap<>();
        for (Value value : uses.keySet())
            if (value.calls("sin") && !value.slow) sines.put(value.operands.get(0), value);
        for (Value cosine : uses.keySet()) {
            Value sine = cosine.calls("cos") ? sines.get(cosine.operands.get(0)) : null;
            if (sine == null) continue;
            layout.circular.put(sine, List.of(sine, cosine));
            layout.circular.put(cosine, List.of(sine, cosine));
        }
    }

    /** A call empties the registers, so those that need only inputs go where the registers hold nothing yet. */
    private void callFirst(List<Line> lines) {
        Set<Value> seen = new HashSet<>();
        lines.forEach(line -> line.reads().forEach(value -> callFirst(value, seen)));
    }

    private void callFirst(Value value, Set<Value> seen) {
        if (isTuned(value) || !seen.add(value)) return;
        if (value.leavesTheMethod() && isNearInputs(value, 3)) {
            uses.merge(value, 1, Integer::sum);
            define(value);
        }
        // The arms of a branch stay where they may be skipped.
        value.operands.stream().limit(2).forEach(operand -> callFirst(operand, seen));
    }

    private boolean isNearInputs(Value value, int depth) {
        if (value.code == Code.LOAD) return layout.isSlot(value);
        return value.slow
                || (depth > 0 && value.operands.stream().allMatch(operand -> isNearInputs(operand, depth - 1)));
    }

    private boolean isTuned(Value value) {
        return !tuning && value.slow && !value.operands.isEmpty();
    }

    private void count(Value value, int times) {
        if (uses.merge(value, times, Integer::sum) > times || isTuned(value)) return;
        boolean branch = value.code == Code.IF_LESS || value.code == Code.IF_EQUAL;
        for (int i = 0; i < value.operands.size(); i++) count(value.operands.get(i), branch && i < 2 ? 2 : 1);
    }

    private void define(Value value) {
        if (value.code == Code.CONSTANT || homes.containsKey(value) || inlineSizes.containsKey(value)) return;
        if (isTuned(value)) {
            layout.tuned.putIfAbsent(value, layout.tuned.size());
            return;
        }
        int size = value.code == Code.IF_LESS || value.code == Code.IF_EQUAL ? 3 : 1;
        for (Value operand : value.operands) {
            define(operand);
            size += inlineSizes.getOrDefault(operand, 0);
        }
        List<Value> pair = layout.circular.get(value);
        if (pair != null) pair.forEach(this::name);
        else if (value.code == Code.LOAD || uses.getOrDefault(value, 0) > 1 || size >= OPERATIONS_IN_A_LINE)
            name(value);
        else inlineSizes.put(value, size);
    }

    private void name(Value value) {
        append(new Line(List.of(), texts -> CodeBlock.of(""), value, false), value.operands);
        homes.put(value, methods.size() - 1);
        present.add(value);
    }

    private void startMethod() {
        methods.add(new ArrayList<>());
        present.clear();
        bytes = 0;
    }

    private void append(Line line, List<Value> reads) {
        if (bytes + 40 + reads.stream().mapToInt(this::size).sum() > limit) startMethod();
        bytes += (line.defines() == null ? 36 : 4 + TRANSFER_BYTES + ownSize(line.defines()))
                + reads.stream().mapToInt(this::size).sum();
        reads.forEach(this::fetch);
        methods.get(methods.size() - 1).add(line);
    }

    private static int ownSize(Value value) {
        return switch (value.code) {
            case IF_LESS, IF_EQUAL -> 56;
            case LOAD -> 10;
            case CALL -> value.calls("sin") || value.calls("cos") ? 32 : 3;
            default -> 1;
        };
    }

    private int size(Value value) {
        if (inlineSizes.containsKey(value))
            return ownSize(value) + value.operands.stream().mapToInt(this::size).sum();
        return value.code == Code.CONSTANT || present.contains(value) ? 4 : 4 + TRANSFER_BYTES;
    }

    /** Brings in what an earlier method computed. */
    private void fetch(Value value) {
        if (inlineSizes.containsKey(value)) value.operands.forEach(this::fetch);
        if (!homes.containsKey(value) || !present.add(value)) return;
        boolean reload = value.code == Code.LOAD && !stateChanged;
        String source = reload ? layout.source(value) : layout.spill(value);
        methods.get(methods.size() - 1)
                .add(Line.of(List.of(), texts -> CodeBlock.of("double $L = $L;\n", layout.local(value), source)));
    }

    /** The bodies of the methods of one routine. */
    List<CodeBlock> bodies(int routine) {
        Expressions expressions = new Expressions(
                layout,
                value -> isTuned(value)
                        ? "tuned[" + layout.tuned.get(value) + "]"
                        : homes.containsKey(value) ? layout.local(value) : null);
        List<CodeBlock> bodies = new ArrayList<>();
        for (List<Line> lines : methods.subList(firstMethods.get(routine), firstMethods.get(routine + 1))) {
            CodeBlock.Builder body = CodeBlock.builder();
            for (Line line : lines) {
                Value defined = line.defines();
                if (defined == null) {
                    body.add(line.code()
                            .apply(line.reads().stream().map(expressions::use).toList()));
                    continue;
                }
                String definition = expressions.definition(defined);
                body.add("double $L = $L;\n", layout.local(defined), definition);
                if (layout.isSpilled(defined)) body.add("$L = $L;\n", layout.spill(defined), layout.local(defined));
            }
            bodies.add(body.build());
        }
        return bodies;
    }
}

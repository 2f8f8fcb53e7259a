package dev.liegen.internal.emit;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import dev.liegen.internal.design.Blueprint;
import dev.liegen.internal.design.Blueprint.Action;
import dev.liegen.internal.optimize.Value;
import dev.liegen.runtime.Status;
import dev.liegen.runtime.internal.LinearSolver;
import dev.liegen.runtime.internal.SafetyFilter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/** Turns actions into lines, each small, so that a method can end after any of them. */
final class Statements {
    private static final int CHECKED_TOGETHER = 8;

    /** The solvers that the class holds. */
    final List<FieldSpec> solvers = new ArrayList<>();
    /** Terms that never change, which the constructor stores. */
    final Map<Integer, Double> constants = new TreeMap<>();

    private final Layout layout;

    Statements(Layout layout) {
        this.layout = layout;
    }

    List<Line> of(Action action, List<Value> operands) {
        List<Line> lines = switch (action.kind()) {
            case REQUIRE -> require(operands.get(0), action.status());
            case FINITE -> finite(operands, action.status());
            case FLAG ->
                List.of(Line.of(
                        operands,
                        texts -> CodeBlock.of(
                                "if (($L) == 1.0) flag($T.$L);\n", texts.get(0), Status.class, action.status())));
            case STORE -> store(action, operands);
            case SOLVE ->
                solve(
                        action,
                        operands,
                        LinearSolver.class,
                        action.shape().get(0) + action.shape().get(1));
            case FILTER ->
                solve(action, operands, SafetyFilter.class, action.shape().get(0) + 1);
        };
        if (action.comment().isEmpty() || lines.isEmpty()) return lines;
        return Stream.concat(Stream.of(Line.plain("// $L", action.comment())), lines.stream())
                .toList();
    }

    private static boolean is(Value value, double constant) {
        return value.code == Value.Code.CONSTANT && value.constant == constant;
    }

    private static List<Line> require(Value condition, Status status) {
        if (is(condition, 1)) return List.of();
        if (condition.code == Value.Code.IF_LESS
                && is(condition.operands.get(2), 1)
                && is(condition.operands.get(3), 0)) {
            return List.of(Line.of(
                    condition.operands.subList(0, 2),
                    texts -> CodeBlock.of(
                            "if (!($L < $L)) return $T.$L;\n",
                            bracketed(texts.get(0)),
                            bracketed(texts.get(1)),
                            Status.class,
                            status)));
        }
        return List.of(Line.of(
                List.of(condition),
                texts -> CodeBlock.of("if (($L) != 1.0) return $T.$L;\n", texts.get(0), Status.class, status)));
    }

    private static String bracketed(String text) {
        return text.contains("?") ? "(" + text + ")" : text;
    }

    /** A sum is finite only if each of its terms is. */
    private static List<Line> finite(List<Value> operands, Status status) {
        List<Value> open = operands.stream()
                .filter(value -> value.code != Value.Code.CONSTANT || Double.isNaN(value.constant))
                .distinct()
                .toList();
        List<Line> lines = new ArrayList<>();
        for (int from = 0; from < open.size(); from += CHECKED_TOGETHER) {
            lines.add(Line.of(
                    open.subList(from, Math.min(open.size(), from + CHECKED_TOGETHER)),
                    texts -> CodeBlock.of(
                            "if (!Double.isFinite($L)) return $T.$L;\n",
                            texts.stream().map(Statements::bracketed).collect(Collectors.joining(" + ")),
                            Status.class,
                            status)));
        }
        return lines;
    }

    private List<Line> store(Action action, List<Value> operands) {
        List<Line> lines = new ArrayList<>();
        for (int i = 0; i < operands.size(); i++) {
            int index = layout.slot(action.targets().get(i));
            Blueprint.Slot slot = layout.blueprint.slots().get(index);
            Value value = operands.get(i);
            if (value.code == Value.Code.CONSTANT && !slot.state() && slot.role() == null)
                constants.put(index, value.constant);
            else
                lines.add(new Line(
                        List.of(value),
                        texts -> CodeBlock.of("values[$L] = $L; // $L\n", index, texts.get(0), slot.name()),
                        null,
                        slot.state()));
        }
        return lines;
    }

    private List<Line> solve(Action action, List<Value> entries, Class<?> type, int width) {
        boolean filter = action.kind() == Action.Kind.FILTER;
        String solver = layout.field(filter ? "filter" : "solver");
        solvers.add(FieldSpec.builder(type, solver, Modifier.PRIVATE, Modifier.FINAL)
                .initializer(
                        "new $T($L)",
                        type,
                        action.shape().stream().map(String::valueOf).collect(Collectors.joining(", ")))
                .build());
        List<Line> lines = new ArrayList<>();
        for (int k = 0; k < entries.size(); k++) {
            String place = k / width + ", " + k % width;
            // A filter keeps its entries from step to step, so its zeros need no store.
            if (!filter || !is(entries.get(k), 0))
                lines.add(Line.of(
                        List.of(entries.get(k)),
                        texts -> CodeBlock.of("$L.set($L, $L);\n", solver, place, texts.get(0))));
        }
        lines.add(
                filter
                        ? Line.plain(
                                "{\n$>$T status = $L.solve();\nif (!status.advanced()) return status;\nflag(status);\n$<}",
                                Status.class,
                                solver)
                        : Line.plain(
                                "{\n$>$T status = $L.solve();\nif (status != $T.OK) return status;\n$<}",
                                Status.class,
                                solver,
                                Status.class));
        for (int k = 0; k < action.targets().size(); k++)
            layout.provide(action.targets().get(k), solver + ".result(" + k + ")");
        return lines;
    }
}

package dev.liegen.internal.emit;

import dev.liegen.internal.optimize.Value;
import dev.liegen.internal.optimize.Value.Code;
import dev.liegen.internal.spec.Words;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes values as Java expressions. The brackets keep the order of every operation. */
final class Expressions {
    private final Layout layout;
    private final Function<Value, @Nullable String> named;

    /** {@code named} gives the name of a value that has one, which is then not written out. */
    Expressions(Layout layout, Function<Value, @Nullable String> named) {
        this.layout = layout;
        this.named = named;
    }

    static String literal(double number) {
        if (Double.isNaN(number)) return "Double.NaN";
        String digits = Words.exact(number);
        return digits.contains(".") || digits.contains("e") ? digits : digits + ".0";
    }

    String use(Value value) {
        String name = named.apply(value);
        return name != null ? name : definition(value);
    }

    String definition(Value value) {
        return switch (value.code) {
            case CONSTANT -> literal(value.constant);
            case LOAD -> layout.source(value);
            case NEGATE -> "-" + operand(value, 0, 3);
            case ADD -> operand(value, 0, 1) + " + " + operand(value, 1, 2);
            case SUBTRACT -> operand(value, 0, 1) + " - " + operand(value, 1, 2);
            case MULTIPLY -> operand(value, 0, 2) + " * " + operand(value, 1, 3);
            case DIVIDE -> operand(value, 0, 2) + " / " + operand(value, 1, 3);
            case CALL -> call(value);
            case IF_LESS, IF_EQUAL -> branch(value);
        };
    }

    private String call(Value value) {
        String arguments = value.operands.stream().map(this::use).collect(Collectors.joining(", ", "(", ")"));
        String plain = "Math." + value.name + arguments;
        if (!layout.circular.containsKey(value)) return plain;
        return (value.calls("sin")
                        ? "circle.turn" + arguments + " ? circle.sin() : "
                        : "circle.turned() ? circle.cos() : ")
                + plain;
    }

    /** A comparison with NaN takes neither side: it would turn a fault into a plausible number. */
    private String branch(Value value) {
        String a = operand(value, 0, 1);
        String b = operand(value, 1, 1);
        String then = operand(value, 2, 1);
        String otherwise = operand(value, 3, 1);
        List<Value> doubtful = value.operands.subList(0, 2).stream()
                .filter(side -> !layout.isSurelyFinite(side))
                .toList();
        if (value.code == Code.IF_EQUAL) {
            String unordered = doubtful.stream()
                    .map(side -> "Double.isNaN(" + use(side) + ")")
                    .collect(Collectors.joining(" || "));
            return a + " == " + b + " ? " + then + " : " + (doubtful.isEmpty() ? "" : unordered + " ? Double.NaN : ")
                    + otherwise;
        }
        if (doubtful.isEmpty() || doubtful.equals(value.operands.subList(3, 4)))
            return a + " < " + b + " ? " + then + " : " + otherwise;
        if (doubtful.equals(value.operands.subList(2, 3))) return a + " >= " + b + " ? " + otherwise + " : " + then;
        return a + " < " + b + " ? " + then + " : " + a + " >= " + b + " ? " + otherwise + " : Double.NaN";
    }

    private String operand(Value value, int index, int tightness) {
        Value operand = value.operands.get(index);
        int own = named.apply(operand) != null
                ? 3
                : switch (operand.code) {
                    case IF_LESS, IF_EQUAL -> 0;
                    case ADD, SUBTRACT -> 1;
                    case MULTIPLY, DIVIDE, NEGATE -> 2;
                    case CONSTANT -> operand.constant < 0 ? 2 : 3;
                    default -> 3;
                };
        return own < tightness ? "(" + use(operand) + ")" : use(operand);
    }
}

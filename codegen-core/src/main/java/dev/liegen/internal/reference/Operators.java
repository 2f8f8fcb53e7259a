package dev.liegen.internal.reference;

import java.util.List;

/** The operators and standard functions of a spec that need only the values of their arguments. */
final class Operators {
    private Operators() {}

    static Value list(List<Value> items) {
        return items.stream().allMatch(item -> item.shape() == Value.Shape.NUMBER)
                ? Value.vector(items.stream().map(Value::only).toList())
                : Value.matrix(items.stream().map(Value::entries).toList());
    }

    static Value index(List<Value> args) {
        List<Real> row = args.get(0).rows().get(position(args.get(1)));
        if (args.size() == 3) return Value.of(row.get(position(args.get(2))));
        return args.get(0).shape() == Value.Shape.VECTOR ? Value.of(row.get(0)) : Value.vector(row);
    }

    static int position(Value index) {
        return (int) Math.rint(index.only().value) - 1;
    }

    static Value operator(String sign, List<Value> args) {
        Value a = args.get(0);
        Value b = args.get(args.size() - 1);
        return switch (sign) {
            case "-" -> a.map(Real::negate);
            case "*" -> a.times(b);
            case "/" -> a.map(entry -> entry.over(b.only()));
            case "^" -> Value.of(Elementary.power(a.only(), b.only()));
            case "not" -> Value.of(a.only().arithmetic.measured(1 - a.only().value, a.only().depends));
            default -> Value.of(comparison(sign, a.only(), b.only()));
        };
    }

    private static Real comparison(String sign, Real a, Real b) {
        // Noise would part two numbers that were never computed, as a mode and its constant.
        double order =
                a.value == b.value && a.tag + b.tag == 0 && (sign.equals("==") || sign.equals("!=")) ? 0 : a.compare(b);
        boolean holds = switch (sign) {
            case "<" -> order < 0;
            case "<=" -> order <= 0;
            case ">" -> order > 0;
            case ">=" -> order >= 0;
            case "==" -> order == 0;
            default -> order != 0;
        };
        return a.arithmetic.measured(Double.isNaN(order) ? order : holds ? 1 : 0, a.depends.and(b.depends));
    }

    static Value function(String name, List<Value> args) {
        Value a = args.get(0);
        Value b = args.get(Math.min(1, args.size() - 1));
        List<Real> numbers = Matrices.list(args.size(), k -> args.get(k).only());
        return switch (name) {
            case "abs" -> a.map(entry -> Elementary.of(name, entry));
            case "min" -> Value.of(numbers.stream().reduce(Elementary::min).orElseThrow());
            case "max" -> Value.of(numbers.stream().reduce(Elementary::max).orElseThrow());
            case "clamp" -> Value.of(Elementary.min(Elementary.max(a.only(), b.only()), numbers.get(2)));
            case "mod" -> Value.of(Elementary.mod(a.only(), b.only()));
            case "atan2" -> Value.of(Elementary.of(name, a.only(), b.only()));
            case "hypot" -> Value.of(Elementary.of("sqrt", Real.dot(numbers, numbers)));
            case "norm" -> Value.of(Elementary.of("sqrt", Real.dot(a.entries(), a.entries())));
            case "dot" -> Value.of(Real.dot(a.entries(), b.entries()));
            case "cross" -> Value.vector(cross(a.entries(), b.entries()));
            case "transpose" -> Value.matrix(Matrices.transposed(a.rows()));
            case "inverse" ->
                a.with(Value.matrix(Matrices.solveEach(
                                a.rows(), Matrices.identity(a.only().arithmetic, a.columns()), pivot -> {}))
                        .entries());
            case "solve" ->
                b.with(Value.matrix(Matrices.solveEach(a.rows(), b.rows(), pivot -> {}))
                        .entries());
            default -> Value.of(Elementary.of(name, a.only()));
        };
    }

    static List<Real> cross(List<Real> a, List<Real> b) {
        return Matrices.list(
                3,
                i -> a.get((i + 1) % 3)
                        .times(b.get((i + 2) % 3))
                        .minus(a.get((i + 2) % 3).times(b.get((i + 1) % 3))));
    }
}

package dev.liegen.internal.model;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.spec.Limits;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The value of a piece of a spec: a number, a vector, a matrix or a condition. Entries run row after row. */
public record Tensor(Shape shape, int rows, int columns, List<Expr> entries) {
    public enum Shape {
        NUMBER,
        VECTOR,
        MATRIX,
        CONDITION,
        /** Its error has been reported. */
        BROKEN
    }

    public static final Tensor BROKEN = new Tensor(Shape.BROKEN, 0, 0, List.of());

    public static Tensor of(Expr number) {
        return new Tensor(Shape.NUMBER, 1, 1, List.of(number));
    }

    static Tensor condition(Expr condition) {
        return new Tensor(Shape.CONDITION, 1, 1, List.of(condition));
    }

    static Tensor vector(List<Expr> entries) {
        return new Tensor(Shape.VECTOR, entries.size(), 1, entries);
    }

    static Tensor matrix(int rows, int columns, BiFunction<Integer, Integer, Expr> entry) {
        if ((long) rows * columns > Limits.MATRIX_ENTRIES) {
            throw new Limits.Exceeded(
                    "this matrix passes the limit of " + Limits.MATRIX_ENTRIES + " entries; make it smaller");
        }
        return new Tensor(
                Shape.MATRIX,
                rows,
                columns,
                IntStream.range(0, rows * columns)
                        .mapToObj(k -> entry.apply(k / columns, k % columns))
                        .toList());
    }

    public boolean isBroken() {
        return shape == Shape.BROKEN;
    }

    /** A vector or matrix of one entry serves as a number. */
    public boolean isNumber() {
        return entries.size() == 1 && shape != Shape.CONDITION;
    }

    public Expr only() {
        return entries.get(0);
    }

    public Expr at(int row, int column) {
        return entries.get(row * columns + column);
    }

    public List<Expr> row(int row) {
        return entries.subList(row * columns, (row + 1) * columns);
    }

    public List<List<Expr>> allRows() {
        return IntStream.range(0, rows).mapToObj(this::row).toList();
    }

    List<Expr> column(int column) {
        return IntStream.range(0, rows).mapToObj(row -> at(row, column)).toList();
    }

    public Tensor with(List<Expr> others) {
        return new Tensor(shape, rows, columns, others);
    }

    public Tensor map(UnaryOperator<Expr> function) {
        return with(entries.stream().map(function).toList());
    }

    public String describe() {
        return switch (shape) {
            case VECTOR -> "a vector of " + rows;
            case MATRIX -> "a " + rows + " by " + columns + " matrix";
            case CONDITION -> "a condition";
            default -> "a number";
        };
    }
}

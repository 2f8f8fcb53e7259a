package dev.liegen.internal.reference;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.function.UnaryOperator;

/** What an expression comes to. The entries run row after row, and a condition is the number 1, 0 or NaN. */
record Value(Shape shape, int columns, List<Real> entries) {
    enum Shape {
        NUMBER,
        VECTOR,
        MATRIX
    }

    static Value of(Real number) {
        return new Value(Shape.NUMBER, 1, List.of(number));
    }

    static Value vector(List<Real> entries) {
        return new Value(Shape.VECTOR, 1, entries);
    }

    static Value matrix(List<List<Real>> rows) {
        return new Value(
                Shape.MATRIX,
                rows.get(0).size(),
                rows.stream().flatMap(List::stream).toList());
    }

    Real only() {
        return entries.get(0);
    }

    List<List<Real>> rows() {
        return Lists.partition(entries, columns);
    }

    Value with(List<Real> others) {
        return new Value(shape, columns, others);
    }

    Value map(UnaryOperator<Real> function) {
        return with(Matrices.list(entries.size(), k -> function.apply(entries.get(k))));
    }

    Value plus(Value other) {
        return with(Matrices.plus(entries, other.entries));
    }

    /** A single entry multiplies as a number does. */
    Value times(Value other) {
        if (shape == Shape.NUMBER && other.shape == Shape.NUMBER) return of(only().times(other.only()));
        if (shape == Shape.NUMBER || (entries.size() == 1 && other.entries.size() > 1)) return other.map(only()::times);
        if (other.entries.size() == 1) return map(other.only()::times);
        Value product = matrix(Matrices.times(rows(), other.rows()));
        return other.shape == Shape.VECTOR ? vector(product.entries) : product;
    }
}

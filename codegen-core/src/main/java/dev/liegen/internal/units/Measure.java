package dev.liegen.internal.units;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The units of a value, entry by entry and row after row. A single entry stands for all those of whatever it meets. */
record Measure(int rows, int columns, List<Entry> entries) {
    /**
     * Without a unit it fits anything. So does a {@code loose} one, such as t or cos(2*t), since sin(t) is a right
     * reference for a height. It counts only in a product with a unit, as in sin(omega*t). {@code shifted} is the unit, such as °C,
     * of a factor that does not count from absolute zero.
     */
    record Entry(
            @Nullable Unit unit, boolean loose, @Nullable Unit shifted) {
        Entry(@Nullable Unit unit, boolean loose) {
            this(unit, loose, unit != null && unit.offset() != 0 ? unit : null);
        }

        /** A sum may be a difference, or add the 273.15. */
        Entry summed() {
            return new Entry(unit, loose, null);
        }

        static final Entry ANY = new Entry(null, false);

        static Entry of(Unit unit) {
            return new Entry(unit, false);
        }

        Optional<Unit> known() {
            return loose ? Optional.empty() : Optional.ofNullable(unit);
        }

        Entry times(Entry other) {
            boolean known = unit != null && other.unit != null;
            return new Entry(
                    unit == null || other.unit == null ? null : unit.times(other.unit),
                    known && loose && other.loose,
                    shifted != null ? shifted : other.shifted);
        }

        Entry pow(double exponent) {
            return unit == null ? ANY : new Entry(unit.pow(exponent), loose);
        }
    }

    static final Measure ANY = of(Entry.ANY);

    static Measure of(Entry entry) {
        return new Measure(1, 1, List.of(entry));
    }

    static Measure of(Unit unit) {
        return of(Entry.of(unit));
    }

    static Measure of(int rows, int columns, BiFunction<Integer, Integer, Entry> entry) {
        return new Measure(
                rows,
                columns,
                IntStream.range(0, rows * columns)
                        .mapToObj(k -> entry.apply(k / columns, k % columns))
                        .toList());
    }

    boolean isSingle() {
        return entries.size() == 1;
    }

    /** Outside its size it fits anything: sizes are checked where values are. */
    Entry at(int row, int column) {
        if (isSingle()) return entries.get(0);
        return row >= 0 && row < rows && column >= 0 && column < columns
                ? entries.get(row * columns + column)
                : Entry.ANY;
    }

    /** Of a vector that may stand or lie. */
    Entry at(int index) {
        return rows == 1 ? at(0, index) : at(index, 0);
    }

    Measure map(UnaryOperator<Entry> change) {
        return new Measure(rows, columns, entries.stream().map(change).toList());
    }

    /** The entry that all are, if they have one unit. */
    Entry common() {
        Optional<Unit> first = entries.get(0).known();
        return first.isPresent()
                        && entries.stream()
                                .allMatch(entry ->
                                        entry.known().filter(first.get()::fits).isPresent())
                ? entries.get(0)
                : Entry.ANY;
    }
}

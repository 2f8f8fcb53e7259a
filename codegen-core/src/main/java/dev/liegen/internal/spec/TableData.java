package dev.liegen.internal.spec;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The numbers of a table, with rising break points, and the values row by row. In one variable, y is just 0. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too many to box.
public record TableData(double[] x, double[] y, double[] values) {
    /** A break point with the place that a message about it names. */
    public record BreakPoint(double value, Place place) {}

    /** Turns falling break points round. Empty after an error; {@code y} is empty for a table in one variable. */
    public static Optional<TableData> of(
            String what, List<BreakPoint> x, List<BreakPoint> y, double[] values, Problems problems) {
        int before = problems.errors();
        if (values.length > Limits.TABLE_VALUES)
            problems.error(
                    x.get(0).place(), what + " passes the limit of " + Limits.TABLE_VALUES + " values; thin it out");
        int[] rows = order(what, x, problems);
        int[] columns = y.isEmpty() ? new int[1] : order(what, y, problems);
        if (problems.errors() > before) return Optional.empty();
        return Optional.of(new TableData(
                Arrays.stream(rows).mapToDouble(i -> x.get(i).value()).toArray(),
                Arrays.stream(columns)
                        .mapToDouble(j -> y.isEmpty() ? 0 : y.get(j).value())
                        .toArray(),
                IntStream.range(0, values.length)
                        .mapToDouble(
                                k -> values[rows[k / columns.length] * columns.length + columns[k % columns.length]])
                        .toArray()));
    }

    private static int[] order(String what, List<BreakPoint> points, Problems problems) {
        int n = points.size();
        if (n < 2) problems.error(points.get(0).place(), what + " has only one break point; give it two or more");
        boolean falling = points.get(n - 1).value() < points.get(0).value();
        for (int i = 1; i < n; i++) {
            BreakPoint point = points.get(i);
            double before = points.get(i - 1).value();
            if (point.value() != before && (point.value() < before) == falling) continue;
            problems.error(
                    point.place(),
                    "in " + what + " the break point " + Words.exact(point.value())
                            + (point.value() == before ? " is repeated" : " follows " + Words.exact(before))
                            + "; make the break points strictly increasing, or strictly decreasing");
            break;
        }
        return IntStream.range(0, n).map(i -> falling ? n - 1 - i : i).toArray();
    }
}

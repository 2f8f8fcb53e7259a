package dev.liegen.internal.numeric;

import dev.liegen.internal.expr.Expr;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * A matrix to many digits, in which what cancels becomes exactly 0. Ranks and multiple eigenvalues at 0 then come out
 * right in any units, which no threshold on doubles achieves.
 */
public final class PreciseMatrix {
    private static final MathContext DIGITS = new MathContext(64);
    private static final int CANCELLED_DIGITS = 40;

    public final int rows;
    public final int columns;
    private final BigDecimal[][] entries;

    private PreciseMatrix(int rows, int columns, BiFunction<Integer, Integer, BigDecimal> entry) {
        this.rows = rows;
        this.columns = columns;
        entries = new BigDecimal[rows][columns];
        for (int i = 0; i < rows; i++) for (int j = 0; j < columns; j++) entries[i][j] = entry.apply(i, j);
    }

    /** Empty if an entry has no value. */
    public static Optional<PreciseMatrix> of(List<List<Expr>> matrix, int columns, PreciseEvaluator at) {
        if (matrix.stream()
                .flatMap(List::stream)
                .anyMatch(entry -> at.value(entry).isEmpty())) return Optional.empty();
        return Optional.of(new PreciseMatrix(
                matrix.size(), columns, (i, j) -> at.value(matrix.get(i).get(j)).orElseThrow()));
    }

    public static PreciseMatrix of(double[][] matrix) {
        return new PreciseMatrix(
                matrix.length, matrix.length == 0 ? 0 : matrix[0].length, (i, j) -> new BigDecimal(matrix[i][j]));
    }

    public boolean isZero(int row, int column) {
        return entries[row][column].signum() == 0;
    }

    public double[][] doubles() {
        return Arrays.stream(entries)
                .map(row -> Arrays.stream(row)
                        .mapToDouble(x -> x.round(MathContext.DECIMAL128).doubleValue())
                        .toArray())
                .toArray(double[][]::new);
    }

    private static BigDecimal plus(BigDecimal a, BigDecimal b) {
        if (a.signum() == 0 || b.signum() == 0) return a.signum() == 0 ? b : a;
        BigDecimal sum = a.add(b, DIGITS);
        return sum.signum() == 0 || Decimals.exponent(sum) < Decimals.exponent(a) - CANCELLED_DIGITS
                ? BigDecimal.ZERO
                : sum;
    }

    public PreciseMatrix plus(PreciseMatrix other) {
        return new PreciseMatrix(rows, columns, (i, j) -> plus(entries[i][j], other.entries[i][j]));
    }

    public PreciseMatrix minus(PreciseMatrix other) {
        return new PreciseMatrix(rows, columns, (i, j) -> plus(entries[i][j], other.entries[i][j].negate()));
    }

    public PreciseMatrix times(PreciseMatrix other) {
        PreciseMatrix product = new PreciseMatrix(rows, other.columns, (i, j) -> BigDecimal.ZERO);
        for (int i = 0; i < rows; i++)
            for (int k = 0; k < columns; k++) addRow(product.entries[i], entries[i][k], other.entries[k]);
        return product;
    }

    private static void addRow(BigDecimal[] to, BigDecimal factor, BigDecimal[] row) {
        for (int j = 0; factor.signum() != 0 && j < to.length; j++)
            if (row[j].signum() != 0) to[j] = plus(to[j], factor.multiply(row[j], DIGITS));
    }

    public PreciseMatrix transposed() {
        return new PreciseMatrix(columns, rows, (i, j) -> entries[j][i]);
    }

    public PreciseMatrix rows(List<Integer> picked) {
        return new PreciseMatrix(picked.size(), columns, (i, j) -> entries[picked.get(i)][j]);
    }

    public PreciseMatrix columns(List<Integer> picked) {
        return transposed().rows(picked).transposed();
    }

    public PreciseMatrix above(PreciseMatrix other) {
        return new PreciseMatrix(
                rows + other.rows, columns, (i, j) -> i < rows ? entries[i][j] : other.entries[i - rows][j]);
    }

    /** The rows that Gauss-Jordan elimination leaves, each with the column in which it alone is not 0, but 1. */
    public record Reduced(PreciseMatrix matrix, List<Integer> pivots) {
        public List<Integer> free() {
            return IntStream.range(0, matrix.columns)
                    .filter(j -> !pivots.contains(j))
                    .boxed()
                    .toList();
        }

        /** By columns: for each free variable, the direction in which it alone of the free ones moves. */
        public PreciseMatrix nullSpace() {
            List<Integer> free = free();
            return new PreciseMatrix(
                    matrix.columns,
                    free.size(),
                    (i, k) -> pivots.contains(i)
                            ? matrix.entries[pivots.indexOf(i)][free.get(k)].negate()
                            : i.equals(free.get(k)) ? BigDecimal.ONE : BigDecimal.ZERO);
        }
    }

    public Reduced reduced() {
        return reduced(columns);
    }

    private Reduced reduced(int pivotColumns) {
        PreciseMatrix work = new PreciseMatrix(rows, columns, (i, j) -> entries[i][j]);
        List<Integer> kept = new ArrayList<>();
        List<Integer> pivots = new ArrayList<>();
        for (int i = 0; i < rows; i++) {
            BigDecimal[] row = work.entries[i];
            int pivot = IntStream.range(0, pivotColumns)
                    .boxed()
                    .max(Comparator.comparing(j -> row[j].abs()))
                    .orElse(-1);
            if (pivot < 0 || row[pivot].signum() == 0) continue;
            BigDecimal size = row[pivot];
            for (int j = 0; j < columns; j++) row[j] = row[j].signum() == 0 ? row[j] : row[j].divide(size, DIGITS);
            for (int k = 0; k < rows; k++) if (k != i) addRow(work.entries[k], work.entries[k][pivot].negate(), row);
            kept.add(i);
            pivots.add(pivot);
        }
        return new Reduced(work.rows(kept), pivots);
    }

    /** The X with this X = right; empty if this square matrix is singular. */
    public Optional<PreciseMatrix> solve(PreciseMatrix right) {
        Reduced reduced = transposed().above(right.transposed()).transposed().reduced(columns);
        if (reduced.pivots().size() < rows) return Optional.empty();
        return Optional.of(new PreciseMatrix(
                rows,
                right.columns,
                (i, j) -> reduced.matrix().entries[reduced.pivots().indexOf(i)][columns + j]));
    }
}

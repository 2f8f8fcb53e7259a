package dev.liegen.internal.reference;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Makes rows that depend on each other but for rounding do so exactly. A barrier on an output is parallel to that
 * output's row of B, and an exact solver would meet both, however they conflict, at some enormous command.
 */
final class Dependence {
    /** A combination of rows, with the size of what cancelled in each entry. */
    private static final class Reduced {
        final BigDecimal[] entries;
        final double[] terms;
        /** Of each entry, in what cancelled in it. */
        final double[] shares;

        Reduced(BigDecimal[] entries, double[] terms) {
            this.entries = entries;
            this.terms = terms;
            shares = IntStream.range(0, terms.length)
                    .mapToDouble(j -> terms[j] == 0 ? 0 : size(entries[j]) / terms[j])
                    .toArray();
        }
    }

    /** How far an elimination may enlarge rounding. */
    private static final double AMPLIFIED = 1e3;

    private final double rounding;
    private final List<Reduced> earlier = new ArrayList<>();
    /** Spans the earlier rows that hold several variables. Each is 0 where those before it have their pivots. */
    private final List<Reduced> echelon = new ArrayList<>();

    Dependence(Arithmetic arithmetic) {
        rounding = arithmetic.rounding();
    }

    /** The slopes of the next row: an exact multiple or combination of earlier ones, if they are nearly that. */
    BigDecimal[] exact(double[] slopes) {
        Reduced row = new Reduced(
                Arrays.stream(slopes).mapToObj(BigDecimal::valueOf).toArray(BigDecimal[]::new),
                Arrays.stream(slopes).map(Math::abs).toArray());
        if (Arrays.stream(slopes).filter(slope -> slope != 0).count() == 1) return row.entries;
        Reduced rest = earlier.stream()
                .filter(other -> hasTheSameProportions(row, other))
                .map(other -> less(row, other))
                .filter(this::isRounding)
                .findFirst()
                .orElse(row);
        for (int k = 0; k < echelon.size() && !isRounding(rest); k++) rest = less(rest, echelon.get(k));
        BigDecimal[] entries = row.entries.clone();
        // After a pivot that was itself rounding, the terms are so large that anything would pass for it.
        double bound = AMPLIFIED * rounding * Arrays.stream(row.terms).max().orElseThrow();
        if (!isRounding(rest)) echelon.add(rest);
        else if (Arrays.stream(rest.entries).allMatch(entry -> size(entry) <= bound))
            for (int j = 0; j < entries.length; j++) entries[j] = entries[j].subtract(rest.entries[j]);
        earlier.add(new Reduced(entries, row.terms));
        return entries;
    }

    /** A quick look at the sizes of neighbouring entries, which spares most pairs the exact test. */
    private boolean hasTheSameProportions(Reduced a, Reduced b) {
        for (int j = 1; j < a.terms.length; j++)
            if (Math.abs(a.terms[j] * b.terms[j - 1] - a.terms[j - 1] * b.terms[j])
                    > 4 * rounding * a.terms[j] * b.terms[j - 1]) return false;
        return true;
    }

    /** The row, less the multiple of the other that clears the other's pivot. That is large, and has its digits. */
    private Reduced less(Reduced row, Reduced other) {
        int pivot = IntStream.range(0, row.terms.length)
                .boxed()
                .max(Comparator.comparingDouble(j -> other.shares[j] * other.shares[j] * other.terms[j]))
                .orElseThrow();
        BigDecimal factor = row.entries[pivot].divide(other.entries[pivot], MathContext.DECIMAL128);
        double size = size(factor);
        return new Reduced(
                IntStream.range(0, row.terms.length)
                        .mapToObj(j -> row.entries[j].subtract(factor.multiply(other.entries[j])))
                        .toArray(BigDecimal[]::new),
                IntStream.range(0, row.terms.length)
                        .mapToDouble(j -> row.terms[j] + size * other.terms[j])
                        .toArray());
    }

    /** Rounded first, since a long number is converted through its text. */
    private static double size(BigDecimal number) {
        return Math.abs(number.round(MathContext.DECIMAL32).doubleValue());
    }

    private boolean isRounding(Reduced row) {
        return Arrays.stream(row.shares).allMatch(share -> share <= rounding);
    }
}

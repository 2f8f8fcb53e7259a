package dev.liegen.internal.analysis;

import dev.liegen.internal.expr.Blocks;
import dev.liegen.internal.numeric.PreciseMatrix;
import dev.liegen.internal.spec.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.EigenDecompositionNonSymmetric;
import org.hipparchus.linear.MatrixUtils;

/**
 * Eigenvalues in bounded time and in any units. The matrix is split into the blocks that its zeros decouple, and those
 * at exactly 0 are taken out; only the balanced rest is left to doubles, where a multiple root would scatter.
 */
public final class Eigenvalues {
    public record Root(double re, double im) {
        public double size() {
            return Math.hypot(re, im);
        }

        /** For a pole z of a sampled system: log(z)/T, in rad/s. */
        public Root inContinuousTime(double step) {
            return new Root(StrictMath.log(size()) / step, StrictMath.atan2(im, re) / step);
        }
    }

    /** A double root moves by about the square root of the rounding error. */
    private static final double CLUSTER = 1e-6;

    /** Rounding moves a double pole at z = 0 about this far. */
    private static final double AT_ZERO = 1e-7;

    private static final double ON_THE_AXIS = 1e-11;
    private static final int SWEEPS = 100;

    private Eigenvalues() {}

    /** By rising real part. Empty if the iteration does not settle. */
    public static Optional<List<Root>> of(PreciseMatrix matrix) {
        List<Root> roots = new ArrayList<>();
        try {
            collect(matrix, roots);
        } catch (MathRuntimeException unsettled) {
            return Optional.empty();
        }
        roots.sort(Comparator.comparingDouble(Root::re).thenComparingDouble(Root::im));
        return Optional.<List<Root>>of(roots)
                .filter(all -> all.stream().allMatch(root -> Double.isFinite(root.size())));
    }

    /** The same for a matrix whose entries are known only roughly, and in which nothing is exactly 0 but its entries. */
    public static Optional<List<Root>> roughly(double[][] matrix) {
        PreciseMatrix whole = PreciseMatrix.of(matrix);
        try {
            return Optional.of(blocks(whole).stream()
                            .flatMap(block ->
                                    regular(whole.rows(block).columns(block).doubles()).stream())
                            .toList())
                    .filter(all -> all.stream().allMatch(root -> Double.isFinite(root.size())));
        } catch (MathRuntimeException unsettled) {
            return Optional.empty();
        }
    }

    /** The groups of indices that reach each other through entries that are not 0. */
    public static Collection<List<Integer>> blocks(PreciseMatrix matrix) {
        BitSet[] reach = new BitSet[matrix.rows];
        for (int i = 0; i < reach.length; i++) {
            reach[i] = new BitSet();
            for (int j = 0; j < reach.length; j++) reach[i].set(j, i == j || !matrix.isZero(i, j));
        }
        return Blocks.groups(reach);
    }

    private static void collect(PreciseMatrix matrix, List<Root> roots) {
        for (List<Integer> indices : blocks(matrix)) {
            PreciseMatrix block = matrix.rows(indices).columns(indices);
            PreciseMatrix.Reduced reduced = block.reduced();
            if (reduced.free().isEmpty()) {
                roots.addAll(regular(block.doubles()));
            } else {
                // With block = C R, the rest are those of R C.
                roots.addAll(Collections.nCopies(reduced.free().size(), new Root(0, 0)));
                collect(reduced.matrix().times(block.columns(reduced.pivots())), roots);
            }
        }
    }

    private static List<Root> regular(double[][] a) {
        if (a.length == 1) return List.of(new Root(a[0][0], 0));
        balance(a);
        double size = Arrays.stream(a)
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .max()
                .orElseThrow();
        if (!Double.isFinite(size) || size == 0) return List.of(new Root(Double.NaN, 0));
        // Some of the library's tolerances are absolute, and at this size they pass for rounding. Its default for the
        // relative one, 1e-12, would drop the damping of a stiff system.
        double scale = Math.scalb(1e3, -Math.getExponent(size));
        List<Root> roots = Arrays.stream(new EigenDecompositionNonSymmetric(
                                MatrixUtils.createRealMatrix(a).scalarMultiply(scale), Math.ulp(1.0))
                        .getEigenvalues())
                .map(z -> new Root(z.getReal() / scale, z.getImaginary() / scale))
                .toList();
        return roots.stream().map(root -> settled(root, roots)).toList();
    }

    /** The mean of a cluster is accurate where its members are not. */
    private static Root settled(Root root, List<Root> all) {
        List<Root> cluster = all.stream()
                .filter(other -> Math.hypot(other.re() - root.re(), other.im() - root.im()) <= CLUSTER * root.size())
                .toList();
        double re = cluster.stream().mapToDouble(Root::re).average().orElse(root.re());
        double im = cluster.stream().mapToDouble(Root::im).average().orElse(root.im());
        return new Root(
                Math.abs(re) <= ON_THE_AXIS * root.size() ? 0 : re, Math.abs(im) <= ON_THE_AXIS * root.size() ? 0 : im);
    }

    /** Changes the units, by powers of two, until each row is as large as its column. */
    private static void balance(double[][] a) {
        boolean changed = true;
        for (int sweep = 0; sweep < SWEEPS && changed; sweep++) {
            changed = false;
            for (int i = 0; i < a.length; i++) {
                double row = 0;
                double column = 0;
                for (int j = 0; j < a.length; j++) {
                    row += j == i ? 0 : Math.abs(a[i][j]);
                    column += j == i ? 0 : Math.abs(a[j][i]);
                }
                int power = (Math.getExponent(row) - Math.getExponent(column)) / 2;
                changed |= power != 0;
                for (int j = 0; j < a.length; j++) {
                    a[i][j] = Math.scalb(a[i][j], -power);
                    a[j][i] = Math.scalb(a[j][i], power);
                }
            }
        }
    }

    /** Of a sampled system, as log(z)/T. A pole within rounding of z = 0 is a delay, and is left out. */
    public static List<Root> inContinuousTime(List<Root> poles, double step) {
        return poles.stream()
                .filter(z -> z.size() > AT_ZERO)
                .map(z -> z.inContinuousTime(step))
                .toList();
    }

    /** The same poles with each such one at 0. */
    public static List<Root> withoutRounding(List<Root> poles) {
        return poles.stream().map(z -> z.size() > AT_ZERO ? z : new Root(0, 0)).toList();
    }

    /** As people write them, with each complex pair once. */
    public static String text(List<Root> roots) {
        return roots.isEmpty()
                ? "none"
                : roots.stream()
                        .filter(root -> root.im() >= 0)
                        .map(root -> Words.number(root.re())
                                + (root.im() == 0 ? "" : " +- " + Words.number(root.im()) + "j"))
                        .collect(Collectors.joining(", "));
    }
}

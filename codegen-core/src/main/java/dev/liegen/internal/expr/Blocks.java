package dev.liegen.internal.expr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Splits a square matrix, by its zeros, into the smallest systems that can be solved one after another. */
public final class Blocks {
    public record Block(List<Integer> rows, List<Integer> columns) {
        public List<List<Expr>> of(List<List<Expr>> m) {
            return rows.stream()
                    .map(i -> columns.stream().map(m.get(i)::get).toList())
                    .toList();
        }

        /** This block's right side, less what the unknowns solved so far give. */
        public List<Expr> remaining(List<List<Expr>> m, List<Expr> b, @Nullable Expr[] solved) {
            List<Expr> remaining = new ArrayList<>();
            for (int i : rows) {
                List<Expr> terms = new ArrayList<>(List.of(b.get(i)));
                for (int j = 0; j < solved.length; j++) {
                    Expr known = solved[j];
                    if (known != null) terms.add(m.get(i).get(j).times(known).negate());
                }
                remaining.add(b.get(i).graph.sum(terms));
            }
            return remaining;
        }
    }

    private Blocks() {}

    /** Empty if its zeros alone make the matrix singular. */
    public static Optional<List<Block>> of(List<List<Expr>> m) {
        int n = m.size();
        int[] rowOf = new int[n];
        Arrays.fill(rowOf, -1);
        for (int i = 0; i < n; i++) {
            if (!match(m, i, rowOf, new BitSet())) return Optional.empty();
        }
        // needs[j]: the unknowns that unknown j cannot be found without, itself included.
        BitSet[] needs = new BitSet[n];
        for (int j = 0; j < n; j++) {
            needs[j] = new BitSet();
            for (int k = 0; k < n; k++) needs[j].set(k, !m.get(rowOf[j]).get(k).isZero());
        }
        return Optional.of(groups(needs).stream()
                .map(columns ->
                        new Block(columns.stream().map(j -> rowOf[j]).sorted().toList(), columns))
                .toList());
    }

    /** From what each index needs directly, itself included: the groups that need each other, the least needy first. */
    public static Collection<List<Integer>> groups(BitSet[] needs) {
        for (int k = 0; k < needs.length; k++) {
            for (BitSet need : needs) if (need.get(k)) need.or(needs[k]);
        }
        Map<BitSet, List<Integer>> groups = new LinkedHashMap<>();
        IntStream.range(0, needs.length)
                .boxed()
                .sorted(Comparator.comparingInt(j -> needs[j].cardinality()))
                .forEach(j -> groups.computeIfAbsent(needs[j], need -> new ArrayList<>())
                        .add(j));
        return groups.values();
    }

    private static boolean match(List<List<Expr>> m, int row, int[] rowOf, BitSet tried) {
        for (int j = 0; j < rowOf.length; j++) {
            if (m.get(row).get(j).isZero() || tried.get(j)) continue;
            tried.set(j);
            if (rowOf[j] < 0 || match(m, rowOf[j], rowOf, tried)) {
                rowOf[j] = row;
                return true;
            }
        }
        return false;
    }
}

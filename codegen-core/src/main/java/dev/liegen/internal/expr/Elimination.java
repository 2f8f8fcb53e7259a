package dev.liegen.internal.expr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Determinants and solutions of linear systems, as expressions. */
public final class Elimination {
    /** Up to this size Cramer's rule is as cheap as elimination, and needs no pivot. */
    private static final int CRAMER = 4;

    private Elimination() {}

    /** By minors, so it has no division and no branch. The cost doubles with each row. */
    public static Expr determinant(List<List<Expr>> m) {
        return minor(m, IntStream.range(0, m.size()).boxed().toList(), (1 << m.size()) - 1, new HashMap<>());
    }

    private static Expr minor(List<List<Expr>> m, List<Integer> rows, int columns, Map<Integer, Expr> known) {
        Graph g = m.get(0).get(0).graph;
        if (columns == 0) return g.one;
        Expr minor = known.get(columns);
        if (minor != null) return minor;
        List<Expr> row = m.get(rows.get(rows.size() - Integer.bitCount(columns)));
        List<Expr> terms = new ArrayList<>();
        int sign = 1;
        for (int j = 0; j < m.size(); j++) {
            if ((columns >> j & 1) == 0) continue;
            if (!row.get(j).isZero())
                terms.add(row.get(j)
                        .times(minor(m, rows, columns & ~(1 << j), known))
                        .times(sign));
            sign = -sign;
        }
        known.put(columns, g.sum(terms));
        return g.sum(terms);
    }

    /** The x with m x = b, right wherever m is regular, whichever of its entries vanish. */
    public static List<Expr> solve(List<List<Expr>> m, List<Expr> b) {
        int n = b.size();
        Graph g = b.get(0).graph;
        Expr[] x = new Expr[n];
        for (Blocks.Block block : Blocks.of(m).orElse(List.of())) {
            List<List<Expr>> part = block.of(m);
            List<Expr> known = block.remaining(m, b, x);
            List<Expr> solved =
                    part.size() <= CRAMER ? cramer(part, known, determinant(part)) : eliminate(part, known, true);
            for (int k = 0; k < solved.size(); k++) x[block.columns().get(k)] = solved.get(k);
        }
        return Arrays.stream(x)
                .map(entry -> entry == null ? g.undefined : entry)
                .toList();
    }

    public static List<Expr> cramer(List<List<Expr>> m, List<Expr> b, Expr determinant) {
        int n = b.size();
        List<Expr> x = new ArrayList<>();
        for (int j = 0; j < n; j++) {
            List<Expr> cofactors = new ArrayList<>();
            for (int i = 0; i < n; i++) {
                List<Integer> rows =
                        new ArrayList<>(IntStream.range(0, n).boxed().toList());
                rows.remove(i);
                cofactors.add(
                        minor(m, rows, (1 << n) - 1 - (1 << j), new HashMap<>()).times((i + j) % 2 == 0 ? 1 : -1));
            }
            x.add(determinant.graph.dot(cofactors, b).over(determinant));
        }
        return x;
    }

    /** Of a symmetric matrix. It is positive definite where they all are positive. */
    public static List<Expr> pivots(List<List<Expr>> m) {
        Expr[][] rows = triangular(m, Collections.nCopies(m.size(), m.get(0).get(0).graph.zero), false);
        return IntStream.range(0, m.size()).mapToObj(k -> rows[k][k]).toList();
    }

    /** For a symmetric, positive definite matrix, which needs no pivoting. */
    public static List<Expr> solveDefinite(List<List<Expr>> m, List<Expr> b) {
        return b.size() <= 2 ? solve(m, b) : eliminate(m, b, false);
    }

    /** Rows change places by branches. Every branch is the same function, so its derivatives are right too. */
    private static Expr[][] triangular(List<List<Expr>> m, List<Expr> b, boolean pivoting) {
        int n = b.size();
        Expr[][] rows = new Expr[n][];
        for (int i = 0; i < n; i++)
            rows[i] = Stream.concat(m.get(i).stream(), Stream.of(b.get(i))).toArray(Expr[]::new);
        for (int k = 0; k < n; k++) {
            for (int i = k + 1; i < n; i++) {
                if (!pivoting || rows[i][k].isZero()) continue;
                Expr swap = Kinks.less(rows[k][k].pow(2).times(4), rows[i][k].pow(2));
                for (int j = k; j <= n; j++) {
                    Expr upper = Kinks.ifStill(swap, swap.graph.one, rows[i][j], rows[k][j]);
                    rows[i][j] = Kinks.ifStill(swap, swap.graph.one, rows[k][j], rows[i][j]);
                    rows[k][j] = upper;
                }
            }
            for (int i = k + 1; i < n; i++) {
                // Without pivoting the matrix stays symmetric, so its upper half is enough.
                Expr factor = (pivoting ? rows[i][k] : rows[k][i]).over(rows[k][k]);
                for (int j = pivoting ? k + 1 : i; j <= n; j++) rows[i][j] = rows[i][j].minus(factor.times(rows[k][j]));
            }
        }
        return rows;
    }

    private static List<Expr> eliminate(List<List<Expr>> m, List<Expr> b, boolean pivoting) {
        int n = b.size();
        Expr[][] rows = triangular(m, b, pivoting);
        Expr[] x = new Expr[n];
        for (int i = n - 1; i >= 0; i--) {
            Expr known = b.get(0)
                    .graph
                    .dot(
                            Arrays.asList(rows[i]).subList(i + 1, n),
                            Arrays.asList(x).subList(i + 1, n));
            x[i] = rows[i][n].minus(known).over(rows[i][i]);
        }
        return List.of(x);
    }
}

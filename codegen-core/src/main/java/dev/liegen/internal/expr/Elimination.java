package dev.liegen.internal.expr;

import java.util.ArrayList;
import java.util.Arrays;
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
            List<Expr> solved = part.size() <= CRAMER ? cramer(part, known) : pivoting(part, known);
            for (int k = 0; k < solved.size(); k++) x[block.columns().get(k)] = solved.get(k);
        }
        return Arrays.stream(x)
                .map(entry -> entry == null ? g.undefined : entry)
                .toList();
    }

    public static List<Expr> cramer(List<List<Expr>> m, List<Expr> b) {
        int n = b.size();
        Expr determinant = determinant(m);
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

    /** Rows change places by branches. Every branch is the same function, so its derivatives are right too. */
    private static List<Expr> pivoting(List<List<Expr>> m, List<Expr> b) {
        int n = b.size();
        Expr[][] rows = new Expr[n][];
        for (int i = 0; i < n; i++)
            rows[i] = Stream.concat(m.get(i).stream(), Stream.of(b.get(i))).toArray(Expr[]::new);
        for (int k = 0; k < n; k++) {
            for (int i = k + 1; i < n; i++) {
                if (rows[i][k].isZero()) continue;
                Expr swap = Kinks.less(rows[k][k].pow(2).times(4), rows[i][k].pow(2));
                for (int j = k; j <= n; j++) {
                    Expr upper = Kinks.select(swap, rows[i][j], rows[k][j]);
                    rows[i][j] = Kinks.select(swap, rows[k][j], rows[i][j]);
                    rows[k][j] = upper;
                }
            }
            for (int i = k + 1; i < n; i++) {
                for (int j = k + 1; j <= n; j++)
                    rows[i][j] = rows[i][j].minus(rows[i][k].over(rows[k][k]).times(rows[k][j]));
            }
        }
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

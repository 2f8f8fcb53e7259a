package dev.liegen.internal.analysis;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.model.Model;
import dev.liegen.runtime.NormalForm;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** The normal form. Each term is a matrix by rows; xi and alpha have one column, and a term that does not exist no row. */
public record Terms(List<Integer> degrees, Map<Term, List<List<Expr>>> matrices) {
    public enum Term {
        XI("xi"),
        ALPHA("alpha"),
        B("B"),
        DC("Dc"),
        GAMMA("Gamma"),
        GAINS("gains");

        public final String key;

        Term(String key) {
            this.key = key;
        }

        public boolean isVector() {
            return this == XI || this == ALPHA;
        }

        /** An entry as users write it, from indices that count from 0. */
        public String entry(int row, int column) {
            return key + "[" + (row + 1) + (isVector() ? "" : "," + (column + 1)) + "]";
        }

        /** The same as a name in generated code. */
        public String identifier(int row, int column) {
            return key + "_" + (row + 1) + (isVector() ? "" : "_" + (column + 1));
        }

        public double read(NormalForm form, int row, int column) {
            return switch (this) {
                case XI -> form.xi(row);
                case ALPHA -> form.alpha(row);
                case B -> form.b(row, column);
                case DC -> form.dc(row, column);
                case GAMMA -> form.gamma(row, column);
                case GAINS -> form.gains(row, column);
            };
        }
    }

    public record Entry(Term term, int row, int column, Expr value) {
        public String name() {
            return term.entry(row, column);
        }
    }

    /** The bandwidths are empty for a model without tracking, which then has no gains. */
    public static Terms of(Lie lie, List<Integer> degrees, List<Poles> bandwidths) {
        Model model = lie.model;
        Map<Term, List<List<Expr>>> matrices = new EnumMap<>(Term.class);
        BiConsumer<Term, List<Expr>> add = (term, row) -> {
            if (!row.isEmpty())
                matrices.computeIfAbsent(term, absent -> new ArrayList<>()).add(row);
        };
        for (int i = 0; i < degrees.size(); i++) {
            Expr h = model.outputs.get(i);
            int r = degrees.get(i);
            List<List<Expr>> dc =
                    IntStream.range(0, r).mapToObj(k -> lie.disturbances(h, k)).toList();
            for (int k = 0; k < r; k++) {
                add.accept(Term.XI, List.of(lie.drift(h, k)));
                add.accept(Term.DC, dc.get(k));
            }
            add.accept(Term.ALPHA, List.of(lie.drift(h, r)));
            add.accept(Term.B, lie.inputs(h, r - 1));
            add.accept(Term.GAMMA, dc.get(r - 1).stream().map(Expr::negate).toList());
            if (bandwidths.isEmpty()) continue;
            List<Expr> c = bandwidths.get(i).coefficients(r).subList(1, r + 1);
            add.accept(
                    Term.GAINS,
                    IntStream.range(0, model.disturbances.size())
                            .mapToObj(j -> lie.cleaned(model.graph
                                    .dot(c, dc.stream().map(row -> row.get(j)).toList())
                                    .negate()))
                            .toList());
        }
        return new Terms(degrees, matrices);
    }

    public List<List<Expr>> get(Term term) {
        return matrices.getOrDefault(term, List.of());
    }

    /** The row of xi and Dc at which an output starts. */
    public int start(int output) {
        return degrees.stream().limit(output).mapToInt(Integer::intValue).sum();
    }

    /** All entries: term after term, row after row. */
    public List<Entry> entries() {
        List<Entry> entries = new ArrayList<>();
        matrices.forEach((term, rows) -> {
            for (int i = 0; i < rows.size(); i++) {
                for (int j = 0; j < rows.get(i).size(); j++)
                    entries.add(new Entry(term, i, j, rows.get(i).get(j)));
            }
        });
        return entries;
    }

    public List<Expr> values() {
        return entries().stream().map(Entry::value).toList();
    }
}

package dev.liegen.internal.control.estimator;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.ir.BlueprintBuilder;
import dev.liegen.internal.reference.Reading;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The upper half of P itself, at half the operations of its factors. The update loses the digits of (H P H' + R) / R, so it
 * serves only in double precision, and only for a group in which {@link EstimatorAnalysis} has found that ratio small.
 */
record PlainCovariance(BlueprintBuilder builder, List<Integer> group) implements Covariance {
    private List<Expr> row(Belief belief, int i) {
        return IntStream.range(0, group.size())
                .mapToObj(j -> belief.p(group.get(i), group.get(j)))
                .toList();
    }

    private void set(Belief belief, BiFunction<Integer, Integer, Expr> entry) {
        for (int j = 0; j < group.size(); j++)
            for (int i = 0; i <= j; i++) belief.set(Belief.Kind.P, group.get(i), group.get(j), entry.apply(i, j));
    }

    private List<Expr> named(String prefix, Belief belief, IntFunction<Expr> entry) {
        return IntStream.range(0, group.size())
                .mapToObj(i -> builder.define(prefix + belief.name(group.get(i)), entry.apply(i)))
                .toList();
    }

    /** One reading after another. Since R is diagonal that equals all at once, if each innovation counts the changes before it. */
    @Override
    public List<Expr> correct(Belief belief, List<Reading> readings) {
        Graph g = builder.graph;
        List<Expr> change = Collections.nCopies(group.size(), g.zero);
        for (Reading reading : readings) {
            builder.section(
                    "The update by " + reading.name() + ": S = H P H' + R, K = P H' / S, and P becomes P - K H P.");
            List<Expr> h = group.stream().map(reading.slopes()::get).toList();
            List<Expr> ph = named("PH_", belief, i -> g.dot(row(belief, i), h));
            Expr inverse = builder.define(
                    "per_S_" + reading.name(),
                    g.dot(h, ph).plus(reading.variance()).pow(-1));
            List<Expr> gain = named("K_", belief, i -> ph.get(i).times(inverse));
            // For a state that is read directly, P - K H P is P R / S, which keeps its digits after any gap.
            BitSet read = EstimatorEquations.support(h);
            Expr kept =
                    builder.define("kept_" + reading.name(), reading.variance().times(inverse));
            set(
                    belief,
                    (i, j) -> read.cardinality() == 1 && (read.get(i) || read.get(j))
                            ? row(belief, i).get(j).times(kept)
                            : row(belief, i).get(j).minus(gain.get(i).times(ph.get(j))));
            List<Expr> before = change;
            Expr innovation = builder.define(
                    "left_of_" + reading.name(), reading.innovation().minus(g.dot(h, before)));
            change =
                    named("change_", belief, i -> before.get(i).plus(gain.get(i).times(innovation)));
        }
        return change;
    }

    @Override
    public void predict(Belief belief, List<List<Expr>> f, Noise noise) {
        Graph g = builder.graph;
        builder.section("P becomes F P F' + G W G'.");
        List<List<Expr>> fp = IntStream.range(0, group.size())
                .mapToObj(i ->
                        named("FP_" + belief.name(group.get(i)) + "_", belief, j -> g.dot(f.get(i), row(belief, j))))
                .toList();
        set(
                belief,
                (i, j) -> g.dot(fp.get(i), f.get(j))
                        .plus(g.dot(
                                noise.weights(),
                                noise.columns().stream()
                                        .map(column -> column.get(i).times(column.get(j)))
                                        .toList())));
    }
}

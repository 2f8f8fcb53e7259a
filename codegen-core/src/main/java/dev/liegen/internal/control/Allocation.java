package dev.liegen.internal.control;

import com.google.common.collect.Lists;
import dev.liegen.internal.analysis.Terms;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.expr.Kinks;
import dev.liegen.internal.expr.Op;
import dev.liegen.internal.expr.Rational;
import dev.liegen.internal.ir.BlueprintBuilder;
import dev.liegen.internal.ir.Solver;
import dev.liegen.runtime.Status;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * With more inputs than outputs: the u nearest the preference for which B (u - base) = v + offset. In the variables x of the metric
 * that is the shortest step from the nominal command. Under a robot's defaults it is operational-space control.
 */
record Allocation(SampleContext sample, List<Expr> base, List<Expr> offset, Preference preference) implements Steering {
    @Override
    public List<Expr> commands(List<Expr> v) {
        List<List<Expr>> scaled = scaledB();
        return Steering.sum(
                preference.nominal(),
                preference.metric().commands().at(shortest(scaled).apply(lacking(scaled, v))));
    }

    private List<Expr> named(String prefix, IntFunction<Expr> ofOutput) {
        return IntStream.range(0, offset.size())
                .mapToObj(i -> sample.builder()
                        .define(prefix + sample.model().outputName(i).text(), ofOutput.apply(i)))
                .toList();
    }

    /** What the nominal command leaves of these pseudo-controls. */
    private List<Expr> lacking(List<List<Expr>> scaled, List<Expr> v) {
        List<Expr> change = preference.metric().variablesAt(Steering.difference(preference.nominal(), base));
        return named(
                "lacking_",
                i -> v.get(i).plus(offset.get(i)).minus(sample.builder().graph.dot(scaled.get(i), change)));
    }

    /** The QP ranges over the inputs. Its first aim is v = v0, and its second the nominal command; a compromise makes them one. */
    @Override
    public Choice choose(List<Expr> v0, BiConsumer<Projection, CommandMap> rows) {
        Graph g = sample.builder().graph;
        Metric metric = preference.metric();
        List<List<Expr>> scaled = scaledB();
        UnaryOperator<List<Expr>> shortest = shortest(scaled);
        List<Expr> atBase = metric.variablesAt(base);
        CommandMap v = new CommandMap(
                IntStream.range(0, scaled.size())
                        .mapToObj(i ->
                                offset.get(i).plus(g.dot(scaled.get(i), atBase)).negate())
                        .toList(),
                IntStream.range(0, base.size())
                        .mapToObj(j -> scaled.stream().map(row -> row.get(j)).toList())
                        .toList());
        Projection qp = new Projection(sample, metric);
        for (int i = 0; i < scaled.size(); i++)
            qp.aim(
                    "v = v0 of " + sample.model().outputName(i).text(),
                    scaled.get(i),
                    v0.get(i).minus(v.atZero().get(i)));
        List<Expr> target = metric.variablesAt(preference.nominal());
        preference.compromise().map(c -> c.apply(Op.SQRT)).ifPresent(root -> {
            List<Expr> unhindered = Steering.sum(target, shortest.apply(lacking(scaled, v0)));
            List<List<Expr>> axes = CommandMap.identity(g, base.size());
            for (int j = 0; j < axes.size(); j++)
                qp.aim(
                        "u = u* in direction " + (j + 1),
                        axes.get(j).stream().map(root::times).toList(),
                        root.times(unhindered.get(j)));
        });
        rows.accept(qp, v);
        List<Expr> answers = qp.nearest(
                target,
                Stream.concat(
                                sample.model().inputs.stream()
                                        .map(input -> "chosen_" + input.name().text()),
                                sample.model().spec.outputs().names().stream()
                                        .map(output -> "beyond_v0_" + output.text()))
                        .toList());
        List<Expr> x = answers.subList(0, base.size());
        List<Expr> chosen = named("chosen_", i -> v0.get(i).plus(answers.get(base.size() + i)));
        CommandMap commands = metric.commands();
        return new Choice(
                chosen,
                commands.at(x),
                sent -> commands.at(Steering.sum(
                        x, shortest.apply(named("added_", i -> sent.get(i).minus(chosen.get(i)))))));
    }

    private Optional<List<Expr>> throughSpeeds(int output) {
        Terms terms = sample.terms();
        return preference
                .metric()
                .slopesOfRate(terms.get(Terms.Term.XI)
                        .get(terms.start(output + 1) - 1)
                        .get(0));
    }

    /** B S. */
    private List<List<Expr>> scaledB() {
        Graph g = sample.builder().graph;
        preference.metric().require(sample.builder());
        List<List<Expr>> columns = preference.metric().commands().perUnit();
        return IntStream.range(0, offset.size())
                .mapToObj(i -> throughSpeeds(i).orElseGet(() -> {
                    List<Expr> row = sample.terms().get(Terms.Term.B).get(i).stream()
                            .map(entry -> LinearSystem.denoised(entry, sample.precision()))
                            .toList();
                    return columns.stream().map(column -> g.dot(row, column)).toList();
                }))
                .toList();
    }

    /** For each z, the shortest x with B S x = z. */
    private UnaryOperator<List<Expr>> shortest(List<List<Expr>> scaled) {
        BlueprintBuilder builder = sample.builder();
        int n = base.size();
        builder.describe("  where B^-1 z stands for n + W^-1 B' (B W^-1 B')^-1 (z - B n),  n = " + preference.nominal()
                + ", W = " + preference.text());
        builder.section("Allocation: B in units of equal cost, and from it a direction of the inputs for each output.");
        if (preference.metric().isKinetic()) return byGramSchmidt(scaled);
        List<String> names = IntStream.range(0, scaled.size() * n)
                .mapToObj(k -> "direction_" + (k / n + 1) + "_" + (k % n + 1))
                .toList();
        List<Expr> entries = builder.solve(new Solver.Allocation(scaled.size(), n), scaled, names);
        return new CommandMap(Collections.nCopies(n, builder.graph.zero), Lists.partition(entries, n))::at;
    }

    /**
     * Where every x has the one unit of a root of kinetic energy, no pivoting is needed. Each row less its parts along the earlier
     * ones is a direction that moves only its own output and the later ones. A row of which only rounding is left is singular.
     */
    private UnaryOperator<List<Expr>> byGramSchmidt(List<List<Expr>> scaled) {
        BlueprintBuilder builder = sample.builder();
        Graph g = builder.graph;
        List<List<Expr>> directions = new ArrayList<>();
        List<List<Expr>> shares = new ArrayList<>();
        List<Expr> inverses = new ArrayList<>();
        Expr reach = g.sum(scaled.stream().map(row -> g.dot(row, row)).toList());
        for (int i = 0; i < scaled.size(); i++) {
            String output = sample.model().outputName(i).text();
            List<Expr> row = scaled.get(i).stream()
                    .map(entry -> builder.define("BS_" + output, entry))
                    .toList();
            Expr whole = g.dot(row, row);
            List<Expr> own = new ArrayList<>();
            for (int k = 0; k < i; k++) {
                Expr share = builder.define(
                        "share_" + output, g.dot(row, directions.get(k)).times(inverses.get(k)));
                own.add(share);
                row = Steering.difference(
                                row,
                                directions.get(k).stream().map(share::times).toList())
                        .stream()
                        .map(entry -> builder.define("direction_" + output, entry))
                        .toList();
            }
            Expr square = builder.define("reach_" + output, g.dot(row, row));
            builder.requireFinite(List.of(square), Status.NOT_FINITE);
            // A row may itself be mere rounding, as that of the height is for an arm that stands straight up.
            Expr noise = whole.times(sample.precision().cancellation.pow(2))
                    .plus(reach.times(sample.precision().epsilon.pow(2).times(Rational.of(100))));
            builder.require(Kinks.less(noise, square), Status.SINGULAR);
            directions.add(row);
            shares.add(own);
            inverses.add(builder.define("per_reach_" + output, square.pow(-1)));
        }
        return z -> {
            List<Expr> left = new ArrayList<>();
            for (int i = 0; i < z.size(); i++)
                left.add(builder.define(
                        "left_" + sample.model().outputName(i).text(), z.get(i).minus(g.dot(shares.get(i), left))));
            List<Expr> x = new CommandMap(Collections.nCopies(base.size(), g.zero), directions)
                    .at(named("along_", i -> left.get(i).times(inverses.get(i))));
            return x.stream().map(entry -> builder.define("step", entry)).toList();
        };
    }
}

package dev.liegen.internal.control;

import dev.liegen.internal.analysis.Terms;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.ir.BlueprintBuilder;
import dev.liegen.internal.ir.Solver;
import java.util.List;
import java.util.stream.IntStream;

/** With more inputs than outputs: the u nearest the preference for which B (u - base) = v + offset. */
record Allocation(SampleContext sample, List<Expr> base, List<Expr> offset, Preference preference) implements Steering {
    @Override
    public List<Expr> commands(List<Expr> v) {
        CommandMap map = map();
        return new CommandMap(map.atZero(), map.perUnit().subList(0, v.size())).at(v);
    }

    @Override
    public CommandMap map() {
        BlueprintBuilder builder = sample.builder();
        List<List<Expr>> b = sample.terms().get(Terms.Term.B);
        List<Expr> units = preference.units();
        int n = units.size();
        builder.describe("  where B^-1 z stands for n + W^-1 B' (B W^-1 B')^-1 (z - B n),  n = " + preference.nominal()
                + ", W = " + preference.weights());
        builder.section("Allocation: B in units of equal cost, and from it a direction of the inputs for each output.");
        List<List<Expr>> scaled = b.stream()
                .map(row -> IntStream.range(0, n)
                        .mapToObj(j -> LinearSystem.denoised(row.get(j), sample.precision())
                                .times(units.get(j)))
                        .toList())
                .toList();
        List<String> names = IntStream.range(0, n * n)
                .mapToObj(k -> "direction_" + (k / n + 1) + "_" + (k % n + 1))
                .toList();
        List<Expr> entries = builder.solve(new Solver.Allocation(b.size(), n), scaled, names);
        List<List<Expr>> directions = IntStream.range(0, n)
                .mapToObj(k -> IntStream.range(0, n)
                        .mapToObj(j -> entries.get(k * n + j).times(units.get(j)))
                        .toList())
                .toList();

        List<Expr> change = Steering.sum(
                preference.nominal(), base.stream().map(Expr::negate).toList());
        List<Expr> lacking = IntStream.range(0, b.size())
                .mapToObj(i -> builder.define(
                        "lacking_" + sample.model().outputName(i).text(),
                        offset.get(i).minus(builder.graph.dot(b.get(i), change))))
                .toList();
        List<Expr> atZero = new CommandMap(preference.nominal(), directions.subList(0, b.size())).at(lacking);
        return new CommandMap(atZero, directions).named(builder, sample.model());
    }
}

package dev.liegen.internal.control;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.ir.BlueprintBuilder;
import dev.liegen.internal.model.Model;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** The commands as an affine function of some variables: their value at 0, and their change with each variable. */
public record CommandMap(List<Expr> atZero, List<List<Expr>> perUnit) {
    public List<Expr> at(List<Expr> x) {
        return IntStream.range(0, atZero.size())
                .mapToObj(j -> atZero.get(j)
                        .plus(atZero.get(j)
                                .graph
                                .dot(
                                        x,
                                        perUnit.stream()
                                                .map(column -> column.get(j))
                                                .toList())))
                .toList();
    }

    public static List<List<Expr>> identity(Graph g, int n) {
        return IntStream.range(0, n)
                .mapToObj(i -> IntStream.range(0, n)
                        .mapToObj(j -> i == j ? g.one : g.zero)
                        .toList())
                .toList();
    }

    /** With each entry computed once, under a name. */
    CommandMap named(BlueprintBuilder builder, Model model) {
        BiFunction<List<Expr>, String, List<Expr>> name = (column, ending) -> IntStream.range(0, column.size())
                .mapToObj(j -> builder.define(model.inputs.get(j).name().text() + ending, column.get(j)))
                .toList();
        return new CommandMap(
                name.apply(atZero, "_at_0"),
                IntStream.range(0, perUnit.size())
                        .mapToObj(k -> name.apply(perUnit.get(k), "_per_" + (k + 1)))
                        .toList());
    }
}

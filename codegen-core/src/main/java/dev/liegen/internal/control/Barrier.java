package dev.liegen.internal.control;

import dev.liegen.internal.analysis.Lie;
import dev.liegen.internal.analysis.Terms;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.ModelSpec;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Syntax;
import dev.liegen.internal.spec.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A control barrier h &gt;= 0. */
record Barrier(Name name, Formula keep, Expr h, Expr bandwidth) {
    /** The condition free + slopes u &gt;= 0. */
    record Row(Expr free, List<Expr> slopes) {
        Expr at(List<Expr> u) {
            return free.plus(free.graph.dot(slopes, u));
        }
    }

    static Barrier read(Settings gains, Table.Row<ModelSpec.BarrierSpec> row) {
        Model model = gains.model;
        Formula keep = row.value().keep();
        Syntax syntax = keep.syntax();
        Expr h = model.graph.undefined;
        if (syntax.kind() == Syntax.Kind.OPERATOR && syntax.text().matches("[<>]=?")) {
            h = model.ofState(syntax.argument(0), "a barrier")
                    .minus(model.ofState(syntax.argument(1), "a barrier"))
                    .times(syntax.text().startsWith(">") ? 1 : -1);
        } else if (syntax.kind() != Syntax.Kind.INVALID) {
            model.scope.problems.error(
                    keep.place(),
                    "a barrier keeps one inequality; write a >= b or a <= b, and a barrier of its own for each further one");
        }
        return new Barrier(row.name(), keep, h, gains.bandwidth(row.value().bandwidth(), "the bandwidth"));
    }

    /** (d/dt + bandwidth)^p h, for the relative degree p. */
    Row row(Lie lie, List<Expr> estimates) {
        Graph g = h.graph;
        int p = lie.degree(h);
        if (p == 0) {
            lie.model.scope.problems.error(
                    keep.place(),
                    "no input reaches the barrier " + name.quoted()
                            + ", so it has no relative degree and cannot be kept; write it in states that an input moves");
            return new Row(g.zero, Collections.nCopies(lie.model.inputs.size(), g.zero));
        }
        List<Expr> derivatives = new ArrayList<>(List.of(h));
        for (int j = 1; j <= p; j++)
            derivatives.add(lie.drift(h, j).plus(g.dot(estimates, lie.disturbances(h, j - 1))));
        return new Row(g.dot(derivatives, Terms.poles(bandwidth, p)), lie.inputs(h, p - 1));
    }
}

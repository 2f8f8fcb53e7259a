package dev.liegen.internal.control;

import dev.liegen.internal.control.law.Law;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.expr.Kinks;
import dev.liegen.internal.expr.Op;
import dev.liegen.internal.ir.Blueprint;
import dev.liegen.internal.ir.BlueprintBuilder;
import dev.liegen.internal.model.Model;
import dev.liegen.runtime.Status;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The QP that joins the channels. Each slack is scaled by the root of its cost, so the QP is a plain projection. */
final class Constraints {
    private final BlueprintBuilder machine;
    private final Model model;
    private final int m;
    /** The command for v = 0, and its change with each v. */
    private final List<Expr> atZero;

    private final List<List<Expr>> perUnit;

    Constraints(BlueprintBuilder machine, Model model, List<List<Expr>> b, Law.Actuation actuation) {
        this.machine = machine;
        this.model = model;
        m = b.size();
        Graph g = machine.graph;
        List<List<Expr>> sides = new ArrayList<>();
        for (int i = 0; i < m; i++) {
            sides.add(new ArrayList<>(Collections.nCopies(m, g.zero)));
            sides.get(i).set(i, g.one);
        }
        sides.add(actuation.offset());
        List<List<Expr>> solved = LinearSystem.solve(machine, "B", b, sides);
        perUnit = solved.subList(0, m);
        atZero = solved.get(m);
    }

    List<Expr> solve(List<Expr> nominal, List<Law.Demand> demands, boolean enforce, List<Barrier.Row> barriers) {
        Graph g = machine.graph;
        int n = m + demands.size();
        List<Expr> entries = new ArrayList<>();
        for (int d = 0; d < demands.size(); d++) {
            Law.Demand demand = demands.get(d);
            List<Expr> row = new ArrayList<>(Collections.nCopies(n, g.zero));
            row.set(demand.channel(), demand.slope());
            row.set(m + d, demand.relaxation().apply(Op.SQRT).pow(-1).negate());
            entries.addAll(row);
            entries.add(demand.bound());
        }
        List<Barrier.Row> limits = enforce ? limits() : List.of();
        for (Barrier.Row row : Stream.concat(limits.stream(), barriers.stream()).toList()) {
            perUnit.forEach(column -> entries.add(g.dot(row.slopes(), column).negate()));
            entries.addAll(Collections.nCopies(demands.size(), g.zero));
            entries.add(row.at(atZero));
        }
        entries.addAll(nominal);
        entries.addAll(Collections.nCopies(demands.size(), g.zero));
        List<Expr> v = machine.solver(
                Blueprint.Action.Kind.FILTER,
                "The pseudo-control nearest v0 that meets the constraints.",
                entries,
                m,
                n,
                demands.size(),
                limits.size(),
                barriers.size());
        if (!enforce && !limits().isEmpty()) flagClamping(v, barriers);
        return v;
    }

    private List<Barrier.Row> limits() {
        List<Barrier.Row> rows = new ArrayList<>();
        for (Model.Input input : model.inputs) {
            List<Expr> unit = model.inputs.stream()
                    .map(other -> other.equals(input) ? model.graph.one : model.graph.zero)
                    .toList();
            input.min().ifPresent(min -> rows.add(new Barrier.Row(min.negate(), unit)));
            input.max()
                    .ifPresent(max -> rows.add(
                            new Barrier.Row(max, unit.stream().map(Expr::negate).toList())));
        }
        return rows;
    }

    private void flagClamping(List<Expr> v, List<Barrier.Row> barriers) {
        Graph g = machine.graph;
        List<Expr> u = IntStream.range(0, m)
                .mapToObj(j -> atZero.get(j)
                        .plus(g.dot(
                                v, perUnit.stream().map(column -> column.get(j)).toList())))
                .toList();
        List<Expr> clamped = IntStream.range(0, m)
                .mapToObj(j -> model.inputs.get(j).clamp(u.get(j)))
                .toList();
        List<Expr> cut = IntStream.range(0, m)
                .mapToObj(j -> Kinks.select(
                        Kinks.equal(clamped.get(j), u.get(j)),
                        g.zero,
                        clamped.get(j).minus(u.get(j))))
                .toList();
        for (Barrier.Row row : barriers) {
            machine.flag(
                    "Clamping may cut what a barrier needs.",
                    Kinks.and(Kinks.less(g.dot(row.slopes(), cut), g.zero), Kinks.less(row.at(clamped), g.zero)),
                    Status.CLAMPED);
        }
    }
}

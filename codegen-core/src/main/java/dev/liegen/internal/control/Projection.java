package dev.liegen.internal.control;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.expr.Kinks;
import dev.liegen.internal.expr.Op;
import dev.liegen.internal.ir.Action;
import dev.liegen.internal.ir.BlueprintBuilder;
import dev.liegen.internal.ir.Solver;
import dev.liegen.internal.model.Model;
import dev.liegen.runtime.Role;
import dev.liegen.runtime.Status;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The QP of a controller. Each slack is scaled by the root of its cost, so the QP is a plain projection. */
public final class Projection {
    /** Asks for slopes x &lt;= bound, of the QP's own variables. */
    private record Row(String name, Inequality.Kind kind, List<Expr> slopes, Expr bound, Optional<Expr> relaxation) {}

    private final BlueprintBuilder builder;
    private final Model model;
    private final CommandMap commands;
    private final List<Row> rows = new ArrayList<>();

    /** Over the variables of the map. */
    public Projection(SampleContext sample, CommandMap commands) {
        builder = sample.builder();
        model = sample.model();
        this.commands = commands;
    }

    /** A soft row on one variable: slope x &lt;= bound. */
    public void wish(String name, int variable, Expr slope, Expr bound, Expr relaxation) {
        List<Expr> slopes =
                new ArrayList<>(Collections.nCopies(commands.perUnit().size(), model.graph.zero));
        slopes.set(variable, slope);
        rows.add(new Row(name, Inequality.Kind.LYAPUNOV, slopes, bound, Optional.of(relaxation)));
    }

    public void keep(Inequality row) {
        List<Expr> slopes = commands.perUnit().stream()
                .map(column -> model.graph.dot(row.slopes(), column).negate())
                .toList();
        rows.add(new Row(row.name(), row.kind(), slopes, row.at(commands.atZero()), row.relaxation()));
    }

    /** The point nearest the target that meets the rows, with these names. */
    public List<Expr> nearest(List<Expr> target, List<String> names) {
        Graph g = model.graph;
        rows.sort(Comparator.comparing((Row row) -> row.relaxation().isEmpty()).thenComparing(Row::kind));
        int slacks =
                (int) rows.stream().filter(row -> row.relaxation().isPresent()).count();
        List<List<Expr>> matrix = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            List<Expr> entries = padded(rows.get(i).slopes(), slacks);
            if (i < slacks)
                entries.set(
                        target.size() + i,
                        rows.get(i)
                                .relaxation()
                                .orElseThrow()
                                .apply(Op.SQRT)
                                .pow(-1)
                                .negate());
            entries.add(rows.get(i).bound());
            matrix.add(entries);
        }
        matrix.add(padded(target, slacks));

        List<Solver.Answer> answers = new ArrayList<>();
        for (String name : names) answers.add(new Solver.Answer(g.fresh(name), answers.size(), false));
        Map<String, List<Expr>> activity = new LinkedHashMap<>();
        for (int i = 0; i < rows.size(); i++) {
            if (rows.get(i).kind() == Inequality.Kind.LIMIT) continue;
            Expr active = g.fresh("row_" + (i + 1) + "_active");
            answers.add(new Solver.Answer(active, i, true));
            activity.computeIfAbsent(rows.get(i).name(), absent -> new ArrayList<>())
                    .add(active);
        }
        Solver solver = new Solver.Filter(
                target.size() + slacks,
                slacks,
                hard(Inequality.Kind.LIMIT),
                hard(Inequality.Kind.CONSTRAINT),
                hard(Inequality.Kind.BARRIER));
        builder.section(
                "The QP: rows A x <= b, first the soft ones, then limits, constraints and barriers, and last its target.");
        builder.act(new Action.Solve<>(solver, matrix, answers));
        activity.forEach((name, all) -> builder.result(
                model.fresh("active_" + name),
                Role.ACTIVE,
                "how many rows of " + name + " shaped the last command",
                g.sum(all)));
        return answers.stream().limit(names.size()).map(Solver.Answer::variable).toList();
    }

    private List<Expr> padded(List<Expr> entries, int zeros) {
        List<Expr> padded = new ArrayList<>(entries);
        padded.addAll(Collections.nCopies(zeros, model.graph.zero));
        return padded;
    }

    private int hard(Inequality.Kind kind) {
        return (int) rows.stream()
                .filter(row -> row.kind() == kind && row.relaxation().isEmpty())
                .count();
    }

    /** Where the QP did not see the limits: reports CLAMPED if they cut what a hard row needs of the commands at x. */
    public void flagClamping(List<Expr> x, List<Inequality> kept) {
        Graph g = model.graph;
        builder.section("Clamping may cut what a barrier or a constraint needs.");
        List<Expr> wanted = commands.at(x);
        List<Expr> clamped = new ArrayList<>();
        List<Expr> cut = new ArrayList<>();
        for (Model.Input input : model.inputs) {
            Expr u = builder.define(input.name().text() + "_wanted", wanted.get(clamped.size()));
            clamped.add(builder.define(input.name().text() + "_possible", input.clamp(u)));
            cut.add(clamped.get(cut.size()).minus(u));
        }
        for (Inequality row : kept) {
            if (row.relaxation().isEmpty())
                builder.act(new Action.Flag<>(
                        Kinks.and(Kinks.less(g.dot(row.slopes(), cut), g.zero), Kinks.less(row.at(clamped), g.zero)),
                        Status.CLAMPED));
        }
    }
}

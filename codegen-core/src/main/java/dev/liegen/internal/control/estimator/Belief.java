package dev.liegen.internal.control.estimator;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.expr.Kinks;
import dev.liegen.internal.ir.BlueprintBuilder;
import dev.liegen.internal.numeric.Precision;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * What an estimator knows at one moment, as expressions: the mean of z, and its covariance, as P or as {@code U D U'} with U unit upper
 * triangular in each group's order. The steps of the filter change it in place, and each names what it computes.
 */
final class Belief {
    enum Kind {
        MEAN,
        /** In single precision, what rounding has kept from a mean. */
        CARRY,
        P,
        U,
        D,
        /** 1 once a first reading has placed the state. */
        PLACED,
        /** Of a measurement with a gate: 1 once it has had a reading, and the count that the gate has turned away. */
        HEARD,
        GATED
    }

    record Cell(Kind kind, int i, int j) {}

    final Map<Cell, Expr> cells = new LinkedHashMap<>();
    private final EstimatorDesign design;
    private final BlueprintBuilder builder;

    /** With the value that the function gives for each cell and its name. */
    Belief(
            EstimatorDesign design,
            BlueprintBuilder builder,
            Precision precision,
            List<Covariance> covariances,
            BiFunction<Cell, String, Expr> value) {
        this.design = design;
        this.builder = builder;
        List<Cell> all = new ArrayList<>();
        for (int i = 0; i < design.equations.z.size(); i++) {
            all.add(new Cell(Kind.MEAN, i, i));
            if (precision == Precision.SINGLE) all.add(new Cell(Kind.CARRY, i, i));
            if (!design.placing(i).isEmpty()) all.add(new Cell(Kind.PLACED, i, i));
        }
        for (Covariance covariance : covariances) {
            List<Integer> group = covariance.group();
            for (int j = 0; j < group.size(); j++)
                for (int i = 0; i <= j; i++)
                    all.add(new Cell(
                            covariance instanceof PlainCovariance ? Kind.P : i == j ? Kind.D : Kind.U,
                            group.get(i),
                            group.get(j)));
        }
        for (int k = 0; k < design.sensors.size(); k++)
            if (design.sensors.get(k).gate().isPresent())
                all.addAll(List.of(new Cell(Kind.HEARD, k, k), new Cell(Kind.GATED, k, k)));
        all.forEach(cell -> cells.put(cell, value.apply(cell, name(cell))));
    }

    String name(int state) {
        return design.equations.z.get(state).name;
    }

    private String name(Cell cell) {
        return switch (cell.kind) {
            case MEAN -> "mean_" + name(cell.i);
            case CARRY -> "carry_" + name(cell.i);
            case PLACED -> "placed_" + name(cell.i);
            case P, U -> cell.kind + "_" + name(cell.i) + "_" + name(cell.j);
            case D -> "D_" + name(cell.i);
            case HEARD -> "heard_" + design.sensors.get(cell.i).name().text();
            case GATED -> "gated_" + design.sensors.get(cell.i).name().text();
        };
    }

    /** 0 where it has no such cell. */
    Expr get(Kind kind, int index) {
        return cells.getOrDefault(new Cell(kind, index, index), builder.graph.zero);
    }

    Expr p(int i, int j) {
        return cells.getOrDefault(
                new Cell(Kind.P, i, j), cells.getOrDefault(new Cell(Kind.P, j, i), builder.graph.zero));
    }

    Expr u(int i, int j) {
        return i == j ? builder.graph.one : cells.getOrDefault(new Cell(Kind.U, i, j), builder.graph.zero);
    }

    void set(Kind kind, int i, int j, Expr value) {
        Cell cell = new Cell(kind, i, j);
        cells.put(cell, builder.define(name(cell), value));
    }

    List<Expr> all(Kind kind) {
        return cells.keySet().stream()
                .filter(cell -> cell.kind == kind)
                .map(cells::get)
                .toList();
    }

    /** Each entry of z with its mean, beside the given values. */
    Map<Expr, Expr> point(Map<Expr, Expr> held) {
        Map<Expr, Expr> point = new HashMap<>(held);
        for (int i = 0; i < design.equations.z.size(); i++) point.put(design.equations.z.get(i), get(Kind.MEAN, i));
        return point;
    }

    /** Sets a mean to a reading, if there is one and it is the first. */
    void place(int state, Expr present, Expr reading) {
        Graph g = builder.graph;
        Expr first = Kinks.less(get(Kind.PLACED, state), present);
        set(Kind.MEAN, state, state, Kinks.select(first, reading, get(Kind.MEAN, state)));
        if (cells.containsKey(new Cell(Kind.CARRY, state, state)))
            set(Kind.CARRY, state, state, Kinks.select(first, g.zero, get(Kind.CARRY, state)));
        set(Kind.PLACED, state, state, Kinks.select(first, g.one, get(Kind.PLACED, state)));
    }

    /** A float stands still under a change below its last digit, so what the sum drops is carried into the next (Kahan). */
    void move(int state, Expr change) {
        if (change.isZero()) return;
        Expr old = get(Kind.MEAN, state);
        boolean carries = cells.containsKey(new Cell(Kind.CARRY, state, state));
        Expr due = builder.define("change_" + name(state), change.plus(get(Kind.CARRY, state)));
        set(Kind.MEAN, state, state, old.plus(due));
        if (carries)
            set(
                    Kind.CARRY,
                    state,
                    state,
                    due.minus(builder.define(
                            "moved_" + name(state), get(Kind.MEAN, state).minus(old))));
    }

    /** Entry j of U' h. */
    Expr along(List<Expr> slopes, int j) {
        return builder.graph.sum(EstimatorEquations.support(slopes).stream()
                .mapToObj(i -> slopes.get(i).times(u(i, j)))
                .toList());
    }

    /** h P h', for a row h. */
    Expr variance(List<Expr> slopes) {
        Graph g = builder.graph;
        List<Expr> terms = new ArrayList<>();
        for (int j = 0; j < slopes.size(); j++) {
            int column = j;
            terms.add(get(Kind.D, j)
                    .times(builder.define("f_" + name(j), along(slopes, j)).pow(2)));
            terms.add(slopes.get(j)
                    .times(g.dot(
                            slopes,
                            IntStream.range(0, slopes.size())
                                    .mapToObj(i -> p(i, column))
                                    .toList())));
        }
        return g.sum(terms);
    }

    /** The means and the variances. Whatever else is not finite reaches one of them. */
    List<Expr> telling() {
        return cells.keySet().stream()
                .filter(cell ->
                        cell.i == cell.j && Set.of(Kind.MEAN, Kind.P, Kind.D).contains(cell.kind))
                .map(cells::get)
                .toList();
    }
}

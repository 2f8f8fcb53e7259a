package dev.liegen.internal.sim.report;

import static java.util.Objects.requireNonNull;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.numeric.RoundedEvaluator;
import dev.liegen.internal.report.Json;
import dev.liegen.internal.sim.scenario.Chart;
import dev.liegen.internal.sim.scenario.Scenario;
import dev.liegen.internal.sim.study.Tally;
import dev.liegen.runtime.Role;
import dev.liegen.runtime.internal.AbstractFunction;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What the barriers forbid in the plane of a path of two states, as a bitmap for the report. */
final class ForbiddenRegion {
    private static final int COLUMNS = 240;
    private static final int ROWS = 160;
    /** Of the path's own extent, on each side. */
    private static final double BORDER = 0.25;

    private ForbiddenRegion() {}

    /** Empty unless some barrier has a piece in those two states alone. */
    static Optional<Map<String, Object>> of(Scenario scenario, List<Tally> tallies) {
        List<Chart> axes = scenario.charts.stream()
                .filter(chart -> chart.group() == Chart.Group.PATH)
                .toList();
        List<Expr> states = axes.stream().map(Chart::value).toList();
        if (axes.size() != 2 || !scenario.wiring.plant.rates().keySet().containsAll(states)) return Optional.empty();
        int[] pieces = scenario.controllers.stream()
                .flatMap(one -> requireNonNull(scenario.barriers.get(one)).stream())
                .flatMap(barrier -> barrier.pieces().entrySet().stream())
                .filter(piece -> Walk.variables(piece.getKey()).stream()
                        .allMatch(v -> states.contains(v) || v.graph.isParameter(v)))
                .mapToInt(Map.Entry::getValue)
                .distinct()
                .toArray();
        if (pieces.length == 0) return Optional.empty();
        List<Double> x = range(axes.get(0), tallies);
        List<Double> y = range(axes.get(1), tallies);
        RoundedEvaluator constants = scenario.wiring.knobs.at(
                Map.of(), tallies.get(0).draws.firstEntry().getValue().values(), Map.of());
        Scenario.Instance truth = scenario.create(Scenario.Piece.TRUTH);
        truth.tune(constants);
        AbstractFunction barriers = (AbstractFunction) truth.slots();
        Map<Expr, Integer> slots = truth.indices(Role.INPUT);
        StringBuilder cells = new StringBuilder();
        for (int k = 0; k < ROWS * COLUMNS; k++) {
            int row = k / COLUMNS;
            double[] place = {
                x.get(0) + (k % COLUMNS + 0.5) / COLUMNS * (x.get(1) - x.get(0)),
                y.get(1) - (row + 0.5) / ROWS * (y.get(1) - y.get(0))
            };
            for (int axis = 0; axis < place.length; axis++) {
                Integer slot = slots.get(states.get(axis));
                if (slot != null) barriers.set(slot, place[axis]);
            }
            barriers.evaluate();
            boolean forbidden = false;
            for (int piece : pieces) forbidden |= barriers.get(piece) < 0;
            cells.append(forbidden ? '1' : '0');
        }
        return Optional.of(Json.object("ranges", List.of(x, y), "columns", COLUMNS, "cells", cells));
    }

    private static List<Double> range(Chart axis, List<Tally> tallies) {
        DoubleSummaryStatistics seen = tallies.stream()
                .flatMapToDouble(tally -> Arrays.stream(requireNonNull(tally.lines.get(axis.probe())).first))
                .filter(Double::isFinite)
                .summaryStatistics();
        double border = seen.getMax() > seen.getMin() ? BORDER * (seen.getMax() - seen.getMin()) : 1;
        return List.of(seen.getMin() - border, seen.getMax() + border);
    }
}

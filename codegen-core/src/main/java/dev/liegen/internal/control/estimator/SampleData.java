package dev.liegen.internal.control.estimator;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * All that one sample gives an estimator. {@code used} is 0 for an unused one, in which the required readings are missing too.
 * For each sensor, whether it has a reading (1 or 0), and that reading or 0.
 * {@code sensing} has the values that the measurements hold, and {@code acting} those that the rates do.
 */
record SampleData(Expr used, List<Expr> present, List<Expr> readings, Map<Expr, Expr> sensing, Map<Expr, Expr> acting) {
    /** In variables of its own. */
    static SampleData fresh(EstimatorDesign design) {
        Graph g = design.model.graph;
        Function<List<Expr>, Map<Expr, Expr>> held = exprs -> {
            Map<Expr, Expr> values = new LinkedHashMap<>();
            design.equations.heldIn(exprs).forEach(v -> values.put(v, g.fresh(v.name)));
            return values;
        };
        Expr used = g.fresh("used");
        return new SampleData(
                used,
                design.sensors.stream()
                        .map(sensor -> sensor.optional()
                                ? g.fresh("has_" + sensor.name().text())
                                : used)
                        .toList(),
                design.sensors.stream()
                        .map(sensor -> g.fresh(sensor.name().text()))
                        .toList(),
                held.apply(design.equations.measured),
                held.apply(design.equations.rates));
    }

    /** As the history keeps them: the sensors that may be late come first. */
    List<Expr> entries(List<Sensor> sensors) {
        List<Expr> entries = new ArrayList<>();
        IntStream.range(0, sensors.size())
                .boxed()
                .sorted(Comparator.comparing(k -> sensors.get(k).latency().isEmpty()))
                .forEach(k -> {
                    if (sensors.get(k).optional()) entries.add(present.get(k));
                    entries.add(readings.get(k));
                });
        if (!sensors.stream().allMatch(Sensor::optional)) entries.add(used);
        entries.addAll(sensing.values());
        entries.addAll(acting.values());
        return entries;
    }
}

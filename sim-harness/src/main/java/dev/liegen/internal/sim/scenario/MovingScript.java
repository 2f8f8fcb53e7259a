package dev.liegen.internal.sim.scenario;

import dev.liegen.internal.design.PlantDesign;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.expr.Kinks;
import dev.liegen.internal.expr.Op;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.ir.Blueprint;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Without a given step, a scenario's functions of time go into the plant's own rates, so that the integrator watches their
 * error too. Their time is kept just inside the sample, which leaves a jump at either end exact.
 */
public final class MovingScript {
    /** Signals of the plant: the sample's start, and the first and the last time inside it. Empty where the script is held. */
    public final List<Expr> window;

    final Blueprint plant;

    MovingScript(Wiring wiring, Clock clock, Collection<Expr> scripted) {
        PlantDesign held = wiring.plant;
        Graph graph = held.scope().graph;
        List<Expr> moving = scripted.stream()
                .filter(v -> Walk.variables(Objects.requireNonNull(wiring.script.get(v)))
                        .contains(graph.time))
                .toList();
        if (moving.isEmpty() || clock.isStepGiven() || wiring.imported.isPresent()) {
            window = List.of();
            plant = held.blueprint();
            return;
        }
        window = Stream.of("sample_start", "window_from", "window_to")
                .map(graph::fresh)
                .toList();
        Expr inside = Kinks.min(Kinks.max(graph.time, window.get(1)), window.get(2));
        Map<Expr, Expr> values = new HashMap<>();
        // A test such as t == 1 would hold for no time at all, so it holds for that sample.
        moving.forEach(v -> values.put(
                v,
                Walk.rewrite(
                                List.of(Objects.requireNonNull(wiring.script.get(v))),
                                (old, node) -> old.equals(graph.time)
                                        ? inside
                                        : old.op == Op.IF_EQUAL && node.op == Op.IF_EQUAL
                                                ? Kinks.select(
                                                        Walk.substitute(
                                                                Kinks.test(old), Map.of(graph.time, window.get(0))),
                                                        node.arg(2),
                                                        node.arg(3))
                                                : node)
                        .get(0)));
        Map<Expr, Expr> rates = new LinkedHashMap<>(held.rates());
        rates.replaceAll((state, rate) -> Walk.substitute(rate, values));
        plant = new PlantDesign(
                        held.name(),
                        held.scope(),
                        wiring.parameters,
                        rates,
                        held.initial(),
                        held.inputs(),
                        Stream.concat(held.signals().stream(), window.stream()).toList(),
                        held.hardware(),
                        held.legend())
                .blueprint();
    }
}

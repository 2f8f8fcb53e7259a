package dev.liegen.internal.control.law;

import dev.liegen.internal.analysis.Linearisation;
import dev.liegen.internal.control.CommandMap;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.numeric.PointValues;
import dev.liegen.internal.numeric.PreciseEvaluator;
import dev.liegen.internal.numeric.PreciseMatrix;
import dev.liegen.internal.spec.Place;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Linearises a model at the operating points of a state feedback. {@code summed} are the states whose errors it sums. */
record FeedbackPlants(Linearisation linear, Model model, List<Integer> summed, String law, Place place) {
    /** x' = dynamics x + input u at one point. {@code a} and {@code b} have the sums too, as integrators. */
    record Plant(
            Map<Expr, Expr> point,
            String where,
            PreciseMatrix dynamics,
            PreciseMatrix input,
            PreciseMatrix a,
            PreciseMatrix b) {}

    /** Empty after an error. {@code where} names a break point of a schedule. */
    Optional<Plant> at(Map<Expr, Expr> point, String where) {
        if (!point.values().stream().allMatch(Expr::isDefined) || !rests(point, where)) return Optional.empty();
        freeze(point);
        Optional<Plant> plant = linearised(point, where);
        if (plant.isEmpty())
            model.scope.problems.error(
                    place,
                    "the dynamics have no finite slope at the operating point" + where + ", so " + law
                            + " has no linearisation; choose another operating_point");
        return plant;
    }

    /** Empty where a slope is not finite. */
    Optional<Plant> linearised(Map<Expr, Expr> point, String where) {
        PreciseEvaluator at = new PointValues(point).precisely(model.rates.values());
        int n = model.states.size();
        int m = model.inputs.size();
        Graph g = model.graph;
        List<List<Expr>> a = Stream.concat(linear.a.stream(), summed.stream().map(CommandMap.identity(g, n)::get))
                .map(row -> Stream.concat(row.stream(), summed.stream().map(i -> g.zero))
                        .toList())
                .toList();
        List<List<Expr>> b = Stream.concat(linear.g.stream(), summed.stream().map(i -> Collections.nCopies(m, g.zero)))
                .toList();
        List<Integer> states = IntStream.range(0, n).boxed().toList();
        return PreciseMatrix.of(a, a.size(), at)
                .flatMap(whole -> PreciseMatrix.of(b, m, at)
                        .map(input -> new Plant(
                                point, where, whole.rows(states).columns(states), input.rows(states), whole, input)));
    }

    private boolean rests(Map<Expr, Expr> point, String where) {
        Map<String, Double> moving = linear.at(point).moving();
        if (moving.isEmpty() && !linear.dependsOnTime()) return true;
        model.scope.problems.error(
                model.spec.operatingPoint().isEmpty()
                        ? place
                        : model.spec.operatingPoint().place(),
                "the law " + law + " needs an equilibrium, and "
                        + (moving.isEmpty()
                                ? "the dynamics depend on t; make that term a signal or a disturbance"
                                : "the operating point" + where + " is none: " + Linearisation.describe(moving)
                                        + "; give an operating_point with the inputs that hold it, or have 'trim' find them"));
        return false;
    }

    /** Marks the parameters on which the linearisation depends. */
    private void freeze(Map<Expr, Expr> point) {
        List<Expr> slopes = Stream.concat(linear.a.stream(), linear.g.stream())
                .flatMap(List::stream)
                .toList();
        Map<Expr, Expr> values = new HashMap<>();
        Walk.variables(slopes).stream()
                .filter(v -> !model.parameters.contains(v))
                .forEach(v -> values.put(v, point.getOrDefault(v, model.graph.zero)));
        Walk.variables(Walk.substitute(slopes, values))
                .forEach(parameter -> model.parameters.designed(parameter, place, "the gain of " + law));
    }
}

package dev.liegen.internal.sim.scenario;

import dev.liegen.internal.design.ControllerDesign;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.expr.Kinks;
import dev.liegen.internal.expr.Op;
import dev.liegen.internal.expr.Rational;
import dev.liegen.internal.expr.Sums;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.model.Scope;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.ScenarioSpec;
import dev.liegen.internal.spec.ScenarioSpec.Claim;
import dev.liegen.internal.spec.Syntax;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * A claim about one controller over the samples first to last. {@code holds} and {@code margin} are probes of the
 * monitor, as are the values shown when it fails. {@code limits} are the constants with which it compares each chart.
 */
public record Expectation(
        Place place,
        String text,
        Claim claim,
        long first,
        long last,
        int holds,
        int margin,
        Map<String, Integer> shown,
        Map<String, List<Double>> limits) {
    /** Of the comparisons of one condition. */
    private static final int MOST_DRAWN = 16;

    /** What every run must meet unless it is expected to be lost. */
    static List<Expectation> always(ScenarioSpec spec, Clock clock) {
        return List.of(
                new Expectation(
                        spec.lostWhen().map(Formula::place).orElse(spec.title().place()),
                        "is not lost",
                        Claim.NOT_LOST,
                        0,
                        clock.samples(),
                        0,
                        0,
                        Map.of(),
                        Map.of()),
                new Expectation(
                        spec.title().place(),
                        "uses every sample",
                        Claim.EVERY_SAMPLE_USED,
                        0,
                        clock.samples(),
                        0,
                        0,
                        Map.of(),
                        Map.of()));
    }

    static Expectation read(ScenarioSpec.Expected spec, ControllerDesign controller, Scenario scenario, Probes probes) {
        Wiring wiring = scenario.wiring;
        Scope scope = wiring.scope;
        Clock clock = scenario.clock;
        long first = spec.from()
                .map(from -> clock.sampleAt(wiring.constant(from, "a window"), RoundingMode.CEILING))
                .orElse(0L);
        long last = spec.to()
                .map(to -> clock.sampleAt(wiring.constant(to, "a window"), RoundingMode.FLOOR))
                .orElse(Math.max(first, clock.samples()));
        if (Math.max(0, first) > last && scope.problems.errors() == 0)
            scope.problems.error(spec.place(), "no sample lies between 'from' and 'to'; widen the window");
        String window = spec.from().map(from -> " from " + from.text()).orElse("")
                + spec.to().map(to -> " to " + to.text()).orElse("");
        if (spec.condition().isEmpty())
            return new Expectation(
                    spec.place(),
                    (spec.claim() == Claim.LOST ? "is lost" : "is not lost") + window,
                    spec.claim(),
                    first,
                    last,
                    0,
                    0,
                    Map.of(),
                    Map.of());

        Formula formula = spec.condition().get();
        Expr condition = condition(formula, List.of(controller), scenario);
        Map<String, Integer> shown = new LinkedHashMap<>();
        for (String name : formula.syntax().names()) {
            if (scope.names().contains(name)
                    && scope.get(name).isNumber()
                    && !scope.get(name).only().isConstant())
                shown.put(name, probes.add(scope.get(name).only()));
        }
        Expr margin = condition.isDefined() ? margin(formula.syntax(), scope, scenario.request.relative()) : condition;
        return new Expectation(
                spec.place(),
                spec.claim().name().toLowerCase(Locale.ROOT) + window + ": " + formula.text(),
                spec.claim(),
                first,
                last,
                probes.add(condition),
                probes.add(margin),
                shown,
                limits(condition, scenario));
    }

    /** Where a comparison of the condition turns, for each chart that alone decides it. One of abs(e) turns at both signs of e. */
    private static Map<String, List<Double>> limits(Expr condition, Scenario scenario) {
        Wiring wiring = scenario.wiring;
        Map<String, List<Double>> limits = new LinkedHashMap<>();
        List<Expr> gaps = comparisons(condition).limit(MOST_DRAWN).distinct().toList();
        for (Chart chart : scenario.charts) {
            if (chart.group() == Chart.Group.PATH || chart.value().isConstant()) continue;
            Expr drawn = chart.group() == Chart.Group.INPUT ? condition.graph.variable(chart.name()) : chart.value();
            List<Double> values = gaps.stream()
                    .flatMap(gap -> Stream.concat(
                            Stream.of(gap),
                            Stream.of(1, -1)
                                    .map(sign -> Walk.rewrite(
                                                    List.of(gap),
                                                    (old, node) -> Kinks.isAbs(node)
                                                            ? node.arg(0).times(sign)
                                                            : node)
                                            .get(0))))
                    .flatMap(gap -> Stream.of(drawn.minus(gap), drawn.plus(gap)))
                    .map(rest -> Sums.flat(wiring.parameters.fold(Walk.substitute(rest, wiring.script))))
                    .filter(Expr::isConstant)
                    .map(wiring.parameters::value)
                    .distinct()
                    .sorted()
                    .toList();
            if (!values.isEmpty()) limits.put(chart.name(), values);
        }
        return limits;
    }

    /** The left side less the right of each comparison that a condition is made of. */
    private static Stream<Expr> comparisons(Expr condition) {
        if (condition.op != Op.IF_LESS) return Stream.of();
        return Stream.concat(
                Stream.of(condition.arg(0).minus(condition.arg(1))),
                condition.args.subList(2, 4).stream().flatMap(Expectation::comparisons));
    }

    /** A condition that each of the controllers can be judged by. */
    static Expr condition(Formula formula, List<ControllerDesign> controllers, Scenario scenario) {
        Expr condition = scenario.wiring.scope.condition(formula.syntax());
        for (ControllerDesign controller : controllers) {
            for (String name : scenario.observables.lacking(controller, condition))
                scenario.wiring.problems.error(
                        formula.place(),
                        "the controller " + controller.name.quoted() + " has no '" + name
                                + "'; remove it from this condition");
        }
        return condition;
    }

    /** By how much a condition holds: in the units of its comparisons, or relative, from -1 to 1. It only ranks; it decides nothing. */
    private static Expr margin(Syntax syntax, Scope scope, boolean relative) {
        IntFunction<Expr> part = index -> margin(syntax.argument(index), scope, relative);
        IntFunction<Expr> side = index -> scope.number(syntax.argument(index));
        return switch (syntax.kind() == Syntax.Kind.OPERATOR ? syntax.text() : "") {
            case "and" -> Kinks.min(part.apply(0), part.apply(1));
            case "or" -> Kinks.max(part.apply(0), part.apply(1));
            case "not" -> part.apply(0).negate();
            case "<", "<=" -> lead(side.apply(1), side.apply(0), relative);
            case ">", ">=" -> lead(side.apply(0), side.apply(1), relative);
            default -> Kinks.select(scope.condition(syntax), scope.graph.one, scope.graph.one.negate());
        };
    }

    private static Expr lead(Expr larger, Expr smaller, boolean relative) {
        Graph g = larger.graph;
        if (!relative) return larger.minus(smaller);
        Expr size = g.sum(List.of(
                Kinks.abs(larger),
                Kinks.abs(smaller),
                larger.isZero() || smaller.isZero() ? g.one : g.number(Rational.of(1e-300))));
        return larger.minus(smaller).over(size);
    }
}

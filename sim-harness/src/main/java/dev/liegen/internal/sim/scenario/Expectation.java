package dev.liegen.internal.sim.scenario;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Kinks;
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

/**
 * A claim about one controller over the samples first to last. {@code holds} and {@code margin} are probes, as are the
 * values shown when it fails.
 */
public record Expectation(
        Place place,
        String text,
        Claim claim,
        long first,
        long last,
        int holds,
        int margin,
        Map<String, Integer> shown) {

    /** What every run must meet unless it is expected to be lost. */
    static Expectation survives(Place place, long samples) {
        return new Expectation(place, "is not lost", Claim.NOT_LOST, 0, samples, 0, 0, Map.of());
    }

    static Expectation read(ScenarioSpec.Expected spec, String controller, Wiring rig, Clock clock, Probes probes) {
        long first = spec.from()
                .map(from -> clock.sampleAt(rig.constant(from), RoundingMode.CEILING))
                .orElse(0L);
        long last = spec.to()
                .map(to -> clock.sampleAt(rig.constant(to), RoundingMode.FLOOR))
                .orElse(Math.max(first, clock.samples()));
        if (Math.max(0, first) > last && rig.scope.problems.errors() == 0)
            rig.scope.problems.error(spec.place(), "no sample lies between 'from' and 'to'; widen the window");
        String window = spec.from().map(from -> " from " + from.text()).orElse("")
                + spec.to().map(to -> " to " + to.text()).orElse("");
        if (spec.condition().isEmpty()) {
            return new Expectation(
                    spec.place(),
                    (spec.claim() == Claim.LOST ? "is lost" : "is not lost") + window,
                    spec.claim(),
                    first,
                    last,
                    0,
                    0,
                    Map.of());
        }
        Formula formula = spec.condition().get();
        Expr condition = condition(formula, List.of(controller), rig);
        Map<String, Integer> shown = new LinkedHashMap<>();
        for (String name : formula.syntax().names()) {
            if (rig.scope.names().contains(name)
                    && rig.scope.get(name).isNumber()
                    && !rig.scope.get(name).only().isConstant())
                shown.put(name, probes.add(rig.scope.get(name).only()));
        }
        return new Expectation(
                spec.place(),
                spec.claim().name().toLowerCase(Locale.ROOT) + window + ": " + formula.text(),
                spec.claim(),
                first,
                last,
                probes.add(condition),
                probes.add(condition.isDefined() ? margin(formula.syntax(), rig.scope) : condition),
                shown);
    }

    /** A condition that each of the controllers can be judged by. */
    static Expr condition(Formula formula, List<String> controllers, Wiring rig) {
        Expr condition = rig.scope.condition(formula.syntax());
        for (String controller : controllers) {
            for (String name : rig.lacking(controller, condition)) {
                rig.scope.problems.error(
                        formula.place(),
                        "the controller '" + controller + "' has no '" + name + "'; remove it from this condition");
            }
        }
        return condition;
    }

    /** By how much a condition holds, in the units of its comparisons. It only ranks seeds; it decides nothing. */
    private static Expr margin(Syntax syntax, Scope scope) {
        String sign = syntax.kind() == Syntax.Kind.OPERATOR ? syntax.text() : "";
        return switch (sign) {
            case "and" -> Kinks.min(margin(syntax.argument(0), scope), margin(syntax.argument(1), scope));
            case "or" -> Kinks.max(margin(syntax.argument(0), scope), margin(syntax.argument(1), scope));
            case "not" -> margin(syntax.argument(0), scope).negate();
            case "<", "<=" -> scope.number(syntax.argument(1)).minus(scope.number(syntax.argument(0)));
            case ">", ">=" -> scope.number(syntax.argument(0)).minus(scope.number(syntax.argument(1)));
            default -> Kinks.select(scope.condition(syntax), scope.graph.one, scope.graph.one.negate());
        };
    }
}

package dev.liegen.internal.analysis;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Rational;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.Words;
import dev.liegen.runtime.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The zeros and det B over a range of one parameter. Values are in degrees where the range was given in them. */
public record Sweep(String parameter, String unit, List<Step> steps, List<Range> stable, List<Double> singular) {
    private static final int INTERVALS = 180;

    public record Step(double value, Linearisation.Result result) {}

    public record Range(double from, double to) {}

    /** Reads name=from..to. */
    public static Sweep of(
            String option, Function<String, Lie> withSymbol, List<Integer> relativeDegrees, Problems problems) {
        Place place = Place.of("--sweep " + option);
        Matcher parts = Pattern.compile("\\s*([^=\\s]+)\\s*=(.+?)\\.\\.(.+)").matcher(option);
        if (!parts.matches()) throw problems.fatal(place, "write a sweep as name=from..to");
        String name = parts.group(1);
        Lie lie = withSymbol.apply(name);
        Model model = lie.model;
        Expr variable = model.graph.variable(name);
        if (!model.parameters.contains(variable)) {
            throw problems.fatal(
                    place,
                    Words.quote(name) + " is not a parameter with one number; "
                            + Words.suggest(
                                    name, Name.texts(model.spec.parameters().names())));
        }
        Formula low = Formula.parse(parts.group(2), place.file(), problems);
        Formula high = Formula.parse(parts.group(3), place.file(), problems);
        boolean degrees = !model.scope.names().contains("deg")
                && (low.syntax().names().contains("deg")
                        || high.syntax().names().contains("deg"));
        Expr unit = degrees ? model.graph.pi.times(Rational.of(1, 180)) : model.graph.one;
        double from = model.parameters.value(model.parameters.expression(low).over(unit));
        double to = model.parameters.value(model.parameters.expression(high).over(unit));
        if (from >= to) problems.error(place, "the range is empty; put its lower end first");
        if (model.parameters.frozen.containsKey(variable))
            problems.error(
                    place,
                    "a table depends on " + Words.quote(name) + ", so it cannot be swept; use --set for single values");
        // The model has been checked before, so whatever it reports now is of the range.
        model.scope.problems.all().stream()
                .filter(problem -> !problem.warning())
                .forEach(problem -> problems.error(problem.place(), problem.message()));
        problems.check();
        Linearisation linearisation = new Linearisation(lie, relativeDegrees);
        DoubleFunction<Linearisation.Result> at = x -> linearisation.at(Map.of(variable, unit.times(Rational.of(x))));
        List<Step> steps = IntStream.rangeClosed(0, INTERVALS)
                .mapToDouble(k -> from + (to - from) * k / INTERVALS)
                .mapToObj(x -> new Step(x, at.apply(x)))
                .toList();
        return new Sweep(name, degrees ? "deg" : "", steps, stable(steps, at), singular(steps, at));
    }

    private static List<Range> stable(List<Step> steps, DoubleFunction<Linearisation.Result> at) {
        Predicate<Linearisation.Result> stable = result -> result.stability() == Linearisation.Stability.STABLE;
        List<Double> ends = changes(steps, at, stable);
        if (stable.test(steps.get(0).result())) ends.add(0, steps.get(0).value());
        if (ends.size() % 2 == 1) ends.add(steps.get(INTERVALS).value());
        return IntStream.range(0, ends.size() / 2)
                .mapToObj(k -> new Range(ends.get(2 * k), ends.get(2 * k + 1)))
                .toList();
    }

    /** Where det B changes its sign, through 0 or through a pole. */
    private static List<Double> singular(List<Step> steps, DoubleFunction<Linearisation.Result> at) {
        List<Double> found = changes(
                steps.stream()
                        .filter(step -> step.result().regularity() == Status.OK)
                        .toList(),
                at,
                result -> result.determinant() > 0);
        double width = (steps.get(1).value() - steps.get(0).value()) / 2;
        for (Step step : steps) {
            if (step.result().regularity() != Status.OK
                    && found.stream().allMatch(x -> Math.abs(x - step.value()) > width)) found.add(step.value());
        }
        return found.stream().sorted().toList();
    }

    /** By bisection between the steps. */
    private static List<Double> changes(
            List<Step> steps, DoubleFunction<Linearisation.Result> at, Predicate<Linearisation.Result> test) {
        List<Double> changes = new ArrayList<>();
        for (int k = 1; k < steps.size(); k++) {
            boolean before = test.test(steps.get(k - 1).result());
            if (before == test.test(steps.get(k).result())) continue;
            double low = steps.get(k - 1).value();
            double high = steps.get(k).value();
            for (int halving = 0; halving < 24; halving++) {
                double middle = (low + high) / 2;
                if (test.test(at.apply(middle)) == before) low = middle;
                else high = middle;
            }
            changes.add(
                    low == steps.get(k - 1).value() ? low : high == steps.get(k).value() ? high : (low + high) / 2);
        }
        return changes;
    }
}

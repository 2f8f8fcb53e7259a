package dev.liegen.internal.sim.study;

import static java.util.Objects.requireNonNull;

import dev.liegen.internal.design.ControllerDesign;
import dev.liegen.internal.sim.flight.Flight;
import dev.liegen.internal.sim.flight.Judge;
import dev.liegen.internal.sim.flight.Trial;
import dev.liegen.internal.sim.scenario.Clock;
import dev.liegen.internal.sim.scenario.Delays;
import dev.liegen.internal.sim.scenario.Expectation;
import dev.liegen.internal.sim.scenario.Scenario;
import dev.liegen.internal.spec.BadInput;
import dev.liegen.internal.spec.Problem;
import dev.liegen.internal.spec.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * For each controller and quantity, the range round the nominal value in which a scenario passes on every seed. Failures
 * come in bands, so each side is scanned outwards up to the first one, and only then bisected.
 */
public record Margins(Scenario scenario, Seeds seeds, List<Range> ranges, Map<String, String> failingAsItStands) {
    public static final String DELAY = "delay";
    public static final String GAIN = "gain";
    public static final double STRIDE = 1.05;
    public static final double REACH = 100;
    /** A quantity whose nominal value is 0 has no scale, so it is scanned from 1/this to this, in the wider stride. */
    public static final double BLIND_REACH = 1e6;

    public static final double BLIND_STRIDE = 1.25;
    private static final double RESOLUTION = 0.004;
    private static final int HALVINGS = 30;

    /** The last value that passed; NaN if all did, up to {@code searched}. {@code failure} says what failed just beyond. */
    public record End(double value, double searched, String failure) {}

    public record Range(String controller, String name, double nominal, End low, End high) {}

    /** One side of one quantity. The values of the delay are in steps of the plant, and whole where a step is given. */
    private record Side(ControllerDesign controller, String name, double nominal, List<Double> scan) {}

    public static Margins of(Fleet fleet, List<String> names, Seeds seeds, DoubleConsumer progress) {
        Scenario scenario = fleet.scenario;
        Map<String, String> failing = new LinkedHashMap<>();
        List<Side> sides = new ArrayList<>();
        for (ControllerDesign controller : scenario.controllers) {
            Optional<String> failure = failure(fleet, controller, GAIN, 1, seeds);
            failure.ifPresent(text -> failing.put(controller.name.text(), text));
            for (String name : failure.isPresent() ? List.<String>of() : names) {
                double nominal = name.equals(DELAY) ? 0 : name.equals(GAIN) ? 1 : scenario.wiring.knobs.nominal(name);
                for (boolean up : List.of(false, true))
                    sides.add(new Side(controller, name, nominal, scan(name, nominal, up, scenario.clock)));
            }
        }
        AtomicInteger done = new AtomicInteger();
        List<End> ends = fleet.map(sides.size(), k -> {
            End end = end(fleet, sides.get(k), seeds);
            progress.accept((double) done.incrementAndGet() / sides.size());
            return end;
        });
        List<Range> ranges = IntStream.range(0, sides.size() / 2)
                .mapToObj(k -> new Range(
                        sides.get(2 * k).controller().name.text(),
                        sides.get(2 * k).name(),
                        sides.get(2 * k).nominal(),
                        ends.get(2 * k),
                        ends.get(2 * k + 1)))
                .toList();
        ranges.forEach(range -> warnOfCoarseDelay(range, scenario));
        return new Margins(scenario, seeds, ranges, failing);
    }

    /** The margin of a parameter that sets a delay is a delay margin too. */
    private static void warnOfCoarseDelay(Range range, Scenario scenario) {
        double end = range.high().value();
        if (Double.isNaN(end) || range.name().equals(GAIN)) return;
        Delays delays = new Delays(scenario);
        double margin = range.name().equals(DELAY)
                ? end
                : delays.longestMovedBy(range.name(), range.high().searched());
        delays.warnIfCoarse(margin, "the margin of " + range.controller() + " in " + range.name());
    }

    /** Without a given step a delay need not be whole, so the scan is finer. */
    public static double leastDelayStride(Clock clock) {
        return clock.isStepGiven() ? 1 : 0.25;
    }

    private static List<Double> scan(String name, double nominal, boolean up, Clock clock) {
        if (name.equals(DELAY))
            return up
                    ? outwards(
                                    leastDelayStride(clock),
                                    steps -> Math.max(steps + leastDelayStride(clock), Math.floor(steps * STRIDE)),
                                    REACH * clock.steps())
                            .boxed()
                            .toList()
                    : List.of();
        if (nominal == 0)
            return outwards(1 / BLIND_REACH, size -> size * BLIND_STRIDE, BLIND_REACH)
                    .mapToObj(size -> up ? size : -size)
                    .toList();
        return outwards(STRIDE, factor -> factor * STRIDE, REACH)
                .mapToObj(factor -> up == (nominal > 0) ? nominal * factor : nominal / factor)
                .toList();
    }

    private static DoubleStream outwards(double first, DoubleUnaryOperator next, double last) {
        return DoubleStream.concat(DoubleStream.iterate(first, value -> value < last, next), DoubleStream.of(last));
    }

    private static End end(Fleet fleet, Side side, Seeds seeds) {
        Clock clock = fleet.scenario.clock;
        boolean steps = side.name().equals(DELAY) && clock.isStepGiven();
        DoubleUnaryOperator shown = value ->
                steps ? clock.timeOfStep((long) value) : side.name().equals(DELAY) ? value * clock.step() : value;
        if (side.scan().isEmpty()) return new End(side.nominal(), side.nominal(), "");
        double good = side.nominal();
        for (double value : side.scan()) {
            Optional<String> failure = failure(fleet, side.controller(), side.name(), value, seeds);
            if (failure.isEmpty()) {
                good = value;
                continue;
            }
            double bad = value;
            for (int k = 0;
                    k < HALVINGS && Math.abs(bad - good) > Math.max(steps ? 1 : 0, RESOLUTION * Math.abs(bad));
                    k++) {
                double middle = steps
                        ? Math.floor((good + bad) / 2)
                        : new BigDecimal((good + bad) / 2)
                                .round(new MathContext(4))
                                .doubleValue();
                Optional<String> there = failure(fleet, side.controller(), side.name(), middle, seeds);
                if (there.isEmpty()) good = middle;
                else bad = middle;
                failure = there.isEmpty() ? failure : there;
            }
            return new End(shown.applyAsDouble(good), shown.applyAsDouble(bad), failure.orElseThrow());
        }
        return new End(Double.NaN, shown.applyAsDouble(good), "");
    }

    /** What fails first, on the lowest seed that fails. */
    private static Optional<String> failure(
            Fleet fleet, ControllerDesign controller, String name, double value, Seeds seeds) {
        boolean parameter = !name.equals(DELAY) && !name.equals(GAIN);
        for (long seed = seeds.first(); seed <= seeds.last(); seed++) {
            Trial trial = new Trial(
                    seed,
                    true,
                    Map.of(),
                    parameter ? Map.of(name, value) : Map.of(),
                    name.equals(DELAY) ? value * fleet.scenario.clock.step() : 0,
                    name.equals(GAIN) ? value : 1);
            Flight.Result result;
            try {
                result = fleet.flight(controller).fly(trial, Flight.Detail.VERDICT, null);
            } catch (BadInput refused) {
                Problem cause = refused.problems().get(0);
                boolean ofThePlant = fleet.scenario
                        .wiring
                        .imported
                        .filter(unit -> unit.place.equals(cause.place()))
                        .isPresent();
                return Optional.of((ofThePlant ? "" : "no design: ") + cause.message());
            }
            if (!result.passed())
                return Optional.of(
                        describe(result, requireNonNull(fleet.scenario.expectations.get(controller)), seeds));
        }
        return Optional.empty();
    }

    private static String describe(Flight.Result result, List<Expectation> expectations, Seeds seeds) {
        // A flight that ends at its first failure leaves other windows unflown, and those are not the cause.
        int first = IntStream.range(0, expectations.size())
                .filter(i -> !result.outcomes().get(i).passed())
                .boxed()
                .min(Comparator.comparing(
                                (Integer i) -> !result.outcomes().get(i).isCause())
                        .thenComparingDouble(i -> result.outcomes().get(i).time()))
                .orElseThrow();
        Expectation expectation = expectations.get(first);
        Judge.Outcome outcome = result.outcomes().get(first);
        return "'" + expectation.text() + "' (line " + expectation.place().line() + "): " + outcome.reason()
                + " at t = " + Words.number(outcome.time())
                + (seeds.count() > 1 ? ", seed " + result.seed() : "")
                + result.trouble()
                        .map(trouble -> "; the integration of " + trouble.state() + " was too coarse there")
                        .orElse("");
    }
}

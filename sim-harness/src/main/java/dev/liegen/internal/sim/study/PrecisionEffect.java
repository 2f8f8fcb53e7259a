package dev.liegen.internal.sim.study;

import static java.util.Objects.requireNonNull;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.sim.flight.Flight;
import dev.liegen.internal.sim.flight.Trace;
import dev.liegen.internal.sim.flight.Trial;
import dev.liegen.internal.sim.scenario.Chart;
import dev.liegen.internal.sim.scenario.Clock;
import dev.liegen.internal.sim.scenario.Scenario;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.Words;
import dev.liegen.runtime.Role;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Flies a seed in double precision too, and warns where single precision has changed a command or an estimate. */
final class PrecisionEffect {
    /** Of the largest value of a quantity. */
    private static final double TOLERATED = 0.01;

    private record Gap(String name, double share, double time) {}

    private PrecisionEffect() {}

    /** The tallies hold the flights of this trial in single precision. */
    static void warn(Scenario single, List<Tally> tallies, Trial trial) {
        Scenario twin = single.inDoublePrecision();
        Set<Expr> judged = single.observables.reported.entrySet().stream()
                .filter(report -> Set.of(Role.COMMAND, Role.ESTIMATE, Role.MEMORY)
                        .contains(report.getKey().role()))
                .map(Map.Entry::getValue)
                .collect(Collectors.toSet());
        for (int k = 0; k < tallies.size(); k++) {
            Tally tally = tallies.get(k);
            Map<Integer, Trace> exact = new Flight(twin, twin.controllers.get(k))
                    .fly(trial, Flight.Detail.TRACES, null)
                    .traces();
            IntStream.range(0, single.charts.size())
                    .filter(i -> judged.contains(single.charts.get(i).value())
                            && !tally.controller.wrapped.contains(
                                    single.charts.get(i).name()))
                    .mapToObj(i -> gap(
                            single.charts.get(i),
                            requireNonNull(tally.lines.get(single.charts.get(i).probe())),
                            requireNonNull(exact.get(twin.charts.get(i).probe())),
                            single.clock))
                    .max(Comparator.comparingDouble(Gap::share))
                    .filter(gap -> gap.share() > TOLERATED)
                    .ifPresent(gap -> single.doubts.add(
                            Place.of(single.wiring.spec.file()),
                            "single precision changes the flight of " + tally.name() + ": near t = "
                                    + Words.number(gap.time()) + ", " + Words.quote(gap.name())
                                    + " differs from that in double precision by " + Words.number(100 * gap.share(), 2)
                                    + "% of its largest value; count from nearer origins, or use double precision"));
        }
    }

    /** Where only one of the flights has a value, they differ by all of it. */
    private static Gap gap(Chart chart, Trace single, Trace exact, Clock clock) {
        String name = chart.name();
        // A command that rests at 0 is all rounding, and no actuator resolves a millionth of its limit.
        double unresolved =
                1e-6 * chart.limits().stream().mapToDouble(Math::abs).max().orElse(0);
        double largest = Stream.of(single.low, single.high, exact.low, exact.high)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .map(Math::abs)
                .reduce(Double.MIN_NORMAL, Math::max);
        Gap worst = new Gap(name, 0, 0);
        for (int bin = 0; bin < exact.first.length; bin++) {
            double apart = Math.max(
                    Math.abs(single.first[bin] - exact.first[bin]),
                    Math.max(Math.abs(single.low[bin] - exact.low[bin]), Math.abs(single.high[bin] - exact.high[bin])));
            double share = Double.isNaN(single.first[bin]) != Double.isNaN(exact.first[bin])
                    ? 1
                    : apart > unresolved ? apart / largest : 0;
            if (share > worst.share()) worst = new Gap(name, share, clock.time(bin * Trace.width(clock)));
        }
        return worst;
    }
}

package dev.liegen.internal.sim.flight;

import dev.liegen.internal.control.Projection;
import dev.liegen.internal.ir.Blueprint;
import dev.liegen.internal.loop.ClosedLoop;
import dev.liegen.internal.loop.ControllerSlopes;
import dev.liegen.internal.loop.LinearSample;
import dev.liegen.internal.loop.PlantSlopes;
import dev.liegen.internal.loop.Realisation;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.numeric.RoundedEvaluator;
import dev.liegen.internal.sim.scenario.Clock;
import dev.liegen.internal.spec.BadInput;
import dev.liegen.internal.spec.Words;
import dev.liegen.runtime.Role;
import dev.liegen.runtime.internal.Slots;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The loop at the end of a flight, how it was found, and what makes its figures doubtful. {@code moving} names the states for which
 * its poles are frozen at an instant, and so give no verdict.
 */
public record Linearised(ClosedLoop loop, String method, List<String> doubts, List<String> moving) {
    /** A message names so many states at most. */
    private static final int NAMED = 4;
    /** In periods of the sensors: where the slopes must be the same, for a loop to count as linear. */
    private static final int[] LAGS = {3, 17, 101};

    /** Flies so many samples without noise or draws, and linearises there. Empty if the flight is lost, or that sample is not used. */
    public static Optional<Linearised> after(long samples, Flight flight) {
        try {
            return of(samples, flight);
        } finally {
            flight.rig.end();
        }
    }

    private static BadInput refusal(Flight flight, String cause) {
        return new BadInput(
                flight.design.name.place(),
                "the loop of " + flight.design.name.quoted() + " " + cause + " use margins, which flies it");
    }

    private static Optional<Linearised> of(long samples, Flight flight) {
        Rig rig = flight.rig;
        RoundedEvaluator constants = flight.startPlainly();
        int cycle = (int) rig.period(Settling.LONGEST_PERIOD);
        if (cycle > Settling.LONGEST_PERIOD)
            throw refusal(
                    flight,
                    "has sensors whose periods meet only after more than " + Settling.LONGEST_PERIOD + " samples;");
        Blueprint blueprint = flight.design.blueprint();
        List<Integer> own = ControllerSlopes.states(blueprint, flight.design.bookkeeping);
        Collection<Integer> ofPlant = rig.plant.indices(Role.STATE).values();
        Settling settling = new Settling(() -> DoubleStream.concat(
                        ofPlant.stream().mapToDouble(rig.plant.slots()::get),
                        own.stream().mapToDouble(flight.controller::get))
                .toArray());
        double[] sizes = new double[flight.controller.names(Role.COMMAND).size()];
        for (long k = 0; k < samples; k++) {
            if (!flight.takes(k)) return Optional.empty();
            settling.see();
            Arrays.setAll(sizes, j -> Math.max(sizes[j], Math.abs(rig.commanded(j))));
        }
        if (!flight.sample(samples, null).advanced()) return Optional.empty();
        List<String> doubts = new ArrayList<>(bounds(flight, constants));
        if (flight.scenario.wiring.imported.isPresent()) return fitted(samples, flight, cycle, sizes, doubts);

        List<LinearSample> last = slopes(flight, samples, cycle, doubts);
        if (last.isEmpty()) return Optional.empty();
        ClosedLoop loop = closed(last, 0, flight);
        String method = cycle > 1
                ? "The poles are those of the product of " + cycle + " samples, the period of its sensors."
                : "";
        List<String> names = Stream.concat(
                        rig.plant.slots().names(Role.STATE).stream(),
                        own.stream().map(k -> blueprint.slots().get(k).name()))
                .toList();
        List<Integer> watched = loop.kept.stream().filter(k -> k < names.size()).toList();
        List<String> moving = watched.stream()
                .filter(k -> !settling.rests(k))
                .map(names::get)
                .limit(NAMED)
                .toList();
        if (moving.isEmpty() || isLinear(flight, samples, last))
            return Optional.of(new Linearised(loop, method, doubts, List.of()));
        return settling.period(watched, cycle)
                .flatMap(period -> repeated(flight, samples, period, doubts))
                .or(() -> Optional.of(new Linearised(loop, method, doubts, moving)));
    }

    /** A period is no whole number of samples, which blurs the growth over it. */
    private static Optional<Linearised> repeated(
            Flight flight, long samples, Settling.Period period, List<String> doubts) {
        List<LinearSample> all = slopes(flight, samples, period.samples(), doubts);
        if (all.isEmpty()) return Optional.empty();
        double slack = 1e-3 + 2 * period.mismatch();
        ClosedLoop whole = closed(all, slack, flight);
        // One such pole is the motion's slip along itself.
        if (whole.poles().orElse(List.of()).stream()
                        .filter(pole -> pole.re() == 0)
                        .count()
                > 1)
            doubts.add("each pole shown at 0 may grow or decay by " + Words.number(100 * slack, 1) + "% in a period");
        return Optional.of(new Linearised(
                whole,
                "It is not at rest, but repeats its motion every " + period.samples()
                        + " samples, so the poles are those of their product.",
                doubts,
                List.of()));
    }

    private static ClosedLoop closed(List<LinearSample> samples, double slack, Flight flight) {
        return ClosedLoop.of(samples, slack)
                .orElseThrow(() -> refusal(
                        flight,
                        "has more than " + ClosedLoop.MOST_STATES
                                + " states, with one for each sample of each delay; shorten the delays, or"));
    }

    private static boolean isLinear(Flight flight, long samples, List<LinearSample> last) {
        return Arrays.stream(LAGS).allMatch(lag -> {
            long shift = (long) lag * last.size();
            List<LinearSample> other = slopes(
                    flight,
                    Math.max(samples, last.size()) + (samples - shift >= last.size() ? -shift : shift),
                    last.size(),
                    new ArrayList<>());
            return !other.isEmpty()
                    && IntStream.range(0, last.size()).allMatch(k -> last.get(k).isLike(other.get(k)));
        });
    }

    /** Flies again, for the slopes of so many samples up to the last. Empty if one is lost or not used. */
    private static List<LinearSample> slopes(Flight flight, long last, int count, List<String> doubts) {
        RoundedEvaluator constants = flight.startPlainly();
        Clock clock = flight.scenario.clock;
        long first = Math.max(1, last - count + 1);
        List<LinearSample> samples = new ArrayList<>();
        for (long k = 0; k < first; k++) if (!flight.takes(k)) return List.of();
        for (long k = first; k < first + count; k++) {
            double t = clock.time(k);
            flight.rig.sense(k, t);
            ControllerSlopes controller = new ControllerSlopes(
                    flight.controller,
                    flight.design.blueprint(),
                    flight.design.bookkeeping,
                    flight.design.recorded,
                    () -> {
                        flight.controller.propose(t);
                        flight.attack();
                        return flight.controller.actuate();
                    });
            String kink = "its law has a kink, whose two slopes are averaged";
            if (controller.isKinked() && !doubts.contains(kink)) doubts.add(kink);
            if (!flight.sample(k, null).advanced()) return List.of();
            PlantSlopes plant = flight.rig.slopes(k, constants);
            if (count > 1 && !flight.rig.advance(k)) return List.of();
            if (count > 1) plant.average(flight.rig.slopes(k + 1, constants));
            samples.add(new LinearSample(plant, controller, clock.sampleTime()));
        }
        return samples;
    }

    private static Optional<Linearised> fitted(
            long samples, Flight flight, int cycle, double[] sizes, List<String> doubts) {
        if (cycle > 1)
            throw refusal(
                    flight,
                    "has an FMU, whose states are hidden, and a sensor with a period; leave the period out, or");
        List<Model.Input> inputs = flight.scenario.wiring.design.model.inputs;
        for (int j = 0; j < sizes.length; j++) {
            double limit = Stream.concat(inputs.get(j).min().stream(), inputs.get(j).max().stream())
                    .mapToDouble(flight.scenario.wiring.design.model.parameters::value)
                    .map(Math::abs)
                    .max()
                    .orElse(1);
            if (sizes[j] < 1e-3 * limit) sizes[j] = limit;
        }
        flight.rig.end();
        return PulseResponse.at(samples, flight, sizes).map(response -> {
            Realisation found = Realisation.of(response, flight.scenario.clock.sampleTime())
                    .orElseThrow(
                            () -> refusal(
                                    flight,
                                    "answers a small pulse as no small linear loop does: it is not at rest, has a long delay, or the FMU's solver is too coarse; choose another time with --at, or"));
            return new Linearised(
                    found.loop(),
                    "An FMU hides its states, so the loop was fitted to its answer to a small pulse, within "
                            + Words.number(Math.max(found.error(), 1e-12), 1) + " of its size.",
                    doubts,
                    List.of());
        });
    }

    /** The limits and rows that shaped the last command. */
    private static List<String> bounds(Flight flight, RoundedEvaluator constants) {
        Slots controller = flight.controller;
        Stream<String> limits = flight.scenario.wiring.design.model.inputs.stream()
                .filter(input -> Stream.concat(input.min().stream(), input.max().stream())
                        .mapToDouble(constants::value)
                        .anyMatch(limit -> Math.abs(controller.get(controller.slot(
                                                Role.COMMAND, input.name().text()))
                                        - limit)
                                <= 1e-12 * Math.abs(limit)))
                .map(input -> input.name().quoted() + " is at a limit");
        return Stream.concat(
                        limits,
                        controller.names(Role.ACTIVE).stream()
                                .filter(row -> controller.get(controller.slot(Role.ACTIVE, row)) > 0)
                                .map(row -> "the row " + Words.quote(Projection.rowOf(row)) + " is active"))
                .toList();
    }
}

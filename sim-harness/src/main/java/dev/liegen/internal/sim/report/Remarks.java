package dev.liegen.internal.sim.report;

import static java.util.Objects.requireNonNull;

import dev.liegen.internal.compile.JavaBackend;
import dev.liegen.internal.control.Barrier;
import dev.liegen.internal.control.estimator.EstimatorAnalysis;
import dev.liegen.internal.sim.flight.BarrierLog;
import dev.liegen.internal.sim.flight.Integrator;
import dev.liegen.internal.sim.scenario.Request;
import dev.liegen.internal.sim.scenario.Scenario;
import dev.liegen.internal.sim.study.Influence;
import dev.liegen.internal.sim.study.Tally;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.Problem;
import dev.liegen.internal.spec.ScenarioSpec;
import dev.liegen.internal.spec.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** What a campaign has to say beside its verdicts: of statuses, barriers, its own accuracy, and the draws. */
record Remarks(Scenario scenario, boolean noise, List<Tally> tallies) {
    /** Of the samples in which an error is over three deviations. A filter whose errors are 2.3 times its deviations has this. */
    private static final double TOO_SURE = 0.2;

    /** In radians. A Runge-Kutta step of this angle loses a thousandth of its phase in ten turns. */
    private static final double COARSE = 0.2;

    List<Problem> warnings() {
        List<Problem> warnings = new ArrayList<>(scenario.doubts.all());
        ScenarioSpec spec = scenario.wiring.spec;
        for (Tally tally : tallies) {
            if (!tally.shortfalls().isEmpty())
                warnings.add(new Problem(Place.of(spec.file()), tally.name() + " returned " + shortfalls(tally), true));
            for (int i = 0; i < tally.barriers.size(); i++) ofBarrier(tally, i, warnings);
            ofEstimator(tally).ifPresent(warnings::add);
            Place step = spec.hardware()
                    .step()
                    .or(() -> scenario.wiring.plant.hardware().step())
                    .map(Formula::place)
                    .orElse(spec.title().place());
            tally.troubles.forEach(
                    (seed, trouble) -> warnings.add(new Problem(step, ofIntegration(tally, seed, trouble), true)));
        }
        return warnings;
    }

    private Optional<Problem> ofEstimator(Tally tally) {
        List<String> states = tally.consistency.entrySet().stream()
                .filter(state -> state.getValue().share() > TOO_SURE)
                .map(state -> Words.quote(state.getKey()) + " in "
                        + Math.round(100 * state.getValue().share()) + "%")
                .toList();
        return scenario.wiring
                .design
                .estimator
                .filter(found -> !states.isEmpty())
                .map(found -> new Problem(
                        found.design.equations.spec.place(),
                        "under " + tally.name()
                                + " the estimator is much surer than it should be: the error is over three deviations for "
                                + Words.list(states)
                                + " of the samples, where a consistent filter has 0.3%; " + cause(tally, found),
                        true));
    }

    private String cause(Tally tally, EstimatorAnalysis estimator) {
        List<String> seen = scenario.doubts.causes(tally.name());
        if (!seen.isEmpty()) return String.join("; and ", seen);
        return (estimator.coarseness > COARSE
                        ? "its step turns the fastest swing by " + Words.number(estimator.coarseness, 2)
                                + " rad, so first give it more 'substeps'; then "
                        : "")
                + "raise 'process' or the measurements' noise figures, or estimate the bias or the disturbance that the model lacks";
    }

    static String shortfalls(Tally tally) {
        return tally.shortfalls().entrySet().stream()
                .map(count -> count.getKey() + " at " + Words.count(count.getValue(), "sample"))
                .collect(Collectors.joining(", "));
    }

    private static String when(Tally tally, double time, long seed) {
        return "t = " + Words.number(time) + (tally.flights > 1 ? ", seed " + seed : "");
    }

    private static void ofBarrier(Tally tally, int index, List<Problem> warnings) {
        Barrier barrier = tally.controller.safeguards.barriers.get(index);
        BarrierLog.Least least = tally.barriers.get(index);
        String what = "the " + (barrier.relaxation().isPresent() ? "soft " : "") + "barrier "
                + barrier.name().quoted() + " of " + tally.name();
        if (tally.tooFast.get(index)) {
            warnings.add(new Problem(
                    barrier.poles().place(),
                    "the start is too fast for the bandwidth of " + what
                            + ", so its row does not promise to keep it; raise the bandwidth, or start slower or further from it",
                    true));
        }
        if (least.crossed())
            warnings.add(new Problem(
                    barrier.keep().place(),
                    what + " was crossed: its least value was " + Words.number(least.value(), 3) + ", at "
                            + when(tally, least.time(), least.seed()),
                    true));
    }

    private static String ofIntegration(Tally tally, long seed, Integrator.Trouble trouble) {
        String error =
                "under " + tally.name() + ", one step of the plant is off by " + Words.number(100 * trouble.share(), 2)
                        + "% in '" + trouble.state() + "' at " + when(tally, trouble.time(), seed);
        return error
                + (Double.isNaN(trouble.remedy())
                        ? ", and no shorter step helps: its rate jumps there, as with sign(v) at rest, or is extremely stiff; smooth it, as with tanh(v/0.01)"
                        : ", so the step is too long; make it " + Words.number(trouble.remedy())
                                + " or less, or leave 'step' out");
    }

    /** With a row of headings. */
    List<List<String>> barriers() {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("barrier", "controller", "least value", "at")));
        for (Tally tally : tallies) {
            for (int i = 0; i < tally.barriers.size(); i++) {
                BarrierLog.Least least = tally.barriers.get(i);
                rows.add(List.of(
                        tally.controller.safeguards.barriers.get(i).name().text(),
                        tally.name(),
                        Words.number(least.value(), 4) + (least.crossed() ? " (crossed)" : ""),
                        when(tally, least.time(), least.seed())));
            }
        }
        return rows;
    }

    /** For each controller, how many of the drawn plants it passed on, and what decided that most. */
    List<String> shares() {
        if (scenario.variation.names().isEmpty()) return List.of();
        return tallies.stream()
                .map(tally -> tally.name() + " passes on " + tally.flightsPassed + " of "
                        + Words.count(tally.flights, "seed") + "."
                        + Influence.of(tally.draws.values()).stream()
                                .limit(1)
                                .map(most -> " " + most.name() + " matters most: one cut in it sorts out "
                                        + Math.round(100 * most.share()) + "% of the mix of passes and failures.")
                                .collect(Collectors.joining()))
                .toList();
    }

    String repeat(Tally tally, long seed) {
        Request request = scenario.request;
        List<String> words = new ArrayList<>(List.of(
                "liegen",
                "simulate",
                scenario.wiring.spec.file().toString(),
                "--controllers",
                tally.name(),
                "--seeds",
                Long.toString(seed)));
        if (!noise) words.add("--no-noise");
        if (!(request.backend() instanceof JavaBackend))
            words.addAll(List.of(
                    "--target",
                    "c",
                    "--precision",
                    request.backend().precision().name().toLowerCase(Locale.ROOT)));
        requireNonNull(tally.failures.get(seed))
                .values()
                .forEach((name, value) -> words.addAll(List.of("--set", name + "=" + Words.exact(value))));
        request.assignments().forEach(assignment -> words.addAll(List.of("--set", assignment)));
        return words.stream()
                .map(word -> word.matches("[\\w./=:+-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
    }
}

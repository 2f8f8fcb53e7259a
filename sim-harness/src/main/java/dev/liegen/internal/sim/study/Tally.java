package dev.liegen.internal.sim.study;

import dev.liegen.internal.sim.flight.Flight;
import dev.liegen.internal.sim.flight.Judge;
import dev.liegen.internal.sim.flight.Trace;
import dev.liegen.internal.sim.scenario.Clock;
import dev.liegen.internal.sim.scenario.Expectation;
import dev.liegen.runtime.Status;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What all seeds of one controller come to. It has a fixed size, and the order of the seeds does not change it. */
public final class Tally {
    public final String controller;
    final List<Expectation> expectations;
    final long[] passed;
    final Judge.Outcome[] worst;
    private final Map<Status, Long> shortfalls = new EnumMap<>(Status.class);
    /** The flight with the first seed, and the extremes over all seeds. */
    public final Map<Integer, Trace> lines = new HashMap<>();

    public final Map<Integer, Trace> bands = new HashMap<>();
    public long flights;
    public long lost;
    public double firstLoss = Double.POSITIVE_INFINITY;
    public double lastLoss = Double.NEGATIVE_INFINITY;
    public double attackedAt = Double.POSITIVE_INFINITY;

    Tally(String controller, List<Expectation> expectations) {
        this.controller = controller;
        this.expectations = expectations;
        passed = new long[expectations.size()];
        worst = new Judge.Outcome[passed.length];
    }

    synchronized void add(Flight.Result result, boolean firstSeed, Clock clock) {
        for (int i = 0; i < passed.length; i++) {
            Judge.Outcome outcome = result.outcomes().get(i);
            if (outcome.passed()) passed[i]++;
            if (flights == 0 || Judge.Outcome.WORST_FIRST.compare(outcome, worst[i]) < 0) worst[i] = outcome;
        }
        flights++;
        result.shortfalls().forEach((status, count) -> shortfalls.merge(status, count, Long::sum));
        if (!Double.isNaN(result.lostAt())) {
            lost++;
            firstLoss = Math.min(firstLoss, result.lostAt());
            lastLoss = Math.max(lastLoss, result.lostAt());
        }
        if (result.attackedAt() < attackedAt) attackedAt = result.attackedAt();
        if (firstSeed) lines.putAll(result.traces());
        result.traces()
                .forEach((probe, trace) -> bands.computeIfAbsent(probe, absent -> new Trace(probe, clock))
                        .widen(trace));
    }

    /** The samples whose status was not OK, by status. */
    public Map<String, Long> shortfalls() {
        Map<String, Long> counts = new LinkedHashMap<>();
        shortfalls.forEach((status, count) -> counts.put(status.name(), count));
        return counts;
    }
}

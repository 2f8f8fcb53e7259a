package dev.liegen.internal.sim.study;

import static java.util.Objects.requireNonNull;

import dev.liegen.internal.compile.DeepStack;
import dev.liegen.internal.compile.Staging;
import dev.liegen.internal.report.Json;
import dev.liegen.internal.sim.flight.Flight;
import dev.liegen.internal.sim.report.ReportPage;
import dev.liegen.internal.sim.scenario.Clock;
import dev.liegen.internal.sim.scenario.Scenario;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** Flies every controller of a scenario on every seed. {@code logEvery} is in seconds, and 0 for about 3,000 rows. */
public record Campaign(Seeds seeds, boolean noise, double logEvery, int threads, DoubleConsumer progress) {
    private static final int ROWS = 3_000;

    /** Writes the logs, the summary and the report, all or none. */
    public Results run(Scenario scenario, Path directory) {
        try (Staging staging = new Staging(directory)) {
            Map<String, Path> logs = new HashMap<>();
            for (String controller : scenario.controllers) logs.put(controller, staging.stage(controller + ".csv"));
            Results results = fly(scenario, logs);
            Files.writeString(staging.stage("summary.json"), Json.pretty(results.json()));
            Files.writeString(staging.stage("report.html"), ReportPage.of(results));
            staging.commit();
            return results;
        } catch (IOException | UncheckedIOException | InvalidPathException e) {
            throw Staging.failure(directory, e);
        }
    }

    /** Logs the first seed of those controllers that have a path. */
    public Results fly(Scenario scenario, Map<String, Path> logs) {
        List<Tally> tallies = scenario.controllers.stream()
                .map(name -> new Tally(name, requireNonNull(scenario.expectations.get(name))))
                .toList();
        long total = seeds.count() * tallies.size();
        AtomicLong next = new AtomicLong();
        AtomicLong done = new AtomicLong();
        List<FutureTask<Boolean>> tasks = new ArrayList<>();
        for (int i = 0; i < Math.min(threads, total); i++) {
            // Wired here, because wiring reads the graph, which is not thread-safe.
            List<Flight> flights = tallies.stream()
                    .map(tally -> new Flight(scenario, tally.controller, noise))
                    .toList();
            tasks.add(new FutureTask<>(() -> {
                for (long job = next.getAndIncrement(); job < total; job = next.getAndIncrement()) {
                    Tally tally = tallies.get((int) (job % tallies.size()));
                    long seed = seeds.first() + job / tallies.size();
                    Path log = seed == seeds.first() ? logs.get(tally.controller) : null;
                    tally.add(
                            fly(flights.get((int) (job % tallies.size())), seed, log, scenario.clock),
                            seed == seeds.first(),
                            scenario.clock);
                    progress.accept((double) done.incrementAndGet() / total);
                }
                return true;
            }));
        }
        DeepStack.together(tasks);
        return new Results(scenario, seeds, noise, tallies);
    }

    private Flight.Result fly(Flight flight, long seed, @Nullable Path log, Clock clock) throws IOException {
        if (log == null) return flight.fly(seed, null);
        try (Writer out = Files.newBufferedWriter(log)) {
            return flight.fly(
                    seed,
                    flight.log(
                            out,
                            Math.max(
                                    1,
                                    Math.round(
                                            logEvery > 0
                                                    ? logEvery / clock.sampleTime()
                                                    : (double) clock.samples() / ROWS))));
        }
    }
}

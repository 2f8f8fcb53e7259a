package dev.liegen.internal.cli;

import dev.liegen.internal.compile.JavaBackend;
import dev.liegen.internal.compile.Staging;
import dev.liegen.internal.report.Json;
import dev.liegen.internal.sim.report.LoopReport;
import dev.liegen.internal.sim.scenario.Clock;
import dev.liegen.internal.sim.scenario.Request;
import dev.liegen.internal.sim.scenario.Scenario;
import dev.liegen.internal.sim.study.Loops;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.SpecFiles;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "loop",
        description =
                "Flies a scenario, and gives the poles and the gain, phase and delay margins of its linearised loop.")
final class LoopCommand extends Subcommand {
    @Mixin
    Flights flights = new Flights();

    @Option(
            names = "--at",
            paramLabel = "SECONDS",
            description = "The time at which to linearise. Default: the scenario's end.")
    @Nullable
    Double at;

    @Option(names = "--json", description = "Print the figures as JSON.")
    boolean json;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description =
                    "Where loop.html and loop.json go. Default: liegen-out/ and the scenario's name; with --json, nowhere.")
    @Nullable
    Path directory;

    @Override
    int run(SpecFiles files) {
        Problems problems = files.problems();
        if (!(flights.target.backend() instanceof JavaBackend))
            throw problems.fatal(
                    Place.of("--target"),
                    "loop moves the controller's hidden states, which it can do only in Java; leave this out, since C computes the same");
        Scenario scenario =
                flights.load(files, Request.toFly(assignments, flights.controllers, flights.target.backend()));

        problems.check();
        Clock clock = scenario.clock;
        if (at != null && !(at >= 0 && clock.sampleAt(at, RoundingMode.FLOOR) <= clock.samples()))
            throw problems.fatal(
                    Place.of("--at"),
                    "the scenario runs from 0 to "
                            + scenario.wiring.units.time().of(clock.time(clock.samples()))
                            + "; give a time between them");
        // Observers and memory have their first values only after a sample.
        Loops loops = Loops.of(
                scenario, Math.max(1, at == null ? clock.samples() : clock.sampleAt(at, RoundingMode.FLOOR)), problems);
        LoopReport report = new LoopReport(loops);
        out().print(json ? Json.pretty(report.json()) : report.text());
        if (!json || directory != null) {
            Path folder = directory != null ? directory : flights.folder();
            Staging.write(folder, Map.of("loop.html", report.page(), "loop.json", Json.pretty(report.json())));
            if (!json) out().println("Plots: " + folder.resolve("loop.html"));
        }
        loops.failures().forEach(err()::println);
        return loops.failures().isEmpty() ? 0 : 1;
    }
}

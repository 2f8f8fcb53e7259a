package dev.liegen.internal.cli;

import dev.liegen.internal.sim.report.FolderReport;
import dev.liegen.internal.sim.report.Results;
import dev.liegen.internal.sim.scenario.Request;
import dev.liegen.internal.sim.scenario.Scenario;
import dev.liegen.internal.sim.study.Campaign;
import dev.liegen.internal.sim.study.Seeds;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.ScenarioSpec;
import dev.liegen.internal.spec.SpecFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "simulate", description = "Compiles the controllers, flies a scenario and judges its expectations.")
final class SimulateCommand extends WatchedCommand {
    @Mixin
    Flights flights = new Flights();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description =
                    "Where the logs, the summary and the report go. Default: liegen-out/ and the scenario's name.")
    @Nullable
    Path directory;

    @Option(
            names = "--seeds",
            paramLabel = "FIRST..LAST",
            description = "The seeds of the sensor noise and of 'vary'. Default: 1.")
    String seeds = "1";

    @Option(names = "--no-noise", description = "Fly without the sensors' noise.")
    boolean noNoise;

    @Option(
            names = "--log-every",
            paramLabel = "SECONDS",
            description = "The time between rows of the CSV. Default: about 3,000 rows.")
    @Nullable
    Double logEvery;

    @Override
    int run(SpecFiles files) {
        if (logEvery != null && !(logEvery > 0))
            files.problems().error(Place.of("--log-every"), "the time between rows must be positive");
        Campaign campaign = new Campaign(
                Seeds.parse(seeds),
                !noNoise,
                logEvery == null ? 0 : logEvery,
                Flights.cores(),
                Flights.progress(err()));
        Request request = Request.toFly(assignments, flights.controllers, flights.target.backend());
        if (Files.isDirectory(flights.file)) return flyAll(campaign, request, files);
        Scenario scenario = flights.load(files, request);
        Path folder = directory != null ? directory : flights.folder();
        Results results = Results.of(campaign, scenario, folder);
        out().println(results.table() + "Report: " + folder.resolve("report.html"));
        Stream.concat(results.warnings().stream(), results.failures().stream()).forEach(err()::println);
        return results.failures().isEmpty() ? 0 : 1;
    }

    private int flyAll(Campaign campaign, Request request, SpecFiles all) {
        FolderReport report = new FolderReport(flights.file, out()::println);
        return each(flights.file, ScenarioSpec.class, all, (spec, files) -> {
            Results results =
                    report.fly(spec, files, request, campaign, directory != null ? directory : Path.of("liegen-out"));
            results.warnings().forEach(err()::println);
            return results.failures();
        });
    }
}

package dev.liegen.internal.cli;

import dev.liegen.internal.sim.scenario.Scenario;
import dev.liegen.internal.sim.study.Campaign;
import dev.liegen.internal.sim.study.Results;
import dev.liegen.internal.sim.study.Seeds;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.ScenarioSpec;
import dev.liegen.internal.spec.SpecFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "simulate", description = "Compiles the controllers, flies a scenario and judges its expectations.")
final class SimulateCommand extends WatchedCommand {
    private static final int BAR = 30;

    @Parameters(paramLabel = "SCENARIO", description = "A scenario file.")
    Path scenario = Path.of("");

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description =
                    "Where the logs, the summary and the report go. Default: liegen-out/ and the scenario's name.")
    @Nullable
    Path directory;

    @Option(names = "--seeds", paramLabel = "FIRST..LAST", description = "The seeds of the sensor noise. Default: 1.")
    String seeds = "1";

    @Option(names = "--no-noise", description = "Fly with perfect sensors.")
    boolean noNoise;

    @Option(
            names = "--log-every",
            paramLabel = "SECONDS",
            description = "The time between rows of the CSV. Default: about 3,000 rows.")
    @Nullable
    Double logEvery;

    @Option(
            names = "--controllers",
            paramLabel = "NAME",
            split = "\\s*,\\s*",
            splitSynopsisLabel = ",",
            description = "Fly these of the model's controllers, not the scenario's.")
    List<String> controllers = new ArrayList<>();

    @Override
    int run(SpecFiles files) {
        if (logEvery != null && !(logEvery > 0))
            files.problems().error(Place.of("--log-every"), "the time between rows must be positive");
        Campaign campaign = new Campaign(
                Seeds.parse(seeds),
                !noNoise,
                logEvery == null ? 0 : logEvery,
                Runtime.getRuntime().availableProcessors(),
                this::progress);
        Scenario loaded = new Scenario(files.read(scenario, ScenarioSpec.class), files, assignments, controllers);
        Path folder = directory != null
                ? directory
                : Path.of("liegen-out", String.valueOf(scenario.getFileName()).replaceFirst("(?<=[^.])\\.[^.]*$", ""));
        Results results = campaign.run(loaded, folder);
        out().println(results.table() + "Report: " + folder.resolve("report.html"));
        Stream.concat(results.warnings().stream(), results.failures().stream()).forEach(err()::println);
        return results.failures().isEmpty() ? 0 : 1;
    }

    /** The launcher says whether standard error is a terminal; Java cannot tell. */
    private void progress(double share) {
        if (!Boolean.getBoolean("liegen.terminal")) return;
        int filled = (int) (share * BAR);
        err().print(
                        share < 1
                                ? "\r[" + "#".repeat(filled) + " ".repeat(BAR - filled) + "] " + (int) (100 * share)
                                        + "%"
                                : "\r" + " ".repeat(BAR + 8) + "\r");
        err().flush();
    }
}

package dev.liegen.internal.cli;

import dev.liegen.internal.sim.scenario.Request;
import dev.liegen.internal.sim.scenario.Scenario;
import dev.liegen.internal.spec.ScenarioSpec;
import dev.liegen.internal.spec.SpecFiles;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleConsumer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What the commands that fly a scenario share. */
final class Flights {
    private static final int BAR = 30;
    private static final Duration QUIET = Duration.ofSeconds(15);

    @Parameters(
            paramLabel = "SCENARIO",
            description = "A scenario file. simulate also takes a folder, for all those within it.")
    Path file = Path.of("");

    @Option(
            names = "--controllers",
            paramLabel = "NAME",
            split = "\\s*,\\s*",
            splitSynopsisLabel = ",",
            description = "Fly these of the model's controllers, not the scenario's.")
    List<String> controllers = new ArrayList<>();

    @Mixin
    TargetOptions target = new TargetOptions();

    Scenario load(SpecFiles files, Request request) {
        return Scenario.of(files.read(file, ScenarioSpec.class), files, request);
    }

    /** Where results go unless --out says otherwise. */
    Path folder() {
        return Path.of("liegen-out", String.valueOf(file.getFileName()).replaceFirst("(?<=[^.])\\.[^.]*$", ""));
    }

    static int cores() {
        return Runtime.getRuntime().availableProcessors();
    }

    /** The launcher says whether standard error is a terminal; Java cannot tell. Elsewhere a long run gets a line now and then. */
    static DoubleConsumer progress(PrintWriter err) {
        AtomicLong told = new AtomicLong(System.nanoTime());
        return share -> {
            if (!Boolean.getBoolean("liegen.terminal")) {
                long last = told.get();
                if (share < 1
                        && System.nanoTime() - last > QUIET.toNanos()
                        && told.compareAndSet(last, System.nanoTime())) err.println((int) (100 * share) + "% done");
                return;
            }
            int filled = (int) (share * BAR);
            err.print(
                    share < 1
                            ? "\r[" + "#".repeat(filled) + " ".repeat(BAR - filled) + "] " + (int) (100 * share) + "%"
                            : "\r" + " ".repeat(BAR + 8) + "\r");
            err.flush();
        };
    }
}

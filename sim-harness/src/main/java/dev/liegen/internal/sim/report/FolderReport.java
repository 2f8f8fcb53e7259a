package dev.liegen.internal.sim.report;

import dev.liegen.internal.sim.scenario.Request;
import dev.liegen.internal.sim.scenario.Scenario;
import dev.liegen.internal.sim.study.Campaign;
import dev.liegen.internal.spec.Problem;
import dev.liegen.internal.spec.ScenarioSpec;
import dev.liegen.internal.spec.Spec;
import dev.liegen.internal.spec.SpecFiles;
import dev.liegen.internal.verify.Verdict;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Logs a line for each spec below a folder, alike for the command line and the plugin. */
public record FolderReport(Path root, Consumer<String> log) {
    private String name(Spec spec) {
        return root.relativize(spec.file()).toString();
    }

    /** Returns the mismatches. */
    public List<Problem> verified(Spec derivation, List<Verdict> verdicts) {
        log.accept(name(derivation) + ": " + Verdict.conclusion(verdicts));
        return verdicts.stream()
                .filter(verdict -> !verdict.passes())
                .map(Verdict::problem)
                .toList();
    }

    /** Its report gets a folder below {@code out} that is named for the scenario's path. */
    public Results fly(ScenarioSpec spec, SpecFiles files, Request request, Campaign campaign, Path out) {
        Path folder = out.resolve(name(spec).replaceFirst("\\.yaml$", ""));
        Results results = Results.of(campaign, Scenario.of(spec, files, request), folder);
        log.accept(name(spec) + ": " + results.conclusion() + "; see " + folder.resolve("report.html"));
        results.repeats().forEach(command -> log.accept("To repeat a failed seed: " + command));
        return results;
    }
}

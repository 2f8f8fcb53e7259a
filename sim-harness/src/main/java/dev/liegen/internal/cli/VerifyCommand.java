package dev.liegen.internal.cli;

import dev.liegen.internal.report.Columns;
import dev.liegen.internal.report.Json;
import dev.liegen.internal.sim.report.FolderReport;
import dev.liegen.internal.spec.DerivationSpec;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.SpecFiles;
import dev.liegen.internal.verify.Verdict;
import dev.liegen.internal.verify.Verifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "verify", description = "Checks your derivation against the symbolic result and the compiled class.")
final class VerifyCommand extends WatchedCommand {
    @Parameters(paramLabel = "DERIVATION", description = "A derivation file, or a folder, for all those within it.")
    Path derivation = Path.of("");

    @Option(names = "--json", description = "Print the verdicts as JSON.")
    boolean json;

    @Mixin
    TargetOptions target = new TargetOptions();

    @Override
    int run(SpecFiles files) {
        if (Files.isDirectory(derivation)) return verifyAll(files);
        List<Verdict> verdicts =
                Verifier.verify(files.read(derivation, DerivationSpec.class), files, assignments, target.backend());
        List<Verdict> mismatches =
                verdicts.stream().filter(verdict -> !verdict.passes()).toList();
        if (json) {
            out().print(Json.pretty(Json.object(
                    "mismatches",
                    mismatches.stream().map(VerifyCommand::json).toList(),
                    "entries",
                    verdicts.stream().map(VerifyCommand::json).toList())));
        } else {
            out().print(Columns.of(verdicts.stream()
                    .map(verdict -> List.of(verdict.entry(), verdict.summary()))
                    .toList()));
            mismatches.forEach(verdict -> out().println("\n" + verdict.problem()));
            out().println("\n" + Verdict.conclusion(verdicts));
        }
        return mismatches.isEmpty() ? 0 : 1;
    }

    private int verifyAll(SpecFiles all) {
        if (json)
            throw all.problems().fatal(Place.of("--json"), "this is for one derivation; name a file, or leave it out");
        FolderReport report = new FolderReport(derivation, out()::println);
        return each(
                derivation,
                DerivationSpec.class,
                all,
                (spec, files) -> report.verified(spec, Verifier.verify(spec, files, assignments, target.backend())));
    }

    private static Map<String, Object> json(Verdict verdict) {
        return Json.object(
                "entry",
                verdict.entry(),
                "line",
                verdict.place().line(),
                "verdict",
                verdict.outcome().name().toLowerCase(Locale.ROOT),
                "points",
                verdict.points(),
                "compiled_points",
                verdict.compiledPoints(),
                "details",
                verdict.details(),
                "slip",
                verdict.slip(),
                "digits",
                verdict.digits().map(kept -> Json.object("typical", kept.typical(), "least", kept.least())));
    }
}

package dev.liegen.internal.cli;

import dev.liegen.internal.analysis.Lie;
import dev.liegen.internal.analysis.Sweep;
import dev.liegen.internal.compile.Staging;
import dev.liegen.internal.design.Design;
import dev.liegen.internal.numeric.Precision;
import dev.liegen.internal.report.DerivationFile;
import dev.liegen.internal.report.DerivationReport;
import dev.liegen.internal.report.Json;
import dev.liegen.internal.report.Structure;
import dev.liegen.internal.report.SweepReport;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.SpecFiles;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "derive",
        description = "Shows a model's normal form, and the structure that decides whether a design can work.")
final class DeriveCommand extends WatchedCommand {
    @Parameters(paramLabel = "MODEL", description = "A model file.")
    Path model = Path.of("");

    @Option(names = "--json", description = "Print the structure as JSON.")
    boolean json;

    @Option(names = "--out", paramLabel = "DIR", description = "Also write a page, LaTeX and a derivation file.")
    @Nullable
    Path directory;

    @Option(
            names = "--sweep",
            paramLabel = "NAME=FROM..TO",
            description = "Follow the zeros and det B over a range of one parameter.")
    @Nullable
    String range;

    @Override
    int run(SpecFiles files) {
        Problems problems = files.problems();
        Design design = design(model, files, Precision.DOUBLE);
        if (!design.isWhole() || json) problems.check();
        if (range != null && design.model.outputs.isEmpty())
            throw problems.fatal(
                    Place.of("--sweep " + range),
                    "a sweep follows the zeros, which need outputs; add 'outputs' to the model");
        Structure structure = Structure.of(design);
        Optional<SweepReport> sweep = Optional.ofNullable(range)
                .flatMap(text -> problems.attempt(own -> new SweepReport(Sweep.of(
                        text,
                        name -> Lie.of(
                                design.withSymbols(row -> row.name().text().equals(name))),
                        design.terms.degrees(),
                        own))));
        if (range != null && sweep.isEmpty()) problems.check();
        DerivationReport report = json && directory == null ? null : new DerivationReport(structure);
        if (json || report == null) {
            Map<String, Object> result = structure.json();
            sweep.ifPresent(swept -> result.put("sweep", swept.json()));
            out().print(Json.pretty(result));
        } else {
            // Also beside errors in the design, since the structure is what explains them.
            out().print(report.text() + sweep.map(SweepReport::text).orElse(""));
        }
        problems.check();
        if (directory != null && report != null) {
            Staging.write(directory, report.files(directory, sweep));
            err().println("Wrote derivation.html, derivation.tex and " + DerivationFile.NAME + " in " + directory);
        }
        return 0;
    }
}

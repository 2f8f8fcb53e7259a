package dev.liegen.internal.cli;

import dev.liegen.internal.compile.Staging;
import dev.liegen.internal.emit.Source;
import dev.liegen.internal.ship.Generation;
import dev.liegen.internal.ship.SpecFolder;
import dev.liegen.internal.ship.Target;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.SpecFiles;
import dev.liegen.internal.spec.Words;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "generate", description = "Writes the Java classes, the C or the FMUs of models and plants.")
final class GenerateCommand extends Subcommand {
    @Parameters(
            paramLabel = "MODEL",
            arity = "1..*",
            description =
                    "Model or plant files. A folder stands for all within it, and the files of those that are gone are then removed.")
    List<Path> models = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            required = true,
            description = "The source root, or for C and FMUs the folder.")
    Path directory = Path.of("");

    @Option(names = "--package", paramLabel = "NAME", description = "The package of the classes. Java needs it.")
    @Nullable
    String packageName;

    @Option(
            names = "--unchecked",
            description = "Write the code without running it beside the reference. Its header says so.")
    boolean unchecked;

    @Mixin
    TargetOptions target = new TargetOptions();

    @Override
    int run(SpecFiles files) {
        Target wanted = Target.of(target.target, target.precision, packageName);
        if (models.stream().anyMatch(Files::isDirectory)) return keepInStep(wanted, files.problems());
        Map<String, byte[]> written = wanted.files(models, assignments, !unchecked, files);
        if (written.isEmpty())
            throw files.problems()
                    .fatal(
                            new Place(models.get(0).toString(), 1, 1),
                            wanted.packed()
                                    ? "this gives no FMU; name a plant, or a model with controllers or an estimator"
                                    : "this gives no code; name a model with outputs or controllers, or in double precision a plant");
        Target.refuseToOverwrite(directory, written.keySet());
        Staging.replace(directory, written, List.of());
        written.keySet().forEach(path -> out().println(directory.resolve(path)));
        return 0;
    }

    /** Each target and folder of specs has a ledger of its own, so that several runs may share their output. */
    private int keepInStep(Target wanted, Problems problems) {
        List<Path> specs = models.stream()
                .flatMap(path -> Files.isDirectory(path) ? SpecFolder.specs(path, problems).stream() : Stream.of(path))
                .distinct()
                .toList();
        Path base = directory.toAbsolutePath().normalize();
        List<String> folders = models.stream()
                .filter(Files::isDirectory)
                .map(folder -> folder.toAbsolutePath().normalize())
                .map(folder -> Objects.equals(folder.getRoot(), base.getRoot()) ? base.relativize(folder) : folder)
                .map(Path::toString)
                .sorted()
                .toList();
        String ledger = target.target.toLowerCase(Locale.ROOT) + "-" + Integer.toHexString(folders.hashCode());
        Generation generation = new Generation(
                specs, wanted, assignments, !unchecked, directory, Optional.empty(), ledger, Source.version());
        generation.update(generation.claimsOfOthers(), problems);
        out().println("Generated from " + Words.count(specs.size(), "file") + " into " + directory);
        return 0;
    }
}

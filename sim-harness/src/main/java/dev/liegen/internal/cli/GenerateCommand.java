package dev.liegen.internal.cli;

import dev.liegen.internal.compile.Sources;
import dev.liegen.internal.compile.Staging;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.SpecFiles;
import dev.liegen.internal.target.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "generate", description = "Writes the Java classes of models and plants.")
final class GenerateCommand extends Subcommand {
    @Parameters(paramLabel = "MODEL", arity = "1..*", description = "Model or plant files.")
    List<Path> models = new ArrayList<>();

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "The source root.")
    Path directory = Path.of("");

    @Option(names = "--package", paramLabel = "NAME", required = true, description = "The package of the classes.")
    String packageName = "";

    @Override
    int run(SpecFiles files) {
        List<Source> sources = Sources.of(models, packageName, assignments, files.problems());
        if (sources.isEmpty())
            throw files.problems()
                    .fatal(new Place(models.get(0).toString(), 1, 1), "this is neither a model nor a plant; name one");
        Sources.refuseToOverwrite(directory, sources.stream().map(Source::path).toList());
        Staging.write(directory, sources.stream().collect(Collectors.toMap(Source::path, Source::text)));
        sources.forEach(source -> out().println(directory.resolve(source.path())));
        return 0;
    }
}

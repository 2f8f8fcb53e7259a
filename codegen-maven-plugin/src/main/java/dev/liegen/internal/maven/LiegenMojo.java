package dev.liegen.internal.maven;

import dev.liegen.internal.compile.DeepStack;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.Problem;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.Spec;
import dev.liegen.internal.spec.SpecFiles;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.codehaus.plexus.util.DirectoryScanner;

/** What the goals share: finding the specs, and turning problems into Maven's errors. */
@SuppressWarnings("NullAway.Init") // Maven sets the parameters.
abstract class LiegenMojo extends AbstractMojo {
    /** The folder that holds the specs, at any depth. Folders named target and hidden files are passed over. */
    @Parameter(property = "liegen.specDirectory", defaultValue = "${project.basedir}/src/main/liegen")
    File specDirectory;

    /** Ant-style patterns for the specs to use, relative to specDirectory. Default: every .yaml and .yml file. */
    @Parameter(property = "liegen.includes")
    List<String> includes = List.of();

    /** Ant-style patterns for the specs to leave out. */
    @Parameter(property = "liegen.excludes")
    List<String> excludes = List.of();

    /** Does nothing. */
    @Parameter(property = "liegen.skip", defaultValue = "false")
    boolean skip;

    /** Returns a message for each check that failed. */
    abstract List<String> run(List<Path> specs, Problems problems);

    @Override
    public final void execute() throws MojoFailureException {
        if (skip) {
            getLog().info("Skipped");
            return;
        }
        Problems problems = new Problems();
        List<String> failures = new ArrayList<>();
        DeepStack.call(() -> problems.attempt(own -> failures.addAll(run(specs(own), own))));
        for (Problem problem : problems.all()) {
            if (problem.warning()) getLog().warn(problem.toString());
            else failures.add(problem.toString());
        }
        if (!failures.isEmpty()) throw new MojoFailureException("\n" + String.join("\n", failures) + "\n");
    }

    private List<Path> specs(Problems problems) {
        DirectoryScanner scanner = new DirectoryScanner();
        scanner.setBasedir(specDirectory);
        scanner.setIncludes(
                includes.isEmpty() ? new String[] {"**/*.yaml", "**/*.yml"} : includes.toArray(new String[0]));
        scanner.setExcludes(Stream.concat(excludes.stream(), Stream.of("**/target/**", "**/.*", "**/.*/**"))
                .toArray(String[]::new));
        List<Path> found = List.of();
        if (specDirectory.isDirectory()) {
            scanner.scan();
            found = Arrays.stream(scanner.getIncludedFiles())
                    .filter(name -> name.matches("(?is).*\\.ya?ml"))
                    .sorted()
                    .map(specDirectory.toPath()::resolve)
                    .toList();
        }
        if (found.isEmpty())
            problems.warning(
                    Place.of(specDirectory), "no spec was found here; check specDirectory, includes and excludes");
        return found;
    }

    /** Checks each spec of one kind, whatever becomes of the others, and returns the failures. */
    static <T extends Spec> List<String> each(
            List<Path> specs, Class<T> kind, Problems problems, BiFunction<T, SpecFiles, List<String>> check) {
        List<String> failures = new ArrayList<>();
        for (Path file : specs) {
            problems.attempt(own -> {
                SpecFiles files = new SpecFiles(own);
                Spec spec = files.read(file);
                return kind.isInstance(spec) && failures.addAll(check.apply(kind.cast(spec), files));
            });
        }
        return failures;
    }

    final String name(Spec spec) {
        return specDirectory.toPath().relativize(spec.file()).toString();
    }
}

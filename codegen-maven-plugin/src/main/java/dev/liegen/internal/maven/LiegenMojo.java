package dev.liegen.internal.maven;

import dev.liegen.internal.check.Mismatch;
import dev.liegen.internal.compile.Backend;
import dev.liegen.internal.compile.DeepStack;
import dev.liegen.internal.sim.report.FolderReport;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.Problem;
import dev.liegen.internal.spec.Problems;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.codehaus.plexus.util.DirectoryScanner;
import org.sonatype.plexus.build.incremental.BuildContext;
import org.sonatype.plexus.build.incremental.DefaultBuildContext;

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

    /** Skips every goal of this plugin. */
    @Parameter(property = "liegen.skip", defaultValue = "false")
    boolean skip;

    /** The language of the code that is generated, verified or flown: java, c, or fmu, which is C in FMUs. Running C takes cc, or the compiler that CC names. */
    @Parameter(property = "liegen.target", defaultValue = "java")
    String target;

    /** The numbers of generated C: double, or single. */
    @Parameter(property = "liegen.precision", defaultValue = "double")
    String precision;

    final BuildContext context;

    LiegenMojo(BuildContext context) {
        this.context = context;
    }

    /** Whether this goal alone is to be skipped. */
    abstract boolean isSkipped();

    /** Returns a problem for each check that failed. */
    abstract List<Problem> run(List<Path> specs, Problems problems);

    /** Follows {@link #run}, on Maven's own thread, to which the context belongs. */
    void tellTheEditor() {}

    @Override
    public final void execute() throws MojoFailureException {
        if (skip || isSkipped()) {
            getLog().info("Skipped");
            return;
        }
        Problems problems = new Problems();
        List<Path> specs = specs(problems);
        List<Problem> all = new ArrayList<>();
        try {
            DeepStack.call(() -> problems.attempt(own -> all.addAll(run(specs, own))));
        } catch (Mismatch mismatch) {
            all.add(mismatch.problem());
        }
        all.addAll(problems.all());
        tellTheEditor();
        mark(specs, all);
        all.stream().filter(Problem::warning).forEach(problem -> getLog().warn(problem.toString()));
        String failures = all.stream()
                .filter(problem -> !problem.warning())
                .map(problem -> "\n" + problem)
                .collect(Collectors.joining());
        if (!failures.isEmpty()) throw new MojoFailureException(failures + "\n");
    }

    /** An editor shows these beside the lines. On the command line they would only be logged a second time. */
    private void mark(List<Path> specs, List<Problem> problems) {
        if (context instanceof DefaultBuildContext) return;
        Function<Problem, File> file =
                problem -> Optional.of(new File(problem.place().file()))
                        .filter(File::isFile)
                        .orElse(specDirectory);
        Stream.of(
                        Stream.of(specDirectory),
                        specs.stream().map(Path::toFile),
                        problems.stream().map(file))
                .flatMap(part -> part)
                .distinct()
                .forEach(context::removeMessages);
        for (Problem problem : problems) {
            context.addMessage(
                    file.apply(problem),
                    Math.max(1, problem.place().line()),
                    problem.place().column(),
                    problem.message(),
                    problem.warning() ? BuildContext.SEVERITY_WARNING : BuildContext.SEVERITY_ERROR,
                    null);
        }
    }

    /** For code that is run, and not written out. */
    final Backend backend() {
        return Backend.of(target, precision, "generated");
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

    final FolderReport report() {
        return new FolderReport(specDirectory.toPath(), getLog()::info);
    }
}

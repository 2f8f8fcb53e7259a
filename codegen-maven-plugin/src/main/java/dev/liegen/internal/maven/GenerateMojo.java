package dev.liegen.internal.maven;

import dev.liegen.internal.compile.Backend;
import dev.liegen.internal.compile.JavaBackend;
import dev.liegen.internal.ship.Claims;
import dev.liegen.internal.ship.Generation;
import dev.liegen.internal.ship.Target;
import dev.liegen.internal.spec.Problem;
import dev.liegen.internal.spec.Problems;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.inject.Inject;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;
import org.sonatype.plexus.build.incremental.BuildContext;

/** Writes the classes of every model and plant, and adds them to the project's sources. With nothing changed it touches nothing. */
@Mojo(name = "generate", defaultPhase = LifecyclePhase.GENERATE_SOURCES, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the parameters.
public final class GenerateMojo extends LiegenMojo {
    /** The package of the generated classes. Java needs it. */
    @Parameter(property = "liegen.packageName")
    @Nullable
    String packageName;

    /** Skips this goal. */
    @Parameter(property = "liegen.generate.skip", defaultValue = "false")
    boolean skipGenerate;

    /** Writes the code without running it beside the reference. Its header says so. */
    @Parameter(property = "liegen.unchecked", defaultValue = "false")
    boolean unchecked;

    /**
     * The source root for the generated classes, or the folder for generated C or FMUs. The files are in UTF-8. Default:
     * target/generated-sources/liegen, or in a phase for test sources target/generated-test-sources/liegen.
     */
    @Parameter(property = "liegen.outputDirectory")
    @Nullable
    File outputDirectory;

    @Parameter(defaultValue = "${project}", readonly = true)
    MavenProject project;

    @Parameter(defaultValue = "${mojoExecution}", readonly = true)
    MojoExecution execution;

    private boolean changed;

    @Inject
    public GenerateMojo(BuildContext context) {
        super(context);
    }

    @Override
    boolean isSkipped() {
        return skipGenerate;
    }

    private boolean isForTests() {
        return String.valueOf(execution.getLifecyclePhase()).matches("(generate|process)-test-(re)?sources");
    }

    private Path inBuild(String folder) {
        return Path.of(project.getBuild().getDirectory(), folder);
    }

    private Path directory() {
        if (outputDirectory != null) return outputDirectory.toPath();
        // C was never compiled by the build, so its folder is the same in every phase.
        return inBuild(
                isForTests() && target.equals("java") ? "generated-test-sources/liegen" : "generated-sources/liegen");
    }

    @Override
    List<Problem> run(List<Path> specs, Problems problems) {
        Target wanted = Target.of(target, precision, packageName);
        Backend backend = wanted.backend();
        Path directory = directory();
        if (backend instanceof JavaBackend && isForTests()) project.addTestCompileSourceRoot(directory.toString());
        else if (backend instanceof JavaBackend) project.addCompileSourceRoot(directory.toString());
        // Maven keeps this map for one project and one build.
        @SuppressWarnings("unchecked")
        Map<Object, Object> shared = getPluginContext();
        Claims claims = (Claims) shared.computeIfAbsent(Claims.class, absent -> new Claims());
        changed = new Generation(
                        specs,
                        wanted,
                        List.of(),
                        !unchecked,
                        directory,
                        Optional.of(inBuild("liegen-state")),
                        execution.getExecutionId(),
                        execution.getVersion())
                .update(claims, problems);
        getLog().info(changed ? "Generated the classes in " + directory : "The generated classes are up to date");
        return List.of();
    }

    @Override
    void tellTheEditor() {
        if (changed) context.refresh(directory().toFile());
    }
}

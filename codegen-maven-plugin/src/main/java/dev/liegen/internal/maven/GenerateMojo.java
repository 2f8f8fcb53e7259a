package dev.liegen.internal.maven;

import dev.liegen.internal.compile.Backend;
import dev.liegen.internal.compile.JavaBackend;
import dev.liegen.internal.spec.Problem;
import dev.liegen.internal.spec.Problems;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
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

    /** The source root for the generated classes, or the folder for generated C. The files are in UTF-8. */
    @Parameter(
            property = "liegen.outputDirectory",
            defaultValue = "${project.build.directory}/generated-sources/liegen")
    File outputDirectory;

    @Parameter(defaultValue = "${project}", readonly = true)
    MavenProject project;

    @Parameter(defaultValue = "${mojoExecution}", readonly = true)
    MojoExecution execution;

    @Inject
    public GenerateMojo(BuildContext context) {
        super(context);
    }

    @Override
    boolean isSkipped() {
        return skipGenerate;
    }

    @Override
    List<Problem> run(List<Path> specs, Problems problems) {
        Backend backend = Backend.of(target, precision, packageName);
        if (backend instanceof JavaBackend) project.addCompileSourceRoot(outputDirectory.getPath());
        Generation generation = new Generation(
                specs, backend, outputDirectory.toPath(), execution.getExecutionId(), execution.getVersion());
        if (generation.update(problems)) {
            context.refresh(outputDirectory);
            getLog().info("Generated the classes in " + outputDirectory);
        } else {
            getLog().info("The generated classes are up to date");
        }
        return List.of();
    }
}

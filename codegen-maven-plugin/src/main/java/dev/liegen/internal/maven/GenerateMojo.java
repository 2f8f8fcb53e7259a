package dev.liegen.internal.maven;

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
import org.sonatype.plexus.build.incremental.BuildContext;

/** Writes the classes of every model and plant, and adds them to the project's sources. With nothing changed it touches nothing. */
@Mojo(name = "generate", defaultPhase = LifecyclePhase.GENERATE_SOURCES, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the parameters.
public final class GenerateMojo extends LiegenMojo {
    /** The package of the generated classes. */
    @Parameter(property = "liegen.packageName", required = true)
    String packageName;

    /** The source root for the generated classes, which are in UTF-8. */
    @Parameter(
            property = "liegen.outputDirectory",
            defaultValue = "${project.build.directory}/generated-sources/liegen")
    File outputDirectory;

    @Parameter(defaultValue = "${project}", readonly = true)
    MavenProject project;

    @Parameter(defaultValue = "${mojoExecution}", readonly = true)
    MojoExecution execution;

    private final BuildContext context;

    @Inject
    public GenerateMojo(BuildContext context) {
        this.context = context;
    }

    @Override
    List<String> run(List<Path> specs, Problems problems) {
        project.addCompileSourceRoot(outputDirectory.getPath());
        Generation generation = new Generation(
                specs, packageName, outputDirectory.toPath(), execution.getExecutionId(), execution.getVersion());
        if (generation.update(problems)) {
            context.refresh(outputDirectory);
            getLog().info("Generated the classes in " + outputDirectory);
        } else {
            getLog().info("The generated classes are up to date");
        }
        return List.of();
    }
}

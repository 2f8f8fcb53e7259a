package dev.liegen.internal.maven;

import dev.liegen.internal.ship.SpecFolder;
import dev.liegen.internal.sim.report.Results;
import dev.liegen.internal.sim.scenario.Request;
import dev.liegen.internal.sim.study.Campaign;
import dev.liegen.internal.sim.study.Seeds;
import dev.liegen.internal.spec.Problem;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.ScenarioSpec;
import dev.liegen.internal.spec.SpecFiles;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import javax.inject.Inject;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.sonatype.plexus.build.incremental.BuildContext;

/** Flies every scenario, writes its report, and fails the build on a failed expectation. */
@Mojo(name = "simulate", defaultPhase = LifecyclePhase.VERIFY, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the parameters.
public final class SimulateMojo extends LiegenMojo {
    /** Each scenario gets a folder here, named for its path below specDirectory. */
    @Parameter(property = "liegen.reportDirectory", defaultValue = "${project.build.directory}/liegen")
    File reportDirectory;

    /** The seeds of the sensor noise and of 'vary': one number, or a range such as 1..100. */
    @Parameter(property = "liegen.seeds", defaultValue = "1")
    String seeds;

    /** Skips this goal. */
    @Parameter(property = "liegen.simulate.skip", defaultValue = "false")
    boolean skipSimulate;

    /** Flights are tests, so this skips them too. */
    @Parameter(property = "skipTests", defaultValue = "${maven.test.skip}")
    boolean skipTests;

    @Inject
    public SimulateMojo(BuildContext context) {
        super(context);
    }

    @Override
    boolean isSkipped() {
        return skipSimulate || skipTests;
    }

    @Override
    List<Problem> run(List<Path> specs, Problems problems) {
        Campaign campaign =
                new Campaign(Seeds.parse(seeds), true, 0, Runtime.getRuntime().availableProcessors(), share -> {});
        return SpecFolder.each(specs, ScenarioSpec.class, new SpecFiles(problems), (spec, files) -> {
            Results results = report().fly(
                            spec,
                            files,
                            Request.toFly(List.of(), List.of(), backend()),
                            campaign,
                            reportDirectory.toPath());
            results.warnings().forEach(warning -> files.problems().warning(warning.place(), warning.message()));
            return results.failures();
        });
    }
}

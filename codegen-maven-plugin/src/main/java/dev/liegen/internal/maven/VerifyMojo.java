package dev.liegen.internal.maven;

import dev.liegen.internal.ship.SpecFolder;
import dev.liegen.internal.spec.DerivationSpec;
import dev.liegen.internal.spec.Problem;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.SpecFiles;
import dev.liegen.internal.verify.Verifier;
import java.nio.file.Path;
import java.util.List;
import javax.inject.Inject;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.sonatype.plexus.build.incremental.BuildContext;

/** Checks every derivation against its model and the compiled class, and fails the build on a difference. */
@Mojo(name = "verify", defaultPhase = LifecyclePhase.VERIFY, threadSafe = true)
public final class VerifyMojo extends LiegenMojo {
    /** Skips this goal. */
    @Parameter(property = "liegen.verify.skip", defaultValue = "false")
    boolean skipVerify;

    @Inject
    public VerifyMojo(BuildContext context) {
        super(context);
    }

    @Override
    boolean isSkipped() {
        return skipVerify;
    }

    @Override
    List<Problem> run(List<Path> specs, Problems problems) {
        return SpecFolder.each(
                specs,
                DerivationSpec.class,
                new SpecFiles(problems),
                (spec, files) -> report().verified(spec, Verifier.verify(spec, files, List.of(), backend())));
    }
}

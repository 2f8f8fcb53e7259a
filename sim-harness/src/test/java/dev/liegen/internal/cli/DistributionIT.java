package dev.liegen.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Unpacks the archive outside the checkout, and runs it. */
@org.junit.jupiter.api.condition.DisabledOnOs(org.junit.jupiter.api.condition.OS.WINDOWS)
class DistributionIT {
    private static String launch(Path home, String options, int expected) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(
                        "sh", "bin/liegen", "simulate", "model-specs/quadrotor/gate-attack.yaml")
                .directory(home.toFile())
                .redirectErrorStream(true);
        builder.environment().put("LIEGEN_OPTS", options);
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isEqualTo(expected);
        return output;
    }

    @Test
    void runsTheMainJobAndSaysWhenTheCompilerIsMissing(@TempDir Path folder) throws Exception {
        Path home = folder.resolve("with space");
        try (ZipFile zip = new ZipFile(System.getProperty("archive"))) {
            for (ZipEntry entry :
                    zip.stream().filter(entry -> !entry.isDirectory()).toList()) {
                Path file = home.resolve(entry.getName().replaceFirst(".*?/", ""));
                Files.createDirectories(file.getParent());
                Files.copy(zip.getInputStream(entry), file);
            }
        }
        assertThat(home.resolve("licenses/THIRD-PARTY.txt")).content().contains("matheclipse-core");
        assertThat(launch(home, "", 0))
                .startsWith("Gate manoeuvre")
                .endsWith("All 8 expectations passed.\nReport: liegen-out/gate-attack/report.html\n");
        assertThat(launch(home, "--limit-modules java.se", 2))
                .contains("has no compiler", "install a JDK")
                .hasLineCount(1);
    }
}

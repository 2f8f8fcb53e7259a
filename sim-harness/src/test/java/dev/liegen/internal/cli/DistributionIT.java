package dev.liegen.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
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
        builder.environment().put("JAVA_TOOL_OPTIONS", "-XX:+UseG1GC");
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8).replaceAll("Picked up .*\n", "");
        assertThat(process.waitFor()).as(output).isEqualTo(expected);
        return output;
    }

    @Test
    void listsTheLicenceOfEachLibraryThatItHolds() throws IOException {
        try (ZipFile zip = new ZipFile(System.getProperty("archive"))) {
            ZipEntry list = zip.stream()
                    .filter(entry -> entry.getName().endsWith("/THIRD-PARTY.txt"))
                    .findFirst()
                    .orElseThrow();
            assertThat(zip.stream()).anyMatch(entry -> entry.getName().endsWith("/OFL-1.1.txt"));
            List<String> listed = Pattern.compile(":([\\w.-]+):(\\S+) - ")
                    .matcher(new String(zip.getInputStream(list).readAllBytes(), UTF_8))
                    .results()
                    .map(library -> library.group(1) + "-" + library.group(2) + ".jar")
                    .toList();
            assertThat(zip.stream().map(entry -> entry.getName().replaceFirst(".*/", "")))
                    .filteredOn(name ->
                            name.endsWith(".jar") && !name.matches("(generated-runtime|codegen-core|sim-harness)-.*"))
                    .anyMatch(name -> name.startsWith("matheclipse-core-"))
                    .containsExactlyInAnyOrderElementsOf(listed);
        }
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
        assertThat(launch(home, "", 0))
                .startsWith("Gate manoeuvre")
                .endsWith("All 8 expectations passed.\nReport: liegen-out/gate-attack/report.html\n");
        assertThat(launch(home, "--limit-modules java.se", 2))
                .contains("has no compiler", "install a JDK")
                .hasLineCount(1);
    }
}

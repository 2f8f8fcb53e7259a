package dev.liegen.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.liegen.internal.support.Cases;
import dev.liegen.internal.support.Tools;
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

    private static Path unpack(Path home) throws IOException {
        try (ZipFile zip = new ZipFile(System.getProperty("archive"))) {
            for (ZipEntry entry :
                    zip.stream().filter(entry -> !entry.isDirectory()).toList()) {
                Path file = home.resolve(entry.getName().replaceFirst(".*?/", ""));
                Files.createDirectories(file.getParent());
                Files.copy(zip.getInputStream(entry), file);
            }
        }
        return home;
    }

    @Test
    void theGradleBuildOfTheGuideWorksAndIsThenUpToDate(@TempDir Path folder) throws Exception {
        String gradle = Tools.optional("GRADLE", "gradle", "--version | grep -Eq '^Gradle ([89]|[1-9][0-9])\\.'");
        Run.of("init", folder).exits(0);
        unpack(folder.resolve("liegen"));
        Files.writeString(folder.resolve("settings.gradle"), "");
        Files.writeString(
                folder.resolve("build.gradle"),
                ManualTest.blocks("docs/guide/shipping.md", "groovy").get(0));
        // That project's test needs JUnit from the network.
        MoreFiles.deleteRecursively(folder.resolve("src/test"), RecursiveDeleteOption.ALLOW_INSECURE);
        String build = gradle + " --offline --no-daemon --console plain --gradle-user-home home build";
        assertThat(Tools.shell(folder, build).exits(0).out())
                .contains("pendulum.derivation.yaml: ", "swing-up.yaml: All ");
        assertThat(folder.resolve("build/classes/java/main/com/example/control/PendulumMainController.class"))
                .exists();
        assertThat(Tools.shell(folder, build).exits(0).out())
                .containsPattern("(\\d+) actionable tasks: \\1 up-to-date");
    }

    @Test
    void holdsEveryFileThatTheGalleryReads(@TempDir Path folder) throws IOException {
        assertThat(unpack(folder).resolve("model-specs/gallery").toFile().list())
                .containsExactlyInAnyOrder(
                        Cases.MODELS.resolve("gallery").toFile().list());
    }

    @Test
    void runsTheMainJobAndSaysWhenTheCompilerIsMissing(@TempDir Path folder) throws Exception {
        Path home = unpack(folder.resolve("with space"));
        assertThat(launch(home, "", 0))
                .startsWith("Gate manoeuvre")
                .endsWith("All 8 expectations passed.\nReport: liegen-out/gate-attack/report.html\n");
        assertThat(launch(home, "--limit-modules java.se", 2))
                .contains("has no compiler", "install a JDK")
                .hasLineCount(1);
    }
}

package dev.liegen.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LiegenTest {
    /** By the name that builds have written down, in a JVM of its own. */
    @ParameterizedTest
    @CsvSource({"--version, 0, liegen ", "derive, 2, Missing required parameter"})
    void endsTheJvmWithTheCommandsExit(String argument, int code, String words) throws Exception {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        "dev.liegen.cli.Liegen",
                        argument)
                .redirectErrorStream(true)
                .start();
        assertThat(new String(process.getInputStream().readAllBytes(), UTF_8)).contains(words);
        assertThat(process.waitFor()).isEqualTo(code);
    }
}

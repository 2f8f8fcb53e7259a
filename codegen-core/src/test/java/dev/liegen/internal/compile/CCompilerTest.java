package dev.liegen.internal.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CCompilerTest {
    @TempDir
    Path folder;

    @Test
    void aPathWithSpacesIsOneWordWithOrWithoutQuotes() throws IOException {
        Path program = Files.createFile(
                Files.createDirectory(folder.resolve("my tools")).resolve("cc"));
        assertThat(CCompiler.of(program + " -O1").words()).containsExactly(program.toString(), "-O1");
        assertThat(CCompiler.of("\"" + program + "\" -I'a b'").words()).containsExactly(program.toString(), "-Ia b");
    }

    @Test
    void theUsersFlagsComeAfterOurs() {
        assertThat(CCompiler.of("ccache gcc -O3 -std=gnu11")
                        .command(List.of(), List.of("-std=c99", "-O2"), Path.of("out")))
                .startsWith("ccache", "gcc", "-std=c99", "-O2", "-O3", "-std=gnu11");
    }

    @Test
    void aMissingCompilerGetsOneLine() {
        assertThatThrownBy(() -> CCompiler.of("no-such-cc -O2").load(List.of()))
                .hasMessage(
                        "target c: there is no C compiler 'no-such-cc -O2', and running C needs one; install gcc or clang, or name yours in the variable CC");
    }
}

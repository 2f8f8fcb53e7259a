package dev.liegen.internal.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.liegen.internal.spec.BadInput;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StagingTest {
    @TempDir
    Path folder;

    @Test
    void aFailureLeavesTheEarlierFilesWhole() throws IOException {
        Staging.write(folder, Map.of("a", "old"));
        Files.createDirectory(folder.resolve("b"));
        assertThatThrownBy(() -> Staging.write(folder, new TreeMap<>(Map.of("a", "new", "b", "new"))))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining("is a folder");
        assertThat(folder.resolve("a")).hasContent("old");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a", "b");
    }

    @Test
    void anUnchangedFileIsLeftAloneAndAStaleOneGoes() throws IOException {
        Staging.write(folder, Map.of("p/a", "same", "p/b", "stale"));
        assertThat(folder.resolve("p/a").toFile().setLastModified(1_000_000)).isTrue();
        Staging.replace(folder, Map.of("p/a", "same".getBytes(StandardCharsets.UTF_8)), List.of("p/b"));
        assertThat(Files.getLastModifiedTime(folder.resolve("p/a")).toMillis()).isEqualTo(1_000_000);
        assertThat(folder.resolve("p/b")).doesNotExist();
    }
}

package dev.liegen.internal.ship;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.liegen.internal.compile.DeepStack;
import dev.liegen.internal.spec.BadInput;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.support.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GenerationTest {
    @TempDir
    Path specs;

    @TempDir
    Path out;

    private Path plant(String path, String name) throws IOException {
        Files.createDirectories(specs.resolve(path).getParent());
        return Files.writeString(specs.resolve(path), "plant: " + name + "\nstates: {x: 1}\ndynamics: {x: -x}");
    }

    private boolean update(String target, String execution) {
        Problems problems = new Problems();
        return DeepStack.call(() -> new Generation(
                        SpecFolder.specs(specs, problems),
                        Target.of(target, "double", null),
                        List.of(),
                        false,
                        out,
                        Optional.of(specs.resolve("target")),
                        execution,
                        "1")
                .update(new Claims(), problems));
    }

    @Test
    void aFolderIsReadAtAnyDepthButForWhatIsHiddenOrBuilt() throws IOException {
        List<Path> wanted = List.of(plant("a.yaml", "A"), plant("deep/er/b.YML", "B"));
        for (String passed : List.of(".c.yaml", ".git/c.yaml", "deep/target/c.yaml", "c.yaml~")) plant(passed, "C");
        assertThat(SpecFolder.specs(specs, new Problems())).isEqualTo(wanted);
    }

    @Test
    void removesOnlyWhatItWroteAndNobodyHasEdited() throws IOException {
        plant("a.yaml", "A");
        Path gone = plant("b.yaml", "B");
        assertThat(update("c", "one")).isTrue();
        assertThat(update("c", "one")).isFalse();
        Files.delete(gone);
        Files.writeString(out.resolve("B.h"), "edited");
        Files.writeString(out.resolve("main.c"), "mine");
        assertThat(update("c", "one")).isTrue();
        assertThat(out.toFile().list())
                .containsExactlyInAnyOrder(
                        ".liegen-one.json", "A.c", "A.h", "B.h", "main.c", "liegen_runtime.c", "liegen_runtime.h");
    }

    @Test
    void replacesItsOwnFmuAndNoOther() throws IOException {
        Tools.need("cc");
        plant("a.yaml", "A");
        update("fmu", "one");
        assertThat(update("fmu", "two")).isTrue();
        Files.writeString(out.resolve("A.fmu"), "from another tool");
        assertThatThrownBy(() -> update("fmu", "one"))
                .isInstanceOfSatisfying(
                        BadInput.class,
                        bad -> assertThat(bad.problems().get(0).message())
                                .isEqualTo(
                                        "liegen did not generate this file, and will not overwrite it; move it, or rename the model"));
        assertThat(out.resolve("A.fmu")).hasContent("from another tool");
    }
}

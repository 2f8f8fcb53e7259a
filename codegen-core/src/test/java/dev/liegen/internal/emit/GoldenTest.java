package dev.liegen.internal.emit;

import static dev.liegen.internal.support.Golden.assertKept;

import dev.liegen.internal.Models;
import dev.liegen.internal.compile.Backend;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One small class of each kind, whole. Other tests run such classes; this one shows what a change does to their text. */
class GoldenTest {
    @ParameterizedTest
    @CsvSource({
        "wheel, java, double",
        "wheel, c, double",
        "drift, java, double",
        "drift, c, single",
        "spring, c, double"
    })
    void theTextIsTheKeptOne(String spec, String target, String precision, @TempDir Path folder) throws IOException {
        StringBuilder text = new StringBuilder();
        for (String file : Models.generate(
                folder, Backend.of(target, precision, "p"), Path.of("src/test/golden/classes", spec + ".yaml")))
            if (!file.contains("liegen_runtime")) text.append(Files.readString(Path.of(file)));
        assertKept("classes/" + spec + "." + target, text.toString());
    }
}

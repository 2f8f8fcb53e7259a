package dev.liegen.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.liegen.internal.Models;
import dev.liegen.internal.compile.DeepStack;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.SpecFiles;
import dev.liegen.internal.support.Cases;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every model and plant of the project agrees with the reference. */
class GalleryTest {
    static Stream<Path> specs() throws IOException {
        try (Stream<Path> files = Stream.of("gallery", "quadrotor", "language")
                .flatMap(folder -> Stream.of(Cases.file(folder).toFile().listFiles()))
                .map(File::toPath)) {
            return files
                    .filter(file -> file.toString().matches(".*(?<!scenario|derivation)\\.yaml"))
                    .sorted()
                    .toList()
                    .stream();
        }
    }

    @ParameterizedTest
    @MethodSource("specs")
    void isChecked(Path spec) {
        assertThat(DeepStack.call(
                        () -> Sources.of(List.of(spec), Models.JAVA, List.of(), true, new SpecFiles(new Problems()))))
                .map(source -> source.text().replaceAll("\\s*\\n \\* ", " "))
                .allMatch(text -> text.contains("This text was compiled"))
                .as("each row was active in some piece")
                .noneMatch(text -> Pattern.compile("(tried is|, and) \\w+ while it is active")
                        .matcher(text)
                        .find());
    }
}

package dev.liegen.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** One run of the command line, in this JVM. */
record Run(int code, String out, String err) {
    static final Path SPECS = Path.of("../model-specs").toAbsolutePath().normalize();
    static final Path CASES = Path.of("src/test/resources/cases").toAbsolutePath();

    static Run of(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int code = Main.run(
                out, err, Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
        return new Run(code, out.toString(), err.toString());
    }

    Run exits(int expected) {
        assertThat(code).as("%s%s", out, err).isEqualTo(expected);
        return this;
    }

    JsonNode json() throws IOException {
        return new ObjectMapper().readTree(out);
    }

    /** A spec by its path, from the models or else from the cases. */
    static Path spec(String path) {
        return Files.exists(SPECS.resolve(path)) ? SPECS.resolve(path) : CASES.resolve(path);
    }

    /** The paths of the cases with this ending, without it. */
    static List<String> cases(String ending) throws IOException {
        try (Stream<Path> files = Files.walk(CASES)) {
            return files.map(file -> CASES.relativize(file).toString())
                    .filter(name -> name.endsWith(ending))
                    .map(name -> name.replace(ending, ""))
                    .sorted()
                    .toList();
        }
    }
}

package dev.liegen.internal.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;

/** Programs of the machine. Where one is missing its tests are skipped, except in CI. */
public final class Tools {
    public static final String STRICT =
            "cc -std=c99 -Wall -Wextra -Wpedantic -Wdouble-promotion -Wfloat-conversion -Werror ";
    public static final String SANITIZED = STRICT + "-g -fsanitize=address,undefined -fno-sanitize-recover=all ";

    /** How a program ended, and what it wrote to both its streams. */
    public record Output(int code, String out) {
        public Output exits(int expected) {
            assertThat(code).as(out).isEqualTo(expected);
            return this;
        }
    }

    private Tools() {}

    public static File need(String name) {
        Optional<File> found = Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv("PATH"))
                .map(path -> new File(path, name))
                .filter(File::canExecute)
                .findFirst();
        if (found.isEmpty()) System.err.println("Skipping a test that needs " + name + ".");
        assumeTrue(found.isPresent() || System.getenv("CI") != null, name + " is not installed");
        return found.orElseThrow();
    }

    /** The program that a variable names, or else the usual one. The test is skipped, even in CI, unless it takes the arguments. */
    public static String optional(String variable, String usual, String arguments)
            throws IOException, InterruptedException {
        String program = "'" + System.getenv().getOrDefault(variable, usual) + "'";
        boolean works = shell(Path.of("."), program + " " + arguments).code() == 0;
        if (!works) System.err.println("Skipping a test, since this fails: " + program + " " + arguments);
        assumeTrue(works, usual + " is not installed, or lacks what the test needs");
        return program;
    }

    /** Runs a line of the shell that starts with a program. */
    public static Output run(Path folder, String line) throws IOException, InterruptedException {
        if (!line.startsWith("./")) need(line.substring(0, line.indexOf(' ')));
        return shell(folder, line);
    }

    public static Output shell(Path folder, String line) throws IOException, InterruptedException {
        Process process = new ProcessBuilder("sh", "-c", line)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        process.getOutputStream().close();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Output(process.waitFor(), output);
    }

    /** Copies the tests' own C into the folder. */
    public static void copy(Path folder, String... names) throws IOException {
        for (String name : names) Files.copy(Path.of("src/test/c", name), folder.resolve(name));
    }
}

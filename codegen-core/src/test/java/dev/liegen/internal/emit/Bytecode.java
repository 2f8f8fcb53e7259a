package dev.liegen.internal.emit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.liegen.runtime.Status;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/** Generated Java, compiled strictly and for Java 11. */
public final class Bytecode {
    private Bytecode() {}

    private static String tool(String name, Stream<String> arguments) {
        StringWriter text = new StringWriter();
        assertThat(ToolProvider.findFirst(name)
                        .orElseThrow()
                        .run(new PrintWriter(text), new PrintWriter(text), arguments.toArray(String[]::new)))
                .as("%s", text)
                .isZero();
        return text.toString();
    }

    /** What javap shows of the classes whose names have this ending. */
    public static String of(List<String> sources, String ending) {
        String runtime =
                Status.class.getProtectionDomain().getCodeSource().getLocation().getPath();
        tool(
                "javac",
                Stream.concat(
                        Stream.of(
                                "--release",
                                "11",
                                "-Xlint:all",
                                "-Xdoclint:all,-missing",
                                "-Werror",
                                "-encoding",
                                "UTF-8",
                                "-cp",
                                runtime),
                        sources.stream()));
        return tool(
                "javap",
                Stream.concat(
                        Stream.of("-c", "-p"),
                        sources.stream()
                                .filter(name -> name.endsWith(ending + ".java"))
                                .map(name -> name.replace(".java", ".class"))));
    }

    /** In bytes, up to its last instruction. */
    public static int longestMethod(String shown) {
        return Pattern.compile("(?m)^ +(\\d+): ")
                .matcher(shown)
                .results()
                .mapToInt(offset -> Integer.parseInt(offset.group(1)))
                .max()
                .orElseThrow();
    }
}

package dev.liegen.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.liegen.runtime.Status;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GeneratedCodeTest {
    @TempDir
    Path folder;

    private static String tool(String name, Stream<String> arguments) {
        StringWriter text = new StringWriter();
        assertThat(ToolProvider.findFirst(name)
                        .orElseThrow()
                        .run(new PrintWriter(text), new PrintWriter(text), arguments.toArray(String[]::new)))
                .as("%s", text)
                .isZero();
        return text.toString();
    }

    /** Compiles all classes of a model strictly, for Java 11, and shows the bytecode of those with this ending. */
    static String disassemble(Path model, Path out, String ending) {
        List<String> sources = Run.of("generate", model, "--out", out, "--package", "p")
                .exits(0)
                .out()
                .lines()
                .toList();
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

    /** A small controller and a huge normal form, which both fill their methods as far as they may. */
    @ParameterizedTest
    @CsvSource({"5, true", "28, false"})
    void noMethodIsTooLongForTheJit(int n, boolean controlled) throws IOException {
        StringBuilder model = new StringBuilder("model: M\ninputs: [u]\noutputs: {y: x1}\nstates: ");
        model.append(IntStream.rangeClosed(1, n).mapToObj(i -> "x" + i).toList())
                .append("\ndynamics:\n");
        for (int i = 1; i <= n; i++) {
            model.append("  x@: (2 + cos(x@))*& - abs(x1)*sin(x@)/@\n"
                    .replace("@", "" + i)
                    .replace("&", i < n ? "x" + (i + 1) : "u"));
        }
        if (controlled)
            model.append(
                    "sample_time: 0.01\ntracking: {y: {reference: sin(t), bandwidth: 1}}\ncontrollers: {main: {law: pd}}\n");
        String code = disassemble(Files.writeString(folder.resolve("m.yaml"), model), folder, "");
        assertThat(Pattern.compile("(?m)^ +(\\d+): ")
                        .matcher(code)
                        .results()
                        .mapToInt(offset -> Integer.parseInt(offset.group(1)))
                        .max()
                        .orElseThrow())
                .isBetween(1_000, 7_990);
        assertThat(code).doesNotContain("Math.pow");
    }

    @Test
    void namesAndFileNamesStayText() throws IOException {
        Path model = Files.writeString(folder.resolve("a \\u000a class $L {@code.yaml"), """
                model: Status
                parameters: {pi: 3, sin: 2, retune: 1}
                tunable: [retune]
                states: [class, Class, values, work, Double, Math, t1, java, ω, Ω, w_hat, started, Role]
                inputs: [null]
                disturbances: [w]
                dynamics: {class: Class*pi*retune + sin*sin(Math*Double) + values*work*java*t1*ω*Ω*w_hat*started*Role, Class: null + w,
                  values: 1, work: 1, Double: 1, Math: 1, t1: 1, java: 1, ω: 1, Ω: 1, w_hat: 1, started: 1, Role: 1}
                outputs: {class: class}
                sample_time: 0.01
                observer: {Class: {bandwidth: 5}}
                tracking: {class: {reference: 0, bandwidth: 1}}
                controllers: {new: {law: pd}}
                """);
        assertThat(disassemble(model, folder, "Controller"))
                .contains(
                        "set_class(", "set_Class(", "setValues(", "getNull(", "setW_hat(", "getW_hat_(", "setRetune(");
    }

    @Test
    void theSameSpecGivesTheSameBytesInAnyLocale() throws IOException {
        Locale usual = Locale.getDefault();
        Set<String> texts = new HashSet<>();
        try {
            for (String tag : List.of("en-US", "de-DE", "tr-TR", "ar-EG")) {
                Locale.setDefault(Locale.forLanguageTag(tag));
                StringBuilder all = new StringBuilder();
                for (String file : Run.of(
                                "generate",
                                Run.spec("quadrotor/model.yaml"),
                                "--out",
                                folder.resolve(tag),
                                "--package",
                                "p")
                        .exits(0)
                        .out()
                        .lines()
                        .toList()) all.append(Files.readString(Path.of(file)));
                texts.add(all
                        + Run.of("derive", Run.spec("gallery/cstr.yaml"))
                                .exits(0)
                                .out());
            }
        } finally {
            Locale.setDefault(usual);
        }
        assertThat(texts).hasSize(1);
    }

    @Test
    void aFileOfTheUserIsNotOverwritten() throws IOException {
        Path own =
                Files.writeString(Files.createDirectory(folder.resolve("p")).resolve("PendulumObserver.java"), "mine");
        assertThat(Run.of("generate", Run.spec("traps/pendulum.yaml"), "--out", folder, "--package", "p")
                        .exits(2)
                        .err())
                .contains("will not overwrite");
        assertThat(own).hasContent("mine");
        assertThat(folder.resolve("p").toFile().list()).hasSize(1);
    }
}

package dev.liegen.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files as people save them give the clean result, and faulty ones a message with line, cause and remedy. */
class ReadingTest {
    @TempDir
    Path folder;

    private static String pendulum() throws IOException {
        return Files.readString(Run.spec("traps/pendulum.yaml"));
    }

    private String refusal(String text) throws IOException {
        String message = Run.of(
                        "generate",
                        Files.writeString(folder.resolve("m.yaml"), text),
                        "--out",
                        folder.resolve("out"),
                        "--package",
                        "p")
                .exits(2)
                .err();
        assertThat(folder.resolve("out")).doesNotExist();
        assertThat(message.lines()).allMatch(line -> line.matches(".*m\\.yaml:\\d+:\\d+: .*"));
        return message;
    }

    @Test
    void readsFilesAsTheyAreSaved() throws IOException {
        String text = pendulum();
        String points = Files.readString(Run.spec("traps/pendulum.points.json"));
        String clean = Run.of("eval", Run.spec("traps/pendulum.yaml"), "--at", Run.spec("traps/pendulum.points.json"))
                .exits(0)
                .out();
        List<Function<String, byte[]>> savings = List.of(
                s -> ("\uFEFF" + s.replace("\n", "\r\n")).getBytes(UTF_8),
                s -> ("\uFEFF" + s).getBytes(StandardCharsets.UTF_16LE),
                s -> s.getBytes(StandardCharsets.UTF_16BE),
                s -> ("# Größe – 5°\n" + s).getBytes(Charset.forName("windows-1252")),
                s -> s.replace(" -", " \u2212")
                        .replace(" ", "\u00A0")
                        .replace("^", "**")
                        .getBytes(UTF_8),
                s -> ("%YAML 1.2\n---\n" + s.replace(": ", ":\t") + "\n...\n").getBytes(UTF_8));
        Path spaced = Files.createDirectory(folder.resolve("my models"));
        for (Function<String, byte[]> saving : savings) {
            assertThat(Run.of(
                                    "eval",
                                    Files.write(spaced.resolve("m.yaml"), saving.apply(text)),
                                    "--at",
                                    Files.write(spaced.resolve("p.json"), saving.apply(points)))
                            .exits(0)
                            .out())
                    .isEqualTo(clean);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            0.375              | 0,375                        | 4:10  | decimal comma
            bandwidth: 40      | bandwidth: 40,5              | 16:24 | decimal comma
            0.375              | 2length                      | 4:10  | write 2*length
            `  length: 0.5`    | `\tlength: 0.5`              | 5:1   | tab
            length: 0.5        | mass: 0.5                    | 5:3   | defined twice, here and at
            [load]             | [load, mass]                 | 8:22  | m.yaml:4:3
            [load]             | [load, t]                    | 8:22  | reserved
            0.375              | angle                        | 4:9   | move it to 'definitions'
            0.375              | mass/2                       | 4:3   | mass -> mass
            0.375              | 0                            | 11:24 | divides by zero
            0.375              | sqrt(1 - pi)                 | 4:9   | no real value
            0.375              | 9^9^9^9                      | 4:12  | too large
            0.375              | 1e999999999                  | 4:9   | too large
            0.375              | exp(exp(exp(10)))            | 4:9   | too large
            mass*length^2      | mass*lenght^2                | 11:31 | did you mean 'length'
            sin(angle)         | sin(angle                    | 11:51 | '(' is never closed
            sin(angle)         | sinus(angle)                 | 11:48 | did you mean 'sin'
            sin(angle)         | sin([angle, 1])              | 11:48 | not a vector of 2
            sin(angle)         | [1, 2][3]                    | 11:54 | from 1 to 2
            (torque + load)    | (torque^2 + load)            | 11:9  | not affine in 'torque'
            (torque + load)    | (torque*load)                | 11:9  | not affine in 'load', 'torque'
            (torque + load)    | clamp(torque, -1e9, 1e9)     | 11:9  | not affine in 'torque'
            (torque + load)    | (angle*torque + load)        | 12:1  | singular at the operating point
            `  angle: rate`    | `  angle: -angle`            | 13:3  | no relative degree
            `  angle: rate`    | `  angel: rate`              | 9:1   | 'angle', declared at
            `  angle: rate`    | `  angle: [rate, 1][1]`      | 10:19 | put quotes
            y: angle           | y: angle + torque            | 13:6  | 'torque'
            sample_time        | sampletime                   | 14:1  | did you mean 'sample_time'
            bandwidth: 40      | bandwidth: 1000              | 16:21 | sample_time
            reference: 1       | reference: max(t, 1)         | 18:21 | put quotes
            reference: 1       | reference: angle             | 18:18 | outer_loop
            rclf-qp            | rclf_qp                      | 21:10 | did you mean 'rclf-qp'
            [[18, 3], [3, 1]]  | [[1, 3], [3, 1]]             | 23:14 | not positive definite
            [[18, 3], [3, 1]]  | [[18, 3], [2, 1]]            | 23:14 | not symmetric
            [[18, 3], [3, 1]]  | [[1, 0], [0, 1]]             | 23:14 | not a control Lyapunov function
            C: 3               | C: 6.0000000001              | 23:14 | at most 2 P12 / P22 = 6
            [[18, 3], [3, 1]]  | [[1]]                        | 23:14 | relative degree 2
            model: Pendulum    | model: A*/B                  | 2:8   | not a name
            model: Pendulum    | format: 2                    | 2:9   | upgrade
            """)
    void refuses(String right, String wrong, String place, String words) throws IOException {
        assertThat(refusal(pendulum().replace(right, wrong)).lines())
                .anyMatch(line -> line.contains("m.yaml:" + place + ": ") && line.contains(words));
    }

    @ParameterizedTest
    @CsvSource({"model: Pendulum, model: Pendulum.", "'rate]', 'rate, a*/b]'"})
    void aFaultyNameNeverReachesTheCompiler(String right, String wrong) throws IOException {
        Path model = Files.writeString(folder.resolve("m.yaml"), pendulum().replace(right, wrong));
        assertThat(Run.of("eval", model, "--at", Run.spec("traps/pendulum.points.json"))
                        .exits(2)
                        .err())
                .contains("is not a name");
    }

    @Test
    void acceptsADecayRateOnItsBound() throws IOException {
        assertThat(Run.of(
                                "derive",
                                Files.writeString(
                                        folder.resolve("m.yaml"), pendulum().replace("C: 3", "C: 6")))
                        .exits(0)
                        .out())
                .contains("W of y is a control Lyapunov function");
    }

    @Test
    void reportsAllErrorsOnceInOneRun() throws IOException {
        String text = pendulum()
                .replace("angle: rate", "angle: rat")
                .replace("(torque +", "(torque^2 +")
                .replace("sample_time", "sampletime")
                .replace("40", "4000")
                .replace("C: 3", "C: 7")
                .replace("reference: 1", "reference: 2x");
        assertThat(refusal(text).lines().map(line -> line.replaceFirst(".*?m\\.yaml:(\\d+):.*", "$1")))
                .containsExactly("10", "11", "14", "16", "18", "23");
    }

    @Test
    void suggestsExtendForABThatIsSingularEverywhere() {
        assertThat(Run.of("derive", Run.spec("gallery/unicycle.yaml")).exits(0).err())
                .contains("warning", "extend: {v: 1}");
    }

    @Test
    void refusesInputPastTheLimits() throws IOException {
        String text = pendulum();
        String bomb = IntStream.range(1, 30)
                .mapToObj(i -> "  a" + i + ": &a" + i + " [" + ("*a" + (i - 1) + ", ").repeat(9) + "]\n")
                .collect(Collectors.joining("", "definitions:\n  a0: &a0 [1]\n", ""));
        String squares = IntStream.range(1, 60)
                .mapToObj(i -> "  a" + i + ": a" + (i - 1) + "^2\n")
                .collect(Collectors.joining("", "definitions:\n  a0: 3\n", ""));
        for (String hostile : List.of(
                text.replace("0.375", "(".repeat(100_000) + "1" + ")".repeat(100_000)),
                text.replace("0.375", "[".repeat(100_000) + "]".repeat(100_000)),
                text.replace("0.375", "-".repeat(100_000) + "1"),
                text + bomb,
                text + squares,
                text + "#".repeat(9 << 20))) {
            assertThat(refusal(hostile)).contains("limit");
        }
    }

    @Test
    void refusesPointsThatDoNotFit() throws IOException {
        Path points = Files.writeString(
                folder.resolve("p.json"), "[\n{\"angle\": 1, \"rat\": 2},\n{\"angle\": 0,5, \"rate\": 2}]");
        assertThat(Run.of("eval", Run.spec("traps/pendulum.yaml"), "--at", points)
                        .exits(2)
                        .err())
                .contains(
                        "p.json:2:1: this point has no value for 'rate'",
                        "did you mean 'rate'",
                        "p.json:3:13",
                        "decimal comma");
    }

    @Test
    void setChangesAParameterAndRefusesAnUnknownOne() throws IOException {
        Path model = Run.spec("traps/pendulum.yaml");
        assertThat(Run.of("eval", model, "--at", Run.spec("traps/pendulum.points.json"), "--set", "mass=1/2")
                        .exits(0)
                        .json()
                        .at("/points/0/B/0/0")
                        .asDouble())
                .isEqualTo(8);
        assertThat(Run.of("derive", model, "--set", "mas=1").exits(2).err()).contains("did you mean 'mass'");
    }
}

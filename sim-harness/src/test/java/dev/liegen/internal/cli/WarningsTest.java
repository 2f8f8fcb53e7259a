package dev.liegen.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Ordinary specs on which silence would be a wrong answer. */
class WarningsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
derive   | faults/coarse-barrier     | 0 | warning; sample_time |
derive   | faults/drifting-train     | 0 | Zeros                | unstable
derive   | faults/free-pose          | 0 | Zeros                | unstable
derive   | faults/matlab-row         | 0 | warning; comma       |
derive   | faults/pressure-in-pascal | 0 | 0.001; unstable      |
derive   | faults/saturating-spring  | 0 | unstable             |
derive   | faults/no-states          | 2 | states               | Exception
derive   | faults/wrong-hint         | 2 | clamp                | 'dot'
derive   | refused/too-many-poles    | 2 | poles.yaml:10:; wall |
derive   | refused/unreachable-pole  | 2 | pole.yaml:7:; z      |
derive   | refused/unsorted-table    | 2 | table.yaml:5:; gain  |
derive   | refused/own-base          | 2 | base.yaml:2:; cycle  |
simulate | faults/coarse-step        | 0 | warning; step        |
simulate | faults/dead-centre        | 1 | SINGULAR             |
simulate | faults/dead-sensor        | 1 | BAD_MEASUREMENT      |
simulate | faults/rail-too-fast      | 0 | warning; crossed     |
simulate | faults/toppling-flown     | 0 | zero dynamics        |
simulate | faults/blow.scenario      | 0 | passed               |
simulate | faults/clock.scenario     | 0 | passed               |
simulate | faults/drag-at-rest.scenario | 0 | passed            |
simulate | faults/lift.scenario      | 0 | passed               |
simulate | faults/rail.scenario      | 0 | passed               | crossed
simulate | hardware/late-commands    | 0 | lost                 |
""")
    void says(String command, String file, int code, String words, String never) {
        Run run = Run.of(command, Run.spec(file + ".yaml"), "--out", folder).exits(code);
        assertThat(run.out() + run.err()).contains(words.split("; ", -1));
        if (never != null) assertThat(run.out() + run.err()).doesNotContain(never);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
{law: qp, constraints: {c: u^2 <= x}}                   | affine
{law: qp, weights: {u: 0}}                              | positive
{law: qp, nominal: {u: 2*u}}                            | input
{law: qp, barriers: {b: {keep: u <= x, bandwidth: 1}}}  | constraints
{law: lqr, Q: {x: k}, R: {u: 1}}                        | 'k'
{law: pd}                                               | outputs
""")
    void everyCommandRefusesABadControllerAlike(String controller, String word) throws IOException {
        Path model = Files.writeString(
                folder.resolve("m.yaml"),
                "model: M\nparameters: {k: 1}\ntunable: [k]\nstates: [x]\ninputs: [u]\ndynamics: {x: u}\nsample_time: 0.01\ncontrollers:\n  main: "
                        + controller);
        Path scenario = Files.writeString(folder.resolve("s.yaml"), "scenario: S\nmodel: m.yaml\nduration: 1");
        String message = Run.of("generate", model, "--out", folder.resolve("out"), "--package", "p")
                .exits(2)
                .err();
        assertThat(message).containsPattern("m\\.yaml:\\d+:\\d+: ").contains(word);
        assertThat(Run.of("derive", model).exits(2).err()).isEqualTo(message);
        assertThat(Run.of("simulate", scenario, "--out", folder.resolve("out"))
                        .exits(2)
                        .err())
                .isEqualTo(message);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void aCycleOfFunctionsNamesAllItsMembers() throws IOException {
        Path model = Files.writeString(
                folder.resolve("m.yaml"),
                "model: M\nfunctions:\n  f(a): g(a)\n  g(a): h(a)\n  h(a): f(a)\nstates: [x]\ninputs: [u]\ndynamics: {x: u + h(x)}\n");
        assertThat(Run.of("derive", model).exits(2).err()).hasLineCount(1).containsPattern("m.yaml:3:.*cycle.*f.*g.*h");
    }

    @ParameterizedTest
    @CsvSource({"0.5, 0.2, true", "0.3, 0, true", "0.9, 5, false", "2, -1, false"})
    void frictionAtRestDrawsAWarningAndPassingThroughRestNone(double push, double start, boolean warned)
            throws IOException {
        Files.writeString(
                folder.resolve("m.yaml"),
                "model: M\nstates: [v]\ninputs: [u]\ndynamics: {v: u - sign(v)}\nsample_time: 0.01\ncontrollers: {main: {law: qp, nominal: {u: "
                        + push + "}}}");
        Path scenario = Files.writeString(
                folder.resolve("s.yaml"), "scenario: S\nmodel: m.yaml\nduration: 3\ninitial: {v: " + start + "}");
        assertThat(Run.of("simulate", scenario, "--out", folder).exits(0).err())
                .matches(warned ? "(?s).*warning.*'v'.*t = .*" : "");
    }

    @Test
    void roundingInAStateThatStartsAtZeroDrawsNoWarning() throws IOException {
        Files.writeString(
                folder.resolve("m.yaml"),
                "model: M\nstates: [x, v]\ninputs: [u]\ndynamics: {x: v, v: (u + 0.2)/2}\nsample_time: 0.01\ncontrollers: {main: {law: qp, nominal: {u: 0.1}}}");
        Path scenario = Files.writeString(folder.resolve("s.yaml"), "scenario: S\nmodel: m.yaml\nduration: 1");
        assertThat(Run.of("simulate", scenario, "--out", folder).exits(0).err()).isEmpty();
    }
}

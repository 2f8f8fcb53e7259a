package dev.liegen.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Filters that once went wrong without a word. */
class EstimatorPitfallsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"bearing-astern", "blind-spring", "first-fix"})
    void theEstimateHoldsAndItsCodePassesTheCheck(String name) {
        Pitfalls cases = new Pitfalls(folder);
        cases.run("simulate " + name + ".scenario").exits(0);
        assertThat(cases.run("generate " + name + " --package p").exits(0).err())
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "dead-encoder.scenario",
                "dead-encoder.scenario --target c",
                "dropout.scenario",
                "dropout.scenario --target c"
            })
    void unusedSamplesAreFlown(String line) {
        new Pitfalls(folder).run("simulate " + line).exits(0);
    }

    @Test
    void aTurningAngleKeepsItsDigitsInSinglePrecision() {
        Pitfalls cases = new Pitfalls(folder);
        assertThat(cases.run("simulate spin.scenario --target c --precision single")
                        .exits(0)
                        .err())
                .isEmpty();
        assertThat(cases.run("generate spin --target c --precision single")
                        .exits(0)
                        .err())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sin(7*th) | th   | -wrap(th - 1) - w |
            -th       | th   | -w                | a rate
            0         | th/2 | -w                | a reading
            0         | th   | -th - w           | an output or the law
            """)
    void anAngleThatCannotBeWrappedIsNamed(String torque, String is, String law, String obstacle) throws IOException {
        String said = new Pitfalls(folder)
                .with("m.yaml", """
                model: M
                states: [th, w]
                inputs: [u]
                dynamics: {th: w, w: u + %s}
                sample_time: 0.01
                estimator: {measurements: {enc: {is: %s, deviation: 0.01, angle: true, latency: 0.02}}, process: {w: 1}}
                controllers: {main: {law: qp, nominal: {u: %s}}}
                """.formatted(torque, is, law))
                .run("generate m --target c --precision single")
                .exits(0)
                .err();
        if (obstacle == null) assertThat(said).isEmpty();
        else assertThat(said).contains("m.yaml:6:", "'th'", "whole turns change " + obstacle);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            all-too-late | above the latency of 'camera'
            held-reading | each reading of 'baro' is held for 4 samples
            blind-spring | more 'substeps'
            """)
    void aSensorThatIsMisusedIsNamed(String name, String words) {
        assertThat(new Pitfalls(folder)
                        .run("simulate " + name + ".scenario")
                        .exits(0)
                        .err())
                .contains(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0   | , gate: 4 | {x: {mean: 50, deviation: 0.01}}  | {}                       |                              | the gate has turned 10 or more readings of 'y' away
            3   |           | {}              | {}                       |                              | 'y' jumps by whole turns
            0   |           | {}              | {period: 1}             |                              | it counts each held reading of 'y' again
            0.3 |           | {}              | {bias: 0}                | --target c --precision single | its last digit is above its deviation
            """)
    void aFilterThatIsTooSureIsToldWhy(
            double rate, String more, String initial, String sensor, String options, String cause) throws IOException {
        String said = new Pitfalls(folder)
                .with(
                        "m.yaml",
                        "model: M\nstates: [x]\ndynamics: {x: %s}\nsample_time: 0.01\nestimator: {measurements: {y: {is: x, deviation: 0.01%s}}, process: {x: 1e-8}, initial: %s}"
                                .formatted(rate, more == null ? "" : more, initial))
                .with(
                        "p.yaml",
                        "plant: P\nstates: {x: %s}\ndefinitions: {y: %s}\ndynamics: {x: %s}\nsensors: {y: {deviation: 0.01}}"
                                .formatted(options == null ? 0 : 1e6, rate == 3 ? "wrap(x)" : "x", rate))
                .with("s.yaml", "scenario: S\nmodel: m.yaml\nplant: p.yaml\nduration: 20\nsensors: {y: " + sensor + "}")
                .run("simulate s" + (options == null ? "" : " " + options))
                .exits(0)
                .err();
        assertThat(said).contains("much surer", cause).doesNotContain("raise 'process'");
    }

    @ParameterizedTest
    @CsvSource({"3, false", "25, true"})
    void aLongSilenceOnAnUnstableModelIsNamed(double end, boolean named) throws IOException {
        String said = new Pitfalls(folder)
                .with(
                        "m.yaml",
                        "model: M\nstates: [x, v]\ndynamics: {x: v, v: 4*x}\nsample_time: 0.01\nestimator: {measurements: {y: {is: x, deviation: 0.01, optional: true}}, process: {v: 1e-2}}")
                .with(
                        "s.yaml",
                        "scenario: S\nmodel: m.yaml\nduration: 30\nsensors: {y: {deviation: 0.01, absent: t > 1 and t < "
                                + end + "}}")
                .run("simulate s")
                .exits(0)
                .err();
        assertThat(said.contains("in a long silence")).as(said).isEqualTo(named);
    }
}

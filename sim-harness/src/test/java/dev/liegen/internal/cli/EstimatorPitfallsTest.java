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
}

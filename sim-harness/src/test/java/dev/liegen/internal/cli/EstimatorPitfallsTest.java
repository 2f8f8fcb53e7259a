package dev.liegen.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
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
}

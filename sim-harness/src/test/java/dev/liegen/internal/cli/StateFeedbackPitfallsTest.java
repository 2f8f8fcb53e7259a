package dev.liegen.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Schedules and sums that look right at each design, and are not in flight. */
class StateFeedbackPitfallsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"scheduled-fan", "two-rooms"})
    void theLoopSettlesAndItsCodePassesTheCheck(String name) {
        Pitfalls cases = new Pitfalls(folder);
        cases.run("simulate " + name + ".scenario").exits(0);
        assertThat(cases.run("generate " + name + " --package p").exits(0).err())
                .isEmpty();
    }

    @Test
    void aGainThatIsUnstableBetweenBreakPointsIsNamed() {
        assertThat(new Pitfalls(folder).run("derive schedule-gap").exits(0).err())
                .contains("schedule-gap.yaml:15:", "unstable at v = 0.09375");
    }

    @Test
    void aCostThatIsSemidefiniteOnlyWithinRoundingHasItsGain() {
        assertThat(new Pitfalls(folder)
                        .run("generate jet-engine --package p")
                        .exits(0)
                        .err())
                .isEmpty();
    }
}

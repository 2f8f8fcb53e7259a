package dev.liegen.runtime.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The filter here is a sum of its readings, so that each result can be told by eye. */
class HistoryTest {
    private final History history = new History(1, 2, 1, 3);
    private double sum;
    private int samples;

    private double prior(int late, double reading) {
        history.set(0, 0, sum);
        history.set(1, 0, late);
        history.set(1, 1, reading);
        history.set(1, 2, Math.min(samples, 3));
        for (int back = history.rewind(); back > 0; back--) {
            history.load(back);
            history.set(2, 0, history.result(0) + history.result(1) * history.result(2));
            history.save(back);
        }
        history.load(0);
        return history.result(0);
    }

    private double step(double punctual, int late, double reading) {
        sum = prior(late, reading) + punctual;
        history.set(3, 0, 1);
        history.set(3, 1, punctual);
        history.keep();
        samples++;
        return sum;
    }

    @Test
    void aLateReadingTakesThePlaceOfItsSamplesOwnAndStays() {
        for (int k = 0; k < 7; k++) step(1, 0, 0);
        assertThat(step(0, 2, 10)).isEqualTo(16);
        assertThat(step(0, 1, 100)).isEqualTo(116);
        assertThat(step(0, 3, 1_000)).isEqualTo(1_115);
    }

    @Test
    void aRefusedSampleLeavesNoTrace() {
        for (int k = 0; k < 3; k++) step(1, 0, 0);
        assertThat(prior(3, 50)).isEqualTo(52);
        assertThat(step(0, 1, 10)).isEqualTo(12);
    }

    @Test
    void afterAResetNothingRunsAgain() {
        for (int k = 0; k < 3; k++) step(1, 0, 0);
        prior(3, 50);
        samples = 0;
        sum = 0;
        assertThat(step(1, 0, 0)).isEqualTo(1);
    }

    @Test
    void eachSensorsReadingEntersItsOwnSampleAndPlace() {
        History two = new History(1, 4, 2, 2);
        two.keep();
        two.keep();
        double[] late = {1, 7, 2, 9, 2};
        for (int k = 0; k < late.length; k++) two.set(1, k, late[k]);
        assertThat(two.rewind()).isEqualTo(2);
        two.load(2);
        assertThat(IntStream.range(1, 5).mapToDouble(two::result).toArray()).containsExactly(0, 0, 1, 9);
        two.load(1);
        assertThat(IntStream.range(1, 5).mapToDouble(two::result).toArray()).containsExactly(1, 7, 0, 0);
    }
}

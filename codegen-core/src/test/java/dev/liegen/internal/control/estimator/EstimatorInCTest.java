package dev.liegen.internal.control.estimator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.liegen.internal.Models;
import dev.liegen.internal.compile.Backend;
import dev.liegen.runtime.Estimator;
import dev.liegen.runtime.Status;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class EstimatorInCTest extends EstimatorTest {
    @Override
    Backend backend() {
        return Models.backend("c", "double");
    }

    /** The noise is a ten-thousandth of the first deviation, and P's entries would cancel to nothing in a float. */
    @Test
    void inSinglePrecisionAnHourKeepsTheCovariancePositiveAndRight() {
        String model = """
            model: Fine
            states: [x, v, a]
            dynamics: {x: v, v: a, a: 0}
            sample_time: 0.1
            estimator: {measurements: {x: {deviation: 1e-4}}, process: {a: 1e-12}}
            """;
        Estimator single = Filters.of(model, Models.backend("c", "single"));
        Estimator exact = Filters.of(model, Models.JAVA);
        SplittableRandom random = new SplittableRandom(1);
        double worst = 0;
        for (int k = 0; k < 36_000; k++) {
            Map<String, Double> reading = Map.of("x", (double) (float) (1 + 1e-4 * random.nextGaussian()));
            assertThat(Filters.step(single, 0, reading)).isEqualTo(Status.OK);
            Filters.step(exact, 0, reading);
            for (String state : List.of("x", "v", "a")) {
                double deviation = Filters.get(exact, "deviation_" + state);
                worst = Math.max(worst, Math.abs(Filters.get(single, "deviation_" + state) / deviation - 1));
                worst = Math.max(
                        worst,
                        Math.abs(Filters.get(single, state + "_hat") - Filters.get(exact, state + "_hat")) / deviation);
            }
        }
        assertThat(worst).as("in deviations").isLessThan(0.01);
    }
}

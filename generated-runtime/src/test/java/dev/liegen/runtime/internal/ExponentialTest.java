package dev.liegen.runtime.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExponentialTest {
    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 0.01, 1, 50, 750})
    void isWithinTwoUnitsInTheLastPlace(double reach) {
        assertThat(new Random(1)
                        .doubles(200_000, -reach, reach)
                        .filter(x -> x < 709)
                        .map(x -> Math.abs(Exponential.of(x) - StrictMath.exp(x)) / Math.ulp(StrictMath.exp(x)))
                        .max()
                        .orElseThrow())
                .isLessThanOrEqualTo(2);
    }

    @Test
    void keepsTheSpecialValues() {
        assertThat(DoubleStream.of(0, -0.0, 710, Double.NEGATIVE_INFINITY, Double.NaN)
                        .map(Exponential::of)
                        .toArray())
                .containsExactly(1, 1, Double.POSITIVE_INFINITY, 0, Double.NaN);
    }
}

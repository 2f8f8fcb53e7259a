package dev.liegen.runtime.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CircleTest {
    private final Circle circle = new Circle();

    private double error(double angle) {
        assertThat(circle.turn(angle)).isTrue();
        double sin = StrictMath.sin(angle);
        double cos = StrictMath.cos(angle);
        return Math.max(Math.abs(circle.sin() - sin) / Math.ulp(sin), Math.abs(circle.cos() - cos) / Math.ulp(cos));
    }

    @Test
    void keepsItsDigitsAtEverySize() {
        Random random = new Random(1);
        DoubleStream angles = DoubleStream.concat(
                random.doubles(500_000, -7, 7),
                random.doubles(500_000, -30, 4.69).map(power -> Math.pow(10, power) * (random.nextBoolean() ? 1 : -1)));
        assertThat(angles.map(this::error).max().orElseThrow()).isLessThanOrEqualTo(3);
    }

    @Test
    void keepsThemAtTheDoubleNearestEachZero() {
        assertThat(IntStream.rangeClosed(-31_830, 31_830)
                        .mapToDouble(k -> error(k * (Math.PI / 2)))
                        .max()
                        .orElseThrow())
                .isLessThanOrEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(doubles = {50_000, -1e300, Double.NaN, Double.POSITIVE_INFINITY})
    void leavesTheRestToMath(double angle) {
        circle.turn(1);
        assertThat(circle.turn(angle)).isFalse();
        assertThat(circle.turned()).isFalse();
    }
}

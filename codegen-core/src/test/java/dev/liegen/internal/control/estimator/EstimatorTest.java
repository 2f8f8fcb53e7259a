package dev.liegen.internal.control.estimator;

import static dev.liegen.internal.control.estimator.Filters.CART;
import static dev.liegen.internal.control.estimator.Filters.get;
import static dev.liegen.internal.control.estimator.Filters.shown;
import static dev.liegen.internal.control.estimator.Filters.step;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.liegen.internal.Models;
import dev.liegen.internal.compile.Backend;
import dev.liegen.runtime.Controller;
import dev.liegen.runtime.Estimator;
import dev.liegen.runtime.Role;
import dev.liegen.runtime.Status;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EstimatorTest {
    Backend backend() {
        return Models.JAVA;
    }

    private Estimator filter(String yaml) {
        return Filters.of(yaml, backend());
    }

    @Test
    void twoSamplesOnPaper() {
        Estimator cart = filter(CART + "    x: {deviation: 1}");
        step(cart, 2, Map.of("x", 3.0));
        assertThat(shown(cart)).containsExactly(new double[] {3, 0, Math.sqrt(0.5), 1, 0}, within(1e-15));
        step(cart, 2, Map.of("x", 4.0));
        double pxx = 0.5 + 0.01 + 0.5 * 0.001 / 3;
        double pxv = 0.1 + 0.5 * 0.01 / 2;
        assertThat(get(cart, "x_hat")).isCloseTo(3.01 + pxx / (pxx + 1) * 0.99, within(1e-14));
        assertThat(get(cart, "v_hat")).isCloseTo(0.2 + pxv / (pxx + 1) * 0.99, within(1e-14));
        assertThat(get(cart, "deviation_v")).isCloseTo(Math.sqrt(1.05 - pxv * pxv / (pxx + 1)), within(1e-14));
    }

    @Test
    void aFirstDeviationOfAMillionCostsAFineSensorNoDigits() {
        Estimator cart =
                filter(CART.replace("{v: 0.5}", "{}") + "    x: {deviation: 1e-4}\n  initial: {v: {deviation: 1e6}}");
        for (double x : new double[] {0, 1}) step(cart, 0, Map.of("x", x));
        assertThat(get(cart, "deviation_v")).isCloseTo(Math.sqrt(2) * 1e-3, withinPercentage(1e-4));
    }

    @Test
    void aBadRequiredReadingCountsAsNoneAndResetStartsAgain() {
        Estimator hurt = filter(CART + "    x: {deviation: 1}");
        Estimator spared = filter(CART + "    x: {deviation: 1, optional: true}");
        step(hurt, 5, Map.of("x", 9.0));
        hurt.reset();
        for (double x : new double[] {1, 2, 4}) {
            step(hurt, 1, Map.of("x", x));
            step(spared, 1, Map.of("x", x));
            assertThat(shown(hurt)).containsExactly(shown(spared), within(1e-12));

            assertThat(step(hurt, 3, Map.of("x", Double.NaN))).isEqualTo(Status.BAD_MEASUREMENT);
            assertThat(shown(hurt)).containsExactly(shown(spared), within(1e-12));
            assertThat(step(hurt, Double.NaN, Map.of("x", 77.0))).isEqualTo(Status.BAD_MEASUREMENT);
            for (int k = 0; k < 2; k++) step(spared, 3, Map.of());
        }
    }

    @Test
    void aStepUsesAnOptionalReadingUp() {
        Estimator cart = filter(CART + "    x: {deviation: 1, optional: true}");
        assertThat(step(cart, 0, Map.of())).isEqualTo(Status.OK);
        assertThat(get(cart, "deviation_x")).isEqualTo(1);
        step(cart, 0, Map.of("x", 2.0));
        double deviation = get(cart, "deviation_x");
        step(cart, 0, Map.of());
        assertThat(get(cart, "deviation_x")).isGreaterThan(deviation);
        assertThat(step(cart, 0, Map.of("x", Double.POSITIVE_INFINITY))).isEqualTo(Status.BAD_MEASUREMENT);
    }

    @Test
    void aGatePassesTheFirstReadingAndCountsWhatItTurnsAway() {
        Estimator gated = filter(CART + "    x: {deviation: 1, optional: true, gate: 3}\n  initial: {x: {mean: 0}}");
        Estimator spared = filter(CART + "    x: {deviation: 1, optional: true}\n  initial: {x: {mean: 0}}");
        for (Estimator cart : List.of(gated, spared)) step(cart, 0, Map.of("x", 100.0));
        // The prior is 50, and sqrt(H P H' + R) is 1.229.
        step(gated, 0, Map.of("x", 53.7));
        step(spared, 0, Map.of());
        assertThat(get(gated, "x_hat")).isEqualTo(get(spared, "x_hat")).isEqualTo(50);
        step(gated, 0, Map.of("x", 53.7));
        assertThat(get(gated, "x_hat")).isGreaterThan(51);
        assertThat(get(gated, "rejected_x")).isEqualTo(1);
    }

    @Test
    void lateReadingsInAnyOrderGiveWhatPunctualOnesWould() {
        String model = CART.replace("v: u}", "v: u - sin(x)}")
                + "    far: {is: x + u/9, deviation: 0.3, latency: 0.5, gate: 2}\n    v: {deviation: 2, latency: 0.2}";
        Estimator late = filter(model);
        Estimator punctual = filter(model);
        SplittableRandom random = new SplittableRandom(1);
        double[] inputs = random.doubles(60).toArray();
        List<Map<String, Double>> onTime =
                Stream.<Map<String, Double>>generate(HashMap::new).limit(60).toList();
        for (int k = 0; k < 60; k++) {
            Map<String, Double> given = new HashMap<>();
            for (String name : k % 7 == 6 ? List.<String>of() : List.of("far", "v")) {
                int age = Math.min(k, random.nextInt(name.equals("v") ? 3 : 6));
                double reading = random.nextGaussian();
                if (onTime.get(k - age).putIfAbsent(name, reading) == null)
                    given.putAll(Map.of(name, reading, "age_" + name, 0.1 * age));
            }
            // Every seventh sample is not used, and its own reading is dropped. Time goes on under the last input.
            if (k % 7 == 6) {
                inputs[k] = inputs[k - 1];
                assertThat(step(late, Double.NaN, Map.of("far", 9.0, "age_far", 0.4)))
                        .isEqualTo(Status.BAD_MEASUREMENT);
                continue;
            }
            assertThat(step(late, inputs[k], given)).isEqualTo(Status.OK);
        }
        for (int k = 0; k < 60; k++) step(punctual, inputs[k], onTime.get(k));
        assertThat(shown(late)).containsExactly(shown(punctual), within(1e-12));
        assertThat(get(late, "rejected_far")).isPositive();
    }

    @Test
    void aReadingFromBeforeTheStartOrPastItsLatencyIsTurnedAway() {
        Estimator cart = filter(CART + "    x: {deviation: 1, latency: 0.2}");
        step(cart, 0, Map.of("x", 5.0, "age_x", 0.1));
        for (int k = 0; k < 5; k++) step(cart, 0, Map.of());
        step(cart, 0, Map.of("x", 5.0, "age_x", 0.21));
        assertThat(List.of(get(cart, "x_hat"), get(cart, "rejected_x"))).containsExactly(0.0, 2.0);
        for (double age : new double[] {-0.1, Double.NaN})
            assertThat(step(cart, 0, Map.of("x", 5.0, "age_x", age))).isEqualTo(Status.BAD_MEASUREMENT);
    }

    @Test
    void anAngleIsCorrectedTheShortWayRound() {
        Estimator cart = filter(CART + "    compass: {is: x, deviation: 1, angle: true}\n  initial: {x: {mean: 3}}");
        step(cart, 0, Map.of("compass", -3.0));
        assertThat(get(cart, "x_hat")).isCloseTo(Math.PI, within(1e-14));
    }

    @Test
    void aFixedGainGivesTheErrorItsPoles() {
        Estimator cart = filter(CART.replace("process: {v: 0.5}", "bandwidth: [2, 5]") + "    x: {}");
        double[] errors = new double[3];
        for (int k = 0; k < 3; k++) {
            step(cart, 0, Map.of("x", 0.1 * k));
            errors[k] = get(cart, "v_hat") - 1;
        }
        double a = Math.exp(-0.2);
        double b = Math.exp(-0.5);
        assertThat(errors[2] - (a + b) * errors[1] + a * b * errors[0]).isCloseTo(0, within(1e-14));
    }

    @Test
    void theNoiseFiguresFollowTheirSetters() {
        String model =
                CART.replace("{v: 0.5}", "{v: q, x: 0.1}") + "    x: {deviation: r}\nparameters: {q: %s, r: %s}\n";
        Estimator tuned = filter(model.formatted(1, 1) + "tunable: [q, r]");
        Estimator fixed = filter(model.formatted(7, 0.2));
        Models.set(tuned, Role.PARAMETER, Map.of("q", 7.0, "r", 0.2));
        for (int k = 0; k < 4; k++) for (Estimator cart : List.of(tuned, fixed)) step(cart, 1, Map.of("x", 1.0 * k));
        assertThat(shown(tuned)).containsExactly(shown(fixed), within(1e-13));
        Models.set(tuned, Role.PARAMETER, Map.of("q", -1.0));
        assertThat(step(tuned, 1, Map.of())).isEqualTo(Status.BAD_PARAMETER);
    }

    @Test
    void aBarrierStandsOffByTheDeviation() {
        Controller controller = Models.controller("""
            model: M
            states: [x]
            inputs: [u]
            disturbances: [w]
            dynamics: {x: u + w}
            sample_time: 0.1
            estimator: {measurements: {x: {deviation: 0.4}}, initial: {x: {deviation: 0.3}, w: {mean: 0.5}}, process: {w: 1}}
            controllers: {main: {law: qp, nominal: {u: 9}, barriers: {wall: {keep: x + 3*deviation_x <= 2, bandwidth: 4}}}}
            """, backend());
        Models.set(controller, Role.MEASUREMENT, Map.of("x", 1.0));
        assertThat(controller.step(0)).isEqualTo(Status.OK);
        assertThat(Models.get(controller, Role.COMMAND, "u")).isCloseTo(4 * (1 - 3 * 0.24) - 0.5, within(1e-12));
    }

    /** The first overflows in the correction, the second in the mean's step, and the third in the covariance's alone. */
    @ParameterizedTest
    @CsvSource({"0, x/1e9, 1e300, 0", "1e9*u, x, 0, 1e305", "u*sin(x), x, 0, 1e100"})
    void anOverflowLeavesNoTrace(String rate, String is, double reading, double input) {
        String model = "model: M\nstates: [x]\ninputs: [u]\ndynamics: {x: " + rate
                + "}\nsample_time: 0.1\nestimator: {measurements: {y: {is: " + is + ", deviation: 1e-9}}}";
        Estimator hurt = filter(model);
        Estimator spared = filter(model);
        Models.given(hurt, "y=" + reading + " u=" + input);
        assertThat(hurt.correct(0)).isEqualTo(reading == 0 ? Status.OK : Status.NOT_FINITE);
        assertThat(hurt.predict()).isEqualTo(Status.NOT_FINITE);
        for (Estimator one : List.of(hurt, spared))
            assertThat(step(one, 0, Map.of("y", 1.0))).isEqualTo(Status.OK);
        assertThat(shown(hurt)).containsExactly(shown(spared));
    }

    /** The first readings leave the variances 1/2 and 4/5. The steps add 1/2 to one, and take three quarters from the other. */
    @Test
    void statesThatNothingJoinsHaveTheirOwnFiltersAndAnUnnamedDisturbanceIsZero() {
        Estimator pair = filter("""
                model: M
                states: [x, z]
                disturbances: [w, other]
                dynamics: {x: other, z: w - log(2)*z}
                sample_time: 1
                estimator:
                  measurements: {x: {deviation: 1}, z: {deviation: 2}}
                  process: {x: 0.5}
                  disturbances: [w]
                  initial: {w: {mean: log(2), deviation: 0}}
                """);
        step(pair, 0, Map.of("x", 2.0, "z", 5.0));
        step(pair, 0, Map.of("x", 4.0, "z", 24.0));
        Models.assertNear(
                Stream.of("x_hat", "z_hat", "deviation_x", "deviation_z")
                        .mapToDouble(name -> get(pair, name))
                        .toArray(),
                "3, 4, sqrt(1/2), sqrt(4/21)");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "process: {v: 0.5}\n  measurements: {v: {deviation: 1, optional: true}, x: {deviation: 1, latency: 0.2}}",
                "bandwidth: 3\n  measurements: {x: {latency: 0.2}}"
            })
    void aLateReadingFindsItsPlaceAfterOtherSensorsAndUnderAFixedGain(String keys) {
        String model = CART.substring(0, CART.indexOf("process")) + keys;
        Estimator late = filter(model);
        Estimator punctual = filter(model);
        step(late, 1, Map.of());
        step(punctual, 1, Map.of("x", 5.0));
        step(late, 1, Map.of("x", 5.0, "age_x", 0.1));
        step(punctual, 1, Map.of());
        assertThat(shown(late)).containsExactly(shown(punctual), within(1e-14));
        assertThat(step(late, 1, Map.of("x", 5.0, "age_x", Double.POSITIVE_INFINITY)))
                .isEqualTo(Status.BAD_MEASUREMENT);
    }
}

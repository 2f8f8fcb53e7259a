package dev.liegen.internal.control.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.liegen.internal.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EstimatorMessagesTest {
    private static final String MODEL = """
        model: M
        parameters: {k: 2}
        states: [x, v]
        inputs: [u]
        disturbances: [w]
        signals: [s]
        dynamics: {x: v, v: u + w - k*v}
        sample_time: 0.1
        """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
{measurements: [x]} | 9:28: the measurement 'x' has no noise figure; write x: {deviation: ...} or {noise_power: ...}, or give the estimator a 'bandwidth' for a fixed gain
{measurements: {x: {deviation: -1}}} | 9:43: the deviation of 'x' is -1; make it positive
{measurements: {x: {deviation: 1, noise_power: 1}}} | 9:28: the measurement 'x' has two noise figures; keep 'deviation' or 'noise_power'
{measurements: {x: {deviation: 1}}, process: {v: -1}} | 9:61: the process noise of 'v' is -1; make it 0 or more
{measurements: {y: {is: u + w, deviation: 1}}} | 9:36: the measurement 'y' holds no state that the estimator follows, so it corrects nothing; write under 'is' what it measures of x, v, or make it a signal
{measurements: [x, v], bandwidth: 3} | 9:46: a fixed gain needs a single measurement, since with 2 the poles do not decide it; remove 'bandwidth', and give each measurement its deviation for a Kalman filter
{measurements: {x: {gate: 3}}, bandwidth: 3} | 9:32: 'bandwidth' gives a fixed gain, which has no use for 'gate'; remove one or the other
{measurements: [x], bandwidth: [1, 2, 3]} | 9:43: here are 3 poles, and the estimator has 2, one for each of x, v; give 2, or one number for all
{measurements: [v], bandwidth: 3} | 9:1: at the operating point the measurements cannot reveal 'x', which is not observable there, so its pole cannot be placed; add a measurement, or choose an operating_point at which it shows
{measurements: {s: {is: x, deviation: 1}}} | 9:28: 's' is defined twice, here and at 6:11; rename or remove one
{measurements: {x: {deviation: 1}}, substeps: 1.5} | 9:58: substeps is a whole number from 1 to 200; write one
{measurements: {x: {deviation: 1}}, disturbances: [v]} | 9:63: 'v' is not a disturbance; use w
{measurements: {x: {deviation: 1, latency: 5000}}} | 9:55: this latency passes the limit of 10000 samples; give it in seconds
""")
    void aBadEstimator(String estimator, String message) {
        assertThat(Models.messages(MODEL + "estimator: " + estimator)).containsExactly(message);
    }

    @Test
    void aStiffModelIsToldItsSubstepsUnlessItIsLinear() {
        String stiff = MODEL.replace("k: 2", "k: 500") + "estimator: {measurements: {x: {deviation: 1}}}";
        assertThat(Models.messages(stiff)).isEmpty();
        assertThat(Models.messages(stiff.replace("x: v,", "x: sin(v),")))
                .containsExactly(
                        "9:1: the estimator's step is unstable at the operating point, where the model has a mode at 500 rad/s; give it 'substeps: 18' or more, shorten sample_time, or leave that mode out of the model");
        assertThat(Models.messages(stiff.replace("x: v,", "x: sin(v),").replace("1}}}", "1}}, substeps: 18}")))
                .isEmpty();
    }

    @Test
    void anExactStepCannotFollowATunableParameter() {
        assertThat(Models.messages(MODEL + "estimator: {measurements: {x: {deviation: 1}}}\ntunable: [k]"))
                .containsExactly(
                        "9:1: the estimator's exact step is fixed when the code is generated, and depends on 'k', which is tunable; keep that parameter fixed, or give this a parameter of its own");
    }

    @Test
    void twoEstimatesOfADisturbanceAreRefused() {
        assertThat(
                        Models.messages(
                                MODEL
                                        + "estimator: {measurements: {x: {deviation: 1}}, process: {w: 1}}\nobserver: {v: {bandwidth: 3}}"))
                .containsExactly(
                        "10:1: the estimator at 9:1 has disturbances already, and two estimates of them would fight; remove 'observer', or the estimator's disturbances");
    }

    @Test
    void theSteadyStateOfARandomWalk() {
        // P = P R / (P + R) + W T, with R = W T = 1, gives the golden ratio.
        EstimatorAnalysis found = Models.design(
                        "model: M\nstates: [x]\ndynamics: {x: 0}\nsample_time: 0.5\nestimator: {measurements: {x: {deviation: 1}}, process: {x: 2}}")
                .estimator
                .orElseThrow();
        double gain = (Math.sqrt(5) - 1) / 2;
        assertThat(found.gains.get("x").get("x")).isCloseTo(gain, within(1e-12));
        assertThat(found.deviations.get("x")).isCloseTo(Math.sqrt(gain), within(1e-12));
        assertThat(found.poles.get(0).re()).isCloseTo(Math.log(1 - gain) / 0.5, within(1e-12));
    }
}

package dev.liegen.internal.control;

import static dev.liegen.internal.Marked.assertSays;
import static dev.liegen.internal.Models.assertNear;
import static dev.liegen.internal.Models.commands;
import static dev.liegen.internal.Models.given;
import static org.assertj.core.api.Assertions.assertThat;

import dev.liegen.internal.Models;
import dev.liegen.runtime.Controller;
import dev.liegen.runtime.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrackingTest {
    private static final String MODEL = """
            model: M
            parameters: {k: 1}
            tunable: [k]
            states: [x, v]
            inputs: [u]
            references: [r]
            signals: {s: {rate: 3}}
            dynamics: {x: v, v: u}
            outputs: {y: x}
            sample_time: 0.1
            controllers: {main: {law: pd}}
            tracking:
            """;

    /** At x = 4, v = 1, s = 2 and t = 0. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
reference: 0, bandwidth: [2, 3] | -6*4 - 5
reference: 0, bandwidth: [{frequency: 3, damping: 0.5}] | -9*4 - 3
reference: 0, bandwidth: 1, angle: true | -(4 - 2*pi) - 2
reference: k*s^2 + t^2, bandwidth: 1 | 20 + 2*(12 - 1)
reference: [k, 7*t + 2], bandwidth: 1 | 7 + 2*(2 - 1) - 3
""")
    void theErrorHasItsPoles(String keys, String command) {
        assertNear(commands(Models.controller(MODEL + "  y: {" + keys + "}"), "x=4 v=1 s=2"), command);
    }

    @Test
    void aModelGivesItsPolesWithoutAController() {
        assertThat(Tracking.poles(Models.design(MODEL + "  y: {reference: 0, bandwidth: [2, 3]}").model))
                .singleElement()
                .satisfies(poles -> assertThat(poles.coefficients(2)).hasToString("[6, 5, 1]"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
y: {reference: ^^v, bandwidth: 1} | this depends on 'v'; a reference may use only t, references, signals and parameters; move feedback to 'outer_loop'
y: {reference: 0, bandwidth: 9.9} |
y: {reference: 0, bandwidth: ^^[1, 10]} | warning: the bandwidth times sample_time is so large that the sampled loop may be unstable; lower one of them
y: {reference: 0, bandwidth: ^^[1, 2, 3]} | here are 3 poles, but the output 'y' has relative degree 2; give 2, or one number for all
y: {reference: 0, bandwidth: [1, ^^-2]} | a pole is -2; make it positive
y: {reference: 0, bandwidth: [{frequency: 1, damping: ^^0}]} | the damping is 0; make it positive
y: {reference: 0, bandwidth: 1}\\n  ^^x: {reference: 0, bandwidth: 1} | 'x' is not an output; use y
""")
    void says(String entries, String message) {
        assertSays(MODEL + "  " + entries, message);
    }

    @Test
    void anOutputWithoutTrackingIsNamed() {
        assertSays(
                MODEL.replace("tracking:\n", "").replace("controllers", "^^controllers"),
                "the output 'y', defined at 9:11, is missing from 'tracking'; give it {reference, bandwidth}");
    }

    /** Two poles of 10 add up to 2 per sample. */
    @ParameterizedTest
    @CsvSource({"1, OK", "0.5, OK", "1.001, BAD_PARAMETER"})
    void aBandwidthPastTheLimitFliesButMayNotRise(double k, Status status) {
        Controller controller = Models.controller(MODEL + "  y: {reference: 0, bandwidth: 10*k}");
        assertThat(given(controller, "x=0 v=0 s=0 k=" + k).step(0)).isEqualTo(status);
    }
}

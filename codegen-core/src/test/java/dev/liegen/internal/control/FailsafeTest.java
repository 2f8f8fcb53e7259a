package dev.liegen.internal.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.liegen.internal.Models;
import dev.liegen.runtime.Controller;
import dev.liegen.runtime.Role;
import dev.liegen.runtime.Status;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a controller and an estimator do while samples go unused. */
class FailsafeTest {
    private static final String PAIR = """
            model: Pair
            parameters: {most: 10}
            tunable: [most]
            states: [x]
            inputs: {u: {min: 0.1*most, max: most}, w: {}}
            dynamics: {x: u + w}
            sample_time: 0.1
            controllers: {main: {law: qp, nominal: {u: 5 - x, w: x}, on_fault: {after: 0.25, command: {u: 2}, latch: %s}}}
            """;

    /** The status, u, w and failsafe after a sample. */
    private static String step(Controller controller, String values) {
        Status status = Models.given(controller, values).step(0);
        return status + " " + Arrays.toString(Models.all(controller, Role.COMMAND)) + " "
                + Models.get(controller, Role.MEMORY, "failsafe");
    }

    @ParameterizedTest
    @CsvSource({"java, false", "java, true", "c, false", "c, true"})
    void theCommandForAFaultWaitsWholeSamplesAndKeepsItsCause(String target, boolean latch) {
        Controller controller = Models.controller(PAIR.formatted(latch), Models.backend(target, "double"));
        assertThat(step(controller, "x=1")).isEqualTo("OK [4.0, 1.0] 0.0");
        for (int k = 0; k < 3; k++) assertThat(step(controller, "x=NaN")).isEqualTo("BAD_MEASUREMENT [4.0, 1.0] 0.0");
        assertThat(controller.actuate()).isEqualTo(Status.NOT_PROPOSED);
        assertThat(Models.get(controller, Role.COMMAND, "u")).isEqualTo(4);
        assertThat(step(controller, "x=NaN")).isEqualTo("BAD_MEASUREMENT [2.0, 1.0] 1.0");
        assertThat(step(controller, "x=0 most=NaN")).isEqualTo("BAD_PARAMETER [2.0, 1.0] 1.0");
        assertThat(step(controller, "x=NaN most=30")).isEqualTo("BAD_MEASUREMENT [3.0, 1.0] 1.0");
        assertThat(step(controller, "x=0")).isEqualTo(latch ? "BAD_MEASUREMENT [3.0, 1.0] 1.0" : "OK [5.0, 0.0] 0.0");
        controller.reset();
        assertThat(step(controller, "x=0")).isEqualTo("OK [5.0, 0.0] 0.0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ", camera: {is: x, deviation: 1e6, latency: 0.5}"})
    void theEstimatorTakesTheCommandForAFaultAsApplied(String late) {
        Controller controller = Models.controller("""
                model: M
                states: [x]
                inputs: [u]
                signals: [wind]
                dynamics: {x: u + wind}
                sample_time: 0.1
                estimator: {measurements: {y: {is: x, deviation: 1e6}%s}, initial: {x: {mean: 0, deviation: 1e-6}}}
                controllers: {main: {law: qp, nominal: {u: 10}, on_fault: {after: 0.1, command: {u: -1}}}}
                """.formatted(late));
        Stream.of("y=0 wind=1", "y=NaN wind=2", "wind=NaN", "wind=4")
                .forEach(values -> Models.given(controller, values).step(0));
        assertThat(Models.get(controller, Role.ESTIMATE, "x_hat")).isZero();
        assertThat(Models.given(controller, late.isEmpty() ? "y=0" : "y=0 camera=0 age_camera=0.4")
                        .step(0))
                .isEqualTo(Status.OK);
        assertThat(Models.get(controller, Role.ESTIMATE, "x_hat")).isCloseTo(0.1 * (11 + 12 + 1 + 3), within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {u: 2} | {v: 2}    | 'v' is not a free input
            {u: 2} | {u: 20}   | past the limit of 'u' at 10
            {u: 2} | {u: most} | which is tunable
            {u: 2} | {u: x}    | it must be a constant
            {u: 2} | {}        | names no input
            0.25   | -1        | make it 0 or more
            """)
    void aBadCommandForAFaultIsRefused(String from, String to, String words) {
        assertThat(Models.messages(PAIR.formatted(false).replace(from, to)))
                .singleElement()
                .asString()
                .startsWith("8:")
                .contains(words);
    }
}

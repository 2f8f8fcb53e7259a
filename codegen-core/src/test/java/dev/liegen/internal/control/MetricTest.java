package dev.liegen.internal.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.liegen.internal.Marked;
import dev.liegen.internal.Models;
import dev.liegen.runtime.Controller;
import dev.liegen.runtime.Role;
import dev.liegen.runtime.Status;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MetricTest {
    /** At x = -1 the law asks for a + b = 1. */
    private static final String MODEL =
            "model: M\nstates: [x]\ninputs: [a, b]\ndynamics: {x: a + b}\noutputs: {y: x}\nsample_time: 0.01\n"
                    + "tracking: {y: {reference: 0, bandwidth: 1}}\ncontrollers:\n  main: {law: pd, ";

    /** With b held at 0, a compromise c minimises (a - 1)^2 + c (a - 1/2)^2. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            weights: [[2, 1], [1, 3 - x]]                | 0.75  | 0.25
            weights: "inverse([[2, 1], [1, 3 - x]])"     | 0.375 | 0.625
            constraints: {off: b <= 0}                   | 1     | 0
            constraints: {off: b <= 0}, compromise: 4    | 0.6   | 0
            """)
    void spareInputsAreSharedByTheirCost(String keys, double a, double b) {
        Controller controller = Models.controller(MODEL + keys + "}");
        Models.set(controller, Role.MEASUREMENT, Map.of("x", -1.0));
        assertThat(controller.step(0)).isEqualTo(Status.OK);
        assertThat(Models.get(controller, Role.COMMAND, "a")).isCloseTo(a, within(1e-12));
        assertThat(Models.get(controller, Role.COMMAND, "b")).isCloseTo(b, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
pd | [[2, 1], [1, 3 - x]]
pd | inverse([[2, 1], [1, 3 - x]])
qp, constraints: {c: a >= 1} | [[2, 1], [1, 3 - x]]
""")
    void weightsThatStopBeingPositiveEndTheSample(String law, String weights) {
        Controller controller = Models.controller(MODEL.replace("pd", law) + "weights: '" + weights + "'}");
        Models.set(controller, Role.MEASUREMENT, Map.of("x", 2.75));
        assertThat(controller.step(0)).isEqualTo(Status.SINGULAR);
    }

    @Test
    void lopsidedWeightsAreRefused() {
        Marked.assertSays(
                MODEL + "weights: ^^[[2, 1], [0, 3]]}",
                "the weights are not symmetric and positive definite at the operating point; raise the diagonal, or correct the entries beside it");
    }
}

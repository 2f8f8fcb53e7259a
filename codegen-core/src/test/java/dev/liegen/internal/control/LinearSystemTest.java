package dev.liegen.internal.control;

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

/** B u = v, for outputs that are the states and ask v = -x. */
class LinearSystemTest {
    private static Controller controller(String rates) {
        return Models.controller("""
                model: M
                states: [x, y, z]
                inputs: [a, b, c]
                signals: [s]
                operating_point: {s: 0.5}
                dynamics: {%s}
                outputs: {x: x, y: y, z: z}
                sample_time: 0.1
                tracking: {x: &zero {reference: 0, bandwidth: 1}, y: *zero, z: *zero}
                controllers: {main: {law: pd, limits: enforce}}
                """.formatted(rates));
    }

    /** Each B is singular at the second s: exactly, or within the rounding of a right angle or of a difference. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
x: b, y: b + cos(s)*c, z: a + c | 0 | 2, 1, 1 | 1.5707963267948966
x: a + 2*b, y: 3*a + s*b, z: a + c | 1 | 0.6, 0.2, 2.4 | 6.000000000000001
x: cos(s)*a + b, y: cos(s)*a + 2*b, z: c | 0 | 0, 1, 3 | 1.5707963267948966
x: a + cos(s)*b, y: 2*a + cos(s)*b, z: c | 0 | 1, 0, 3 | 1.5707963267948966
x: a + b + c, y: a + 2*b + 3*c, z: a + 3*b + s*c | 6 | 0, 1, 0 | 5
x: cos(s)*a + b + c, y: cos(s)*a + 2*b + 3*c, z: cos(s)*a + 3*b + 6*c | 0 | 0, 1, 0 | 1.5707963267948966
""")
    void solvesInBlocksAndSeesASingularOne(String rates, double regular, String solution, double singular) {
        Controller controller = controller(rates);
        assertNear(commands(controller, "x=-1 y=-2 z=-3 s=" + regular), solution);
        assertThat(given(controller, "s=" + singular).step(0)).isEqualTo(Status.SINGULAR);
    }

    @Test
    void aDeterminantThatOverflowsIsNotFinite() {
        assertThat(given(controller("x: s*a + b, y: a + s*b, z: c"), "x=1 y=1 z=1 s=1e200")
                        .step(0))
                .isEqualTo(Status.NOT_FINITE);
    }
}

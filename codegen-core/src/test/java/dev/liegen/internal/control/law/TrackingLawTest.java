package dev.liegen.internal.control.law;

import static dev.liegen.internal.Marked.assertSays;
import static dev.liegen.internal.Models.all;
import static dev.liegen.internal.Models.assertNear;
import static dev.liegen.internal.Models.commands;
import static dev.liegen.internal.Models.given;
import static org.assertj.core.api.Assertions.assertThat;

import dev.liegen.internal.Models;
import dev.liegen.runtime.Controller;
import dev.liegen.runtime.Role;
import dev.liegen.runtime.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What pd, rclf-qp and indi share. */
class TrackingLawTest {
    private static final String MODEL = """
            model: M
            states: [x]
            inputs: {a: {max: 1}}
            disturbances: [w]
            dynamics: {x: a + w}
            outputs: {y: x}
            sample_time: 0.1
            tracking: {y: {reference: 0, bandwidth: 1}}
            controllers:
              main:
            """;

    private static final String SPARE = MODEL.replace("{a: {max: 1}}", "[a, b]").replace("a + w", "a + 2*b + w");

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
law: pd, ^^nominal: {a: 1} | with as many inputs as outputs, the law pd has no input to spare for this; remove it, or use the law qp
law: pd, ^^weights: {a: 2} | with as many inputs as outputs, the law pd has no input to spare for this; remove it, or use the law qp
law: pd, ^^weights: [[2]] | with as many inputs as outputs, the law pd has no input to spare for this; remove it, or use the law qp
law: pd, ^^compromise: 1 | with as many inputs as outputs, the law pd has no input to spare for this; remove it, or use the law qp
law: pd, channels: {^^x: {attack_bandwidth: 1}} | 'x' is not an output; use y
law: pd, channels: {y: {^^theta: 1}} | 'theta' is not a setting of the law pd; use attack_bandwidth
law: rclf-qp, channels: {^^y: {C: 1, alpha: 1}} | the law rclf-qp needs P, theta for 'y'; add them under 'channels'
law: ^^indi | the law indi needs 'filter_bandwidth'; add it
law: indi, filter_bandwidth: 1, limits: ^^enforce | the law indi has no QP, so it cannot keep barriers or constraints, or enforce limits; use pd or rclf-qp
law: indi, filter_bandwidth: 1, ^^constraints: {c: a <= 1} | the law indi has no QP, so it cannot keep barriers or constraints, or enforce limits; use pd or rclf-qp
law: indi, filter_bandwidth: 1, ^^barriers: {b: {keep: x <= 1, bandwidth: 1}} | the law indi has no QP, so it cannot keep barriers or constraints, or enforce limits; use pd or rclf-qp
""")
    void says(String keys, String message) {
        assertSays(MODEL + "    {" + keys + "}", message);
    }

    @Test
    void indiRunsNoObserver() {
        String model = SPARE + "    {law: indi, filter_bandwidth: 1}\nobserver: {x: {bandwidth: 1}}";
        assertThat(Models.controller(model).names(Role.ESTIMATE)).isEmpty();
        assertSays(
                model.replace("law:", "^^nominal: {a: w_hat}, law:"),
                "the law indi runs no observers, so it has no estimates; leave them out of 'nominal'");
        assertSays(
                model.replace("law:", "^^memory: {m: {next: w_hat}}, law:"),
                "the law indi runs no observers, so it has no estimates; leave them out of 'memory'");
    }

    /** x moves by just what the limited command explains. */
    @Test
    void saturationIsNoAttack() {
        Controller controller = Models.controller(MODEL + "    {law: pd, channels: {y: {attack_bandwidth: 2}}}");
        for (int k = 0; k < 4; k++) assertNear(commands(controller, "x=" + (0.1 * k - 5)), "1");
        assertNear(all(controller, Role.ESTIMATE), "0");
    }

    /** x stays at 1 under v = -1, so eps is 0, 0.1 and 0.14, and a_3 becomes 0.08. */
    @Test
    void theSlopeOfAnAttackIsEstimatedToo() {
        Controller controller = Models.controller(MODEL + "    {law: pd, channels: {y: {attack_bandwidth: 2}}}");
        for (int k = 0; k < 3; k++) commands(controller, "x=1");
        assertNear(all(controller, Role.ESTIMATE), "0.12 + 0.1*(0.08 + 12*0.14)");
    }

    @ParameterizedTest
    @ValueSource(strings = {"law: pd, channels: {y: {attack_bandwidth: 2}}", "law: indi, filter_bandwidth: 2"})
    void aWholeTurnOfAnAngleMovesNothing(String keys) {
        Controller controller =
                Models.controller(MODEL.replace("bandwidth: 1", "bandwidth: 1, angle: true") + "    {" + keys + "}");
        for (int k = 0; k < 3; k++) assertNear(commands(controller, "x=" + 2 * Math.PI * k), "0");
    }

    /** v0 = 5 gives (1, 2), or with b &lt;= 1 it gives (3, 1). An attack of 10 adds the shortest step, (2, 4). */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
law: pd | 3, 6
law: pd, constraints: {c: b <= 1} | 5, 5
""")
    void whatIsAddedToAPseudoControlIsSharedAmongSpareInputs(String keys, String expected) {
        Controller controller = Models.controller(SPARE + "    {" + keys + "}");
        given(controller, "x=-5").propose(0);
        assertNear(all(controller, Role.PSEUDO_CONTROL), "5");
        assertThat(given(controller, "v_y=15").actuate()).isEqualTo(Status.OK);
        assertNear(all(controller, Role.COMMAND), expected);
    }

    /** The limit leaves B u = 3 of the 5 that were asked. */
    @Test
    void thePseudoControlIsWhatTheLimitsLeave() {
        Controller controller = Models.controller(SPARE.replace("[a, b]", "{a: {max: 1}, b: {max: 1}, c: {max: 1}}")
                        .replace("[x]", "[z, x]")
                        .replace("dynamics: {", "dynamics: {z: c, ")
                        .replace("outputs: {", "outputs: {other: z, ")
                        .replace("tracking: {", "tracking: {other: {reference: 0, bandwidth: 1}, ")
                + "    {law: pd, limits: enforce}");
        assertNear(commands(controller, "x=-5 z=2"), "1, 1, -2");
        assertNear(all(controller, Role.PSEUDO_CONTROL), "-2, 3");
    }

    /** The filters of the inputs have seen half of (1, 2) by the third sample, so B u = 5 + 2.5. */
    @Test
    void indiAllocatesWhatItsFiltersAndItsIncrementAsk() {
        Controller controller = Models.controller(SPARE + "    {law: indi, filter_bandwidth: 5}");
        for (int k = 0; k < 2; k++) assertNear(commands(controller, "x=-5"), "1, 2");
        assertNear(commands(controller, "x=-5"), "1.5, 3");
    }

    /** With LgW = -2, the row is 2 v &gt;= 31/3, and its slack costs as much as leaving v0 = 1. */
    @Test
    void aDemandHoldsAmongSpareInputs() {
        Controller controller = Models.controller(
                SPARE.replace("+ w", "+ w + 2")
                        + "    {law: rclf-qp, limits: enforce, channels: {y: {P: [[1]], C: 9, theta: 1, alpha: 1, relaxation: 1}}}");
        assertNear(commands(controller, "x=-1"), "(13/3 - 2)/5, 2*(13/3 - 2)/5");
    }
}

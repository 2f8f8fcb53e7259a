package dev.liegen.internal.control;

import static dev.liegen.internal.Marked.assertSays;
import static dev.liegen.internal.Models.all;
import static dev.liegen.internal.Models.assertNear;
import static dev.liegen.internal.Models.commands;
import static dev.liegen.internal.Models.given;
import static org.assertj.core.api.Assertions.assertThat;

import dev.liegen.internal.Models;
import dev.liegen.internal.compile.Generator;
import dev.liegen.internal.design.Design;
import dev.liegen.runtime.Controller;
import dev.liegen.runtime.Observer;
import dev.liegen.runtime.Role;
import dev.liegen.runtime.Status;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ObserverTest {
    private static final String MODEL = """
            model: M
            parameters: {k: 1}
            tunable: [k]
            states: [x, v]
            inputs: [u]
            disturbances: [w]
            dynamics: {x: v, v: u + w}
            sample_time: 0.1
            """;

    private static Observer observer(String keys) {
        Design design = Models.design(MODEL + keys);
        return (Observer) Models.create(new Generator(design).all().get(0), Models.JAVA);
    }

    /** With o = 2 and s = 2 the gains are 6, 12 and 8, and eps is 0, 0.1, 0.22, -0.064 and 0.2752. */
    @Test
    void fiveSamplesOnPaper() {
        Observer observer = observer("observer: {x: {bandwidth: 2}}");
        assertNear(
                Stream.of(0, 0.2, 0.5, 0.5, 1)
                        .mapToDouble(x -> {
                            assertThat(given(observer, "v=1 u=2 x=" + x).step(0))
                                    .isEqualTo(Status.OK);
                            return all(observer, Role.ESTIMATE)[0];
                        })
                        .toArray(),
                "0, 0.08, 0.256, 0.2048, 0.42496");
    }

    @Test
    void aWholeTurnIsNoDisturbance() {
        Observer observer = observer("observer: {x: {bandwidth: 2, angle: true}}");
        for (int k = 0; k < 5; k++)
            given(observer, "v=0 u=0 x=" + (1 + 2 * Math.PI * k)).step(0);
        assertNear(all(observer, Role.ESTIMATE), "0");
    }

    /** At 2^50 the last digit is 1/4, so an observer that counted the turns there would see a disturbance. */
    @Test
    void anAngleKeepsItsDigitsAfterManyTurns() {
        Observer observer = observer("observer: {v: {bandwidth: 2, angle: true}}");
        given(observer, "x=0 u=0 v=" + 2 * Math.PI * 0x1p50).step(0);
        for (int k = 0; k < 300; k++) given(observer, "v=0.1").step(0);
        assertNear(all(observer, Role.ESTIMATE), "0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
x | | false
atan2(x, 1) | | true
x - 2*wrap(x + 1) | | true
x + wrap(x + 1)/2 | | false
x + sin(x) | | false
x + atan2(k, 1) | | false
x | {y: x}, true | true
x | {y: x}, false | false
2*x | {y: x}, true | false
""")
    void aQuantityThatJumpsByWholeTurnsIsAnAngle(String quantity, String tracked, boolean angle) {
        String tracking = tracked == null
                ? ""
                : "outputs: " + tracked.replace(", ", "\ntracking: {y: {reference: 0, bandwidth: 1, angle: ") + "}}";
        assertThat(Models.design(MODEL + "definitions:\n  h: " + quantity + "\nobserver: {h: {bandwidth: 2}}\n"
                                + tracking)
                        .observers
                        .get(0)
                        .angle())
                .isEqualTo(angle);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
observer: {v: {bandwidth: ^^20}} | the bandwidth times sample_time is 2, and from 2 on the Euler step diverges; keep the bandwidth well below 20, or shorten sample_time
observer: {v: {bandwidth: 19.9}} |
signals: [s]\\nobserver: {^^s: {bandwidth: 1}} | no disturbance reaches 's', so it has no disturbance relative degree and its observer does not exist; observe a state that one acts on
""")
    void says(String keys, String message) {
        assertSays(MODEL + keys, message);
    }

    @ParameterizedTest
    @CsvSource({"19.9, OK", "20, BAD_PARAMETER", "0, BAD_PARAMETER"})
    void aTunableBandwidthIsCheckedInFlight(double k, Status status) {
        assertThat(given(observer("observer: {v: {bandwidth: k}}"), "x=0 v=0 u=0 k=" + k)
                        .step(0))
                .isEqualTo(status);
    }

    /** For x' = v + w and v' = u, the second sample leaves w_hat = T o^2 0.5 = 0.2. Then e_2 = v + w_hat, and h' = -(v + w_hat). */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
law: pd | -0.5 - 2*0.2
law: qp, nominal: {u: 3*w_hat} | 0.6
law: qp, barriers: {b: {keep: x <= 0, bandwidth: 1}} | -0.5 - 2*0.2
law: qp, nominal: {u: 9}, constraints: {c: u <= w} | 0.2
""")
    void aLawActsOnTheEstimate(String keys, String command) {
        Controller controller = Models.controller(MODEL.replace("x: v, v: u + w", "x: v + w, v: u")
                + "outputs: {y: x}\ntracking: {y: {reference: 0, bandwidth: 1}}\nobserver: {x: {bandwidth: 2}}\ncontrollers: {main: {"
                + keys + "}}");
        commands(controller, "x=0 v=0");
        commands(controller, "x=0.5");
        assertNear(commands(controller, "x=0.5"), command);
    }
}

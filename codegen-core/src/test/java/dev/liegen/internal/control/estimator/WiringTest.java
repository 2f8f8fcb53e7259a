package dev.liegen.internal.control.estimator;

import static dev.liegen.internal.Marked.assertSays;
import static dev.liegen.internal.Models.assertNear;
import static dev.liegen.internal.Models.commands;
import static org.assertj.core.api.Assertions.assertThat;

import dev.liegen.internal.Models;
import dev.liegen.internal.design.Design;
import dev.liegen.runtime.Controller;
import dev.liegen.runtime.Role;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An estimator beside the names of the model that uses it, which may be another. */
class WiringTest {
    private static final String USER = """
            model: User
            states: [x]
            inputs: {u: {min: 2, max: 9}}
            references: [r]
            dynamics: {x: u}
            sample_time: 0.5
            controllers: {main: {law: qp, nominal: {u: x}}}
            """;

    private static final String SENSING = """
            model: Sensing
            states: [x]
            inputs: [u]
            signals: [s]
            dynamics: {x: u + s}
            sample_time: 0.5
            estimator: {measurements: {place: {is: x, deviation: 1}}}
            """;

    @TempDir
    Path folder;

    private Path user(String sensing) throws IOException {
        Files.writeString(folder.resolve("sensing.yaml"), sensing);
        return Files.writeString(folder.resolve("user.yaml"), USER + "estimator: sensing.yaml");
    }

    /** The first reading is the mean, 4. The prediction is 4 + (4 + 2)/2 = 7 with P = 1/2, so a reading of 10 gives 8. */
    @Test
    void aControllerTakesTheReadingsAndSignalsOfAnotherModel() throws IOException {
        Design design = Models.design(user(SENSING));
        Controller controller = Models.controller(design, Models.JAVA);
        assertThat(controller.names(Role.MEASUREMENT)).containsExactly("place", "s");
        assertNear(commands(controller, "place=4 s=2"), "4");
        assertNear(commands(controller, "place=10"), "8");
    }

    /** With R = 1/2, the first reading leaves P = 1/3, and the next one has the gain 2/5. */
    @Test
    void theTunablesOfAnotherModelAreTheControllers() throws IOException {
        Design design = Models.design(
                user(SENSING.replace("deviation: 1", "deviation: noise") + "parameters: {noise: 1}\ntunable: [noise]"));
        Controller controller = Models.controller(design, Models.JAVA);
        commands(controller, "place=4 s=2 noise=" + Math.sqrt(0.5));
        assertNear(commands(controller, "place=12"), "7 + 2");
    }

    @Test
    void aLawSeesTheEstimateAndItsDeviation() {
        Controller controller = Models.controller(USER.replace("{u: x}", "{u: x_hat + deviation_x^2}")
                + "estimator: {measurements: {x: {deviation: 1}}}");
        assertNear(commands(controller, "x=3"), "3.5");
    }

    /** Before the first sample that is the operating point's, within the limits: 2. Then it is the command 3. */
    @Test
    void aMeasurementHoldsTheInputThatActedLast() {
        Controller controller = Models.controller(USER + "estimator: {measurements: {y: {is: x + u, deviation: 1}}}");
        assertNear(commands(controller, "y=8"), "3");
        assertNear(commands(controller, "y=10.5"), "4.5 + (10.5 - 7.5)/3");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
0.5 | 0.5001 | sensing.yaml:6:14: this estimator steps every 0.5001 s, and the controllers of user.yaml every 0.5 s; give both one sample_time
[u]\\nsignals: [s] | [u, s] | sensing.yaml:3:13: the estimator needs the input 's', and user.yaml has none of that name; add it there, or make it a signal here
signals | references | sensing.yaml:4:14: the estimator needs the reference 's', and user.yaml has none of that name; add it there, or make it a signal here
[s] | [s, r] | sensing.yaml:4:14: 'r' is defined twice, here and at user.yaml:4:14; rename or remove one
place | r | sensing.yaml:7:28: 'r' is defined twice, here and at user.yaml:4:14; rename or remove one
""")
    void saysOfAnotherModel(String right, String wrong, String message) throws IOException {
        assertThat(Models.messages(user(SENSING.replace(right.replace("\\n", "\n"), wrong)), Models.JAVA))
                .containsExactly(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
{^^measurements: {y: {is: x + r, deviation: 1}}}\\nouter_loop: {provides: {r: 1}} | a measurement holds 'r', which the outer loop provides only after the estimator has run; write it in the states and in measured signals
{measurements: {^^y: {is: x, deviation: 1, optional: true}}}\\nouter_loop: {measurements: [y]} | the controllers need 'y' at every sample, so it cannot be optional here; rename this measurement
{measurements: {y: {is: x, deviation: 1, latency: 1}}}\\nouter_loop: {measurements: [other]} |
{measurements: {x: {deviation: 1, optional: true}}} |
{measurements: {^^x: {deviation: 1, latency: 1}}}\\nouter_loop: {measurements: [age_x]} | the age of this reading is set as 'age_x', and that name is taken; rename one
{measurements: {^^x: {deviation: 1, latency: 1}}}\\nsignals: [age_x] | the age of this reading is set as 'age_x', and that name is taken; rename one
{measurements: {^^x: {deviation: 1, latency: 1}, age_x: {is: x, deviation: 1}}} | the age of this reading is set as 'age_x', and that name is taken; rename one
{measurements: [x], bandwidth: ^^1e-20} | no gain in working precision holds these poles; move them nearer the model's own, change sample_time, or give noise figures for a Kalman filter
{^^measurements: []} | the estimator has no measurements; list the states that are measured
{measurements: {x: {deviation: 1}}, process: {^^u: 1}} | 'u' is not a state or a disturbance; use x
{measurements: {x: {deviation: 1}}, initial: {^^u: {mean: 1}}} | 'u' is not a state or an estimated disturbance; use x
{measurements: {x: {deviation: 1}}, substeps: 1} |
{measurements: {x: {deviation: 1}}, substeps: 200} |
{measurements: {x: {deviation: 1, latency: 5000}}} |
{measurements: [x], bandwidth: 1, ^^process: {x: 1}} | 'bandwidth' gives a fixed gain, which has no use for 'process'; remove one or the other, and list what else to estimate under 'disturbances'
{measurements: [x], bandwidth: 1, initial: {x: {^^deviation: 1}}} | 'bandwidth' gives a fixed gain, which has no use for 'deviation'; remove one or the other
""")
    void saysOfItsOwn(String estimator, String message) {
        assertSays(USER + "estimator: " + estimator, message);
    }
}

package dev.liegen.internal.control.law;

import static dev.liegen.internal.Marked.assertSays;
import static dev.liegen.internal.Models.all;
import static dev.liegen.internal.Models.assertNear;
import static dev.liegen.internal.Models.commands;
import static org.assertj.core.api.Assertions.assertThat;

import dev.liegen.internal.Models;
import dev.liegen.internal.design.ControllerDesign;
import dev.liegen.runtime.Controller;
import dev.liegen.runtime.Role;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The costs of lqr, and the plants that a state feedback is designed on. */
class LqrTest {
    private static final String MODEL = """
            model: M
            parameters: {k: 1}
            tunable: [k]
            states: [x, z]
            inputs: [a, b]
            references: [r]
            dynamics: {x: a, z: b}
            sample_time: 1
            controllers: {main: {law: lqr, Q: {x: 1, z: 1}, R: {a: 1, b: 1}}}
            """;

    private static final String SINGLE =
            "model: M\nparameters: {k: 1}\ntunable: [k]\nstates: [x, v]\ninputs: [u]\ndynamics: {x: v, v: u}\nsample_time: 1\ncontrollers: {main: {law: place, bandwidth: 1}}\n";

    /** Q has the modes x + z and x - z, with the weights 4/3 and 1/2. For x+ = x + u, those give P = 2 and 1, and K = P/(1 + P). */
    @Test
    void aWholeMatrixCouplesTheStates() {
        String model = MODEL.replace("{x: 1, z: 1}", "[[11/12, 5/12], [5/12, 11/12]]")
                .replace("{a: 1, b: 1}", "[[1, 0], [0, 1]]");
        assertNear(commands(Models.controller(model), "x=12 z=0"), "-7, -1");
        ControllerDesign design = Models.design(model).controllers.get(0);
        assertNear(
                design.designs().get(0).cost().get(0).stream()
                        .mapToDouble(p -> p)
                        .toArray(),
                "1.5, 0.5");
        assertThat(design.findings())
                .containsExactly(
                        "the gain K of a = [0.583333, 0.0833333]",
                        "the gain K of b = [0.0833333, 0.583333]",
                        "closed-loop poles, per sample: 0.333333, 0.5",
                        "the same in rad/s: -1.09861, -0.693147");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
{x: 1, z: 1} | ^^[[1, 2], [2, 1]] | Q is not symmetric and positive semidefinite; raise its diagonal, or correct the entries beside it
{x: 1, z: 1} | ^^[[4e6, 1], [1.003, 1]] | Q is not symmetric and positive semidefinite; raise its diagonal, or correct the entries beside it
{x: 1, z: 1} | [[4e6, 1], [1.001, 1]] |
{x: 1, z: 1} | [[1, 1], [1.001, 4e6]] |
{x: 1, z: 1} | ^^[[0, 1], [1, 9]] | Q is not symmetric and positive semidefinite; raise its diagonal, or correct the entries beside it
{a: 1, b: 1} | ^^[[1, 1], [1, 1]] | R is not symmetric and positive definite; raise its diagonal, or correct the entries beside it
{a: 1, b: 1} | ^^[1, 1] | R is a vector of 2; write a 2 by 2 matrix, or name: weight
R: {a: 1, b: 1} | ^^R: {a: 1} | the weight of 'b' in R is missing; give every input a positive one
b: 1} | b: ^^0} | the weight of 'b' in R is 0; make it positive
b: 1} | b: 1, ^^x: 1} | 'x' is not a free input; use one of a, b
z: 1} | z: 1, ^^a: 1} | 'a' is not a state; use one of x, z
z: 1} | z: 1, sum_x: 1, ^^a: 1}, integrate: [x] | 'a' is not a state or a sum; use one of x, z, sum_x
lqr, Q: {x: 1, z: 1} | ^^lqr, Q: {x: 1} | warning: Q gives no weight to a mode that does not decay by itself, so the gain leaves it to drift; give its states a weight
lqr, | lqr, angles: [^^a], | 'a' is not a state; use one of x, z
lqr, | lqr, goal: {x: ^^z}, | this depends on 'z'; a goal may use only t, references, signals, parameters and memory
lqr, | lqr, memory: {m: {next: r}}, goal: {x: k*m + r + t}, |
lqr, | lqr, feedforward: {^^x: 1}, | 'x' is not a free input; use one of a, b
lqr, | lqr, schedule: {x: [0, 1], ^^z: [0, 1]}, | a schedule follows one state or signal; remove this one
lqr, | lqr, schedule: {^^r: [0, 1]}, | 'r' is not a state or a signal; use one of x, z
lqr, | lqr, schedule: {x: ^^[1, 1]}, | a schedule has 2 to 100 break points, each above the last; write them as [a, b, c]
lqr, | lqr, schedule: {x: ^^[1]}, | a schedule has 2 to 100 break points, each above the last; write them as [a, b, c]
lqr, | lqr, schedule: {x: ^^[[1, 2], [3, 4]]}, | a schedule has 2 to 100 break points, each above the last; write them as [a, b, c]
lqr, Q: {x: 1, z: 1}, R: {a: 1, b: 1} | ^^place, bandwidth: 1 | the law place needs a single free input, since with 2 the poles do not decide the gain; use lqr, or make the others {fixed: value}
""")
    void saysOfItsSettings(String right, String wrong, String message) {
        assertSays(MODEL.replace(right, wrong), message);
    }

    /** C'C for C = (1, 1/3), written in seven digits, is semidefinite only nearly. */
    @Test
    void aProductThatWasRoundedIsSemidefinite() {
        assertSays(
                SINGLE.replace("place, bandwidth: 1", "lqr, R: {u: 1}, Q: [[1, 0.3333334], [0.3333334, 0.1111111]]"),
                null);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
u + t | ^^place, bandwidth: 1 | the law place needs an equilibrium, and the dynamics depend on t; make that term a signal or a disturbance
u + cbrt(x) | ^^place, bandwidth: 1 | the dynamics have no finite slope at the operating point, so place has no linearisation; choose another operating_point
k*u | ^^place, bandwidth: 1 | the gain of place is fixed when the code is generated, and depends on 'k', which is tunable; keep that parameter fixed, or give this a parameter of its own
u | place, bandwidth: 1, goal: {v: 1} |
u | ^^place, bandwidth: 1e-20 | no gain in working precision holds these poles; move them nearer the plant's own, change sample_time, or use lqr
u + k*x^2 | place, bandwidth: 1 |
u | ^^place, bandwidth: 1, integrate: [v] | a mode in 'x', 'sum_v' is moved by no input at the operating point, so its pole cannot be placed; integrate only states that can each rest at any goal, and no more of them than there are inputs
u | place, bandwidth: [{frequency: 3.9, damping: 0.6}] |
u | place, bandwidth: ^^[{frequency: 4, damping: 0.6}] | warning: a pair swings faster than half the sample rate, so the loop shows a slower one; lower its frequency, or shorten sample_time
(1 - x)*u | place, bandwidth: 1, goal: {x: 1}, ^^feedforward: true | at the goal the inputs do not act independently, so no one feedforward is best; write it out, as input: expression
""")
    void saysOfItsPlant(String rate, String law, String message) {
        assertSays(SINGLE.replace("v: u}", "v: " + rate + "}").replace("place, bandwidth: 1", law), message);
    }

    /** The input that holds x is x^3, so between the break points 1 and 2 the feedforward runs from 1 to 8. */
    @Test
    void aScheduleTrimsAgainAtEachBreakPoint() {
        String model = "model: M\nstates: [x]\ninputs: [u]\ndynamics: {x: u - x^3}\ntrim: {u: x}\nsample_time: 0.1\n"
                + "controllers: {main: {law: place, bandwidth: 1, schedule: {x: [1, 2]}}}";
        assertNear(commands(Models.controller(model), "x=1.5"), "4.5");
        assertSays(
                model.replace("{u: x}", "{x: x}").replace("{x: [", "{^^x: ["),
                "'trim' sets 'x', so a schedule cannot; trim by something else");
    }

    @Test
    void eachSumFollowsItsOwnStateWhileTheGainActs() {
        Controller controller = Models.controller(
                MODEL.replace("z: 1}", "z: 1, sum_x: 1, sum_z: 1}, integrate: [z, x], when: r < 1, otherwise: {a: 7}"));
        commands(controller, "x=2 z=3");
        assertThat(controller.names(Role.MEMORY)).containsExactly("sum_z", "sum_x");
        assertNear(commands(controller, "r=1"), "7, 0");
        assertNear(all(controller, Role.MEMORY), "3, 2");
    }
}

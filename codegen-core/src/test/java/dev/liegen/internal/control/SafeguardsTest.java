package dev.liegen.internal.control;

import static dev.liegen.internal.Marked.assertSays;
import static dev.liegen.internal.Models.all;
import static dev.liegen.internal.Models.assertNear;
import static dev.liegen.internal.Models.commands;
import static dev.liegen.internal.Models.given;
import static org.assertj.core.api.Assertions.assertThat;

import dev.liegen.internal.Models;
import dev.liegen.internal.design.Design;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.numeric.RoundedEvaluator;
import dev.liegen.runtime.Controller;
import dev.liegen.runtime.Role;
import dev.liegen.runtime.Status;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Barriers, constraints and limits on x'' = u. */
class SafeguardsTest {
    private static final String MODEL = """
            model: M
            parameters: {k: 1}
            tunable: [k]
            states: [x, v, z]
            inputs: {u: {min: -4, max: 4}}
            disturbances: [w]
            signals: {s: {rate: 2}}
            tables: {line: {x: [0, 9], values: [0, 9]}, curve: {x: [0, 1, 9], values: [0, 1, 9], spline: true}}
            dynamics: {x: v, v: u + w, z: -z}
            outputs: {y: x}
            tracking: {y: {reference: 0, bandwidth: 1}}
            sample_time: 0.1
            controllers:
              main:
            """;

    private static final String KINK =
            "warning: the barrier 'b' has a kink before its last derivative, where its row jumps, so it may be crossed there; "
                    + "write it smoothly, or as abs(a) <= b, min(a, b) >= c or max(a, b) <= c, which give a row for each piece";

    private static String barrier(String keep) {
        return MODEL + "    {law: qp, barriers: {b: {bandwidth: 1, keep: " + keep + "}}}";
    }

    /** With the poles 1 and 3, psi_1 = h' + h, and the row is h'' + 4 h' + 3 h. */
    @Test
    void aChainHasEachDerivativeAndItsRow() {
        Design design = Models.design(barrier("abs(x) <= 9").replace("bandwidth: 1,", "bandwidth: [1, 3],"));
        Map<String, Barrier.Chain> chains =
                Safeguards.chainsOf(design.model.spec.controllers().values().get(0), design.lie, design.lie);
        assertThat(chains).containsOnlyKeys("b_1", "b_2");
        Barrier.Chain chain = chains.get("b_1");
        List<Expr> u = design.model.inputVariables();
        assertThat(chain.wholeDerivatives(u)).hasToString("[9 - x, -v, -u]");
        assertThat(Stream.of(chain.psi(1), chain.row(u))
                        .mapToDouble(e -> new RoundedEvaluator(v ->
                                        Map.of("x", 2.0, "v", 3.0, "u", 5.0).get(v.name))
                                .value(e)))
                .containsExactly(4.0, 4.0);
    }

    @Test
    void aSampleReportsTheLeastPieceAndTheRowsThatShapedIt() {
        String model = MODEL
                + "    {law: qp, nominal: {u: 9}, barriers: {wall: {keep: abs(x) <= 3, bandwidth: 1}}, constraints: {band: abs(u) <= s}}";
        assertThat(Models.design(model).controllers.get(0).safeguards.constraintPieces())
                .isEqualTo(Map.of("band", 2));
        Controller controller = Models.controller(model);
        assertThat(controller.names(Role.ACTIVE).stream().map(Projection::rowOf))
                .containsExactly("band", "wall");
        assertNear(commands(controller, "x=1 v=0 z=0 s=3"), "2");
        assertNear(all(controller, Role.BARRIER), "2");
        assertNear(all(controller, Role.ACTIVE), "0, 1");
        assertNear(commands(controller, "x=-2.5"), "3");
        assertNear(all(controller, Role.BARRIER), "0.5");
        assertNear(all(controller, Role.ACTIVE), "1, 0");
        assertNear(commands(controller, "s=9"), "4");
        assertNear(all(controller, Role.ACTIVE), "0, 0");
    }

    /** The barrier asks u &lt;= 3 - x - 2 v. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
x=0 v=3 | | OK
x=0 v=4 | | CLAMPED
x=0 v=4 | , relaxation: 1 | OK
x=-9 v=0 | | OK
x=0 v=3.4 | | OK
""")
    void clampingIsReportedOnlyWhereItCutsWhatAHardRowNeeds(String point, String more, Status status) {
        Controller controller = Models.controller(
                MODEL + "    {law: pd, barriers: {b: {keep: x <= 3, bandwidth: 1" + (more == null ? "" : more) + "}}}");
        assertThat(given(controller, "z=0 s=0 " + point).step(0)).isEqualTo(status);
    }

    @Test
    void aBarrierFollowsTheRateOfASignal() {
        assertNear(commands(Models.controller(barrier("x <= s")), "x=0 v=3 z=0 s=1"), "1 + 2*(2 - 3)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
floor(x) + x <= 1 | true
wrap(x) <= 1 | true
mod(x, 2) <= 1 | true
if(x == 1, 0, x) <= 1 | true
max(x, k) >= 1 | true
abs(k)*x <= floor(k) | false
if(k < 1, x, 2*x) <= 1 | false
x + line(k) <= 1 | false
curve(x) <= 1 | false
""")
    void aKinkInTheStatesDrawsAWarning(String keep, boolean warns) {
        assertSays(barrier(warns ? "^^'" + keep + "'" : "'" + keep + "'"), warns ? KINK : null);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
barriers: {b: {bandwidth: 1, keep: ^^z <= 1}} | no input reaches the barrier 'b', so it has no relative degree and cannot be kept; write it in states that an input moves
barriers: {b: {bandwidth: 1, keep: ^^z <= 1 and x <= 1}} | no input reaches the piece 1 - z >= 0 of the barrier 'b', so it has no relative degree and cannot be kept; write it in states that an input moves
barriers: {b: {bandwidth: 1, keep: ^^x + w <= 1}} | the barrier 'b' depends on 'w', and a barrier holds no input and no disturbance; move a bound on an input to 'constraints', or write it in the states
barriers: {b: {keep: x <= 1, bandwidth: 10}} |
barriers: {b: {keep: x <= 1, bandwidth: ^^20}} | the bandwidth times sample_time is 2, and from 2 on the Euler step diverges; keep the bandwidth well below 20, or shorten sample_time
barriers: {b: {keep: x <= 1, bandwidth: 1, relaxation: ^^0}} | relaxation is 0; make it positive
barriers: {b: {keep: x <= 1, bandwidth: 1}}, constraints: {^^b: u <= 1} | 'b' is defined twice, here and at 15:26; rename or remove one
limits: enforce |
definitions: {unused: ^^sat(x)} | 'sat' is not a function; write clamp(x, lo, hi)
nominal: {^^x: 1} | 'x' is not a free input; use u
weights: {^^x: 1} | 'x' is not a free input; use u
nominal: {u: ^^w} | this depends on 'w'; a disturbance is not known in flight; give it an 'observer', and add _hat to its name for the estimate
weights: ^^[[1, 0], [0, 1]] | the weights are a 2 by 2 matrix; write a 1 by 1 matrix, or input: weight
weights: ^^[[x]] | the weights are not symmetric and positive definite at the operating point; raise the diagonal, or correct the entries beside it
""")
    void says(String keys, String message) {
        assertSays(MODEL + "    {law: qp, " + keys + "}", message);
    }

    @Test
    void anInputThatADisturbanceBringsEarlyDrawsAWarning() {
        assertSays(
                """
                model: M
                states: [x, v, a]
                inputs: [u]
                disturbances: [w]
                dynamics: {x: v + a*w, v: a, a: u}
                operating_point: {a: 1}
                sample_time: 0.1
                observer: {x: {bandwidth: 1}}
                controllers: {main: {law: qp, barriers: {b: {keep: ^^x <= 1, bandwidth: 1}}}}
                """,
                "warning: through a disturbance, an input reaches the barrier 'b' before its derivative 3; "
                        + "those terms are left out of its row, so it may be crossed while that disturbance acts");
    }
}

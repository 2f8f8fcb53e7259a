package dev.liegen.internal.control.law;

import static dev.liegen.internal.Marked.assertSays;
import static dev.liegen.internal.Models.assertNear;
import static dev.liegen.internal.Models.commands;
import static dev.liegen.internal.Models.given;
import static org.assertj.core.api.Assertions.assertThat;

import dev.liegen.internal.Models;
import dev.liegen.internal.design.Design;
import dev.liegen.internal.numeric.Precision;
import dev.liegen.internal.spec.ModelSpec;
import dev.liegen.internal.spec.Problems;
import dev.liegen.runtime.Controller;
import dev.liegen.runtime.Status;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** W = e'Pe on a chain of integrators. */
class LyapunovTest {
    private static String model(int degree, String keys) {
        return "model: M\nparameters: {k: 3}\ntunable: [k]\nstates: [x, v, a]\ninputs: [u]\ndynamics: {x: v, v: a, a: u}\nsample_time: 0.1\n"
                + "outputs: {y: " + "avx".charAt(degree - 1) + "}\ntracking: {y: {reference: 0, bandwidth: 1}}\n"
                + "controllers: {main: {law: rclf-qp, channels: {y: {theta: 1, alpha: 1, " + keys + "}}}}";
    }

    /** Where LgW = 0, the P of order 3 leaves W = p^2 + q^2 for p = x and q = x + v, with p' = q - p and q' = -q; so C may be 1. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
2 | C: 3, P: [[9, 3], [3, 2]] |
2 | C: 3.001, P: ^^[[9, 3], [3, 2]] | with this P and C, W is not a control Lyapunov function: LfW + C W > 0 somewhere that LgW = 0; keep C at most 2 P12 / P22 = 3, or raise P12
3 | C: 1, P: [[3, 3, 1], [3, 5, 2], [1, 2, 1]] |
3 | C: 1.001, P: ^^[[3, 3, 1], [3, 5, 2], [1, 2, 1]] | with this P and C, W is not a control Lyapunov function: LfW + C W > 0 somewhere that LgW = 0; lower C, or take P from a Lyapunov equation of the closed loop
2 | C: 0, P: ^^[[1, 1], [1, 1]] | P is not positive definite; raise its diagonal, or lower the entries beside it
2 | C: 0, P: ^^[[2, 1], [0, 1]] | P is not symmetric, and must be symmetric and positive definite; make P[i, j] equal P[j, i]
2 | C: 0, P: ^^[2, 1] | P is a vector of 2; write a square matrix, as [[18, 3], [3, 1]]
1 | C: 0, P: ^^[[2, 1], [1, 1]] | P is 2 by 2, but the output has relative degree 1; make P 1 by 1
1 | P: [[1]], C: ^^-1 | C is -1; make it 0 or more
""")
    void says(int degree, String keys, String message) {
        assertSays(model(degree, keys), message);
    }

    @ParameterizedTest
    @CsvSource({"3, is", "4, is not"})
    void theFindingsSayWhetherItIsOne(int c, String verdict) {
        Design design = Design.unchecked(
                Models.spec(model(2, "P: [[9, 3], [3, 2]], C: " + c), ModelSpec.class),
                Models.noOverrides(),
                Precision.DOUBLE,
                new Problems());
        assertThat(design.controllers.get(0).findings())
                .containsExactly("W of y " + verdict + " a control Lyapunov function");
    }

    /** C = 2 needs k &gt;= 1, and P is positive definite for k &lt; 4. */
    @ParameterizedTest
    @CsvSource({"1, OK", "0.999, BAD_PARAMETER", "3.999, OK", "4, BAD_PARAMETER"})
    void aTunableMatrixIsJudgedInFlight(double k, Status status) {
        Controller controller = Models.controller(model(2, "C: 2, P: [[16, k], [k, 1]]"));
        assertThat(given(controller, "x=0 v=0 a=0 k=" + k).step(0)).isEqualTo(status);
    }

    /** At a = 1, LgW = 2 and the bound is -9 - 4/3, while v0 = -1. Alone the row is hard; in a QP its slack costs the relaxation. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
clamp | -31/6
enforce | (-1 - 2*31/3)/5
""")
    void theDemandIsSoftOnlyInAQp(String limits, String command) {
        String model = model(1, "C: 9, P: [[1]], relaxation: 1").replace("law:", "limits: " + limits + ", law:");
        assertNear(commands(Models.controller(model), "x=0 v=0 a=1"), command);
    }
}

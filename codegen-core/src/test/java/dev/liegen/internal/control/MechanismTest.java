package dev.liegen.internal.control;

import static dev.liegen.internal.Models.assertNear;
import static dev.liegen.internal.Models.commands;
import static dev.liegen.internal.Models.given;
import static org.assertj.core.api.Assertions.assertThat;

import dev.liegen.internal.Marked;
import dev.liegen.internal.Models;
import dev.liegen.runtime.Controller;
import dev.liegen.runtime.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Computed torque and operational-space control, on mechanisms small enough for paper. */
class MechanismTest {
    /** M = [[2, 1], [1, 3]]. */
    private static final String PAIR = """
            model: M
            states: [p, q, v, w]
            inputs: [a, b]
            mechanics:
              coordinates: {p: v, q: w}
              kinetic: v^2 + v*w + 1.5*w^2
              potential: 4*p
              forces: {p: a + b - v, q: 2*b}
            outputs: {y: p + q^2, z: q - t}
            sample_time: 0.01
            tracking: {y: &zero {reference: 0, bandwidth: 1}, z: *zero}
            controllers: {main: {law: pd}}
            """;

    /** M = diag(1, 2, 4). At s = 0 the two outputs are one. */
    private static final String TRIPLE = """
            model: M
            states: [p, q, r, vp, vq, vr]
            inputs: [a, b, c]
            signals: [s]
            operating_point: {s: 1}
            mechanics: {coordinates: {p: vp, q: vq, r: vr}, kinetic: vp^2/2 + vq^2 + 2*vr^2, forces: {p: a, q: b, r: c}}
            outputs: {y: p + q, z: q + s*r + (1 - s)*p}
            sample_time: 0.01
            tracking: {y: &zero {reference: 0, bandwidth: 1}, z: *zero}
            controllers: {main: {weights: "inverse([[1, 0, 0], [0, 2, 0], [0, 0, 4]])", law: pd}}
            """;

    private static final String RESTING = "p=1 q=0 r=2 vp=0 vq=0 vr=0 s=";

    private static boolean usesComputedTorque(String model) {
        return Models.design(model).controllers.get(0).blueprint().description().stream()
                .anyMatch(line -> line.contains("computed torque"));
    }

    /** v0 = (-19, -2) asks p'' = -13 and q'' = -2. The barrier asks p'' = v_y - 4 v_z - 2 &gt;= -3, which moves v by (1, -4) 10/17. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
law: pd | -11.5, -9.5
law: pd, barriers: {b: {keep: v >= 0, bandwidth: 1}} | 159/34, -273/34
""")
    void theForcesGiveTheAccelerationsThatTheOutputsNeed(String keys, String forces) {
        String model = PAIR.replace("law: pd", keys);
        assertThat(usesComputedTorque(model)).isTrue();
        assertNear(commands(Models.controller(model), "p=1 q=2 v=3 w=1"), forces);
    }

    /** The first asks q'' = -1. In the second s' = v, so that y'' = 2 p'' + 4 q'' + 2 = -25. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
z: q - t} | z: w} | p=1 q=2 v=3 w=1 | -18, -10
p + q^2, z: q - t} | p + q^2 + s, z: q - t}\\nsignals: {s: {rate: v}} | p=1 q=2 v=3 w=1 s=0 | -6.25, -7.75
""")
    void anyOtherMechanismIsSteeredThroughB(String plain, String other, String point, String forces) {
        String model = PAIR.replace(plain, other.replace("\\n", "\n"));
        assertThat(usesComputedTorque(model)).isFalse();
        assertNear(commands(Models.controller(model), point), forces);
    }

    @Test
    void anInputInAnEnergyIsRefusedThere() {
        Marked.assertSays(
                PAIR.replace("4*p", "^^4*p - a*p"),
                "this depends on 'a'; an energy may use only states, signals, parameters and t, so write that term under 'forces', or put an input behind 'extend'");
    }

    /** u = J' (J M^-1 J')^-1 v0, with J = [[1, 1, 0], [0, 1, 1]] and v0 = (-1, -2). */
    @ParameterizedTest
    @ValueSource(strings = {"law: pd", "law: pd, limits: enforce"})
    void underTheInverseMassTheForceIsTheJacobiansTransposeTimesAWrench(String keys) {
        Controller controller = Models.controller(TRIPLE.replace("law: pd", keys));
        assertNear(commands(controller, RESTING + 1), "2/7, -18/7, -20/7");
        assertThat(given(controller, "s=0").step(0)).isEqualTo(Status.SINGULAR);
        assertThat(given(controller, "s=1e-14").step(0)).isEqualTo(Status.SINGULAR);
    }

    /** y'' &lt;= -1 takes the force J' / (J M^-1 J') = -(1, 1, 0) 2/3. */
    @Test
    void aBarrierPushesAlongItsOwnJacobian() {
        assertNear(
                commands(
                        Models.controller(
                                TRIPLE.replace("law: pd", "law: qp, barriers: {b: {keep: p + q <= 0, bandwidth: 1}}")),
                        RESTING + 1),
                "-2/3, -2/3, 0");
    }

    @Test
    void anInputThatAlsoMovesAnotherStateKeepsItsSlopeThere() {
        String model = TRIPLE.replace("vr]", "vr, heat]\ndynamics: {heat: a}")
                .replace("law: pd", "law: qp, barriers: {b: {keep: heat <= 0, bandwidth: 1}}");
        assertNear(commands(Models.controller(model), RESTING + "1 heat=1"), "-1, 0, 0");
    }

    /** Each is the nearest command under its weights: W^-1 B' (B W^-1 B')^-1 v0. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
[0, 0, 4] | [0, 0, 8] | 0, -2, -4
r: c} | r: c/2} | 14/19, -66/19, -40/19
""")
    void weightsThatAreNotTheDrivenMassTakeNoShortCut(String plain, String other, String forces) {
        assertNear(commands(Models.controller(TRIPLE.replace(plain, other)), RESTING + 1), forces);
    }
}

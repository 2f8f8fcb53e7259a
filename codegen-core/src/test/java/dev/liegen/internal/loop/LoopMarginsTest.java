package dev.liegen.internal.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.liegen.internal.Models;
import dev.liegen.internal.compile.Generator;
import dev.liegen.internal.design.Design;
import dev.liegen.internal.ir.Program;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.numeric.PointValues;
import dev.liegen.runtime.Controller;
import dev.liegen.runtime.Role;
import dev.liegen.runtime.internal.Slots;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The loop of x' = a x + u under u = -k x, with T = 0.1. For a = 0, L = k T/(z - 1). */
class LoopMarginsTest {
    private static LoopMargins margins(double a, double k, PlantSlopes.Link sensor, PlantSlopes.Link actuator) {
        Design design = Models.design("model: M\nstates: [x]\ninputs: [u]\ndynamics: {x: " + a
                + "*x + u}\nsample_time: 0.1\ncontrollers: {main: {law: qp, nominal: {u: -" + k + "*sin(x)}}}");
        Program program = new Generator(design).controller(design.controllers.get(0));
        Controller controller = (Controller) Models.create(program, Models.JAVA);
        Models.set(controller, Role.MEASUREMENT, Map.of("x", 0.0));
        Model model = design.model;
        PlantSlopes plant = new PlantSlopes(
                model.rates,
                model.inputVariables(),
                model.states,
                PointValues::constant,
                List.of(sensor),
                List.of(actuator));
        ClosedLoop loop = ClosedLoop.of(
                        List.of(new LinearSample(
                                plant,
                                new ControllerSlopes(
                                        (Slots) controller,
                                        program.blueprint(),
                                        Set.of(),
                                        new BitSet(),
                                        () -> controller.step(0)),
                                0.1)),
                        0)
                .orElseThrow();
        return LoopMargins.of(loop, 0, loop.poles().orElseThrow());
    }

    /** With k T = 1 the gain is 1 at w T = pi/3, where the phase is -120 degrees; and L(-1) = -1/2. */
    @Test
    void anIntegratorHasTheTextbooksMargins() {
        LoopMargins of = margins(0, 10, PlantSlopes.Link.DIRECT, PlantSlopes.Link.DIRECT);
        assertThat(new double[] {of.up().factor(), of.phase(), of.crossover(), of.delay(), of.peakSensitivity()})
                .containsExactly(new double[] {2, 60, 10 * Math.PI / 3, 0.1, 2}, within(1e-5));
        assertThat(of.down().factor()).isNaN();
    }

    @Test
    void anUnstablePlantNeedsALeastGain() {
        assertThat(margins(1, 4, PlantSlopes.Link.DIRECT, new PlantSlopes.Link(0.5, 0))
                        .down()
                        .factor())
                .isCloseTo(0.5, within(1e-5));
    }

    /** A delay of a share d gives z^2 - (1 - k T (1 - d)) z + k T d, whose roots reach the circle at k T = 1/d for d over 1/4. */
    @ParameterizedTest
    @CsvSource({"0, 1, 10", "1, 0, 10", "0, 0.5, 20", "0.4, 0, 25", "0.25, 0.25, 20", "0.75, 0.25, 10"})
    void aDelayCountsTheSameOnEitherSideAndBetweenSamples(double sensor, double actuator, double limit) {
        assertThat(margins(0, 1, new PlantSlopes.Link(1, sensor), new PlantSlopes.Link(1, actuator))
                        .up()
                        .factor())
                .isCloseTo(limit, within(1e-4));
    }
}

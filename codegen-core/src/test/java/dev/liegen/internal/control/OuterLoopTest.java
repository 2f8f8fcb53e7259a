package dev.liegen.internal.control;

import static dev.liegen.internal.Marked.assertSays;
import static dev.liegen.internal.Models.all;
import static dev.liegen.internal.Models.assertNear;
import static dev.liegen.internal.Models.commands;
import static org.assertj.core.api.Assertions.assertThat;

import dev.liegen.internal.Models;
import dev.liegen.runtime.Controller;
import dev.liegen.runtime.Role;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OuterLoopTest {
    private static final String MODEL = """
            model: M
            parameters: {k: 2}
            tunable: [k]
            states: [x]
            inputs: [u]
            disturbances: [w]
            references: [r, goal]
            definitions: {twice: 2*r}
            dynamics: {x: u + w}
            outputs: {y: x}
            tracking: {y: {reference: r, bandwidth: 1}}
            sample_time: 0.5
            controllers: {main: {law: pd}}
            """;

    /** The law is u = r - x. */
    @Test
    void itIntegratesItsMeasurementsAndProvidesAReference() {
        String model = MODEL
                + "outer_loop: {measurements: [place], definitions: {e: goal - place}, integrators: {sum: e + twice}, provides: {r: k*e + sum}}";
        Controller controller = Models.controller(model);
        assertThat(controller.names(Role.MEASUREMENT)).containsExactly("x", "place");
        assertThat(controller.names(Role.REFERENCE)).containsExactly("goal");
        assertNear(commands(controller, "x=1 place=2 goal=5"), "5");
        assertNear(all(controller, Role.INTEGRATOR), "(3 + 12)/2");
        assertNear(commands(controller, "k=1"), "3 + 7.5 - 1");
        OuterLoop loop = Models.design(model).outerLoop;
        assertThat(loop.provided.values()).singleElement().matches(loop::needsIntegrators);
        assertThat(loop.measurements()).noneMatch(loop::needsIntegrators);
    }

    @Test
    void aStateMayBeMeasuredAndProvidedFiltered() {
        Controller controller = Models.controller(
                MODEL + "outer_loop: {measurements: [x], integrators: {slow: x - slow}, provides: {x: slow}}");
        assertNear(commands(controller, "x=4"), "0");
        assertNear(commands(controller, "x=4"), "-2");
    }

    /** x moves by just what the measured input explains, whatever was commanded. */
    @Test
    void anObserverIsToldTheAppliedInput() {
        Controller controller = Models.controller(
                MODEL + "observer: {x: {bandwidth: 1}}\nouter_loop: {measurements: [speed], applied: {u: speed^2}}");
        for (int k = 0; k < 3; k++) commands(controller, "speed=2 x=" + 2 * k);
        assertNear(all(controller, Role.ESTIMATE), "0");
    }

    @Test
    void aMeasuredDisturbanceIsAMeasurementLikeAnyOther() {
        assertNear(
                commands(Models.controller(MODEL + "outer_loop: {measurements: [w], provides: {r: 3*w}}"), "x=0 w=2"),
                "6");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
provides: {^^u: 1} | 'u' is not a state, a signal or a reference; use one of x, r, goal
applied: {^^x: 1} | 'x' is not a free input; use u
measurements: [^^k] | 'k' is defined twice, here and at 2:14; rename or remove one
measurements: [^^r] | 'r' is defined twice, here and at 7:14; rename or remove one
measurements: [^^u] | 'u' is defined twice, here and at 5:10; rename or remove one
provides: {r: goal}, integrators: {sum: r - x} |
integrators: {sum: ^^w} | this depends on 'w'; the outer loop knows no input and no disturbance, so use its measurements
""")
    void says(String keys, String message) {
        assertSays(MODEL + "outer_loop: {" + keys + "}", message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
place | outer_loop: {measurements: [other, place]} | 14:36
sum | outer_loop: {integrators: {sum: 1}} | 14:28
w_hat | observer: {x: {bandwidth: 1}} | 14:1
""")
    void aControllersOwnNameMayNotHideAnother(String name, String keys, String first) {
        assertSays(
                MODEL.replace("law: pd", "law: pd, definitions: {^^" + name + ": 1}") + keys,
                "'" + name + "' is defined twice, here and at " + first + "; rename or remove one");
    }
}

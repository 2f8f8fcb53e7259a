package dev.liegen.internal.control;

import static dev.liegen.internal.Models.all;
import static dev.liegen.internal.Models.commands;
import static dev.liegen.internal.Models.given;
import static org.assertj.core.api.Assertions.assertThat;

import dev.liegen.internal.Models;
import dev.liegen.runtime.Controller;
import dev.liegen.runtime.Role;
import dev.liegen.runtime.Status;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A value that overflows within a sample is never stored, sent, or made a number again by a limit. */
class OverflowTest {
    private static final String MODEL =
            "model: M\nstates: [x]\ninputs: {u: {min: -9, max: 9}}\ndynamics: {x: u}\nsample_time: 1\n";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
nominal: {u: exp(x)}
nominal: {u: x}, memory: {m: {rate: exp(x), max: 5}}
nominal: {u: x}, memory: {m: {next: exp(x)}}
""")
    void inAController(String keys) {
        Controller controller = Models.controller(MODEL + "controllers: {main: {law: qp, " + keys + "}}");
        double[] commands = commands(controller, "x=1");
        double[] memory = all(controller, Role.MEMORY);
        assertThat(given(controller, "x=800").step(0)).isEqualTo(Status.NOT_FINITE);
        assertThat(all(controller, Role.COMMAND)).containsExactly(commands);
        assertThat(all(controller, Role.MEMORY)).containsExactly(memory);
    }
}

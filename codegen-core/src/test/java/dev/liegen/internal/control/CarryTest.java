package dev.liegen.internal.control;

import static dev.liegen.internal.Models.all;
import static dev.liegen.internal.Models.commands;
import static org.assertj.core.api.Assertions.assertThat;

import dev.liegen.internal.Models;
import dev.liegen.internal.numeric.Precision;
import dev.liegen.runtime.Controller;
import dev.liegen.runtime.Role;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Code for single precision carries what each sum drops into the next. Run in doubles, that shows at 2^53, whose last digit is 2. */
class CarryTest {
    private static final double FAR = 0x1p53;
    private static final String MODEL = "model: M\nstates: [x]\ninputs: [u]\ndynamics: {x: u}\nsample_time: 0.5\n";

    private static Controller controller(String keys, Precision precision) {
        return Models.controller(Models.design(MODEL + keys, precision), Models.JAVA);
    }

    @ParameterizedTest
    @CsvSource({"SINGLE, 4", "DOUBLE, 0"})
    void aMemoryMovesByStepsBelowItsLastDigit(Precision precision, double moved) {
        Controller controller =
                controller("controllers: {main: {law: qp, memory: {sum: {rate: x, initial: 2^53}}}}", precision);
        for (int k = 0; k < 8; k++) commands(controller, "x=1");
        assertThat(all(controller, Role.MEMORY)).containsExactly(FAR + moved);
    }

    @ParameterizedTest
    @CsvSource({"SINGLE, 4", "DOUBLE, 0"})
    void soDoesAnEstimate(Precision precision, double moved) {
        Controller controller = controller(
                "estimator: {measurements: {x: {deviation: 1, optional: true}}, initial: {x: {mean: 2^53}}}\ncontrollers: {main: {law: qp, nominal: {u: 1}}}",
                precision);
        for (int k = 0; k < 9; k++) controller.step(0);
        assertThat(Models.get(controller, Role.ESTIMATE, "x_hat")).isEqualTo(FAR + moved);
    }
}

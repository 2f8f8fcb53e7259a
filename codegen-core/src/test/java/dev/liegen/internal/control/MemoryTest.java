package dev.liegen.internal.control;

import static org.assertj.core.api.Assertions.assertThat;

import dev.liegen.internal.Marked;
import dev.liegen.internal.Models;
import dev.liegen.internal.compile.Backend;
import dev.liegen.runtime.Controller;
import dev.liegen.runtime.Role;
import dev.liegen.runtime.Status;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A controller's memory, in Java and in both precisions of C. The values follow from the manual on paper. */
class MemoryTest {
    private static final String MODEL = """
model: M
parameters: {most: 1.25}
tunable: [most]
states: [x]
inputs: {u: {min: -6, max: 6}}
dynamics: {x: u}
sample_time: 0.5
controllers:
  main:
    law: qp
    definitions: {wish: 2*z + twice}
    memory:
      twice: {next: z + u, initial: 2*z}
      z: {rate: x, initial: 1/x, max: most}
    nominal: {u: wish}
""";

    private static List<Object> step(Controller controller, double x) {
        Models.set(controller, Role.MEASUREMENT, Map.of("x", x));
        return List.of(
                controller.step(0),
                (float) Models.get(controller, Role.COMMAND, "u"),
                (float) Models.get(controller, Role.MEMORY, "z"),
                (float) Models.get(controller, Role.MEMORY, "twice"));
    }

    @ParameterizedTest
    @CsvSource({"java, double", "c, double", "c, single"})
    void startsAtTheFirstGoodSampleAndStepsFromTheOldValues(String target, String precision) {
        Backend backend = Models.backend(target, precision);
        Controller controller = Models.controller(Models.design(MODEL, backend.precision()), backend);
        assertThat(step(controller, Double.NaN)).containsExactly(Status.BAD_MEASUREMENT, 0f, 0f, 0f);
        assertThat(step(controller, 2)).containsExactly(Status.OK, 2f, 1.25f, 2.5f);
        assertThat(step(controller, Double.NaN)).containsExactly(Status.BAD_MEASUREMENT, 2f, 1.25f, 2.5f);
        assertThat(step(controller, -1)).containsExactly(Status.OK, 5f, 0.75f, 6.25f);
        assertThat(step(controller, 0)).containsExactly(Status.OK, 6f, 0.75f, 6.75f);
        controller.reset();
        assertThat(step(controller, 0.5))
                .as("the initial value is clamped too")
                .containsExactly(Status.OK, 5f, 1.25f, 6.25f);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
rate: x, | | 14:7: the memory 'z' needs either a 'rate' or a 'next' value; give one of them
1/x | twice | 14:7: the initial value of 'z' needs itself; give it one that does not
1/x | u | 14:29: this depends on 'u'; an initial value is needed before the law runs, so write it in states, signals and references
{wish: | {x: 1, wish: | 11:19: 'x' is defined twice, here and at 4:10; rename or remove one
nominal: {u: wish} | barriers: {b: {keep: x <= z, bandwidth: 1}} | 15:31: 'z' cannot be used here: it belongs to one controller's law, and a barrier or a Lyapunov function sees only the model; make it a state, as 'extend' does of an input
wish} | sum}\\nouter_loop: {integrators: {sum: x}} | 15:18: 'sum' cannot be used here: it belongs to the outer loop; have that provide it as a signal, or keep it under the controller's 'memory' or 'definitions'
""")
    void refuses(String right, String wrong, String message) {
        assertThat(Models.messages(MODEL.replace(right, wrong == null ? "" : wrong.replace("\\n", "\n"))))
                .contains(message);
    }

    @Test
    void theFirstProposalShowsTheInitialValues() {
        Controller controller = Models.controller(MODEL);
        Models.given(controller, "x=2").propose(0);
        Models.assertNear(Models.all(controller, Role.MEMORY), "0.5, 1");
    }

    @Test
    void aMinMayEqualItsMaxButNotPassIt() {
        Controller controller = Models.controller(MODEL.replace("max: most", "min: 1.25, max: most"));
        assertThat(Models.given(controller, "x=2").step(0)).isEqualTo(Status.OK);
        assertThat(Models.given(controller, "most=1.2").step(0)).isEqualTo(Status.BAD_PARAMETER);
        Marked.assertSays(MODEL.replace("z: {", "^^z: {min: 2, "), "the min of 'z' is above its max; swap them");
    }
}

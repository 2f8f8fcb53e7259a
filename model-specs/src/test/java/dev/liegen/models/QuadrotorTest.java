package dev.liegen.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.liegen.runtime.Role;
import dev.liegen.runtime.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class QuadrotorTest {
    @Test
    void hoversOnTwoRotors() {
        QuadrotorResilientController controller = new QuadrotorResilientController();
        for (String name : controller.names(Role.MEASUREMENT))
            controller.set(controller.slot(Role.MEASUREMENT, name), 0);

        controller.setQw(1);
        controller.setR(-19.16);
        controller.setZ(-2);
        controller.setZ_ref(-2);
        assertThat(controller.step(0)).isEqualTo(Status.OK);
        assertThat(1.9e-6 * (controller.getU2() + controller.getU4())).isCloseTo(0.375 * 9.81, within(1e-9));
    }

    @Test
    void theVariantsKeepTheModelAsItIs() throws IOException {
        String shared = Files.readString(Path.of("quadrotor/model.yaml"))
                .replaceFirst("(?s).*?\nparameters:", "")
                .replaceFirst("(?s)\ncontrollers:.*?\n\n", "\n");
        assertThat(Files.readAllLines(Path.of("quadrotor/variants.yaml")))
                .containsSubsequence(shared.lines().collect(Collectors.toList()));
    }
}

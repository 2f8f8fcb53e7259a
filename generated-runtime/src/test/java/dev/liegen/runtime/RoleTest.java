package dev.liegen.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class RoleTest {
    @Test
    void whatAStepComputesIsReadOnlyButForThePseudoControls() {
        assertThat(Arrays.stream(Role.values()).filter(Role::writable))
                .containsExactly(
                        Role.MEASUREMENT, Role.REFERENCE, Role.PARAMETER, Role.INPUT, Role.STATE, Role.PSEUDO_CONTROL);
    }
}

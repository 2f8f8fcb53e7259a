package com.example.control;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.liegen.runtime.Status;
import org.junit.jupiter.api.Test;

class PendulumTest {
    @Test
    void holdsTheWeightWhenLevel() {
        PendulumMainController controller = new PendulumMainController();
        controller.setGoal(Math.PI / 2);
        controller.setAngle(Math.PI / 2);
        controller.setRate(0);

        assertEquals(Status.OK, controller.step(0));
        assertEquals(0.4 * 9.81 * 0.5, controller.getTorque(), 1e-12);
    }
}

package dev.liegen.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.liegen.runtime.Role;
import dev.liegen.runtime.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Holds the torques that come from the arm's energies against the Newton-Euler recursion. */
class SixJointArmTest {
    private static final double[] TWIST = {Math.PI / 2, 0, -Math.PI / 2, Math.PI / 2, -Math.PI / 2, 0};
    private static final double[] MASS = {12, 17, 5, 0.8, 0.4, 0.3};

    // Each in the frame of its link: the origin from the last one, the centre of mass from the origin, and the inertia.
    private static final double[][] LINK = {
        {0, 0.67, 0}, {0.43, 0, 0}, {0.02, -0.15, 0}, {0, 0.43, 0}, {0, 0, 0}, {0, 0, 0}
    };
    private static final double[][] CENTRE = {
        {0, -0.1, 0.02}, {-0.36, 0.01, 0.23}, {-0.02, -0.01, 0.07}, {0, 0.02, 0}, {0, 0, 0.01}, {0.01, 0, 0.05}
    };
    private static final double[][] INERTIA = {
        {0.3, 0.35, 0.2},
        {0.13, 0.52, 0.54},
        {0.07, 0.09, 0.03},
        {0.002, 0.001, 0.0025},
        {0.0003, 0.0004, 0.0005},
        {0.0002, 0.0003, 0.0004}
    };

    private static double[] sum(double[]... vectors) {
        double[] sum = new double[3];
        for (double[] v : vectors) {
            for (int k = 0; k < 3; k++) sum[k] += v[k];
        }
        return sum;
    }

    private static double[] cross(double[] a, double[] b) {
        return new double[] {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
    }

    private static double[] times(double[] diagonal, double[] v) {
        return new double[] {diagonal[0] * v[0], diagonal[1] * v[1], diagonal[2] * v[2]};
    }

    /** Turns the axis {@code from} towards the next one. */
    private static double[] turn(double[] v, int from, double angle) {
        double[] turned = v.clone();
        turned[from] = Math.cos(angle) * v[from] - Math.sin(angle) * v[from + 1];
        turned[from + 1] = Math.sin(angle) * v[from] + Math.cos(angle) * v[from + 1];
        return turned;
    }

    private static double[] intoLink(double[] v, int i, double[] q) {
        return turn(turn(v, 0, -q[i]), 1, -TWIST[i]);
    }

    private static double[] outOfLink(double[] v, int i, double[] q) {
        return turn(turn(v, 1, TWIST[i]), 0, q[i]);
    }

    private static double[] newtonEuler(double[] q, double[] rate, double[] acceleration) {
        double[] spin = new double[3];
        double[] spinRate = new double[3];
        double[] origin = {0, 0, 9.81};
        double[][] forces = new double[6][];
        double[][] moments = new double[6][];
        for (int i = 0; i < 6; i++) {
            double[] joint = {0, 0, rate[i]};
            spinRate = intoLink(sum(spinRate, new double[] {0, 0, acceleration[i]}, cross(spin, joint)), i, q);
            spin = intoLink(sum(spin, joint), i, q);
            origin = sum(intoLink(origin, i, q), cross(spinRate, LINK[i]), cross(spin, cross(spin, LINK[i])));
            double[] centre = sum(origin, cross(spinRate, CENTRE[i]), cross(spin, cross(spin, CENTRE[i])));
            forces[i] = times(new double[] {MASS[i], MASS[i], MASS[i]}, centre);
            moments[i] = sum(times(INERTIA[i], spinRate), cross(spin, times(INERTIA[i], spin)));
        }
        double[] torques = new double[6];
        double[] force = new double[3];
        double[] moment = new double[3];
        for (int i = 5; i >= 0; i--) {
            moment = outOfLink(
                    sum(moment, moments[i], cross(LINK[i], force), cross(sum(LINK[i], CENTRE[i]), forces[i])), i, q);
            force = outOfLink(sum(force, forces[i]), i, q);
            torques[i] = moment[2];
        }
        return torques;
    }

    @Test
    void theTorquesAreThoseOfNewtonAndEuler() {
        SixJointArmMainController arm = new SixJointArmMainController();
        Random random = new Random(1);
        for (int pose = 0; pose < 200; pose++) {
            double[] q = random.doubles(6, -4, 4)
                    .map(angle -> random.nextInt(5) == 0 ? 0 : angle)
                    .toArray();
            double[] rate = random.doubles(6, -3, 3).toArray();
            double[] acceleration = new double[6];
            for (int i = 0; i < 6; i++) {
                double goal = q[i] + random.nextDouble();
                arm.set(arm.slot(Role.MEASUREMENT, "q" + (i + 1)), q[i]);
                arm.set(arm.slot(Role.MEASUREMENT, "w" + (i + 1)), rate[i]);
                arm.set(arm.slot(Role.REFERENCE, "goal" + (i + 1)), goal);
                acceleration[i] = 100 * (goal - q[i]) - 20 * rate[i];
            }
            assertThat(arm.step(0)).isEqualTo(Status.OK);
            assertThat(new double[] {arm.getU1(), arm.getU2(), arm.getU3(), arm.getU4(), arm.getU5(), arm.getU6()})
                    .containsExactly(newtonEuler(q, rate, acceleration), within(1e-10));
        }
    }

    @Test
    void theStepIsShortAndSolvesNothing() throws IOException {
        String code = Files.readString(
                Path.of("target/generated-sources/liegen/dev/liegen/models/SixJointArmMainController.java"));
        Matcher count = Pattern.compile("(\\d+) operations").matcher(code);
        assertThat(count.find()).isTrue();
        assertThat(Integer.parseInt(count.group(1))).isLessThan(1_500);
        assertThat(code).doesNotContain("Solver", "SINGULAR");
    }
}

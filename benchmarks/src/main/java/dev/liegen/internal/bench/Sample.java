package dev.liegen.internal.bench;

import dev.liegen.models.QuadrotorPlant;
import dev.liegen.models.QuadrotorResilientController;
import dev.liegen.runtime.Status;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;

/** What the quadrotor's controller is given in one step. */
record Sample(
        double t,
        double x,
        double y,
        double z,
        double vx,
        double vy,
        double vz,
        double qw,
        double qx,
        double qy,
        double qz,
        double p,
        double q,
        double r,
        double omega2,
        double omega4,
        double reference,
        double height) {

    /** A flight through the gate with noisy sensors, so that a replay takes the branches that a flight takes. */
    static Sample[] flight(int length) {
        QuadrotorPlant plant = new QuadrotorPlant();
        QuadrotorResilientController controller = new QuadrotorResilientController();
        SplittableRandom random = new SplittableRandom(1);
        DoubleUnaryOperator fine = value -> value + 0.002 * random.nextGaussian();
        DoubleUnaryOperator coarse = value -> value + 0.3 * random.nextGaussian();
        Sample[] samples = new Sample[length];
        for (int k = 0; k < length; k++) {
            double t = k * Quadrotor.DT;
            samples[k] = new Sample(
                    t,
                    fine.applyAsDouble(plant.getX()),
                    fine.applyAsDouble(plant.getY()),
                    fine.applyAsDouble(plant.getZ()),
                    fine.applyAsDouble(plant.getV_x()),
                    fine.applyAsDouble(plant.getV_y()),
                    fine.applyAsDouble(plant.getV_z()),
                    plant.getQw(),
                    plant.getQx(),
                    plant.getQy(),
                    plant.getQz(),
                    coarse.applyAsDouble(plant.getP()),
                    coarse.applyAsDouble(plant.getQ()),
                    coarse.applyAsDouble(plant.getR()),
                    plant.getOmega2(),
                    plant.getOmega4(),
                    t >= 0.5 ? 1 : 0,
                    t >= 2 ? -0.2 : 0);
            samples[k].step(controller);
            plant.setU2(controller.getU2());
            plant.setU4(controller.getU4());
            plant.advance(t, Quadrotor.DT);
        }
        return samples;
    }

    Status step(QuadrotorResilientController controller) {
        controller.setX(x);
        controller.setY(y);
        controller.setZ(z);
        controller.setV_x(vx);
        controller.setV_y(vy);
        controller.setV_z(vz);
        controller.setQw(qw);
        controller.setQx(qx);
        controller.setQy(qy);
        controller.setQz(qz);
        controller.setP(p);
        controller.setQ(q);
        controller.setR(r);
        controller.setOmega2(omega2);
        controller.setOmega4(omega4);
        controller.setX_ref(reference);
        controller.setY_ref(reference);
        controller.setZ_ref(height);
        return controller.step(t);
    }
}

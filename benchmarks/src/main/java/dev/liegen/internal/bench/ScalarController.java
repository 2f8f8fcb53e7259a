package dev.liegen.internal.bench;

import static dev.liegen.internal.bench.Quadrotor.COS;
import static dev.liegen.internal.bench.Quadrotor.DAMPING;
import static dev.liegen.internal.bench.Quadrotor.DT;
import static dev.liegen.internal.bench.Quadrotor.G;
import static dev.liegen.internal.bench.Quadrotor.I_X;
import static dev.liegen.internal.bench.Quadrotor.I_Y;
import static dev.liegen.internal.bench.Quadrotor.I_Z;
import static dev.liegen.internal.bench.Quadrotor.KAPPA;
import static dev.liegen.internal.bench.Quadrotor.MASS;
import static dev.liegen.internal.bench.Quadrotor.MOST_ACCELERATION;
import static dev.liegen.internal.bench.Quadrotor.PITCH;
import static dev.liegen.internal.bench.Quadrotor.ROLL;
import static dev.liegen.internal.bench.Quadrotor.SIN;
import static dev.liegen.internal.bench.Quadrotor.U_MAX;
import static dev.liegen.internal.bench.Quadrotor.YAW;

/** The resilient controller written out without the generator: scalars, shared terms, folded constants, no allocation. */
final class ScalarController {
    double u2;
    double u4;
    private boolean started;
    private double sumX, sumY, rho1, rho2;
    private double zZ, zV, zH1, zH2, zP, zQ, zR;
    private double force, lambda1, lambda2, momentX, momentY, momentZ;

    void reset() {
        started = false;
        sumX = sumY = rho1 = rho2 = force = lambda1 = lambda2 = momentX = momentY = momentZ = 0;
    }

    boolean step(Sample m) {
        double ex = m.x() - m.reference();
        double ey = m.y() - m.reference();
        double ax = -2 * ex - 2.5 * m.vx() - 0.3 * sumX;
        double ay = -2 * ey - 2.5 * m.vy() - 0.3 * sumY;
        double square = ax * ax + ay * ay;
        if (square > MOST_ACCELERATION * MOST_ACCELERATION) {
            double shrink = MOST_ACCELERATION / Math.sqrt(square);
            ax *= shrink;
            ay *= shrink;
            square = MOST_ACCELERATION * MOST_ACCELERATION;
        }
        double unit = 1 / Math.sqrt(square + G * G);
        double qw = m.qw(), qx = m.qx(), qy = m.qy(), qz = m.qz(), p = m.p(), q = m.q(), r = m.r();
        double s = 2 / (qw * qw + qx * qx + qy * qy + qz * qz);
        double h1 = unit * (ax + s * ((qx * qy + qw * qz) * ay - (qy * qy + qz * qz) * ax - (qx * qz - qw * qy) * G));
        double h2 = unit * (ay + s * ((qx * qy - qw * qz) * ax - (qx * qx + qz * qz) * ay - (qy * qz + qw * qx) * G));
        double lift = (1 - s * (qx * qx + qy * qy)) * (1 / MASS);
        double h3 = -Math.sqrt(1 - h1 * h1 - h2 * h2);

        double h1Rate = r * h2 - q * h3 + lambda1;
        double h2Rate = p * h3 - r * h1 + lambda2;
        double pRate = (I_Y - I_Z) / I_X * q * r + momentX * (1 / I_X);
        double qRate = (I_Z - I_X) / I_Y * p * r + momentY * (1 / I_Y);
        double rRate = (I_X - I_Y) / I_Z * p * q - DAMPING * r + momentZ * (1 / I_Z);
        double fall = G + lift * force;
        double tilt = (SIN * p - COS * q) / h3;
        double byR = COS * h2 - SIN * h1;
        double drift = (-SIN * r - tilt * h1) * h1Rate
                + (COS * r - tilt * h2) * h2Rate
                + h3 * (SIN * pRate - COS * qRate)
                + byR * rRate;

        double fading = Math.exp(-0.02 * m.t());
        double e3 = COS * h1 + SIN * h2;
        double e4 = COS * h1Rate + SIN * h2Rate;
        double e1 = m.z() - m.height();
        double slope1 = 2 * (3 * e1 + m.vz());
        double slope2 = 2 * (15 * e3 + e4);
        double v1 = nearest(-9 * e1 - 6 * m.vz(), e1, m.vz(), 18 * e1 + 3 * m.vz(), slope1, 3, fading, rho1);
        double v2 = nearest(-225 * e3 - 30 * e4, e3, e4, 450 * e3 + 15 * e4, slope2, 5, fading, rho2);

        double thrust = -KAPPA * lift;
        double lever = (-COS * PITCH - SIN * ROLL) * h3;
        // B and Do are singular here.
        if (lift == 0 || Math.abs(2 * lever) <= 1e-12 * Math.abs(lever + YAW * byR)) return false;
        double total = (v1 - fall) / thrust;
        double difference = (v2 - drift + YAW * byR * total) / lever;
        double w2 = m.omega2() * m.omega2();
        double w4 = m.omega4() * m.omega4();
        if (!Double.isFinite(total + difference + w2 + w4)) return false;
        u2 = clamp(0.5 * (total + difference));
        u4 = clamp(0.5 * (total - difference));

        if (!started) {
            started = true;
            zZ = m.z();
            zV = m.vz();
            zH1 = h1;
            zH2 = h2;
            zP = p;
            zQ = q;
            zR = r;
        }
        double eZ = m.z() - zZ, eH1 = h1 - zH1, eH2 = h2 - zH2, eP = p - zP, eQ = q - zQ, eR = r - zR;
        zZ += DT * (zV + 45 * eZ);
        zV += DT * (fall + thrust * (w2 + w4) + 675 * eZ);
        zH1 += DT * (h1Rate + 120 * eH1);
        zH2 += DT * (h2Rate + 120 * eH2);
        zP += DT * (pRate - ROLL * (w2 - w4) + 120 * eP);
        zQ += DT * (qRate + PITCH * (w2 - w4) + 120 * eQ);
        zR += DT * (rRate - YAW * (w2 + w4) + 60 * eR);
        force += DT * 3375 * eZ / lift;
        lambda1 += DT * 3600 * eH1;
        lambda2 += DT * 3600 * eH2;
        momentX += DT * 3600 * I_X * eP;
        momentY += DT * 3600 * I_Y * eQ;
        momentZ += DT * 900 * I_Z * eR;
        rho1 += DT * 2 * Math.abs(slope1);
        rho2 += DT * 0.02 * Math.abs(slope2);
        sumX += DT * ex;
        sumY += DT * ey;
        return true;
    }

    private static double nearest(
            double nominal, double e1, double e2, double pe1, double slope, double decay, double fading, double rho) {
        double bound = -decay * (pe1 * e1 + 0.5 * slope * e2)
                - 2 * pe1 * e2
                - slope * slope / (Math.abs(slope) + fading) * Math.exp(rho);
        return slope != 0 && slope * nominal > bound ? bound / slope : nominal;
    }

    private static double clamp(double u) {
        return u < 0 ? 0 : u > U_MAX ? U_MAX : u;
    }
}

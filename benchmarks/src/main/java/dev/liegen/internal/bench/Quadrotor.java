package dev.liegen.internal.bench;

/** The numbers of the quadrotor's spec, for the baselines. */
final class Quadrotor {
    static final double MASS = 0.375;
    static final double I_X = 1.4e-3;
    static final double I_Y = 1.3e-3;
    static final double I_Z = 2.5e-3;
    static final double KAPPA = 1.9e-6;
    static final double ROLL = KAPPA * 0.115 / I_X;
    static final double PITCH = KAPPA * 0.0875 / I_Y;
    static final double YAW = 1.9e-8 / I_Z;
    static final double DAMPING = 1.92e-3 / I_Z;
    static final double G = 9.81;
    static final double COS = Math.cos(Math.toRadians(105));
    static final double SIN = Math.sin(Math.toRadians(105));
    static final double MOST_ACCELERATION = G * Math.tan(Math.toRadians(60));
    static final double U_MAX = 4e6;
    static final double DT = 0.002;

    private Quadrotor() {}
}

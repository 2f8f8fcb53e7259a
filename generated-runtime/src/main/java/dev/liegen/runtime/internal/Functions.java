package dev.liegen.runtime.internal;

/** The functions of a spec that {@link Math} lacks. */
public final class Functions {
    /** From here on, 1 is lost beside a square. */
    private static final double LARGE = 1e8;

    private static final double LOG_2 = 0.6931471805599453;

    private Functions() {}

    /** The remainder with the sign of the period, and smaller than it. */
    public static double mod(double x, double period) {
        double rest = x % period;
        if (rest == 0 || (rest < 0) == (period < 0)) return rest + 0.0;
        return rest + period == period ? 0 : rest + period;
    }

    /** The same angle in [-pi, pi). */
    public static double wrap(double angle) {
        return angle >= -Math.PI && angle < Math.PI ? angle : mod(angle + Math.PI, 2 * Math.PI) - Math.PI;
    }

    public static double asinh(double x) {
        double size = Math.abs(x);
        if (size > LARGE) return Math.copySign(StrictMath.log(size) + LOG_2, x);
        return Math.copySign(StrictMath.log1p(size + x * x / (1 + Math.sqrt(1 + x * x))), x);
    }

    public static double acosh(double x) {
        if (x > LARGE) return StrictMath.log(x) + LOG_2;
        return StrictMath.log1p(x - 1 + Math.sqrt(x - 1) * Math.sqrt(x + 1));
    }

    public static double atanh(double x) {
        double size = Math.abs(x);
        return Math.copySign(0.5 * StrictMath.log1p(2 * size / (1 - size)), x);
    }
}

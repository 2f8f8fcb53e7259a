package dev.liegen.runtime.internal;

/**
 * The exponential within 2 units in the last place. HotSpot inlines this, whereas its own is a call that empties the
 * registers. The argument is split into whole steps of log(2)/256, which a table holds, and a rest for a short series.
 */
final class Exponential {
    private static final int STEPS = 256;
    private static final int EXPONENT_SHIFT = 52 - 8;

    /** A step in two parts. The first has 33 bits, so its multiples up to the reach are exact. */
    private static final double HIGH = 0x1.62e42fefp-9;

    private static final double LOW = 0x1.473de6af278edp-42;

    /** Within this the result is neither subnormal nor infinite. */
    private static final double REACH = 708;

    /** Adding it rounds to a whole number, and leaves that in the low bits. */
    private static final double ROUND = 0x1.8p52;

    /** The bits of 2^(k/256), less what k itself will add to them. */
    private static final long[] POWERS = new long[STEPS];

    static {
        for (int k = 0; k < STEPS; k++)
            POWERS[k] =
                    Double.doubleToRawLongBits(StrictMath.pow(2, (double) k / STEPS)) - ((long) k << EXPONENT_SHIFT);
    }

    private Exponential() {}

    static double of(double x) {
        if (!(Math.abs(x) < REACH)) return Math.exp(x);
        double rounded = x * (1 / (HIGH + LOW)) + ROUND;
        long k = Double.doubleToRawLongBits(rounded);
        double steps = rounded - ROUND;
        double rest = x - steps * HIGH - steps * LOW;
        double power = Double.longBitsToDouble(POWERS[(int) k & (STEPS - 1)] + (k << EXPONENT_SHIFT));
        double square = rest * rest;
        return power + power * (rest + square * (0.5 + rest * (1.0 / 6) + square * (1.0 / 24)));
    }
}

package dev.liegen.runtime.internal;

import dev.liegen.runtime.Plant;
import dev.liegen.runtime.Status;
import java.util.Arrays;

/** Classical Runge-Kutta. The states follow the time in the slots, and their rates follow the states. */
public abstract class AbstractPlant extends Slots implements Plant {
    private final double[] start;
    /** The rates at the first three stages; those of the fourth stay in the slots. */
    private final double[] first;

    private final double[] second;
    private final double[] third;
    private final double[] unbounded;

    protected AbstractPlant(int size, int states) {
        super(size);
        start = new double[states];
        first = new double[states];
        second = new double[states];
        third = new double[states];
        unbounded = new double[states];
        Arrays.fill(unbounded, Double.POSITIVE_INFINITY);
    }

    protected abstract void rates();

    protected abstract void restart();

    @Override
    public final Status advance(double t, double seconds) {
        advanceWithin(t, seconds, unbounded);
        return finite(1, 1 + start.length) ? Status.OK : Status.NOT_FINITE;
    }

    /** Advances, and says whether the state is finite and no {@link #roughness} is above its bound. */
    public final boolean advanceWithin(double t, double seconds, double[] bounds) {
        int n = start.length;
        for (int i = 0; i < n; i++) start[i] = values[1 + i];
        stage(t, first, seconds / 2);
        stage(t + seconds / 2, second, seconds / 2);
        stage(t + seconds / 2, third, seconds);
        values[0] = t + seconds;
        rates();
        double sixth = seconds / 6;
        boolean within = true;
        double all = 0;
        for (int i = 0; i < n; i++) {
            double fourth = values[1 + n + i];
            double next = start[i] + sixth * (first[i] + 2 * second[i] + 2 * third[i] + fourth);
            within &= roughness(first[i], second[i], third[i], fourth) <= bounds[i];
            values[1 + i] = next;
            all += next;
        }
        return within && Double.isFinite(all);
    }

    private void stage(double t, double[] slope, double reach) {
        int n = start.length;
        values[0] = t;
        rates();
        for (int i = 0; i < n; i++) {
            double rate = values[1 + n + i];
            slope[i] = rate;
            values[1 + i] = start[i] + reach * rate;
        }
    }

    @Override
    public final void reset() {
        restart();
    }

    /** A state before the last step. */
    public final double before(int state) {
        return start[state];
    }

    /** How far the rates of a state in the last step were from a straight line in time. Its error grows with this. */
    public final double roughness(int state) {
        return roughness(first[state], second[state], third[state], values[1 + start.length + state]);
    }

    private static double roughness(double first, double second, double third, double fourth) {
        return Math.abs(third - second) + Math.abs(first - second - third + fourth);
    }

    /** Whether the rate of a state changed its sign at every stage of the last step, which then followed nothing. */
    public final boolean chattered(int state) {
        return first[state] * second[state] < 0
                && second[state] * third[state] < 0
                && third[state] * values[1 + start.length + state] < 0;
    }
}

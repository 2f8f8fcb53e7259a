package dev.liegen.runtime.internal;

import dev.liegen.runtime.Plant;
import dev.liegen.runtime.Status;

/** Classical Runge-Kutta. The states follow the time in the slots, and their rates follow the states. */
public abstract class AbstractPlant extends Slots implements Plant {
    private final double[] start;
    /** The rates at the first three stages; those of the fourth stay in the slots. */
    private final double[] first;

    private final double[] second;
    private final double[] third;

    protected AbstractPlant(int size, int states) {
        super(size);
        start = new double[states];
        first = new double[states];
        second = new double[states];
        third = new double[states];
    }

    protected abstract void rates();

    protected abstract void restart();

    @Override
    public final Status advance(double t, double seconds) {
        int n = start.length;
        for (int i = 0; i < n; i++) start[i] = values[1 + i];
        stage(t, first, seconds / 2);
        stage(t + seconds / 2, second, seconds / 2);
        stage(t + seconds / 2, third, seconds);
        values[0] = t + seconds;
        rates();
        double sixth = seconds / 6;
        for (int i = 0; i < n; i++)
            values[1 + i] = start[i] + sixth * (first[i] + 2 * second[i] + 2 * third[i] + values[1 + n + i]);
        return finite(1, 1 + n) ? Status.OK : Status.NOT_FINITE;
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
        return Math.abs(third[state] - second[state])
                + Math.abs(first[state] - second[state] - third[state] + values[1 + start.length + state]);
    }

    /** Whether the rate of a state changed its sign at every stage of the last step, which then followed nothing. */
    public final boolean chattered(int state) {
        return first[state] * second[state] < 0
                && second[state] * third[state] < 0
                && third[state] * values[1 + start.length + state] < 0;
    }
}

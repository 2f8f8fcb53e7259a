package dev.liegen.runtime.internal;

import dev.liegen.runtime.Plant;
import dev.liegen.runtime.Status;

/** Classical Runge-Kutta. The states follow the time in the slots, and their rates follow the states. */
public abstract class AbstractPlant extends Slots implements Plant {
    private final double[] start;
    private final double[] slope;

    protected AbstractPlant(int size, int states) {
        super(size);
        start = new double[states];
        slope = new double[states];
    }

    protected abstract void rates();

    protected abstract void restart();

    @Override
    public final Status advance(double t, double seconds) {
        int n = start.length;
        for (int i = 0; i < n; i++) {
            start[i] = values[1 + i];
            slope[i] = 0;
        }
        stage(t, 1, seconds / 2);
        stage(t + seconds / 2, 2, seconds / 2);
        stage(t + seconds / 2, 2, seconds);
        values[0] = t + seconds;
        rates();
        double sixth = seconds / 6;
        for (int i = 0; i < n; i++) values[1 + i] = start[i] + sixth * (slope[i] + values[1 + n + i]);
        return finite(1, 1 + n) ? Status.OK : Status.NOT_FINITE;
    }

    private void stage(double t, double weight, double reach) {
        int n = start.length;
        values[0] = t;
        rates();
        for (int i = 0; i < n; i++) {
            double rate = values[1 + n + i];
            slope[i] += weight * rate;
            values[1 + i] = start[i] + reach * rate;
        }
    }

    @Override
    public final void reset() {
        restart();
    }
}

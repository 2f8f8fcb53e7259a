package dev.liegen.runtime.internal;

import dev.liegen.runtime.Observer;
import dev.liegen.runtime.Status;

/** The base of generated observers. */
public abstract class AbstractObserver extends Slots implements Observer {
    private final double sampleTime;

    protected AbstractObserver(int size, double sampleTime) {
        super(size);
        this.sampleTime = sampleTime;
    }

    protected abstract Status observe();

    protected abstract void restart();

    @Override
    public final double sampleTime() {
        return sampleTime;
    }

    @Override
    public final Status step(double t) {
        values[0] = t;
        return observe();
    }

    @Override
    public final void reset() {
        restart();
    }
}

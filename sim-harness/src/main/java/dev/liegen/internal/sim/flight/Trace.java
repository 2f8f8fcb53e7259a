package dev.liegen.internal.sim.flight;

import dev.liegen.internal.sim.scenario.Clock;
import dev.liegen.runtime.internal.Slots;
import java.util.Arrays;

/** One probe over a flight, thinned to a fixed number of bins. Each keeps its extremes, so no peak is lost. */
public final class Trace {
    private static final int BINS = 1_200;

    public final double[] first;
    public final double[] low;
    public final double[] high;
    /** Whether the bin's high came after its low. */
    public final boolean[] rising;

    private final int probe;
    private int current = -1;

    public Trace(int probe, Clock clock) {
        this.probe = probe;
        first = new double[bin(clock.samples(), clock) + 1];
        Arrays.fill(first, Double.NaN);
        low = first.clone();
        high = first.clone();
        rising = new boolean[first.length];
    }

    /** The samples in a bin. */
    public static long width(Clock clock) {
        return clock.samples() / BINS + 1;
    }

    static int bin(long sample, Clock clock) {
        return (int) (sample / width(clock));
    }

    void see(int bin, Slots monitor) {
        double value = monitor.get(probe);
        if (bin != current) {
            if (Double.isNaN(value)) return;
            current = bin;
            first[bin] = value;
            low[bin] = value;
            high[bin] = value;
        } else if (value < low[bin]) {
            low[bin] = value;
            rising[bin] = false;
        } else if (value > high[bin]) {
            high[bin] = value;
            rising[bin] = true;
        }
    }

    /** Takes in the extremes of another flight. */
    public void widen(Trace other) {
        for (int bin = 0; bin < low.length; bin++) {
            if (Double.isNaN(low[bin]) || other.low[bin] < low[bin]) low[bin] = other.low[bin];
            if (Double.isNaN(high[bin]) || other.high[bin] > high[bin]) high[bin] = other.high[bin];
        }
    }
}

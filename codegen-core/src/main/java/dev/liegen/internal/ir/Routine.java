package dev.liegen.internal.ir;

/** What a class can be asked to do. Those of one class run in this order, and share their values, except the last. */
public enum Routine {
    EVALUATE,
    RATES,
    OBSERVE,
    PROPOSE,
    ACTUATE,
    /** Runs when a tunable parameter has changed. */
    RETUNE;

    public boolean returnsStatus() {
        return this == OBSERVE || this == PROPOSE || this == ACTUATE;
    }
}

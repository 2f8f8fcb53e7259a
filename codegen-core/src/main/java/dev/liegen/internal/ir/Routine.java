package dev.liegen.internal.ir;

/** What a class can be asked to do. Those of one class run in this order, and share their values, up to PREDICT. */
public enum Routine {
    EVALUATE,
    RATES,
    OBSERVE,
    PROPOSE,
    ACTUATE,
    CORRECT,
    PREDICT,
    /** Ends a sample that was not used: counts it, and takes what can be trusted of it. */
    FALL_BACK,
    /** Follows that, and carries an estimator over the sample without its readings. */
    COAST,
    /** Runs one sample of a {@link Solver.History} again. */
    REPLAY,
    /** Runs when a tunable parameter has changed. */
    RETUNE;

    /** Whether it shares no value with any other. */
    public boolean standsAlone() {
        return compareTo(PREDICT) > 0;
    }

    public boolean returnsStatus() {
        return this != EVALUATE && this != RATES && this != RETUNE;
    }
}

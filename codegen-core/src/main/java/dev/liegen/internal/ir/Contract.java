package dev.liegen.internal.ir;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/** What kind of class a blueprint is, and what its callers must be told of it. */
public sealed interface Contract {
    /** The terms follow the named slots from {@code firstTerm} on: xi, alpha, B, Dc and the gains, each row after row. */
    record OfNormalForm(int firstTerm, int inputs, int disturbances, boolean hasGains, List<Integer> degrees)
            implements Contract {}

    record OfObserver(double sampleTime) implements Contract {}

    /** {@code latch} is the slot that is 1 while only a reset ends the command of 'on_fault'. */
    record OfController(double sampleTime, OptionalInt latch) implements Contract {}

    record OfEstimator(double sampleTime) implements Contract {}

    /**
     * The states follow the time in the slots, and their rates follow the states. {@code step} is NaN unless it was given.
     * The outputs from the slot {@code firstConstant} on depend on parameters alone, and {@code starts} gives the one that
     * holds a state's start.
     */
    record OfPlant(int states, double step, int firstConstant, Map<Integer, Integer> starts) implements Contract {}

    record OfFunction() implements Contract {}

    /** In seconds; NaN for a class that is not sampled. */
    default double sampleTime() {
        return Double.NaN;
    }

    /** Whether it checks what the caller sets, and answers with a status. */
    default boolean isSampled() {
        return this instanceof OfObserver || this instanceof OfController || this instanceof OfEstimator;
    }
}

package dev.liegen.runtime.internal;

/** The base of generated classes without a state: outputs as functions of the values set. */
public abstract class AbstractFunction extends Slots {
    protected AbstractFunction(int size) {
        super(size);
    }

    /** Computes every output. */
    public abstract void evaluate();

    @Override
    public final void reset() {}
}

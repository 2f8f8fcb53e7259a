package dev.liegen.runtime.internal;

import dev.liegen.runtime.Controller;
import dev.liegen.runtime.Status;

/** The order of a sample's two halves, and the status that the first hands to the second. */
public abstract class TwoPhaseController extends Slots implements Controller {
    private final double sampleTime;
    private final int latch;
    private Status proposal = Status.NOT_PROPOSED;
    /** Of the last unused sample before the latch closed. */
    private Status cause = Status.OK;

    protected TwoPhaseController(int size, double sampleTime) {
        this(size, sampleTime, -1);
    }

    /** {@code latch} is the slot that is 1 while only a reset ends the command for a fault. */
    protected TwoPhaseController(int size, double sampleTime, int latch) {
        super(size);
        this.latch = latch;
        this.sampleTime = sampleTime;
    }

    /** The work of {@link #propose}: outputs and pseudo-controls. It changes no state. */
    protected abstract Status computeProposal();

    /** The work of {@link #actuate}: commands and new states. It stores them only if it returns OK. */
    protected abstract Status computeActuation();

    protected abstract void restart();

    /** Ends a sample that was not used: counts it, and perhaps gives the command for a fault. */
    protected Status fallBack() {
        return Status.OK;
    }

    /** Then carries the estimator over that sample. */
    protected Status coast() {
        return Status.OK;
    }

    /** Records a shortfall that does not stop the sample. The first one stands. */
    protected final void flag(Status status) {
        if (proposal == Status.OK) proposal = status;
    }

    @Override
    public final double sampleTime() {
        return sampleTime;
    }

    @Override
    public Status step(double t) {
        propose(t);
        return actuate();
    }

    @Override
    public final Status propose(double t) {
        values[0] = t;
        proposal = Status.OK;
        Status status = computeProposal();
        if (status != Status.OK) proposal = status;
        return proposal;
    }

    @Override
    public final Status actuate() {
        Status proposed = proposal;
        proposal = Status.NOT_PROPOSED;
        Status status = proposed.advanced() ? computeActuation() : proposed;
        if (status == Status.OK) return isLatched() ? cause : proposed;
        if (status != Status.NOT_PROPOSED) skip(status);
        return status;
    }

    private boolean isLatched() {
        return latch >= 0 && values[latch] > 0;
    }

    private void skip(Status status) {
        if (!isLatched()) cause = status;
        fallBack();
        coast();
    }

    @Override
    public final void reset() {
        proposal = Status.NOT_PROPOSED;
        restart();
    }
}

package dev.liegen.runtime.internal;

import dev.liegen.runtime.Estimator;
import dev.liegen.runtime.Status;

/** The base of generated estimators: the order of a sample's two halves. */
public abstract class AbstractEstimator extends Slots implements Estimator {
    private final double sampleTime;
    private Status correction = Status.NOT_PROPOSED;

    protected AbstractEstimator(int size, double sampleTime) {
        super(size);
        this.sampleTime = sampleTime;
    }

    protected abstract Status computeCorrection();

    /** Stores the next sample's prior only if it returns OK. */
    protected abstract Status computePrediction();

    protected abstract void restart();

    /** Ends a sample that was not used, and takes what can be trusted of it. */
    protected Status fallBack() {
        return Status.OK;
    }

    /** Then predicts over that sample, without its readings. */
    protected Status coast() {
        return Status.OK;
    }

    @Override
    public final double sampleTime() {
        return sampleTime;
    }

    @Override
    public final Status step(double t) {
        correct(t);
        return predict();
    }

    @Override
    public final Status correct(double t) {
        values[0] = t;
        correction = computeCorrection();
        return correction;
    }

    @Override
    public final Status predict() {
        Status corrected = correction;
        correction = Status.NOT_PROPOSED;
        Status status = corrected == Status.OK ? computePrediction() : corrected;
        if (status != Status.OK && status != Status.NOT_PROPOSED) {
            fallBack();
            coast();
        }
        return status;
    }

    @Override
    public final void reset() {
        correction = Status.NOT_PROPOSED;
        restart();
    }
}

package dev.liegen.runtime;

/**
 * The state estimator of a model, for use beside a controller of your own. In each sample: set the measurements and call
 * {@link #correct}, read the estimates, then set the inputs that will act and call {@link #predict}.
 */
public interface Estimator extends Observer {
    /** Takes this sample's readings. The getters then show the corrected estimates. */
    Status correct(double t);

    /** Carries the corrected estimate to the next sample. Only now does the sample count, and are its readings used up. After a correction
     * that failed it predicts without them, so call it in every sample.
     */
    Status predict();

    /** {@link #correct} and {@link #predict}, for inputs that do not wait for the estimate. */
    @Override
    Status step(double t);
}

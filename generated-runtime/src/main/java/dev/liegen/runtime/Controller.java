package dev.liegen.runtime;

/** A sampled controller with its outer loop and observer. Set the measurements, step, and read the commands. */
public interface Controller extends Component {
    /** The seconds between two steps. */
    double sampleTime();

    /** One whole sample: {@link #propose} and {@link #actuate}. The time {@code t} counts from the first sample. */
    Status step(double t);

    /** The first half of a sample: computes the outputs and the pseudo-controls, and changes no state. */
    Status propose(double t);

    /** The second half: turns the pseudo-controls into commands, and advances every state by one sample. Call it after a first half
     * that failed too: it is what counts an unused sample.
     */
    Status actuate();
}

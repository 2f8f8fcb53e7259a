package dev.liegen.runtime;

/** The terms of a model's normal form at one state. Indices count from 0. */
public interface NormalForm extends Component {
    /** Evaluates every term from the values set. A term outside its domain is NaN. */
    void evaluate();

    /** Whether the values set and the terms of the last evaluation are all finite. */
    Status status();

    /** The number of outputs. */
    int outputs();

    /** The number of free inputs, which are the columns of B. */
    default int inputs() {
        return outputs();
    }

    /** The number of disturbances. */
    int disturbances();

    /** The number of entries of xi: the sum of the relative degrees. */
    int order();

    /** The relative degree of an output. */
    int relativeDegree(int output);

    /** Whether there are {@link #gains}, which need the bandwidths under {@code tracking}. */
    boolean hasGains();

    /** The outputs and their derivatives along the drift, output after output. */
    double xi(int row);

    /** The drift of an output's highest derivative. */
    double alpha(int output);

    /** The decoupling matrix. */
    double b(int output, int input);

    /** How a disturbance enters the rate of an entry of xi. */
    double dc(int row, int disturbance);

    /** Minus the last row of Dc of an output. */
    double gamma(int output, int disturbance);

    /** The decoupling gains for feedback on xi. */
    double gains(int output, int disturbance);
}

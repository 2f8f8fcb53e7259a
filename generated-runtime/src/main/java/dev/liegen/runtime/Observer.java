package dev.liegen.runtime;

/** The extended state observers of a model, for use beside a controller of your own. */
public interface Observer extends Component {
    /** The seconds between two steps. */
    double sampleTime();

    /** Advances the estimates by one sample, from the measurements and the applied inputs. */
    Status step(double t);
}

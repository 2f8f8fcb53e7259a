package dev.liegen.runtime;

/** A simulated plant. */
public interface Plant extends Component {
    /** One classical Runge-Kutta step of {@code seconds} from time {@code t}, with the inputs held. */
    Status advance(double t, double seconds);
}

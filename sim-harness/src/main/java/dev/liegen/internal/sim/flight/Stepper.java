package dev.liegen.internal.sim.flight;

import java.util.Optional;

/** Takes a plant through steps of one length, with its inputs held. */
interface Stepper {
    /** False if the flight cannot go on. */
    boolean advance(double t);

    /** The worst error of the integration so far, where that is watched. */
    default Optional<Integrator.Trouble> trouble() {
        return Optional.empty();
    }
}

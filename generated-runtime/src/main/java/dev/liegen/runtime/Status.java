package dev.liegen.runtime;

/** How a step went. Later releases may add constants, so ask {@link #advanced()} rather than list them. */
public enum Status {
    /** The results are new and meet every constraint. */
    OK(true),
    /** No command meets all barriers and limits. The command is the one within the limits that breaks them least. */
    INFEASIBLE(true),
    /** The QP solver reached no verified optimum. The command is the same fallback as for {@link #INFEASIBLE}. */
    UNSOLVED(true),
    /** Clamping cut a command that a barrier needed. Use {@code limits: enforce} to make the QP see the limits. */
    CLAMPED(true),
    /** A measurement, a reference or the time is not finite, or was never set. */
    BAD_MEASUREMENT(false),
    /** A tunable parameter is not finite, or puts a gain or a limit outside its range. */
    BAD_PARAMETER(false),
    /** The decoupling matrix B, or the observer's matrix Do, is singular at this state. */
    SINGULAR(false),
    /** A result is not finite: the state lies outside the model's domain, or a value overflowed. */
    NOT_FINITE(false),
    /** {@link Controller#actuate()} was called without a {@link Controller#propose(double)} before it. */
    NOT_PROPOSED(false);

    private final boolean advanced;

    Status(boolean advanced) {
        this.advanced = advanced;
    }

    /** Whether the sample was used. If not, the last good command stands and no estimate or gain has changed. */
    public boolean advanced() {
        return advanced;
    }
}

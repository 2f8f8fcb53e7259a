package dev.liegen.internal.reference;

import java.util.List;
import java.util.function.Consumer;

/** A value that generated code should show. Beside its rounding, it may be off by the allowance. */
public record Reading(Kind kind, String name, double value, double allowance) {
    /** The names of the statuses that a sample may have, by their values in a reading. */
    public static final List<String> STATUSES = List.of(
            "OK",
            "INFEASIBLE",
            "CLAMPED",
            "UNSOLVED",
            "BAD_MEASUREMENT",
            "BAD_PARAMETER",
            "SINGULAR",
            "NOT_FINITE",
            "NOT_PROPOSED");

    public static final String BAD = "BAD_MEASUREMENT";

    public enum Kind {
        /** An entry of the normal form, as in B[1,2]. */
        TERM,
        STATUS,
        SAMPLE_TIME,
        PARAMETER,
        STATE,
        OUTPUT,
        BARRIER,
        ACTIVE,
        PSEUDO_CONTROL,
        COMMAND,
        ESTIMATE,
        /** An estimate that may differ by whole turns. */
        ANGLE,
        MEMORY,
        INTEGRATOR,
        /** Is 0 if something that the generator found, and the reference took over, is right. */
        RESIDUAL,
        /** Shown by no code. While the pivots are well clear of 0, the code may not call its matrix singular. */
        PIVOT,
        /** Shown by no code. The slack of one piece of a row, as a share of its terms: 0 while it is active, and NaN beside a conflict. */
        PIECE;

        public boolean isShown() {
            return this != PIVOT && this != PIECE;
        }

        /** Whether an unused sample leaves it as it was. */
        boolean isState() {
            return this == ESTIMATE || this == ANGLE || this == MEMORY || this == INTEGRATOR;
        }
    }

    static Reading status(String name) {
        return new Reading(Kind.STATUS, "", STATUSES.indexOf(name), 0);
    }

    static Reading of(Kind kind, String name, Real value) {
        return new Reading(kind, name, value.value, 0);
    }

    static void addAll(List<Reading> readings, Kind kind, List<String> names, List<Real> values) {
        for (int k = 0; k < names.size(); k++) readings.add(of(kind, names.get(k), values.get(k)));
    }

    static Consumer<Real> pivotsOf(String matrix, List<Reading> readings) {
        int first = readings.size();
        return pivot ->
                readings.add(new Reading(Kind.PIVOT, matrix + (readings.size() - first), Math.abs(pivot.value), 0));
    }
}

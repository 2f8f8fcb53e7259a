package dev.liegen.internal.spec;

/** The unit of t, for what is said of a time or a frequency. It is empty in a normalised model. */
public record TimeScale(String unit) {
    public TimeScale {
        unit = unit.matches("[1-]") ? "" : unit;
    }

    /** As in "0.5 min". */
    public String of(double time) {
        return of(Words.number(time));
    }

    public String of(Object time) {
        return (time + " " + unit).strip();
    }

    public String frequency() {
        return unit.isEmpty() ? "rad per unit of t" : "rad/" + unit;
    }

    /** What follows "give it in". */
    public String name() {
        return unit.equals("s") ? "seconds" : unit.isEmpty() ? "the unit of t" : unit;
    }
}

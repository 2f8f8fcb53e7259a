package dev.liegen.internal.spec;

/** A message for the user: what is wrong, and what to do. */
public record Problem(Place place, String message, boolean warning) {
    @Override
    public String toString() {
        return place + ": " + (warning ? "warning: " : "") + Words.printable(message);
    }
}

package dev.liegen.internal.spec;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** A message for the user: what is wrong, and what to do. Its details stand on lines of their own. */
public record Problem(Place place, String message, boolean warning, List<String> details) {
    public Problem {
        // A ledger of an earlier release has none.
        details = Objects.requireNonNullElse(details, List.of());
    }

    public Problem(Place place, String message, boolean warning) {
        this(place, message, warning, List.of());
    }

    @Override
    public String toString() {
        return place + ": " + (warning ? "warning: " : "") + Words.printable(message)
                + details.stream().map(line -> "\n    " + Words.printable(line)).collect(Collectors.joining());
    }
}

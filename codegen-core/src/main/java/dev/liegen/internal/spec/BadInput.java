package dev.liegen.internal.spec;

import java.util.List;
import java.util.stream.Collectors;

/** Ends a run over what the user must mend. It has no stack trace. */
public final class BadInput extends RuntimeException {
    private final List<Problem> problems;

    public BadInput(List<Problem> problems) {
        super(problems.stream().map(Problem::toString).collect(Collectors.joining("\n")), null, false, false);
        this.problems = List.copyOf(problems);
    }

    public BadInput(Place place, String message) {
        this(List.of(new Problem(place, message, false)));
    }

    public List<Problem> problems() {
        return problems;
    }
}

package dev.liegen.internal.spec;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** An expression as it was written. An operator is a call whose text is its sign. */
public record Syntax(Kind kind, String text, List<Syntax> arguments, Place place) {
    public enum Kind {
        NUMBER,
        NAME,
        /** Terms to add, of which some may be negations. */
        SUM,
        OPERATOR,
        FUNCTION,
        LIST,
        INDEX,
        /** Stands for text whose error has been reported. */
        INVALID
    }

    public static Syntax invalid(Place place) {
        return new Syntax(Kind.INVALID, "", List.of(), place);
    }

    public Syntax argument(int index) {
        return arguments.get(index);
    }

    /** Where its text begins; an operator's own place is its sign. */
    public Place start() {
        return arguments.isEmpty()
                ? place
                : Collections.min(List.of(place, argument(0).start()));
    }

    /** The names used, in order of appearance. */
    public Set<String> names() {
        Set<String> names = new LinkedHashSet<>();
        collect(names);
        return names;
    }

    private void collect(Set<String> names) {
        if (kind == Kind.NAME) names.add(text);
        for (Syntax argument : arguments) argument.collect(names);
    }
}

package dev.liegen.internal.spec;

import java.util.List;
import java.util.Set;

/** A word of a spec, with its place. */
public record Name(String text, Place place) {
    static final Set<String> OPERATORS = Set.of("and", "or", "not");

    public static String twice(String name, Place first) {
        return Words.quote(name) + " is defined twice, here and at " + first + "; rename or remove one";
    }

    public static List<String> texts(List<Name> names) {
        return names.stream().map(Name::text).toList();
    }

    /** Invisible letters, such as the Hangul filler, count: they are letters to Java too. */
    static boolean continues(int codePoint) {
        return Character.isLetterOrDigit(codePoint) || codePoint == '_';
    }

    public boolean isReserved() {
        return text.equals("t") || OPERATORS.contains(text);
    }

    /** Whether it may stand in generated code. */
    public boolean isWellFormed() {
        return !text.isEmpty()
                && Character.isLetter(text.codePointAt(0))
                && text.codePoints().allMatch(Name::continues);
    }

    public String quoted() {
        return Words.quote(text);
    }

    /** The same name with another ending, for what is derived from it. */
    public Name plus(String suffix) {
        return new Name(text + suffix, place);
    }
}

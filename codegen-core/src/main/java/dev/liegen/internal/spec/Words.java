package dev.liegen.internal.spec;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Wording that messages share. */
public final class Words {
    private Words() {}

    /** The known word that this one most likely misspells. */
    public static Optional<String> nearest(String word, Collection<String> known) {
        LevenshteinDistance distance = new LevenshteinDistance(Math.min(4, word.length() / 3 + 1));
        String lower = word.toLowerCase(Locale.ROOT);
        String best = null;
        int least = Integer.MAX_VALUE;
        for (String candidate : known) {
            int edits = distance.apply(lower, candidate.toLowerCase(Locale.ROOT));
            if (edits >= 0 && edits < least && edits < Math.max(word.length(), candidate.length())) {
                best = candidate;
                least = edits;
            }
        }
        return Optional.ofNullable(best);
    }

    /** The remedy for an unknown word: the nearest known one, or else the choice. */
    public static String suggest(String word, Collection<String> known) {
        return nearest(word, known)
                .map(near -> "did you mean " + quote(near) + "?")
                .orElseGet(() -> known.isEmpty()
                        ? "there are none, so remove it"
                        : (known.size() == 1 ? "use " : "use one of ") + list(known));
    }

    public static String list(Collection<String> words) {
        return words.stream().limit(20).collect(Collectors.joining(", ")) + (words.size() > 20 ? ", ..." : "");
    }

    public static String quote(String text) {
        return "'" + (text.length() > 60 ? text.substring(0, 57) + "..." : text) + "'";
    }

    public static String capital(String word) {
        if (word.isEmpty()) return word;
        int first = word.codePointAt(0);
        return Character.toString(Character.toUpperCase(first)) + word.substring(Character.charCount(first));
    }

    public static String count(long n, String noun) {
        return n + " " + noun + (n == 1 ? "" : "s");
    }

    /** Users' text on one line, without the control characters that a terminal would obey. */
    public static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ");
    }

    /** A number to six digits, the same in every locale. */
    public static String number(double value) {
        return number(value, 6);
    }

    public static String number(double value, int digits) {
        if (!Double.isFinite(value)) return Double.toString(value);
        return decimal(new BigDecimal(value).round(new MathContext(digits)));
    }

    /** The shortest digits that read back as the same double. Unlike Double.toString, the same on every JDK. */
    public static String exact(double value) {
        return Double.isFinite(value)
                ? decimal(new BigDecimal(com.fasterxml.jackson.core.io.NumberOutput.toString(value, true)))
                : Double.toString(value);
    }

    public static String decimal(BigDecimal value) {
        BigDecimal bare = value.stripTrailingZeros();
        int exponent = bare.precision() - bare.scale() - 1;
        if (exponent > -5 && exponent < 9) return bare.toPlainString();
        return bare.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    }
}

package dev.liegen.internal.spec;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;

/** Cuts an expression into tokens, reading signs pasted from a PDF as the ones they look like. */
final class Lexer {
    enum Type {
        NUMBER,
        NAME,
        SIGN,
        END
    }

    /** {@code leans} marks a sign with a space before it and none after, as in [3 -4]. */
    record Token(Type type, String text, Place place, boolean leans) {
        Token(Type type, String text, Place place) {
            this(type, text, place, false);
        }
    }

    /** Ends the reading of one expression. */
    static final class Mistake extends RuntimeException {
        final Place place;
        final String reason;

        Mistake(Place place, String reason) {
            super(reason, null, false, false);
            this.place = place;
            this.reason = reason;
        }
    }

    private static final String MINUS = "-\u2212\u2013\u2010\u2011\u2012\uFE63\uFF0D";
    private static final String TIMES = "*×·⋅∗";
    private static final Map<String, String> SPELLINGS = Map.of("**", "^", "≤", "<=", "≥", ">=", "≠", "!=");

    private final SourceText source;
    private final int[] text;
    private final int[] indices;
    private int at;

    Lexer(Node.Scalar scalar) {
        source = scalar.source();
        int[] written = scalar.text().codePoints().toArray();
        indices = source.locate(written, scalar.start(), scalar.end());
        text = Arrays.stream(written)
                .map(c -> MINUS.indexOf(c) >= 0 ? '-' : TIMES.indexOf(c) >= 0 ? '*' : c)
                .toArray();
    }

    Token next() {
        while (at < text.length && (Character.isWhitespace(text[at]) || Character.isSpaceChar(text[at]))) at++;
        int start = at;
        Place place = source.place(indices[start]);
        if (at == text.length) return new Token(Type.END, "", place);
        if (digit(at) || (is(at, ".") && digit(at + 1))) return new Token(Type.NUMBER, number(place), place);
        if (Character.isLetter(text[at])) {
            while (at < text.length && Name.continues(text[at])) at++;
            return new Token(Name.OPERATORS.contains(since(start)) ? Type.SIGN : Type.NAME, since(start), place);
        }
        String rest = new String(text, at, Math.min(4, text.length - at)).toLowerCase(Locale.ROOT);
        if (rest.equals(".inf") || rest.equals(".nan"))
            throw new Mistake(
                    place,
                    Words.quote(rest) + " is no real number; "
                            + Hints.constant("inf").orElseThrow());
        at += (is(at, "<>=!~") && is(at + 1, "=")) || (is(at, "*") && is(at + 1, "*")) ? 2 : 1;
        String sign = SPELLINGS.getOrDefault(since(start), since(start));
        if (sign.matches("[<>=!]=")) return new Token(Type.SIGN, sign, place);
        if ("+-*/^()[],<>".contains(sign))
            return new Token(Type.SIGN, sign, place, start > 0 && is(start - 1, " ") && !is(at, " \n"));
        throw new Mistake(place, Words.quote(sign) + " has no meaning in an expression; " + Hints.sign(sign));
    }

    private String number(Place place) {
        int start = at;
        while (digit(at)) at++;
        if (is(at, ".")) at++;
        while (digit(at)) at++;
        if (is(at, "_'") && digit(at + 1))
            throw new Mistake(
                    place,
                    "a number takes no separator between its digits; remove the "
                            + Words.quote(Character.toString(text[at])));
        int mantissa = at - start;
        if (is(at, "eE") && (digit(at + 1) || (is(at + 1, "+-") && digit(at + 2)))) {
            at += 2;
            while (digit(at)) at++;
        }
        String number = since(start);
        if (mantissa > Limits.DIGITS || number.length() - mantissa > 6 || !inRange(new BigDecimal(number))) {
            throw new Mistake(
                    place,
                    "the number " + Words.quote(number)
                            + " is too large, small or long; the limits are 1e-308 to 1e308 and " + Limits.DIGITS
                            + " digits");
        }
        return number;
    }

    private static boolean inRange(BigDecimal number) {
        return number.signum() == 0 || (number.doubleValue() >= 1e-308 && Double.isFinite(number.doubleValue()));
    }

    private boolean digit(int index) {
        return is(index, "0123456789");
    }

    private boolean is(int index, String characters) {
        return index < text.length && characters.indexOf(text[index]) >= 0;
    }

    private String since(int start) {
        return new String(text, start, at - start);
    }
}

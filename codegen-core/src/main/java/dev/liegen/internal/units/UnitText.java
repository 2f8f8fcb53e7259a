package dev.liegen.internal.units;

import java.text.Normalizer;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a unit as engineers type it: N m s, N*m, kg·m², m/s^2, 1/s, or Modelica's kg.m2.s-1. The signs '*' and '/' go from
 * left to right. A space or a dot binds tighter, so J/kg K is J/(kg K).
 */
public final class UnitText {
    private static final int LONGEST = 100;
    private static final Pattern SYMBOL = Pattern.compile("[\\p{L}°%℃℉]+");
    private static final Pattern SUPERSCRIPT = Pattern.compile("[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+");
    private static final String NUMBER = "[-+]?\\d+(?:\\.\\d+)?";
    private static final Pattern EXPONENT =
            Pattern.compile(" ?\\^ ?(?:(" + NUMBER + ")|[({](" + NUMBER + ")(?:/([1-9]\\d*))?[)}])|([-+]?\\d+)");

    private final String text;
    private int at;
    private boolean sound = true;

    private UnitText(String text) {
        this.text = text;
    }

    /** Empty if it is no unit that we know. */
    public static Optional<Unit> read(String written) {
        String spelling = written.strip().replaceAll("[\\s\\p{Z}]+", " ");
        if (spelling.length() > LONGEST) return Optional.empty();
        if (spelling.equals("-")) return Optional.of(Unit.ONE.written("1"));
        String raised = SUPERSCRIPT.matcher(spelling).replaceAll(power -> "^" + power.group());
        // This turns superscripts into digits, and each of the two signs for micro and for the ohm into one.
        UnitText reader = new UnitText(Normalizer.normalize(raised, Normalizer.Form.NFKC)
                .replace('−', '-')
                .replace("**", "^")
                .replaceAll(" ?([*/]) ?", "$1")
                .replaceAll(" ?[·⋅×] ?", " "));
        Unit unit = reader.quotient();
        return reader.sound && reader.at == reader.text.length() && Double.isFinite(unit.factor()) && unit.factor() > 0
                ? Optional.of(unit.written(spelling))
                : Optional.empty();
    }

    private boolean take(char sign) {
        boolean found = at < text.length() && text.charAt(at) == sign;
        if (found) at++;
        return found;
    }

    private Optional<Matcher> take(Pattern pattern) {
        Matcher matcher = pattern.matcher(text).region(at, text.length());
        if (!matcher.lookingAt()) return Optional.empty();
        at = matcher.end();
        return Optional.of(matcher);
    }

    private Unit quotient() {
        Unit unit = text.startsWith("/", at) ? Unit.ONE : product();
        while (sound) {
            if (take('*')) unit = unit.times(product());
            else if (take('/')) unit = unit.over(product());
            else break;
        }
        return unit;
    }

    private Unit product() {
        Unit unit = power();
        while (sound && (take(' ') || take('.'))) unit = unit.times(power());
        return unit;
    }

    private Unit power() {
        if (take('1')) return Unit.ONE;
        boolean joined = text.startsWith("kgm", at);
        Unit base = primary();
        // In kgm^2 the power belongs to the metre.
        return take(EXPONENT)
                .map(UnitText::exponent)
                .map(power -> joined ? base.times(Unit.METRE.pow(power - 1)) : base.pow(power))
                .orElse(base);
    }

    private static double exponent(Matcher parts) {
        String top = parts.group(1) != null ? parts.group(1) : parts.group(2) != null ? parts.group(2) : parts.group(4);
        return Double.parseDouble(top) / (parts.group(3) == null ? 1 : Double.parseDouble(parts.group(3)));
    }

    private Unit primary() {
        if (take('(')) {
            Unit inner = quotient();
            sound &= take(')');
            return inner;
        }
        Optional<String> symbol = take(SYMBOL).map(Matcher::group);
        if (symbol.filter("sqrt"::equals).isPresent()) return primary().pow(0.5);
        Optional<Unit> unit = symbol.flatMap(Symbols::of);
        sound &= unit.isPresent();
        return unit.orElse(Unit.ONE);
    }
}

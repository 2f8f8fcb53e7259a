package dev.liegen.internal.units;

import dev.liegen.internal.spec.Words;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A unit: a value in it is {@code factor * value + offset} in the SI unit whose powers are given. {@code text} is how it was
 * written, and is empty for one that was computed.
 */
public record Unit(Map<String, Double> powers, double factor, double offset, String text) {

    /** The base units, in the order in which they are written. */
    public static final List<String> BASES = List.of("kg", "m", "s", "A", "K", "mol", "cd");

    static final Unit ONE = new Unit(Map.of(), 1, 0, "");
    public static final Unit SECOND = new Unit(Map.of("s", 1.0), 1, 0, "");
    static final Unit METRE = new Unit(Map.of("m", 1.0), 1, 0, "");

    /** Among the powers, and no dimensions: how often a unit holds an angle, and how often a hertz. */
    public static final String RADIAN = "rad";

    static final String CYCLE = "cycle";
    static final Unit ANGLE = new Unit(Map.of(RADIAN, 1.0), 1, 0, RADIAN);

    /** Exporters round a degree's factor to as few as six digits. */
    private static final double ALIKE = 1e-5;

    public double power(String base) {
        return powers.getOrDefault(base, 0.0);
    }

    /** Only differences of temperature make sense in a product, so it has no offset. */
    Unit times(Unit other) {
        Map<String, Double> sum = new TreeMap<>(powers);
        other.powers.forEach((base, power) -> sum.merge(base, power, Double::sum));
        return new Unit(sum, factor * other.factor, 0, "");
    }

    Unit over(Unit other) {
        return times(other.pow(-1));
    }

    Unit pow(double exponent) {
        Map<String, Double> scaled = new TreeMap<>(powers);
        scaled.replaceAll((base, power) -> power * exponent);
        return new Unit(scaled, StrictMath.pow(factor, exponent), 0, "");
    }

    Unit scaled(double by) {
        return new Unit(powers, factor * by, 0, "");
    }

    Unit written(String spelling) {
        return new Unit(powers, factor, offset, spelling);
    }

    private boolean hasDimensionOf(Unit other) {
        return BASES.stream().allMatch(base -> Math.abs(power(base) - other.power(base)) < ALIKE);
    }

    /** Whether the two may be added. A kelvin fits a degree Celsius, since one of them may be a difference. */
    boolean fits(Unit other) {
        return hasScaleOf(other) || (meetsInTurns(other) && inRadians().hasScaleOf(other.inRadians()));
    }

    public boolean hasScaleOf(Unit other) {
        return hasDimensionOf(other) && Math.abs(factor / other.factor - 1) < ALIKE;
    }

    /** Whether one has a hertz where the other has an angular rate. The hertz then counts turns. */
    private boolean meetsInTurns(Unit other) {
        double cycles = power(CYCLE) - other.power(CYCLE);
        return Math.abs(cycles) > ALIKE && Math.abs(cycles + power(RADIAN) - other.power(RADIAN)) < ALIKE;
    }

    private Unit inRadians() {
        return scaled(StrictMath.pow(2 * Math.PI, power(CYCLE)));
    }

    /** The end of a warning on two units that fit only if a turn is taken for a radian. */
    Optional<String> doubtBeside(Unit other) {
        return Optional.of(other)
                .filter(one -> meetsInTurns(one) && hasScaleOf(one))
                .map(one -> ": Hz counts turns and rad/s radians" + gapTo(one)
                        + "; write that factor out, or give the unit as 1/s or rad/s");
    }

    /** Whether the two would fit, but for a power of the time. */
    boolean differsOnlyInTime(Unit other, Unit time) {
        double gap = other.power("s") - power("s");
        return Math.abs(gap) > ALIKE && times(time.pow(gap)).fits(other);
    }

    /** Whether a number means the same in both. */
    boolean isSameAs(Unit other) {
        return fits(other) && Math.abs(offset - other.offset) < 0.01;
    }

    /** The end of a message on two units that differ: the factor, where only the scale does. */
    String gapTo(Unit other) {
        if (!hasDimensionOf(other)) return "";
        double ratio = meetsInTurns(other) ? inRadians().factor / other.inRadians().factor : factor / other.factor;
        return Math.abs(ratio - 1) < ALIKE
                ? ", whose zeros differ"
                : ", which differ by a factor of " + Words.number(Math.max(ratio, 1 / ratio));
    }

    /** As it was written, or else in base units, as in "0.277778 m/s". */
    @Override
    public String toString() {
        if (!text.isEmpty()) return text;
        String above = product(1);
        String below = product(-1);
        String scale = Math.abs(factor - 1) < ALIKE ? "" : Words.number(factor) + " ";
        return (above.isEmpty() && scale.isEmpty() ? "1" : (scale + above).strip())
                + (below.isEmpty() ? "" : below.contains(" ") ? "/(" + below + ")" : "/" + below);
    }

    private String product(int sign) {
        return BASES.stream()
                .filter(base -> sign * power(base) > ALIKE)
                .map(base ->
                        base + (Math.abs(sign * power(base) - 1) < ALIKE ? "" : "^" + Words.number(sign * power(base))))
                .collect(Collectors.joining(" "));
    }
}

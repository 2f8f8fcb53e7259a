package dev.liegen.internal.units;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import javax.measure.Dimension;
import javax.measure.format.MeasurementParseException;
import tech.units.indriya.format.SimpleUnitFormat;
import tech.units.indriya.unit.UnitDimension;

/** The meaning of one symbol, such as kPa. Indriya knows the SI and its prefixes; the table adds what engineers use beside it. */
final class Symbols {
    private static final Map<String, Dimension> DIMENSIONS = Map.of(
            "kg", UnitDimension.MASS,
            "m", UnitDimension.LENGTH,
            "s", UnitDimension.TIME,
            "A", UnitDimension.ELECTRIC_CURRENT,
            "K", UnitDimension.TEMPERATURE,
            "mol", UnitDimension.AMOUNT_OF_SUBSTANCE,
            "cd", UnitDimension.LUMINOUS_INTENSITY);

    /** So many of a unit that is written in other symbols. */
    private record Multiple(double factor, String of) {}

    private static final Map<String, Multiple> FURTHER = new HashMap<>();
    /** Spellings that take a prefix. The products are those that people write without a space. */
    private static final Map<String, Multiple> PREFIXED = new HashMap<>();

    private static final Map<String, Double> PREFIXES =
            Map.of("", 1.0, "n", 1e-9, "u", 1e-6, "μ", 1e-6, "m", 1e-3, "c", 1e-2, "d", 1e-1, "k", 1e3, "M", 1e6);

    static {
        add(FURTHER, "degree degrees °", 1, "deg");
        add(FURTHER, "rps", 1, "rev/s");
        add(FURTHER, "arcmin", 1.0 / 60, "deg");
        add(FURTHER, "arcsec", 1.0 / 60, "arcmin");
        add(FURTHER, "radian radians", 1, "rad");
        add(FURTHER, "rev turn", 2 * Math.PI, "rad");
        add(FURTHER, "rpm RPM", 1, "rev/min");
        add(FURTHER, "hr", 1, "h");
        add(FURTHER, "t", 1000, "kg");
        add(FURTHER, "in", 0.0254, "m");
        add(FURTHER, "ft", 12, "in");
        add(FURTHER, "mi", 5280, "ft");
        add(FURTHER, "mph", 1, "mi/h");
        add(FURTHER, "kph", 1, "km/h");
        add(FURTHER, "kn kt", 1852, "m/h");
        add(FURTHER, "lb lbm", 0.45359237, "kg");
        add(FURTHER, "lbf", 9.80665, "lb m/s^2");
        add(FURTHER, "slug", 1, "lbf s^2/ft");
        add(FURTHER, "psi", 1, "lbf/in^2");
        add(FURTHER, "hp", 550, "lbf ft/s");
        add(FURTHER, "atm", 101325, "Pa");
        add(FURTHER, "ppm", 1e-6, "1");
        add(FURTHER, "kgm", 1, "kg m");
        add(PREFIXED, "sec", 1, "s");
        add(PREFIXED, "L", 1, "l");
        add(PREFIXED, "ohm Ohm", 1, "V/A");
        add(PREFIXED, "bar", 1e5, "Pa");
        add(PREFIXED, "cal", 4.184, "J");
        add(PREFIXED, "deg", Math.PI / 180, "rad");
        add(PREFIXED, "Nm", 1, "N m");
        add(PREFIXED, "Ncm", 1, "N cm");
        add(PREFIXED, "Nmm", 1, "N mm");
        add(PREFIXED, "Nms", 1, "N m s");
        add(PREFIXED, "Ns", 1, "N s");
        add(PREFIXED, "Vs", 1, "V s");
        add(PREFIXED, "VA var", 1, "W");
        add(PREFIXED, "As", 1, "A s");
        add(PREFIXED, "Ah", 1, "A h");
        add(PREFIXED, "Wh", 1, "W h");
    }

    private Symbols() {}

    private static void add(Map<String, Multiple> table, String spellings, double factor, String of) {
        for (String spelling : spellings.split(" ", -1)) table.put(spelling, new Multiple(factor, of));
    }

    static Optional<Unit> of(String symbol) {
        if (symbol.matches("°C|degC|℃")) return Optional.of(new Unit(Map.of("K", 1.0), 1, 273.15, ""));
        if (symbol.matches("°F|degF|℉")) return Optional.of(new Unit(Map.of("K", 1.0), 5.0 / 9, 459.67 * 5 / 9, ""));
        if (FURTHER.containsKey(symbol)) return value(FURTHER.get(symbol), 1);
        for (Map.Entry<String, Double> prefix : PREFIXES.entrySet()) {
            Multiple rest = symbol.startsWith(prefix.getKey())
                    ? PREFIXED.get(symbol.substring(prefix.getKey().length()))
                    : null;
            if (rest != null) return value(rest, prefix.getValue());
        }
        Unit mark = symbol.endsWith("rad")
                ? Unit.ANGLE
                : symbol.endsWith("Hz") ? new Unit(Map.of(Unit.CYCLE, 1.0), 1, 0, "") : Unit.ONE;
        return ofTheSi(symbol.replaceFirst("^u(?=.)", "μ"))
                .map(unit -> mark.equals(Unit.ONE) ? unit : unit.times(mark));
    }

    private static Optional<Unit> value(Multiple multiple, double prefix) {
        return UnitText.read(multiple.of()).map(unit -> unit.scaled(prefix * multiple.factor()));
    }

    private static Optional<Unit> ofTheSi(String symbol) {
        try {
            return Optional.of(inBaseUnits(SimpleUnitFormat.getInstance().parse(symbol)));
        } catch (MeasurementParseException | IllegalArgumentException unknown) {
            return Optional.empty();
        }
    }

    private static <Q extends javax.measure.Quantity<Q>> Unit inBaseUnits(javax.measure.Unit<Q> unit) {
        Dimension dimension = unit.getDimension();
        // A base dimension lists no others.
        Map<? extends Dimension, Integer> parts =
                dimension.getBaseDimensions() == null ? Map.of(dimension, 1) : dimension.getBaseDimensions();
        Map<String, Double> powers = new HashMap<>();
        DIMENSIONS.forEach((base, own) -> {
            if (parts.containsKey(own)) powers.put(base, (double) parts.get(own));
        });
        double zero = unit.getConverterTo(unit.getSystemUnit()).convert(0.0);
        return new Unit(powers, unit.getConverterTo(unit.getSystemUnit()).convert(1.0) - zero, zero, "");
    }
}

package dev.liegen.internal.units;

import dev.liegen.internal.spec.LegendSpec;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.Table;
import dev.liegen.internal.spec.Words;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a file says of its names: the unit of each, and what it is. {@code estimates} gives, for each name that liegen adds, the one whose unit it has. */
public record Legend(Map<String, Declared> units, Map<String, String> about, Map<String, String> estimates) {
    public static final Legend EMPTY = new Legend(Map.of(), Map.of(), Map.of());

    public record Declared(Unit unit, Place place) {}

    static Legend read(LegendSpec spec, Problems problems) {
        Map<String, Declared> units = new LinkedHashMap<>();
        for (Table.Row<Name> row : spec.units().rows()) {
            Name text = row.value();
            Optional<Unit> unit = UnitText.read(text.text());
            unit.ifPresent(found -> units.put(row.name().text(), new Declared(found, text.place())));
            if (unit.isEmpty() && !text.text().isEmpty())
                problems.error(
                        text.place(),
                        text.quoted() + " is no unit that liegen knows; write one like N m s, m/s^2, km/h, deg or 1,"
                                + " or leave it out and name it under 'about'");
        }
        Map<String, String> about = new LinkedHashMap<>();
        spec.about()
                .rows()
                .forEach(row -> about.put(row.name().text(), row.value().text().replaceAll("\\s+", " ")));
        return new Legend(units, about, Map.of());
    }

    /** Its own entries, and the other's for the names that it lacks. */
    public Legend over(Legend other) {
        Legend both = new Legend(new LinkedHashMap<>(units), new LinkedHashMap<>(about), new HashMap<>(estimates));
        other.units.forEach(both.units::putIfAbsent);
        other.about.forEach(both.about::putIfAbsent);
        other.estimates.forEach(both.estimates::putIfAbsent);
        return both;
    }

    /** With the estimate of each quantity and its deviation, but for those whose names the file has taken. */
    Legend estimating(List<Name> quantities, Set<String> taken) {
        Map<String, String> added = new HashMap<>();
        for (String name : Name.texts(quantities))
            Stream.of(name + "_hat", "deviation_" + name).forEach(estimate -> added.put(estimate, name));
        added.keySet().removeAll(taken);
        return new Legend(units, about, added);
    }

    public Optional<Unit> unit(String name) {
        return Optional.ofNullable(units.get(estimates.getOrDefault(name, name)))
                .map(Declared::unit);
    }

    /** As "height, down, in m". Empty if nothing is said of the name. */
    public String caption(String name) {
        return Stream.concat(
                        Stream.ofNullable(about.get(name)),
                        unit(name).map(unit -> unit.text().equals("1") ? "dimensionless" : "in " + unit).stream())
                .collect(Collectors.joining(", "));
    }

    /** Those of which something is said. */
    public List<String> names() {
        return Stream.concat(units.keySet().stream(), about.keySet().stream())
                .distinct()
                .toList();
    }

    /** Reports each name whose unit differs from the model's. They are wired by name, and nothing is converted. */
    public void requireSameAs(Legend model, Problems problems) {
        if (units.isEmpty() || model.units.isEmpty()) return;
        for (String name : Stream.concat(Stream.of("t"), units.keySet().stream())
                .distinct()
                .toList()) {
            Declared own = entry(name);
            Declared other = model.entry(name);
            if (!name.equals("t") && !model.units.containsKey(name)) continue;
            own.unit()
                    .doubtBeside(other.unit())
                    .ifPresent(doubt -> problems.warning(
                            own.place(),
                            Words.quote(name) + " is in " + own.unit() + " here, and in " + other.unit() + " at "
                                    + other.place() + doubt));
            if (!own.unit().isSameAs(other.unit()))
                problems.error(
                        own.place(),
                        Words.quote(name) + " is in " + own.unit() + " here, and in " + other.unit() + " at "
                                + other.place() + own.unit().gapTo(other.unit())
                                + "; nothing is converted, so make the two alike");
        }
    }

    /** Where nothing is said, that of the time. */
    private Declared entry(String name) {
        return units.getOrDefault(
                name, new Declared(Unit.SECOND, units.values().iterator().next().place()));
    }
}

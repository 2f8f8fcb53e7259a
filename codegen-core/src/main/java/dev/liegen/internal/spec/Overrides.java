package dev.liegen.internal.spec;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Values given for parameters from outside the files, as name=value, model.name=value or plant.name=value. */
public final class Overrides {
    private final Map<String, Formula> values = new LinkedHashMap<>();
    private final Set<String> known = new LinkedHashSet<>();
    private final Problems problems;

    public Overrides(List<String> assignments, Problems problems) {
        this.problems = problems;
        for (String assignment : assignments) {
            String[] sides = assignment.split("=", 2);
            String origin = "--set " + assignment;
            if (sides.length < 2) problems.error(Place.of(origin), "a value is missing; write name=value");
            else values.put(sides[0].strip(), Formula.parse(sides[1], origin, problems));
        }
    }

    /** The value given for a name of the model or of the plant, which {@code side} says. */
    public Optional<Formula> get(String side, String name) {
        known.add(name);
        known.add(side + "." + name);
        return Optional.ofNullable(values.getOrDefault(side + "." + name, values.get(name)));
    }

    public Table<Formula> apply(String side, Table<Formula> parameters) {
        return new Table<>(
                parameters.place(),
                parameters.rows().stream()
                        .map(row -> new Table.Row<>(
                                row.name(), get(side, row.name().text()).orElse(row.value())))
                        .toList());
    }

    public boolean isEmpty() {
        return values.isEmpty();
    }

    /** Reports the values that nothing has asked for. */
    public void reportUnused() {
        values.forEach((name, value) -> {
            if (!known.contains(name)) {
                problems.error(
                        Place.of(value.place().file()),
                        Words.quote(name) + " is not a parameter; " + Words.suggest(name, known));
            }
        });
    }
}

package dev.liegen.internal.sim.scenario;

import static java.util.Objects.requireNonNull;

import dev.liegen.internal.design.PlantDesign;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.model.Parameters;
import dev.liegen.internal.numeric.RoundedEvaluator;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.HardwareSpec;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.Table;
import dev.liegen.internal.spec.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** A sensor or an actuator, with those settings that were given. Each is a constant of a flight, but a sensor's bias and its condition 'absent' may hold t. */
public record Part(String name, Map<String, Expr> settings, Map<String, Place> places) {
    private static final Set<String> NOISE = Set.of("noise_power", "deviation");

    /** Those of the plant's file, and then the scenario's, whose settings win. */
    static List<Part> of(boolean sensors, Wiring wiring, Clock clock) {
        Function<HardwareSpec, Table<Table<Formula>>> section =
                sensors ? HardwareSpec::sensors : HardwareSpec::actuators;
        Map<String, Map<String, Table.Row<Formula>>> written = new LinkedHashMap<>();
        IdentityHashMap<Table.Row<Formula>, Parameters> scopes = new IdentityHashMap<>();
        for (Map.Entry<HardwareSpec, Parameters> file : List.of(
                Map.entry(wiring.plant.hardware(), wiring.plant.parameters()),
                Map.entry(wiring.spec.hardware(), wiring.parameters))) {
            for (Table.Row<Table<Formula>> part : section.apply(file.getKey()).rows()) {
                Map<String, Table.Row<Formula>> settings =
                        written.computeIfAbsent(part.name().text(), absent -> new LinkedHashMap<>());
                if (NOISE.stream().anyMatch(part.value()::has))
                    settings.keySet().removeAll(NOISE);
                part.value().rows().forEach(row -> settings.put(row.name().text(), row));
                part.value().rows().forEach(row -> scopes.put(row, file.getValue()));
            }
        }
        List<Part> parts = new ArrayList<>();
        written.forEach((name, rows) -> {
            Map<String, Expr> settings = new HashMap<>();
            rows.forEach((key, row) ->
                    settings.put(key, PlantDesign.setting(row, requireNonNull(scopes.get(row)), sensors)));
            Map<String, Place> places = new HashMap<>();
            rows.forEach((key, row) -> places.put(key, row.value().place()));
            if (rows.containsKey("delay"))
                checkDelay(requireNonNull(settings.get("delay")), requireNonNull(places.get("delay")), wiring, clock);
            if (rows.containsKey("period"))
                checkPeriod(
                        requireNonNull(settings.get("period")), requireNonNull(places.get("period")), wiring, clock);
            parts.add(new Part(name, settings, places));
        });
        return parts;
    }

    private static void checkDelay(Expr delay, Place place, Wiring wiring, Clock clock) {
        double seconds = wiring.parameters.value(delay);
        if (!(seconds > 0) || wiring.problems.errors() > 0) return;
        double rounded = clock.stepsIn(seconds) * clock.step();
        if (seconds / clock.sampleTime() > Clock.LONGEST_DELAY) {
            wiring.problems.error(
                    place,
                    "this delay passes the limit of " + Clock.LONGEST_DELAY + " samples; give it in "
                            + wiring.units.time().name());
        } else if (clock.isStepGiven() && !wiring.knobs.reach(delay) && Math.abs(rounded - seconds) > 0.01 * seconds) {
            wiring.problems.warning(
                    place,
                    "this delay of " + wiring.units.time().of(seconds) + " is rounded to "
                            + wiring.units.time().of(rounded)
                            + ", a whole number of the plant's steps; give a 'step' that divides it");
        }
    }

    private static void checkPeriod(Expr period, Place place, Wiring wiring, Clock clock) {
        double samples = wiring.parameters.frozen(period, place, "a sensor's period") / clock.sampleTime();
        if (Math.abs(samples - Math.rint(samples)) > 1e-6 * samples)
            wiring.problems.error(
                    place,
                    "a sensor reads at samples, and this period is " + Words.number(samples)
                            + " of them; make it a multiple of sample_time, "
                            + wiring.units.time().of(clock.sampleTime()));
    }

    /** Those of its settings that move with t. */
    public Optional<Expr> ofTime(String key) {
        return Optional.ofNullable(settings.get(key))
                .filter(e -> key.equals("absent") || Walk.variables(e).contains(e.graph.time));
    }

    /** Of the noise that one sample adds. */
    public double deviation(RoundedEvaluator constants, Scenario scenario) {
        return notNegative("deviation", constants, scenario)
                + Math.sqrt(notNegative("noise_power", constants, scenario) / scenario.clock.sampleTime());
    }

    public double value(String key, double otherwise, RoundedEvaluator constants) {
        return settings.containsKey(key) ? constants.value(settings.get(key)) : otherwise;
    }

    /** A delay or a noise power, which a draw or a scan may take below 0. */
    public double notNegative(String key, RoundedEvaluator constants, Scenario scenario) {
        double value = value(key, 0, constants);
        if (value >= 0) return value;
        scenario.doubts.add(
                requireNonNull(places.get(key)),
                "the " + key + " of " + Words.quote(name) + " was negative in some flights, which took it as 0; keep "
                        + Words.list(scenario.wiring.knobs.namesIn(requireNonNull(settings.get(key))).stream()
                                .map(Words::quote)
                                .toList())
                        + " where it is 0 or more");
        return 0;
    }

    public boolean isNoisy() {
        return NOISE.stream().anyMatch(settings::containsKey);
    }
}

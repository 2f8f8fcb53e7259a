package dev.liegen.internal.sim.scenario;

import dev.liegen.internal.design.PlantDesign;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.ScenarioSpec;
import dev.liegen.internal.spec.Table;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What a scenario dictates, as functions of time. */
final class Script {
    /** The references, signals and disturbances; 0 where the scenario is silent. */
    final Map<Expr, Expr> values = new LinkedHashMap<>();
    /** By the name of the output or input whose pseudo-control is attacked. */
    final Map<String, Expr> attacks = new LinkedHashMap<>();

    /** The noise on some of the values, by the variable that stands for it in them. */
    final Map<Expr, Part> noise = new LinkedHashMap<>();

    private final Wiring wiring;
    private final ScenarioSpec spec;
    private final Model model;
    private final PlantDesign plant;
    private final Problems problems;

    /** The wiring must have its plant, its scope and its parameters. */
    Script(Wiring wiring) {
        this.wiring = wiring;
        spec = wiring.spec;
        model = wiring.design.model;
        plant = wiring.plant;
        problems = wiring.problems;
        List<Expr> references =
                model.references.stream().filter(r -> !isProvided(r)).toList();
        List<Expr> signals = signals();
        checkNames(references, signals);
        Stream.of(references, signals, model.disturbances)
                .flatMap(List::stream)
                .filter(v -> !plant.rates().containsKey(v))
                .forEach(v -> values.put(v, resting(v)));
        signals.forEach(signal -> wiring.offer(signal.name, signal));
        Set<String> given = readValues();
        spec.attack().rows().forEach(row -> attacks.put(row.name().text(), ofTime(row.value())));
        spec.noise().rows().forEach(this::addNoise);
        if (isAlone()) model.inputs.forEach(this::drive);
        warnOfSignalsLeftOut(given);
    }

    /** An input of an FMU keeps its start value. */
    private Expr resting(Expr variable) {
        return wiring.imported
                .filter(unit -> plant.signals().contains(variable))
                .map(unit -> wiring.scope.number(Formula.of(unit.start(variable.name), unit.place)))
                .orElse(model.graph.zero);
    }

    /** Whether the estimator is flown without a controller. The scenario's signals then give the inputs. */
    private boolean isAlone() {
        return model.spec.controllers().values().stream()
                .allMatch(controller -> controller.keys().isEmpty());
    }

    /** The stand-in for a controller commands 0, within the limits, and the rest is added as an attack would be. */
    private void drive(Model.Input input) {
        Expr wanted = Optional.ofNullable(values.remove(input.variable()))
                .orElse(model.operatingPoint.getOrDefault(input.variable(), model.graph.zero));
        attacks.merge(input.name().text(), wanted.minus(input.clamp(model.graph.zero)), Expr::plus);
    }

    private void addNoise(Table.Row<Formula> row) {
        String name = row.name().text();
        Expr held = model.graph.fresh("noise_on_" + name);
        values.computeIfPresent(model.graph.variable(name), (variable, value) -> value.plus(held));
        noise.put(
                held,
                new Part(
                        name,
                        Map.of("noise_power", wiring.parameters.positive(row.value(), "noise_power", true)),
                        Map.of("noise_power", row.value().place())));
    }

    /** Those of the model, and of the one on which its estimator runs. */
    private Stream<Expr> modelSignals() {
        return Stream.concat(Stream.of(model), wiring.sensing().stream())
                .flatMap(one -> one.signals.stream())
                .distinct();
    }

    private boolean isProvided(Expr variable) {
        return wiring.design.outerLoop.provided.containsKey(variable);
    }

    /** Whether a signal of the model is for the scenario to give: neither the outer loop nor the plant computes it. */
    private boolean isOpen(Expr variable) {
        return !isProvided(variable)
                && (plant.signals().contains(variable) || !plant.scope().names().contains(variable.name));
    }

    private List<Expr> signals() {
        return Stream.concat(plant.signals().stream(), modelSignals().filter(this::isOpen))
                .filter(v -> spec.plant().isPresent() || !(isProvided(v) && model.references.contains(v)))
                .distinct()
                .toList();
    }

    private void checkNames(List<Expr> references, List<Expr> signals) {
        List<Expr> disturbances = model.disturbances.stream()
                .filter(w -> plant.signals().contains(w) || plant.inputs().contains(w))
                .toList();
        spec.references().allow(Wiring.names(references), "a reference of the model", problems);
        spec.signals()
                .allow(
                        Wiring.names(Stream.concat(
                                        signals.stream(), isAlone() ? model.inputVariables().stream() : Stream.of())
                                .toList()),
                        "a signal that a scenario can set",
                        problems);
        spec.disturbances()
                .allow(
                        Wiring.names(disturbances),
                        "a disturbance that the plant takes, as one of its signals",
                        problems);
        spec.attack()
                .allow(
                        wiring.design.controllers.stream()
                                .flatMap(one -> one.channels().stream())
                                .distinct()
                                .toList(),
                        "an output, or under the laws qp and lqr an input",
                        problems);
    }

    /** Returns the names that were given. */
    private Set<String> readValues() {
        Map<String, Name> given = new HashMap<>();
        for (Table.Row<Formula> row : Stream.of(spec.references(), spec.signals(), spec.disturbances())
                .flatMap(table -> table.rows().stream())
                .toList()) {
            Name first = given.putIfAbsent(row.name().text(), row.name());
            if (first != null) problems.error(row.name().place(), Name.twice(first.text(), first.place()));
            values.put(model.graph.variable(row.name().text()), ofTime(row.value()));
        }
        return given.keySet();
    }

    private Expr ofTime(Formula formula) {
        return wiring.scope.restrict(
                wiring.scope.number(formula),
                formula.place(),
                v -> v.equals(model.graph.time) || wiring.parameters.contains(v),
                "it must be an expression in t, with numbers and parameters");
    }

    private void warnOfSignalsLeftOut(Set<String> given) {
        for (Expr signal : modelSignals().toList()) {
            if (isOpen(signal)
                    && !given.contains(signal.name)
                    && (!plant.signals().contains(signal) || model.signalRates.containsKey(signal)))
                problems.warning(
                        (model.signals.contains(signal)
                                        ? model
                                        : wiring.sensing().orElseThrow())
                                .scope.place(signal.name),
                        "neither the plant nor the scenario gives the signal '" + signal.name
                                + "', so it is 0; define it in one of them");
        }
    }
}

package dev.liegen.internal.control;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.ir.Blueprint;
import dev.liegen.internal.ir.BlueprintBuilder;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.model.Parameters;
import dev.liegen.internal.model.Scope;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.ModelSpec;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Overrides;
import dev.liegen.internal.spec.PlantSpec;
import dev.liegen.runtime.Role;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A plant as expressions, with every parameter a number. {@code held} are its inputs, signals and disturbances, and
 * {@code step} is absent where one step spans a sample.
 */
public record PlantDesign(
        Name name,
        Scope scope,
        Map<Expr, Expr> rates,
        Map<Expr, Double> initial,
        List<Expr> inputs,
        List<Expr> signals,
        Optional<Formula> step,
        Map<String, Double> noisePowers) {

    public static PlantDesign of(PlantSpec spec, Scope scope, Overrides overrides) {
        Parameters parameters = new Parameters(scope, overrides.apply("plant", spec.parameters()), row -> false);
        scope.declare(spec.states().names());
        List<Expr> inputs = new ArrayList<>(scope.declare(spec.inputs()));
        List<Expr> signals = scope.declare(spec.signals());
        scope.define(spec.definitions());
        scope.resolveAll();
        Map<Expr, Double> initial = new LinkedHashMap<>();
        spec.states()
                .rows()
                .forEach(row -> initial.put(
                        scope.graph.variable(row.name().text()), parameters.value(parameters.expression(row.value()))));
        spec.sensors()
                .allow(
                        Stream.of(spec.states().names(), spec.definitions().names(), spec.signals(), spec.inputs())
                                .flatMap(List::stream)
                                .map(Name::text)
                                .toList(),
                        "a state, a definition or a signal of the plant",
                        scope.problems);
        Map<String, Double> noise = new LinkedHashMap<>();
        spec.sensors()
                .rows()
                .forEach(row -> noise.put(
                        row.name().text(), parameters.value(parameters.positive(row.value(), "noise_power", true))));
        spec.step().ifPresent(step -> parameters.positive(step, "step", false));
        if (!javax.lang.model.SourceVersion.isName(spec.name().text())
                || spec.name().text().matches("var|yield|record|sealed|permits|java|dev|Math|Double")) {
            if (!spec.name().text().isEmpty())
                scope.problems.error(
                        spec.name().place(),
                        spec.name().quoted()
                                + " cannot name the plant's class, because Java has taken it; add 'Plant' to it");
        }
        return new PlantDesign(
                spec.name(),
                scope,
                Model.dynamics(scope, spec.states().names(), spec.dynamics()),
                initial,
                inputs,
                signals,
                spec.step(),
                noise);
    }

    /** A model as its own plant, which starts at the operating point. */
    public static PlantDesign of(ModelSpec spec, Scope scope, Overrides overrides) {
        Model model = new Model(spec, scope, overrides, "plant", row -> false);
        Map<Expr, Double> initial = new LinkedHashMap<>();
        model.states.forEach(state -> initial.put(state, model.operatingValue(state)));
        return new PlantDesign(
                spec.name().plus("Plant"),
                scope,
                new LinkedHashMap<>(model.rates),
                initial,
                new ArrayList<>(model.inputVariables()),
                Stream.of(model.signals, model.disturbances, model.references)
                        .flatMap(List::stream)
                        .toList(),
                Optional.empty(),
                Map.of());
    }

    public Blueprint blueprint() {
        BlueprintBuilder machine = new BlueprintBuilder(scope.graph);
        machine.describe("The plant " + name.text()
                + ". Set its inputs and signals, call advance(t, seconds), and read its states.");
        machine.describe("");
        rates.forEach((x, rate) -> {
            machine.add(new Blueprint.Slot(
                    x.name, x, Role.STATE, initial.getOrDefault(x, 0.0), true, "the state " + x.name));
            if (Walk.treeSize(rate) < 40) machine.describe(x.name + "' = " + rate);
        });
        machine.store(
                "",
                rates.keySet().stream()
                        .map(x -> machine.result(x.name + "'", null, ""))
                        .toList(),
                List.copyOf(rates.values()));
        inputs.forEach(u -> machine.given(u, Role.INPUT, "the input " + u.name));
        signals.forEach(s -> machine.given(s, Role.INPUT, "the signal " + s.name));
        return machine.build(name.text(), Blueprint.Contract.PLANT, rates.size());
    }
}

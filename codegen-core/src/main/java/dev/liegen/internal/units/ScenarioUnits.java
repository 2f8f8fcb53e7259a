package dev.liegen.internal.units;

import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.HardwareSpec;
import dev.liegen.internal.spec.ModelSpec;
import dev.liegen.internal.spec.PlantSpec;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.ScenarioSpec;
import dev.liegen.internal.spec.TimeScale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The units of a scenario's expressions, from those that its plant and its model give their names. */
public final class ScenarioUnits {
    private final UnitScope scope;
    private final boolean anyUnit;

    /** Reports what is wrong. A name of the plant hides the model's, as it does in the scenario. */
    public ScenarioUnits(
            ScenarioSpec spec,
            ModelSpec model,
            Legend ofModel,
            Optional<PlantSpec> plant,
            Legend ofPlant,
            Problems problems) {
        ofPlant.requireSameAs(ofModel, problems);
        // Each file's formulas are read in its own names. Their errors have been reported.
        UnitScope inModel = new UnitScope(ofModel, new Problems())
                .define(model.parameters())
                .define(model.equations())
                .define(model.outputs());
        model.estimator().ifPresent(inModel::define);
        UnitScope inPlant = new UnitScope(ofPlant, new Problems());
        plant.ifPresent(own -> inPlant.define(own.parameters()).define(own.equations()));
        Predicate<String> hidden = name -> (model.parameters().has(name)
                        || model.definitions().has(name)
                        || model.outputs().has(name))
                && plant.filter(own -> own.equations().definitions().has(name)
                                || own.states().has(name)
                                || own.parameters().has(name))
                        .isPresent();
        scope = new UnitScope(
                name -> inPlant.ofName(name).equals(Measure.ANY) && !hidden.test(name)
                        ? inModel.ofName(name)
                        : inPlant.ofName(name),
                (ofModel.units().isEmpty() ? inPlant : inModel).time,
                problems);
        anyUnit = !ofModel.units().isEmpty() || !ofPlant.units().isEmpty();
        if (!anyUnit) return;
        plant.ifPresent(own -> scope.callable(own.equations()));
        scope.callable(model.equations()).define(spec.equations()).define(spec.parameters());
        UnitCheck.values(scope, spec.initial(), "the start of ");
        Stream.of(spec.references(), spec.signals(), spec.disturbances())
                .forEach(table -> UnitCheck.values(scope, table, ""));
        spec.noise()
                .rows()
                .forEach(row -> scope.requirePower(
                        row.value(),
                        scope.ofName(row.name().text()),
                        "the noise_power of " + row.name().quoted()));
        hardware(scope, spec.hardware());
        Stream.concat(
                        spec.lostWhen().stream(),
                        spec.expect().values().stream()
                                .flatMap(all -> all.stream().flatMap(expected -> expected.condition().stream())))
                .forEach(condition -> scope.require(condition, Measure.ANY, "this condition"));
    }

    static void hardware(UnitScope scope, HardwareSpec spec) {
        UnitCheck.settings(scope, spec.sensors());
        UnitCheck.settings(scope, spec.actuators());
    }

    /** For the axis of a plot. It is empty where it is not known, and for a pure number. */
    public String of(Formula plotted) {
        if (!anyUnit) return "";
        return scope.require(plotted, Measure.ANY, "this plot")
                .at(0)
                .known()
                .map(Unit::toString)
                .filter(text -> !text.equals("1"))
                .orElse("");
    }

    public TimeScale time() {
        return new TimeScale(scope.time.toString());
    }
}

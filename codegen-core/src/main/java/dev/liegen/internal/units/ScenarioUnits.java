package dev.liegen.internal.units;

import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.HardwareSpec;
import dev.liegen.internal.spec.ModelSpec;
import dev.liegen.internal.spec.PlantSpec;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.ScenarioSpec;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The units of a scenario's expressions, from those that its plant and its model give their names. */
public final class ScenarioUnits {
    private final UnitScope scope;

    /** Reports what is wrong. A name of the plant hides the model's, as it does in the scenario. */
    public ScenarioUnits(
            ScenarioSpec spec,
            ModelSpec model,
            Legend ofModel,
            Optional<PlantSpec> plant,
            Legend ofPlant,
            Problems problems) {
        ofPlant.requireSameAs(ofModel, problems);
        Legend both = ofPlant.over(ofModel);
        Predicate<String> hidden =
                name -> (model.parameters().has(name) || model.definitions().has(name))
                        && plant.filter(own -> own.equations().definitions().has(name)
                                        || own.states().has(name))
                                .isPresent();
        scope = new UnitScope(name -> (hidden.test(name) ? ofPlant : both).unit(name), problems);
        if (both.units().isEmpty()) return;
        scope.define(model.outputs()).define(spec.equations());
        // With two files, a definition's formula could be read in the other's names.
        if (plant.isEmpty()) scope.define(model.parameters()).define(model.equations());
        scope.define(spec.parameters());
        UnitCheck.values(scope, spec.initial(), "the start of ");
        Stream.of(spec.references(), spec.signals(), spec.disturbances())
                .forEach(table -> UnitCheck.values(scope, table, ""));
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
        return scope.require(plotted, Measure.ANY, "this plot")
                .at(0)
                .known()
                .map(Unit::toString)
                .filter(text -> !text.equals("1"))
                .orElse("");
    }

    public String time() {
        return scope.time.fits(Unit.ONE) ? "" : scope.time.toString();
    }
}

package dev.liegen.internal.sim.scenario;

import dev.liegen.internal.control.estimator.EstimatorDesign;
import dev.liegen.internal.control.estimator.EstimatorEquations;
import dev.liegen.internal.control.estimator.Sensor;
import dev.liegen.internal.design.PlantDesign;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Op;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.model.Tensor;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The true values, in the plant's terms, of what the controllers measure and of what their estimator follows. */
public final class Truth {
    /** Of each thing that a controller is given, by name. */
    final Map<String, Expr> measured = new LinkedHashMap<>();
    /** Of those entries of the estimator's state that the plant or the scenario has. */
    final Map<String, Expr> estimated = new LinkedHashMap<>();

    private final Wiring wiring;
    private final Model model;
    private final PlantDesign plant;
    private final Optional<EstimatorDesign> estimator;

    /** The wiring must have its plant and its script. */
    Truth(Wiring wiring) {
        this.wiring = wiring;
        model = wiring.design.model;
        plant = wiring.plant;
        estimator = wiring.design.estimator.map(found -> found.design);
        List<String> followed = estimator.map(own -> own.equations.names()).orElse(List.of());
        for (String name : followed) {
            // A disturbance that the scenario leaves at 0 may stand for a sensor's bias or an error of the model.
            boolean idle = wiring.spec.plant().isEmpty()
                    && model.disturbances.contains(model.graph.variable(name))
                    && !wiring.spec.disturbances().has(name);
            if (!idle) ofPlant(name).ifPresent(value -> estimated.put(name, withoutNoise(value)));
        }
        Stream.concat(
                        Wiring.names(wiring.design.outerLoop.measurements()).stream()
                                .filter(name -> !followed.contains(name)),
                        estimator.stream().flatMap(own -> own.taken().stream()))
                .distinct()
                .filter(name -> ofPlant(name).isPresent()
                        || !wiring.design.controllers.stream()
                                .allMatch(one -> one.unread.contains(model.graph.variable(name))))
                .forEach(name ->
                        measured.put(name, sensor(name).map(this::reading).orElseGet(() -> required(name))));
    }

    /** An estimate of a disturbance follows its value, and not the white noise on it. */
    private Expr withoutNoise(Expr value) {
        return Walk.substitute(
                Walk.substitute(value, wiring.script),
                wiring.noise.keySet().stream().collect(Collectors.toMap(held -> held, held -> model.graph.zero)));
    }

    /** The estimator's measurement of this name. */
    public Optional<Sensor> sensor(String name) {
        return estimator.stream()
                .flatMap(own -> own.sensors.stream())
                .filter(sensor -> sensor.name().text().equals(name))
                .findFirst();
    }

    /** In the plant's states and inputs, parameters and t. It is 0 for what the plant does not give, as for an age. */
    public Expr ofMeasurement(String name) {
        return Walk.substitute(measured.getOrDefault(name, model.graph.zero), wiring.script);
    }

    /** What the plant has under a name, if that is a number. */
    Optional<Expr> ofPlant(String name) {
        return Optional.of(name)
                .filter(plant.scope().names()::contains)
                .map(plant.scope()::get)
                .filter(Tensor::isNumber)
                .map(Tensor::only)
                .or(() -> Optional.of(model.graph.variable(name)).filter(plant.rates()::containsKey));
    }

    /** What the plant has under the sensor's name, and otherwise its 'is' on the true state. */
    private Expr reading(Sensor sensor) {
        EstimatorEquations equations = estimator.orElseThrow().equations;
        Formula is = equations
                .spec
                .measurements()
                .get(sensor.name().text())
                .orElseThrow()
                .is();
        Optional<Expr> named = ofPlant(sensor.name().text());
        if (wiring.spec.plant().isEmpty() && model.spec.estimator().isPresent()) {
            Expr meant = plant.scope().number(is);
            if (named.filter(value ->
                            !value.equals(meant) && !value.apply(Op.WRAP).equals(meant))
                    .isPresent())
                wiring.problems.warning(
                        sensor.name().place(),
                        "the model has a " + sensor.name().quoted()
                                + " of its own, so the harness gives the estimator that, and not " + is.text()
                                + "; rename this measurement");
            return named.orElse(meant);
        }
        return named.orElseGet(() -> Walk.substitute(
                sensor.is(),
                Walk.variables(sensor.is()).stream()
                        .filter(v -> !model.graph.isParameter(v) && !v.equals(model.graph.time))
                        .collect(Collectors.toMap(
                                v -> v,
                                v -> equations.model.disturbances.contains(v)
                                        ? ofPlant(v.name).orElse(model.graph.zero)
                                        : required(v.name)))));
    }

    private Expr required(String name) {
        Expr variable = model.graph.variable(name);
        if (ofPlant(name).isPresent()) return ofPlant(name).orElseThrow();
        if (wiring.script.containsKey(variable) && !model.disturbances.contains(variable)) return variable;
        Place place = model.spec.outerLoop().measurements().stream()
                .filter(one -> one.text().equals(name))
                .map(Name::place)
                .findFirst()
                .orElseGet(() -> (model.scope.names().contains(name) ? model : estimator.orElseThrow().equations.model)
                        .scope.place(name));
        wiring.problems.error(
                place,
                "the controllers measure '" + name + "', and " + wiring.thePlant() + " has no number of that name; "
                        + wiring.imported
                                .map(unit -> unit.hint(name))
                                .or(() -> Words.nearest(name, plant.scope().names())
                                        .map(near -> "did you mean '" + near + "'?"))
                                .orElse("give the scenario a plant that defines it"));
        return model.graph.undefined;
    }
}

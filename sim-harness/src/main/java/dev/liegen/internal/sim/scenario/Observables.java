package dev.liegen.internal.sim.scenario;

import dev.liegen.internal.control.OuterLoop;
import dev.liegen.internal.design.ControllerDesign;
import dev.liegen.internal.design.Design;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Kinks;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.ir.Slot;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.model.Tensor;
import dev.liegen.internal.spec.Name;
import dev.liegen.runtime.Role;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Gives conditions and plots the names that belong to the controllers. An output or a barrier is that of the true state
 * wherever the plant gives what it needs, so that a sensor's fault cannot hide a failure.
 */
public final class Observables {
    /** Stands before the name of a reading. */
    public static final String MEASURED = "measured_";

    private static final List<Role> REPORTED =
            List.of(Role.ESTIMATE, Role.BARRIER, Role.ACTIVE, Role.MEMORY, Role.INTEGRATOR);

    /** A value that a controller has in a slot. */
    public record Report(Role role, String name) {}

    /** The variable that stands for each. */
    public final Map<Report, Expr> reported = new LinkedHashMap<>();

    /** The index, among the model's controllers, of the one that is flown. */
    public final Expr flown;
    /** The controllers' own definitions that are numbers. */
    final Map<String, Expr> definitions = new LinkedHashMap<>();

    private final Wiring wiring;
    private final Model model;

    Observables(Wiring wiring) {
        this.wiring = wiring;
        Design design = wiring.design;
        model = design.model;
        for (int i = 0; i < model.outputs.size(); i++) {
            String output = model.outputName(i).text();
            wiring.offer(output, ofTrueState(model.outputs.get(i)).orElseGet(() -> variable(Role.OUTPUT, output)));
        }
        for (int i = 0; i < design.tracking.size(); i++) {
            Expr reference = design.tracking.get(i).reference().get(0);
            if (Collections.disjoint(Walk.variables(reference), design.outerLoop.provided.keySet()))
                wiring.offer(
                        model.outputName(i).text() + "_ref",
                        ofTrueState(reference).orElse(reference));
        }
        for (Expr reference : providedReferences())
            ofTrueState(reference)
                    .ifPresent(value -> wiring.script.put(reference, Walk.substitute(value, wiring.script)));
        for (ControllerDesign controller : design.controllers) {
            for (Role role : REPORTED)
                controller
                        .blueprint()
                        .slots(role)
                        .forEach(slot -> wiring.offer(slot.name(), variable(role, slot.name())));
        }
        wiring.offerDefinitions(this::ofTrueState);
        flown = model.graph.fresh("controller");
        design.controllers.stream()
                .flatMap(one -> one.blueprint().slots(Role.MEASUREMENT).stream())
                .forEach(slot -> wiring.offer(MEASURED + slot.name(), variable(Role.MEASUREMENT, slot.name())));
        model.spec.controllers().values().stream()
                .flatMap(spec -> Name.texts(spec.definitions().names()).stream())
                .distinct()
                .filter(name -> !wiring.scope.names().contains(name))
                .toList()
                .forEach(this::offerDefinition);
    }

    /** As the controller that is flown has it. For one without it, it is a value which that controller lacks. */
    private void offerDefinition(String name) {
        List<ControllerDesign> all = wiring.design.controllers;
        List<ControllerDesign> owners = all.stream()
                .filter(one -> one.scope().scope.names().contains(name))
                .toList();
        Tensor first = owners.get(0).scope().scope.get(name);
        Supplier<Tensor> value =
                () -> first.with(IntStream.range(0, first.entries().size())
                        .mapToObj(i -> {
                            Expr chosen = variable(Role.MEMORY, name);
                            for (ControllerDesign owner : owners) {
                                List<Expr> own = owner.scope().scope.get(name).entries();
                                if (own.size() == first.entries().size())
                                    chosen = Kinks.select(
                                            Kinks.equal(flown, model.graph.number(all.indexOf(owner))),
                                            asKnownTo(owner, own.get(i)),
                                            chosen);
                            }
                            return chosen;
                        })
                        .toList());
        wiring.scope.offer(new Name(name, owners.get(0).scope().scope.place(name)), value);
        if (first.isNumber()) definitions.put(name, value.get().only());
    }

    /** In what a controller shows: its readings, estimates, memory and commands. */
    private Expr asKnownTo(ControllerDesign controller, Expr e) {
        Expr provided = Walk.substitute(e, wiring.design.outerLoop.provided);
        Map<Expr, Expr> values = new HashMap<>();
        for (Expr v : Walk.variables(provided)) {
            if (v.equals(model.graph.time) || model.graph.isParameter(v) || model.references.contains(v)) continue;
            String name = wiring.design.outerLoop.measurements().contains(v)
                    ? model.estimator.means.getOrDefault(v.name, v).name
                    : v.name;
            Role role = model.inputVariables().contains(v)
                    ? Role.COMMAND
                    : controller.blueprint().slots().stream()
                            .filter(slot -> slot.name().equals(name))
                            .map(Slot::role)
                            .filter(own -> own != null && (own == Role.MEASUREMENT || REPORTED.contains(own)))
                            .findFirst()
                            .orElse(Role.MEMORY);
            values.put(v, variable(role, name));
        }
        return Walk.substitute(provided, values);
    }

    /** Those that the outer loop provides, and for which neither the plant nor the scenario has a value. */
    List<Expr> providedReferences() {
        return model.references.stream()
                .filter(r -> wiring.design.outerLoop.provided.containsKey(r)
                        && !wiring.plant.rates().containsKey(r)
                        && !(wiring.spec.plant().isPresent()
                                && wiring.plant.signals().contains(r)))
                .toList();
    }

    Expr variable(Role role, String name) {
        return reported.computeIfAbsent(new Report(role, name), absent -> model.graph.fresh(name));
    }

    /** An expression of the model in the plant's terms; empty where it needs an integrator of the outer loop, or an estimate of what the plant lacks. */
    Optional<Expr> ofTrueState(Expr e) {
        OuterLoop outerLoop = wiring.design.outerLoop;
        Map<Expr, Expr> sensed = new HashMap<>();
        Set<Expr> unknown = new HashSet<>();
        for (Expr variable : outerLoop.measurements()) {
            boolean followed = model.estimator.means.containsKey(variable.name);
            Expr value = (followed ? wiring.truth.estimated : wiring.truth.measured).get(variable.name);
            if (value == null) unknown.add(variable);
            else sensed.put(variable, value);
        }
        // A stand-off is for the estimate's error, which the true state does not have.
        model.estimator.deviations.values().forEach(deviation -> sensed.put(deviation, model.graph.zero));
        Map<Expr, Expr> values = new HashMap<>(sensed);
        outerLoop.provided.forEach((variable, value) -> values.put(
                variable,
                wiring.truth
                        .ofPlant(variable.name)
                        .filter(own -> !wiring.plant.signals().contains(own))
                        .orElseGet(() -> Walk.substitute(value, sensed))));
        return Optional.of(Walk.substitute(e, values))
                .filter(value ->
                        !outerLoop.needsIntegrators(value) && Collections.disjoint(Walk.variables(value), unknown));
    }

    /** The names that an expression needs and a controller lacks. */
    public List<String> lacking(ControllerDesign controller, Expr e) {
        Set<Expr> used = Walk.variables(
                Walk.substitute(e, Map.of(flown, model.graph.number(wiring.design.controllers.indexOf(controller)))));
        return reported.entrySet().stream()
                .filter(entry -> used.contains(entry.getValue()))
                .map(Map.Entry::getKey)
                .filter(report -> controller.blueprint().slots(report.role()).stream()
                        .noneMatch(slot -> slot.name().equals(report.name())))
                .map(Report::name)
                .toList();
    }
}

package dev.liegen.internal.sim.scenario;

import dev.liegen.internal.control.ControllerDesign;
import dev.liegen.internal.control.Design;
import dev.liegen.internal.control.PlantDesign;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.ir.Blueprint;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.model.Scope;
import dev.liegen.internal.model.Tensor;
import dev.liegen.internal.spec.BadInput;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.ModelSpec;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Overrides;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.PlantSpec;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.ScenarioSpec;
import dev.liegen.internal.spec.SpecFiles;
import dev.liegen.internal.spec.Table;
import dev.liegen.internal.spec.Words;
import dev.liegen.runtime.Role;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A model wired by name to its plant, with the scenario's functions of time. All share the model's graph. */
public final class Wiring {
    public final Design design;
    public final PlantDesign plant;
    /** What conditions and plots may name. */
    final Scope scope;
    /** The scenario's references, signals and disturbances, as functions of time. */
    public final Map<Expr, Expr> script = new LinkedHashMap<>();

    public final Map<String, Expr> attacks = new LinkedHashMap<>();
    /** The true value of each thing that the controllers measure. */
    public final Map<String, Expr> measured = new LinkedHashMap<>();
    /** The estimates of each controller. */
    final Map<String, List<String>> estimates = new LinkedHashMap<>();

    private final ScenarioSpec spec;
    private final Model model;
    private final Problems problems;

    Wiring(ScenarioSpec spec, SpecFiles files, Overrides overrides) {
        this.spec = spec;
        problems = files.problems();
        Optional<Design> derived = problems.attempt(
                own -> Design.of(files.into(own).follow(spec, spec.model(), ModelSpec.class), overrides, own));
        int before = problems.errors();
        Optional<PlantSpec> plantSpec = spec.plant().map(path -> files.follow(spec, path, PlantSpec.class));
        design = derived.orElseThrow(() -> new BadInput(problems.all()));
        model = design.model;
        Scope plantScope = new Scope(model.graph, problems);
        plant = plantSpec
                .map(given -> PlantDesign.of(given, plantScope, overrides))
                .orElseGet(() -> PlantDesign.of(model.spec, plantScope, overrides));
        if (problems.errors() > before) problems.check();
        overrides.reportUnused();
        scope = new Scope(model.graph, problems);
        scope.inherit(plantScope, value -> value);
        offerModelNames();
        extendPlant();
        readScript();
        checkInputs();
        for (ControllerDesign controller : design.controllers) wire(controller);
    }

    private void offerModelNames() {
        for (Name name : model.spec.parameters().names()) {
            Tensor value = model.scope.get(name.text());
            scope.offer(
                    name,
                    () -> value.with(
                            value.entries().stream().map(model.parameters::fold).toList()));
        }
        Stream.of(model.inputVariables(), model.references, model.integrators.keySet(), model.disturbances)
                .flatMap(Collection::stream)
                .forEach(v -> offer(v.name, v));
        model.fixedInputs.forEach((name, value) -> offer(name, model.parameters.fold(value)));
        model.spec.outputs().names().forEach(y -> offer(y.text(), reported(y.text())));
        for (int i = 0; i < design.tracking.size(); i++) {
            Expr reference =
                    model.parameters.fold(design.tracking.get(i).reference().get(0));
            if (Walk.variables(reference).stream()
                    .noneMatch(v -> model.spec.outerLoop().provides().has(v.name)))
                offer(model.outputName(i).text() + "_ref", reference);
        }
    }

    private void offer(String name, Expr value) {
        scope.offer(new Name(name, model.spec.name().place()), () -> Tensor.of(value));
    }

    /** The variable for an output or an estimate, as the controller has it. */
    Expr reported(String name) {
        return model.graph.variable(name + " reported");
    }

    /** The integrators that 'extend' puts before an input join the plant, unless it has them. */
    private void extendPlant() {
        model.integrators.forEach((state, rate) -> {
            if (plant.rates().putIfAbsent(state, rate) == null) plant.initial().put(state, model.operatingValue(state));
            plant.inputs().remove(state);
        });
        spec.initial().allow(names(plant.rates().keySet()), "a state of the plant", problems);
        for (Table.Row<Formula> row : spec.initial().rows()) {
            plant.initial().put(model.graph.variable(row.name().text()), constant(row.value()));
        }
    }

    double constant(Formula formula) {
        return scope.constant(scope.number(formula), formula.place());
    }

    private static List<String> names(Collection<Expr> variables) {
        return variables.stream().map(variable -> variable.name).toList();
    }

    private boolean isOpen(Expr variable) {
        return !model.spec.outerLoop().provides().has(variable.name)
                && (plant.signals().contains(variable) || !plant.scope().names().contains(variable.name));
    }

    private void readScript() {
        List<Expr> references = model.references.stream()
                .filter(r -> !model.spec.outerLoop().provides().has(r.name))
                .toList();
        List<Expr> signals = Stream.concat(
                        plant.signals().stream(), model.signals.stream().filter(this::isOpen))
                .distinct()
                .toList();
        List<Expr> disturbances = model.disturbances.stream()
                .filter(w -> plant.signals().contains(w) || plant.inputs().contains(w))
                .toList();
        spec.references().allow(names(references), "a reference of the model", problems);
        spec.signals().allow(names(signals), "a signal that a scenario can set", problems);
        spec.disturbances()
                .allow(names(disturbances), "a disturbance that the plant takes, as one of its signals", problems);
        spec.attack().allow(Name.texts(model.spec.outputs().names()), "an output", problems);
        Stream.of(references, signals, model.disturbances)
                .flatMap(List::stream)
                .filter(v -> !plant.rates().containsKey(v))
                .forEach(v -> script.put(v, model.graph.zero));
        signals.forEach(signal -> offer(signal.name, signal));
        Map<String, Name> given = new HashMap<>();
        for (Table.Row<Formula> row : Stream.of(spec.references(), spec.signals(), spec.disturbances())
                .flatMap(table -> table.rows().stream())
                .toList()) {
            Name first = given.putIfAbsent(row.name().text(), row.name());
            if (first != null) problems.error(row.name().place(), Name.twice(first.text(), first.place()));
            script.put(model.graph.variable(row.name().text()), ofTime(row.value()));
        }
        for (Name y : model.spec.outputs().names())
            attacks.put(y.text(), spec.attack().get(y.text()).map(this::ofTime).orElse(model.graph.zero));
        for (Expr signal : model.signals) {
            if (isOpen(signal) && !plant.signals().contains(signal) && !given.containsKey(signal.name)) {
                problems.warning(
                        model.scope.place(signal.name),
                        "neither the plant nor the scenario gives the signal '" + signal.name
                                + "', so it is 0; define it in one of them");
            }
        }
    }

    private Expr ofTime(Formula formula) {
        return scope.restrict(
                scope.number(formula),
                formula.place(),
                model.graph.time::equals,
                "it must be an expression in t, with numbers and parameters");
    }

    private void checkInputs() {
        Set<Expr> read = Walk.variables(model.integrators.values());
        for (Model.Input input : model.inputs) {
            if (plant.inputs().contains(input.variable())) continue;
            if (read.contains(input.variable())
                    && !plant.scope().names().contains(input.name().text()))
                plant.inputs().add(input.variable());
            else
                problems.error(
                        input.name().place(),
                        "the plant at " + plant.name().place() + " has no input "
                                + input.name().quoted()
                                + ", and the two are wired by name; add it there, or rename it");
        }
        for (Expr input : plant.inputs()) {
            Expr fixed = model.fixedInputs.get(input.name);
            if (fixed != null) script.put(input, model.parameters.fold(fixed));
            else if (!model.inputVariables().contains(input) && !script.containsKey(input)) {
                problems.error(
                        plant.scope().place(input.name),
                        "the model at " + model.spec.name().place() + " does not command the input '" + input.name
                                + "'; add it there, or list it under 'signals'");
            }
        }
    }

    private void wire(ControllerDesign controller) {
        List<String> own = new ArrayList<>();
        for (Blueprint.Slot slot :
                controller.blueprint(design, design.lie, design.terms).slots()) {
            if (slot.role() == Role.ESTIMATE) {
                own.add(slot.name());
                offer(slot.name(), reported(slot.name()));
            } else if (slot.role() == Role.MEASUREMENT) {
                measured.computeIfAbsent(slot.name(), this::trueValue);
            }
        }
        estimates.put(controller.name.text(), own);
    }

    private Expr trueValue(String name) {
        Expr variable = model.graph.variable(name);
        if (plant.scope().names().contains(name) && plant.scope().get(name).isNumber())
            return plant.scope().get(name).only();
        if (plant.rates().containsKey(variable) || (model.signals.contains(variable) && script.containsKey(variable)))
            return variable;
        Place place = model.spec.outerLoop().measurements().stream()
                .filter(one -> one.text().equals(name))
                .map(Name::place)
                .findFirst()
                .orElseGet(() -> model.scope.place(name));
        problems.error(
                place,
                "the controllers measure '" + name + "', and the plant at "
                        + plant.name().place() + " has no number of that name; "
                        + Words.nearest(name, plant.scope().names())
                                .map(near -> "did you mean '" + near + "'?")
                                .orElse("give the scenario a plant that defines it"));
        return model.graph.undefined;
    }

    /** The estimates that an expression needs and a controller lacks. */
    public List<String> lacking(String controller, Expr e) {
        Set<Expr> used = Walk.variables(e);
        return estimates.values().stream()
                .flatMap(List::stream)
                .distinct()
                .filter(name -> used.contains(reported(name))
                        && !estimates.getOrDefault(controller, List.of()).contains(name))
                .toList();
    }
}

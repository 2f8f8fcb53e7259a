package dev.liegen.internal.sim.scenario;

import dev.liegen.internal.design.Design;
import dev.liegen.internal.design.PlantDesign;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.model.Parameters;
import dev.liegen.internal.model.Scope;
import dev.liegen.internal.model.StructuralNames;
import dev.liegen.internal.model.Tensor;
import dev.liegen.internal.spec.BadInput;
import dev.liegen.internal.spec.Expansion;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.ModelSpec;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Overrides;
import dev.liegen.internal.spec.Overrides.Side;
import dev.liegen.internal.spec.PlantSpec;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.RobotSpec;
import dev.liegen.internal.spec.ScenarioSpec;
import dev.liegen.internal.spec.SpecFiles;
import dev.liegen.internal.units.ScenarioUnits;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** A model wired by name to its plant, with the scenario's functions of time. All share the model's graph. */
public final class Wiring {
    public final ScenarioSpec spec;
    public final Design design;
    public final PlantDesign plant;
    /** Present if the plant is an FMU, for which {@link #plant} then stands. */
    public final Optional<ImportedPlant> imported;

    public final Knobs knobs;
    public final ScenarioUnits units;
    final Problems problems;
    /** What the scenario's expressions may name. */
    final Scope scope;
    /** The scenario's own, which also see the others. */
    final Parameters parameters;
    /** The scenario's references, signals and disturbances, as functions of time. */
    final Map<Expr, Expr> script;

    final Map<String, Expr> attacks;
    public final Truth truth;
    /** The noise on signals and disturbances, each under a signal of the plant that holds it for a sample. */
    public final Map<Expr, Part> noise;
    /** The plant's parameters that were opened unasked, as names for --set. */
    final List<String> wholePlant;

    private final Model model;

    Wiring(ScenarioSpec written, SpecFiles files, Request request) {
        problems = files.problems();
        Overrides overrides = request.overrides(written, List.of(), problems);
        Optional<Design> derived = problems.attempt(own -> Design.of(
                files.into(own).follow(written.model(), ModelSpec.class).flown(),
                overrides,
                request.backend().precision(),
                own));
        int before = problems.errors();
        Optional<PlantSpec> plantFile = written.plant()
                .filter(path -> !ImportedPlant.isNamedBy(path))
                .map(path -> files.follow(path, PlantSpec.class));
        design = derived.orElseThrow(() -> new BadInput(problems.all()));
        imported = ImportedPlant.of(written, design, files);
        Optional<PlantSpec> plantSpec = plantFile.or(() -> imported.map(unit -> unit.spec));
        model = design.model;
        spec = Expansion.of(written, model.spec, plantSpec, problems);
        if (design.controllers.isEmpty())
            throw problems.fatal(
                    spec.model().place(),
                    "the model has no controllers to fly; add 'sample_time', and 'controllers' or an 'estimator'");

        List<Name> plantParameters = plantSpec
                .map(PlantSpec::parameters)
                .orElse(model.spec.parameters())
                .names();
        wholePlant = request.wholePlant() ? movable(plantParameters, plantSpec) : List.of();
        overrides.keepOpen(wholePlant);
        plant = readPlant(plantSpec, overrides);
        if (problems.errors() > before) problems.check();

        units = new ScenarioUnits(
                spec,
                model.spec,
                design.legend,
                plantSpec,
                imported.map(unit -> unit.legend(design.legend)).orElse(plant.legend()),
                problems);
        scope = new Scope(model.graph, problems);
        parameters = readParameters(overrides);
        knobs = knobs(overrides, plantParameters);
        extendPlant();
        readStart(overrides);
        overrides.reportUnused();

        Script dictated = new Script(this);
        script = dictated.values;
        attacks = dictated.attacks;
        wireInputs();
        noise = dictated.noise;
        plant.signals().addAll(noise.keySet());
        truth = new Truth(this);
    }

    /** The parameters that decide no structure, as names for --set. */
    private List<String> movable(List<Name> names, Optional<PlantSpec> file) {
        Set<String> structural = file.map(
                        given -> StructuralNames.of(given.parameters(), given.equations(), List.of(given.states())))
                .orElseGet(() -> StructuralNames.of(model.spec));
        return Name.texts(names).stream()
                .filter(name -> !structural.contains(name)
                        && imported.map(unit -> unit.isReal(name)).orElse(true))
                .map(Side.PLANT::qualified)
                .toList();
    }

    /** Without a file the model is its own plant. */
    private PlantDesign readPlant(Optional<PlantSpec> file, Overrides overrides) {
        Scope own = new Scope(model.graph, problems);
        // An FMU is told of each value that --set gives, so none may be folded away.
        return file.map(given -> PlantDesign.of(
                        given,
                        own,
                        overrides,
                        row -> imported.isPresent()
                                && overrides.get(Side.PLANT, row.name().text()).isPresent()))
                .orElseGet(() -> PlantDesign.of(model.spec, own, overrides));
    }

    private Knobs knobs(Overrides overrides, List<Name> plantParameters) {
        Knobs all = new Knobs(overrides);
        all.add(Side.PLANT, plantParameters, plant.parameters());
        all.add(Side.MODEL, model.spec.parameters().names(), model.parameters);
        sensing()
                .ifPresent(other -> all.add(
                        Side.MODEL,
                        other.spec.parameters().names().stream()
                                .filter(name -> !model.spec.parameters().has(name.text()))
                                .toList(),
                        other.parameters));
        all.add(Side.SCENARIO, spec.parameters().names(), parameters);
        return all;
    }

    /** The other model on which the estimator runs. */
    public Optional<Model> sensing() {
        return design.estimator
                .filter(found -> model.spec.sensing().isPresent())
                .map(found -> found.design.equations.model);
    }

    private void offerModelNames() {
        for (Name name : model.spec.parameters().names()) scope.offer(name, () -> model.scope.get(name.text()));
        Stream.of(model.inputVariables(), model.references, model.integrators.keySet(), model.disturbances)
                .flatMap(Collection::stream)
                .forEach(v -> offer(v.name, v));
        model.fixedInputs.forEach(this::offer);
    }

    /** Offers the model's definitions, with each entry as the function makes it of the true state. */
    void offerDefinitions(Function<Expr, Optional<Expr>> ofTrueState) {
        List<String> names = new ArrayList<>(Name.texts(model.spec.definitions().names()));
        if (model.spec.equations().robot().isPresent())
            names.addAll(List.of(RobotSpec.MASS_MATRIX, RobotSpec.BIAS, RobotSpec.GRAVITY));
        for (String name : names)
            scope.offer(
                    new Name(name, model.scope.place(name)),
                    () -> model.scope
                            .get(name)
                            .map(entry -> ofTrueState.apply(entry).orElse(model.graph.undefined)));
    }

    void offer(String name, Expr value) {
        scope.offer(new Name(name, model.spec.name().place()), () -> Tensor.of(value));
    }

    /** Fills the scope with the scenario's parameters, then the plant's names, and then the model's. */
    private Parameters readParameters(Overrides overrides) {
        Parameters own = new Parameters(scope, spec.parameters(), overrides, Side.SCENARIO, row -> false);
        own.see(model.parameters);
        own.see(plant.parameters());
        scope.declareCalls(spec.equations(), own);
        scope.inherit(plant.scope(), value -> value);
        model.scope.lendSampleTime(scope);
        offerModelNames();
        scope.inheritCalls(model.scope);
        for (Name vector : model.spec.definitions().names())
            if (model.references.containsAll(model.scope.get(vector.text()).entries()))
                scope.offer(vector, () -> model.scope.get(vector.text()));
        own.refuseFrozen(name -> Stream.of(Side.values()).anyMatch(side -> overrides.isOpen(side, name)));
        for (Name name : spec.parameters().names()) {
            scope.get(name.text());
            Stream.of(model.scope, plant.scope())
                    .filter(other -> other.names().contains(name.text()))
                    .findFirst()
                    .ifPresent(
                            other -> problems.error(
                                    name.place(),
                                    name.quoted() + " is also defined at " + other.place(name.text())
                                            + ", and a scenario's parameters are its own; rename it, or change that one with --set or a file 'based_on' it"));
        }
        return own;
    }

    /** The integrators that 'extend' puts before an input join the plant, unless it has them. */
    private void extendPlant() {
        model.integrators.forEach((state, rate) -> {
            if (plant.rates().putIfAbsent(state, rate) == null)
                plant.initial().put(state, model.operatingPoint.getOrDefault(state, model.graph.zero));
            plant.inputs().remove(state);
        });
    }

    private void readStart(Overrides overrides) {
        spec.initial().allow(names(plant.rates().keySet()), "a state of the plant", problems);
        plant.initial()
                .replaceAll((state, value) -> knobs.start(
                        state.name,
                        overrides
                                .get(Side.INITIAL, state.name)
                                .or(() -> spec.initial().get(state.name))
                                .map(parameters::expression)
                                .orElse(value)));
        imported.ifPresent(unit -> names(plant.rates().keySet())
                .forEach(state -> overrides
                        .get(Side.INITIAL, state)
                        .or(() -> spec.initial().get(state))
                        .map(Formula::place)
                        .or(() -> Optional.of(unit.place).filter(place -> overrides.isOpen(Side.INITIAL, state)))
                        .ifPresent(place -> unit.giveStart(state, place))));
    }

    /** What the plant's motion depends on. Of an FMU we know only what it takes. */
    List<Expr> plantReads() {
        return Stream.of(
                        plant.rates().values(),
                        imported.isEmpty()
                                ? List.<Expr>of()
                                : Stream.of(
                                                plant.inputs(),
                                                plant.signals(),
                                                plant.parameters().values.keySet())
                                        .flatMap(Collection::stream)
                                        .toList())
                .flatMap(Collection::stream)
                .toList();
    }

    /** Where the plant is, for a message. */
    String thePlant() {
        return imported.isPresent()
                ? String.valueOf(imported.get().spec.file().getFileName())
                : "the plant at " + plant.name().place();
    }

    /** The value of a constant where nothing is varied; NaN after an error. */
    public double nominal(Formula formula) {
        return parameters.value(parameters.expression(formula));
    }

    /** A number that is the same in every flight; {@code what} names it in a message. */
    double constant(Formula formula, String what) {
        return parameters.frozen(scope.number(formula), formula.place(), what);
    }

    static List<String> names(Collection<Expr> variables) {
        return variables.stream().map(variable -> variable.name).toList();
    }

    private void wireInputs() {
        Set<Expr> read = Walk.variables(model.integrators.values());
        for (Model.Input input : model.inputs) {
            if (plant.inputs().contains(input.variable())) continue;
            if (read.contains(input.variable())
                    && !plant.scope().names().contains(input.name().text()))
                plant.inputs().add(input.variable());
            else
                problems.error(
                        input.name().place(),
                        thePlant() + " has no input " + input.name().quoted() + ", and the two are wired by name; "
                                + imported.map(unit -> unit.hint(input.name().text()))
                                        .orElse("add it there, or rename it"));
        }
        for (Expr input : plant.inputs()) {
            Expr fixed = model.fixedInputs.get(input.name);
            if (fixed != null) script.put(input, fixed);
            else if (!model.inputVariables().contains(input) && !script.containsKey(input)) {
                problems.error(
                        plant.scope().place(input.name),
                        "the model at " + model.spec.name().place() + " does not command the input '" + input.name
                                + "'; add it there, or list it under 'signals'");
            }
        }
    }
}

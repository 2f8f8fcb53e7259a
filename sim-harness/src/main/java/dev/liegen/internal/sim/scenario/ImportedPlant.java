package dev.liegen.internal.sim.scenario;

import dev.liegen.internal.design.Design;
import dev.liegen.internal.fmi.Description;
import dev.liegen.internal.fmi.Description.Variable;
import dev.liegen.internal.fmi.Fmu;
import dev.liegen.internal.spec.EquationsSpec;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.HardwareSpec;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.PlantSpec;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.ScenarioSpec;
import dev.liegen.internal.spec.SpecFiles;
import dev.liegen.internal.spec.Table;
import dev.liegen.internal.spec.Words;
import dev.liegen.internal.units.Legend;
import dev.liegen.internal.units.Unit;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * An FMU as a scenario's plant. The rest of the harness sees a plant with the unit's parameters and inputs, whose states are all
 * that can be read of the unit. Their rates are 0, and are never used.
 */
public final class ImportedPlant {
    public final Fmu fmu;
    /** Where the scenario names it. */
    public final Place place;
    /** By our names. One whose own name cannot stand in a spec is left out, unless the scenario maps it. */
    public final Map<String, Variable> variables = new LinkedHashMap<>();
    /** The states whose start is given or varied. The others are left to the unit. */
    public final Set<String> started = new HashSet<>();

    final PlantSpec spec;
    private final Problems problems;

    static boolean isNamedBy(Name path) {
        return path.text().matches("(?is).*\\.fmu");
    }

    /** Whether any number will do for a parameter. */
    boolean isReal(String parameter) {
        return Optional.ofNullable(variables.get(parameter))
                .filter(one -> one.type().equals("Real") && !Double.isInfinite(one.start()))
                .isPresent();
    }

    /** Empty if the scenario's plant is no FMU. */
    static Optional<ImportedPlant> of(ScenarioSpec scenario, Design design, SpecFiles files) {
        Optional<Name> path = scenario.plant().filter(ImportedPlant::isNamedBy);
        if (path.isEmpty() && !scenario.fmuNames().isEmpty())
            files.problems()
                    .error(
                            scenario.fmuNames().place(),
                            "'fmu_names' is for a plant that is an FMU; name one under 'plant', or remove this");
        return path.map(name ->
                new ImportedPlant(files.locate(name), name.place(), scenario.fmuNames(), design, files.problems()));
    }

    private ImportedPlant(Path file, Place place, Table<Name> mapped, Design design, Problems problems) {
        this.place = place;
        this.problems = problems;
        fmu = new Fmu(file, place, problems);
        name(mapped);
        Predicate<String> commanded = name -> design.model.spec.inputs().has(name)
                || Wiring.names(design.model.inputVariables()).contains(name);
        Table<Formula> states = starts(Variable::isResult);
        List<Name> inputs = starts(Variable::isInput).names();
        HardwareSpec ideal = HardwareSpec.ideal(place);
        spec = new PlantSpec(
                file,
                new Name("Imported", place),
                starts(Variable::isParameter),
                states,
                inputs.stream().filter(name -> commanded.test(name.text())).toList(),
                inputs.stream().filter(name -> !commanded.test(name.text())).toList(),
                EquationsSpec.of(states.map(row -> Formula.of(0, place))),
                new HardwareSpec(step(design.sampleTime()), ideal.sensors(), ideal.actuators()));
    }

    private void name(Table<Name> mapped) {
        Map<String, Variable> own = new LinkedHashMap<>();
        fmu.description.variables().stream()
                .filter(one -> !one.causality().equals("independent"))
                .forEach(one -> own.put(one.name(), one));
        Map<String, Name> taken = new LinkedHashMap<>();
        for (Table.Row<Name> row : mapped.rows()) {
            Name theirs = row.value();
            Variable variable = own.get(theirs.text());
            Name first = taken.putIfAbsent(theirs.text(), theirs);
            if (variable == null)
                problems.error(
                        theirs.place(),
                        "the FMU has no number named " + theirs.quoted() + "; "
                                + Words.suggest(theirs.text(), own.keySet()));
            else if (first != null && !variable.isResult())
                problems.error(theirs.place(), Name.twice(theirs.text(), first.place()));
            else variables.put(row.name().text(), variable);
        }
        own.forEach((name, variable) -> {
            Name ours = new Name(name, place);
            if (ours.isWellFormed() && !ours.isReserved() && !taken.containsKey(name))
                variables.putIfAbsent(name, variable);
        });
    }

    private Table<Formula> starts(Predicate<Variable> which) {
        return new Table<>(
                place,
                variables.entrySet().stream()
                        .filter(entry -> which.test(entry.getValue()))
                        .map(entry -> new Table.Row<>(
                                new Name(entry.getKey(), entry.getValue().place()),
                                Formula.of(start(entry.getKey()), place)))
                        .toList());
    }

    /** 0 where the unit states none that a spec could hold. */
    double start(String name) {
        double start =
                Optional.ofNullable(variables.get(name)).map(Variable::start).orElse(0.0);
        return Math.abs(start) > 1e-308 ? Math.max(-1e308, Math.min(1e308, start)) : 0;
    }

    /** The longest that divides the sample and is no longer than the unit's own, since some solvers take one step for each of ours. */
    private Optional<Formula> step(double sampleTime) {
        Description unit = fmu.description;
        if (!unit.takesAnyStep() && unit.step() > sampleTime * (1 + 1e-6))
            problems.warning(
                    place,
                    "the FMU takes only a fixed step, and its own of " + Words.number(unit.step())
                            + " is longer than the sample of " + Words.number(sampleTime)
                            + ", so it may stand still or run ahead; export it with a shorter step");
        double steps = unit.step() > 0 ? Math.max(1, Math.ceil(sampleTime / unit.step() - 1e-6)) : 1;
        return (steps > 1 || !unit.takesAnyStep()) && sampleTime > 0
                ? Optional.of(Formula.of(sampleTime / steps, place))
                : Optional.empty();
    }

    /** Other tools count time in seconds. One of ours counts it as its spec did, which we take to be as the model does. */
    Legend legend(Legend model) {
        Map<String, Legend.Declared> units = new LinkedHashMap<>();
        if (model.units().containsKey("t"))
            units.put(
                    "t",
                    new Legend.Declared(
                            fmu.description.tool().startsWith("liegen")
                                    ? model.unit("t").orElseThrow()
                                    : Unit.SECOND,
                            place));
        variables.forEach((name, variable) ->
                variable.unit().ifPresent(unit -> units.put(name, new Legend.Declared(unit, variable.place()))));
        return new Legend(units, Map.of(), Map.of());
    }

    /** Notes that a start is given, or reports that the unit has none to set. */
    void giveStart(String state, Place where) {
        Variable variable = variables.get(state);
        if (variable == null) return;
        if (variable.settable()) started.add(state);
        else
            problems.error(
                    where,
                    "the FMU computes the start of " + Words.quote(variable.name())
                            + ", so it cannot be given; set the parameter that it follows");
    }

    /** What to add to a message on a name that it lacks. */
    String hint(String ours) {
        return "map one of its variables under 'fmu_names', as in {" + ours + ": \""
                + fmu.description.variables().stream()
                        .map(Variable::name)
                        .filter(name -> name.endsWith("." + ours))
                        .findFirst()
                        .or(() -> Words.nearest(ours, variables.keySet()))
                        .orElse("body." + ours)
                + "\"}";
    }
}

package dev.liegen.internal.units;

import com.google.common.collect.Streams;
import dev.liegen.internal.spec.ControllerSpec;
import dev.liegen.internal.spec.EquationsSpec;
import dev.liegen.internal.spec.EstimatorSpec;
import dev.liegen.internal.spec.FeedbackSpec;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.LegendSpec;
import dev.liegen.internal.spec.Limits;
import dev.liegen.internal.spec.ModelSpec;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.PlantSpec;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.RobotSpec;
import dev.liegen.internal.spec.Syntax;
import dev.liegen.internal.spec.Table;
import dev.liegen.internal.spec.Urdf;
import dev.liegen.internal.spec.Words;
import dev.liegen.internal.units.Measure.Entry;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Holds each part of a model or a plant against the units of its names. */
public final class UnitCheck {
    private final Legend legend;
    private final UnitScope scope;
    private final Problems problems;
    /** Every name that the file defines. */
    private final Set<String> names = new LinkedHashSet<>(List.of("t"));

    /** {@code further} are the file's names beside those of its equations and parameters. */
    private UnitCheck(
            EquationsSpec equations,
            Table<Formula> parameters,
            Stream<List<Name>> further,
            List<Name> estimated,
            Problems problems) {
        this.problems = problems;
        Stream.concat(
                        further,
                        Stream.of(
                                parameters.names(),
                                equations.definitions().names(),
                                equations.tables().names(),
                                equations.functions().names()))
                .forEach(some -> names.addAll(Name.texts(some)));
        legend = Legend.read(equations.legend(), problems).estimating(estimated, names);
        scope = new UnitScope(legend, problems).define(parameters).define(equations);
    }

    /** Reports what is wrong, and returns what the model says of its names. */
    public static Legend of(ModelSpec spec, Problems problems) {
        Legend sensed = spec.sensing().map(other -> of(other, problems)).orElse(Legend.EMPTY);
        if (spec.equations().legend().isEmpty()) return sensed;
        List<Name> estimated = Stream.concat(spec.states().stream(), spec.disturbances().stream())
                .toList();
        UnitCheck check = new UnitCheck(spec.equations(), spec.parameters(), names(spec), estimated, problems);
        check.model(spec);
        check.equations(spec.equations(), spec.file());
        sensed.requireSameAs(check.legend, problems);
        return check.legend.over(sensed);
    }

    private static Stream<List<Name>> names(ModelSpec spec) {
        ModelSpec.OuterLoopSpec outer = spec.outerLoop();
        return Streams.concat(
                Stream.of(
                        spec.states(),
                        spec.inputs().names(),
                        spec.disturbances(),
                        spec.signals().names(),
                        spec.references(),
                        spec.outputs().names(),
                        outer.measurements(),
                        outer.integrators().names(),
                        outer.definitions().names()),
                spec.extend().rows().stream()
                        .map(row -> IntStream.rangeClosed(1, Limits.DEGREE)
                                .mapToObj(k -> row.name().plus("_dot" + k))
                                .toList()),
                spec.estimator().stream().map(own -> own.measurements().names()),
                spec.controllers().values().stream()
                        .flatMap(own -> Stream.of(
                                own.definitions().names(),
                                own.memory().names(),
                                own.feedback().sums())));
    }

    public static Legend of(PlantSpec spec, Problems problems) {
        if (spec.equations().legend().isEmpty()) return Legend.EMPTY;
        UnitCheck check = new UnitCheck(
                spec.equations(),
                spec.parameters(),
                Stream.of(spec.states().names(), spec.inputs(), spec.signals()),
                List.of(),
                problems);
        values(check.scope, spec.states(), "the start of ");
        ScenarioUnits.hardware(check.scope, spec.hardware());
        check.equations(spec.equations(), spec.file());
        return check.legend;
    }

    /** Each formula gives a value to the name that it stands under. */
    static void values(UnitScope scope, Table<Formula> table, String of) {
        table.rows().forEach(row -> value(scope, row.name(), row.value(), of));
    }

    private static void value(UnitScope scope, Name name, Formula formula, String of) {
        scope.require(formula, scope.ofName(name.text()), of + name.quoted());
    }

    private static void rate(UnitScope scope, Name name, Formula formula) {
        scope.require(formula, scope.rateOf(scope.ofName(name.text())), "the rate of " + name.quoted());
    }

    /** Of the settings of each name, those that have its unit, and its rate. */
    static void settings(UnitScope scope, Table<Table<Formula>> table) {
        table.rows()
                .forEach(owner -> owner.value().rows().forEach(setting -> {
                    String key = setting.name().text();
                    String what = "the " + key + " of " + owner.name().quoted();
                    if (key.equals("rate")) rate(scope, owner.name(), setting.value());
                    else if (key.equals("noise_power"))
                        scope.requirePower(
                                setting.value(), scope.ofName(owner.name().text()), what);
                    else if (key.matches("min|max|fixed|initial|next|mean|deviation|bias|resolution|before"))
                        scope.require(setting.value(), scope.ofName(owner.name().text()), what);
                    else
                        scope.require(
                                setting.value(),
                                key.matches("delay|period|latency") ? Measure.of(scope.time) : Measure.ANY,
                                what);
                }));
    }

    private void equations(EquationsSpec spec, Path file) {
        scope.checkDefinitions();
        spec.dynamics().rows().forEach(row -> rate(scope, row.name(), row.value()));
        spec.mechanics().ifPresent(this::mechanics);
        spec.robot().ifPresent(this::robot);
        refuseUnknownNames(spec.legend(), file);
    }

    /** A generalised force times its coordinate is an energy. */
    private void mechanics(EquationsSpec.MechanicsSpec spec) {
        spec.coordinates().rows().forEach(row -> rate(scope, row.name(), Formula.of(row.value())));
        Measure kinetic = scope.require(spec.kinetic(), Measure.ANY, "the kinetic energy");
        Measure potential = spec.potential()
                .map(formula -> scope.require(formula, kinetic, "the potential energy"))
                .orElse(Measure.ANY);
        Entry energy = (kinetic.at(0).known().isPresent() ? kinetic : potential).at(0);
        spec.forces()
                .rows()
                .forEach(row -> scope.require(
                        row.value(),
                        scope.ofName(row.name().text()).map(coordinate -> energy.times(coordinate.pow(-1))),
                        "the force on " + row.name().quoted()));
    }

    /** A URDF file is in SI units. */
    private void robot(RobotSpec spec) {
        Unit energy = UnitText.read("N m").orElseThrow();
        for (Urdf.Joint joint : spec.free()) {
            Unit place = joint.kind() == Urdf.Kind.PRISMATIC ? Unit.METRE : Unit.ANGLE;
            Unit force = joint.kind() == Urdf.Kind.PRISMATIC
                    ? energy.over(Unit.METRE).written("N")
                    : energy;
            ofTheRobot(spec.name("q", joint), place);
            ofTheRobot(spec.name("v", joint), place.over(Unit.SECOND));
            ofTheRobot(spec.name("tau", joint), force);
            spec.forces()
                    .get(joint.name().text())
                    .ifPresent(formula -> scope.require(
                            formula,
                            Measure.of(force),
                            "the force on " + joint.name().quoted()));
        }
    }

    private void ofTheRobot(Name name, Unit unit) {
        Optional.ofNullable(legend.units().get(name.text()))
                .filter(declared -> !declared.unit().fits(unit))
                .ifPresent(declared -> problems.error(
                        declared.place(),
                        "a URDF file gives " + name.quoted() + " in " + unit + ", not in " + declared.unit()
                                + "; correct the unit"));
    }

    /** An entry of a base may be for a name that this file has dropped. */
    private void refuseUnknownNames(LegendSpec spec, Path file) {
        Stream.concat(spec.units().names().stream(), spec.about().names().stream())
                .filter(name ->
                        !names.contains(name.text()) && name.place().file().equals(file.toString()))
                .forEach(name -> problems.error(
                        name.place(),
                        name.quoted() + " is not a name of this file; " + Words.suggest(name.text(), names)));
        Optional.ofNullable(legend.units().get("t"))
                .filter(time -> !time.unit().scaled(1 / time.unit().factor()).fits(Unit.SECOND)
                        && !time.unit().fits(Unit.ONE))
                .ifPresent(time -> problems.error(
                        time.place(), "t is the time; give it a unit such as s, min or h, or 1 in a normalised model"));
    }

    private void model(ModelSpec spec) {
        ModelSpec.OuterLoopSpec outer = spec.outerLoop();
        scope.define(spec.outputs());
        settings(scope, spec.inputs());
        settings(scope, spec.signals());
        values(scope, spec.operatingPoint(), "the operating point of ");
        spec.sampleTime().ifPresent(formula -> scope.require(formula, Measure.of(scope.time), "sample_time"));
        spec.observer().values().forEach(observing -> bandwidth(scope, observing.bandwidth()));
        spec.observer().rows().stream().filter(row -> row.value().angle()).forEach(row -> angle(scope, row.name()));
        spec.tracking().rows().forEach(this::tracking);
        spec.estimator().ifPresent(this::estimator);
        spec.controllers().values().forEach(this::controller);

        UnitScope around = scope.inner().define(outer.definitions());
        around.checkDefinitions();
        outer.integrators().rows().forEach(row -> rate(around, row.name(), row.value()));
        values(around, outer.provides(), "");
        values(around, outer.applied(), "the applied ");
    }

    private static void bandwidth(UnitScope scope, Formula poles) {
        scope.require(poles, scope.rateOf(Measure.of(Unit.ANGLE)), "a bandwidth");
    }

    /** A list holds the reference and its derivatives. */
    private void tracking(Table.Row<ModelSpec.Tracked> row) {
        Formula reference = row.value().reference();
        Entry output = scope.ofName(row.name().text()).at(0);
        int count = reference.syntax().kind() == Syntax.Kind.LIST
                ? reference.syntax().arguments().size()
                : 1;
        scope.require(
                reference,
                Measure.of(count, 1, (k, j) -> k == 0 ? output : output.times(Entry.of(scope.time.pow(-k)))),
                "the reference of " + row.name().quoted());
        bandwidth(scope, row.value().bandwidth());
        if (row.value().angle()) angle(scope, row.name());
    }

    private static void angle(UnitScope scope, Name name) {
        scope.require(Formula.of(name), Measure.of(Unit.ANGLE), "an angle that is wrapped");
    }

    private void estimator(EstimatorSpec spec) {
        values(scope, spec.measurements().map(row -> row.value().is()), "the measurement ");
        UnitScope measuring = scope.inner().define(spec);
        settings(measuring, spec.measurements().map(row -> row.value().settings()));
        spec.process()
                .rows()
                .forEach(row -> scope.requirePower(
                        row.value(),
                        scope.rateOf(scope.ofName(row.name().text())),
                        "the process noise of " + row.name().quoted()));
        settings(scope, spec.initial());
        spec.measurements().rows().stream()
                .filter(row -> row.value().angle())
                .forEach(row -> angle(measuring, row.name()));
        spec.bandwidth().ifPresent(poles -> bandwidth(scope, poles));
    }

    private void controller(ControllerSpec spec) {
        FeedbackSpec law = spec.feedback();
        UnitScope own = scope.inner().define(spec.definitions());
        own.checkDefinitions();
        settings(own, spec.memory());
        values(own, spec.nominal(), "the nominal ");
        values(own, law.goal(), "the goal of ");
        values(own, law.schedule(), "the schedule of ");
        values(own, law.feedforward(), "the feedforward of ");
        values(own, law.otherwise(), "the law for ");
        law.angles().forEach(name -> angle(scope, name));
        spec.onFault().ifPresent(fault -> {
            values(own, fault.command(), "the command for a fault of ");
            fault.after().ifPresent(after -> own.require(after, Measure.of(scope.time), "'after'"));
        });
        law.when().ifPresent(condition -> own.require(condition, Measure.ANY, "'when'"));
        Stream.concat(law.bandwidth().stream(), spec.filterBandwidth().stream())
                .forEach(poles -> bandwidth(own, poles));
        spec.constraints()
                .rows()
                .forEach(row -> own.require(
                        row.value(), Measure.ANY, "the constraint " + row.name().quoted()));
        spec.barriers().rows().forEach(row -> {
            own.require(
                    row.value().keep(), Measure.ANY, "the barrier " + row.name().quoted());
            bandwidth(own, row.value().bandwidth());
        });
        spec.lyapunov()
                .rows()
                .forEach(row -> row.value()
                        .get("V")
                        .ifPresent(v -> own.require(
                                v,
                                Measure.ANY,
                                "the Lyapunov function " + row.name().quoted())));
    }
}

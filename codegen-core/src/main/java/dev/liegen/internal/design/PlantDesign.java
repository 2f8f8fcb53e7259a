package dev.liegen.internal.design;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.ir.Blueprint;
import dev.liegen.internal.ir.BlueprintBuilder;
import dev.liegen.internal.ir.Contract;
import dev.liegen.internal.ir.Routine;
import dev.liegen.internal.ir.Slot;
import dev.liegen.internal.model.Equations;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.model.Parameters;
import dev.liegen.internal.model.Scope;
import dev.liegen.internal.numeric.PointValues;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.HardwareSpec;
import dev.liegen.internal.spec.ModelSpec;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Overrides;
import dev.liegen.internal.spec.PlantSpec;
import dev.liegen.internal.spec.Table;
import dev.liegen.internal.units.Legend;
import dev.liegen.internal.units.UnitCheck;
import dev.liegen.runtime.Role;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;

/** A plant as expressions. Its parameters are numbers, unless they are kept open to change between flights. */
public record PlantDesign(
        Name name,
        Scope scope,
        Parameters parameters,
        Map<Expr, Expr> rates,
        Map<Expr, Expr> initial,
        List<Expr> inputs,
        List<Expr> signals,
        HardwareSpec hardware,
        Legend legend) {
    public static PlantDesign of(PlantSpec spec, Scope scope, Overrides overrides) {
        return of(spec, scope, overrides, row -> false);
    }

    /** The parameters that {@code symbolic} picks stay variables too. */
    public static PlantDesign of(
            PlantSpec spec, Scope scope, Overrides overrides, Predicate<Table.Row<Formula>> symbolic) {
        Parameters parameters = new Parameters(scope, spec.parameters(), overrides, Overrides.Side.PLANT, symbolic);
        scope.declare(spec.states().names());
        List<Expr> inputs = new ArrayList<>(scope.declare(spec.inputs()));
        List<Expr> signals = scope.declare(spec.signals());
        Supplier<Map<Expr, Expr>> start = () -> {
            Map<Expr, Expr> initial = new LinkedHashMap<>();
            spec.states()
                    .rows()
                    .forEach(row ->
                            initial.put(scope.graph.variable(row.name().text()), parameters.expression(row.value())));
            return initial;
        };
        Equations equations = new Equations(
                spec.equations(),
                spec.states().names(),
                scope,
                parameters,
                () -> {
                    spec.parameters().names().forEach(parameter -> scope.get(parameter.text()));
                    Map<Expr, Expr> point = start.get();
                    point.putAll(parameters.values);
                    return point;
                },
                spec.inputs());
        scope.resolveAll();
        checkHardware(spec, scope, parameters);
        parameters.refuseFrozen(parameter -> true);
        String className = spec.name().text();
        if (!className.isEmpty()
                && (!SourceVersion.isName(className)
                        || className.matches("var|yield|record|sealed|permits|java|dev|Math|Double")))
            scope.problems.error(
                    spec.name().place(),
                    spec.name().quoted()
                            + " cannot name the plant's class, because Java has taken it; add 'Plant' to it");
        return new PlantDesign(
                spec.name(),
                scope,
                parameters,
                equations.rates(),
                start.get(),
                inputs,
                new ArrayList<>(signals),
                spec.hardware(),
                UnitCheck.of(spec, scope.problems));
    }

    private static void checkHardware(PlantSpec spec, Scope scope, Parameters parameters) {
        HardwareSpec hardware = spec.hardware();
        List<String> sensed = Stream.of(
                        spec.states().names(), spec.equations().definitions().names(), spec.signals(), spec.inputs())
                .flatMap(List::stream)
                .map(Name::text)
                .toList();
        hardware.sensors().allow(sensed, "a state, a definition or a signal of the plant", scope.problems);
        hardware.actuators().allow(Name.texts(spec.inputs()), "an input of the plant", scope.problems);
        hardware.sensors().values().forEach(part -> part.rows().forEach(row -> setting(row, parameters, true)));
        hardware.actuators().values().forEach(part -> part.rows().forEach(row -> setting(row, parameters, false)));
        hardware.step().ifPresent(step -> parameters.positive(step, "step", false));
    }

    /** A setting of a sensor or an actuator; undefined after an error. */
    public static Expr setting(Table.Row<Formula> row, Parameters parameters, boolean ofSensor) {
        String key = row.name().text();
        if (ofSensor && key.matches("bias|absent")) return parameters.ofTime(row.value(), key.equals("absent"));
        return key.matches("gain|bias|before")
                ? parameters.expression(row.value())
                : parameters.positive(row.value(), key, !key.equals("period"));
    }

    /** A model as its own plant, which starts at the operating point. */
    public static PlantDesign of(ModelSpec spec, Scope scope, Overrides overrides) {
        Model model = new Model(spec, scope, overrides, Overrides.Side.PLANT, row -> false);
        Map<Expr, Expr> initial = new LinkedHashMap<>();
        model.states.forEach(state -> initial.put(state, model.operatingPoint.getOrDefault(state, model.graph.zero)));
        return new PlantDesign(
                spec.name().plus("Plant"),
                scope,
                model.parameters,
                new LinkedHashMap<>(model.rates),
                initial,
                new ArrayList<>(model.inputVariables()),
                Stream.of(model.signals, model.disturbances, model.references)
                        .flatMap(List::stream)
                        .collect(Collectors.toCollection(ArrayList::new)),
                HardwareSpec.ideal(spec.name().place()),
                Legend.EMPTY);
    }

    public Blueprint blueprint() {
        BlueprintBuilder builder = builder();
        return builder.build(name.text(), new Contract.OfPlant(rates.size(), Double.NaN, builder.size(), Map.of()))
                .captioned(legend::caption);
    }

    /** With the states, their rates, and all that a caller sets. */
    BlueprintBuilder builder() {
        BlueprintBuilder builder = new BlueprintBuilder(scope.graph, Routine.RATES);
        builder.describe("The plant " + name.text()
                + ". Set its inputs and signals, call advance(t, seconds), and read its states.");
        builder.describe("");
        rates.forEach((x, rate) -> {
            // A start that a scenario varies is set by the harness.
            Expr start = parameters.fold(initial.getOrDefault(x, scope.graph.zero));
            builder.add(new Slot(
                    x, Role.STATE, start.isConstant() ? PointValues.constant(start) : 0, true, "the state " + x.name));
            if (Walk.treeSize(rate) < 40) builder.describe(x.name + "' = " + rate);
        });
        rates.forEach((x, rate) -> builder.result(x.name + "'", null, "", rate));
        inputs.forEach(u -> builder.given(u, Role.INPUT, "the input " + u.name));
        signals.forEach(s -> builder.given(s, Role.INPUT, "the signal " + s.name));
        ModelClasses.declareParameters(builder, parameters.values.keySet(), parameters);
        scope.numbers(scope.definedNames()).forEach(builder::label);
        return builder;
    }
}

package dev.liegen.internal.design;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.ir.Blueprint;
import dev.liegen.internal.ir.BlueprintBuilder;
import dev.liegen.internal.ir.Contract;
import dev.liegen.internal.model.Scope;
import dev.liegen.internal.model.StructuralNames;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.Overrides;
import dev.liegen.internal.spec.PlantSpec;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.Syntax;
import dev.liegen.internal.spec.Table;
import dev.liegen.runtime.Role;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A plant for C and for FMUs. Unlike its Java class, it shows its definitions, and each parameter that is a plain number can
 * be set. The other parameters, and the starts, follow those.
 */
public final class ShippedPlant {
    private ShippedPlant() {}

    /** {@code folded} is the same plant with no parameter open, which serves where opening them is refused. */
    public static Blueprint of(PlantSpec spec, PlantDesign folded, Overrides overrides, Problems problems) {
        Set<String> structural = StructuralNames.of(spec.parameters(), spec.equations(), List.of(spec.states()));
        Problems own = new Problems();
        PlantDesign plant = own.attempt(inner -> PlantDesign.of(
                        spec,
                        new Scope(new Graph(), inner),
                        overrides,
                        row -> isPlain(row, spec)
                                && !structural.contains(row.name().text())))
                .filter(open -> own.errors() == 0)
                .orElse(folded);
        own.all().stream()
                .filter(problem -> !problem.warning())
                .limit(1)
                .forEach(problem -> problems.warning(
                        problem.place(),
                        "the plant's parameters cannot be set in its C, because " + problem.message()));
        return blueprint(spec, plant);
    }

    private static boolean isPlain(Table.Row<Formula> row, PlantSpec spec) {
        Syntax formula = row.value().syntax();
        return formula.names().stream()
                        .allMatch(name -> name.matches("pi|deg")
                                && !spec.parameters().has(name)
                                && !spec.equations().definitions().has(name))
                && formula.all(Syntax.Kind.FUNCTION).stream()
                        .noneMatch(call -> spec.equations().functions().has(call.text()));
    }

    private static Blueprint blueprint(PlantSpec spec, PlantDesign plant) {
        BlueprintBuilder builder = plant.builder();
        Scope scope = plant.scope();
        scope.numbers(scope.definedNames())
                .forEach((name, value) -> builder.result(name, Role.OUTPUT, "the definition " + name, value));
        int firstConstant = builder.size();
        scope.numbers(spec.parameters().names()).forEach((name, value) -> {
            if (plant.parameters().variable(name).isEmpty())
                builder.result(name, Role.OUTPUT, "the parameter " + name, value);
        });
        Map<Integer, Integer> starts = new LinkedHashMap<>();
        List<Expr> states = List.copyOf(plant.rates().keySet());
        plant.initial().forEach((state, start) -> {
            if (Walk.variables(start).isEmpty()) return;
            String name = state.name + "_start";
            while (scope.names().contains(name)) name += "_";
            starts.put(1 + states.indexOf(state), builder.size());
            builder.result(name, Role.OUTPUT, "the start of " + state.name + ", from the parameters", start);
        });
        double step = spec.hardware()
                .step()
                .map(formula -> plant.parameters().value(plant.parameters().expression(formula)))
                .orElse(Double.NaN);
        return builder.build(spec.name().text(), new Contract.OfPlant(states.size(), step, firstConstant, starts))
                .captioned(plant.legend()::caption);
    }
}

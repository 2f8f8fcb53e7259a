package dev.liegen.internal.sim.scenario;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.ir.Blueprint;
import dev.liegen.internal.ir.BlueprintBuilder;
import dev.liegen.runtime.Role;
import dev.liegen.runtime.internal.Slots;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Expressions that one generated class evaluates together at each sample. */
public final class Probes {
    private final Map<Expr, Integer> indices = new LinkedHashMap<>();

    /** The index under which the class will give the value. */
    public int add(Expr e) {
        return indices.computeIfAbsent(e, absent -> indices.size());
    }

    /** The results come first among the slots, after the time, so that a probe's slot is its index plus 1. */
    Blueprint blueprint(String name, Wiring rig) {
        Graph graph = rig.design.model.graph;
        BlueprintBuilder machine = new BlueprintBuilder(graph);
        machine.describe("Part of a scenario.");
        List<Expr> values = Walk.substitute(List.copyOf(indices.keySet()), rig.script);
        machine.store(
                "",
                IntStream.range(0, values.size())
                        .mapToObj(i -> machine.result("probe" + i, Role.OUTPUT, "a probe"))
                        .toList(),
                values);
        for (Expr variable : Walk.variables(values)) {
            if (!variable.equals(graph.time))
                machine.given(variable, variable.name.contains(" ") ? Role.MEASUREMENT : Role.INPUT, variable.name);
        }
        machine.given(graph.time, Role.REFERENCE, "the time");
        return machine.build(name, Blueprint.Contract.FUNCTION);
    }

    public static double read(Slots evaluated, int probe) {
        return evaluated.get(probe + 1);
    }
}

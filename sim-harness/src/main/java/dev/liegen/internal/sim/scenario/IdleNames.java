package dev.liegen.internal.sim.scenario;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.ir.Action;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Warns of a name that a study changes and that nothing on its side reads, since every value of it would pass alike. */
final class IdleNames {
    private final Scenario scenario;
    private final Set<Expr> read;

    /** {@code probed} is what the harness evaluates beside the plant and the controllers. */
    IdleNames(Scenario scenario, List<Expr> probed) {
        this.scenario = scenario;
        Wiring wiring = scenario.wiring;
        List<Expr> roots = new ArrayList<>(probed);
        // A controller checks that each of its parameters is finite, which is no use of it.
        scenario.controllers.stream()
                .flatMap(controller -> controller.blueprint().actions().stream())
                .filter(action -> !(action instanceof Action.RequireFinite || action instanceof Action.Require))
                .forEach(action -> roots.addAll(action.operands()));
        roots.addAll(wiring.plantReads());
        roots.addAll(wiring.plant.initial().values());
        Stream.concat(scenario.sensors.stream(), scenario.actuators.stream())
                .forEach(part -> roots.addAll(part.settings().values()));
        wiring.noise.values().forEach(part -> roots.addAll(part.settings().values()));
        roots.addAll(scenario.variation.constants);
        roots.addAll(wiring.parameters.frozen.keySet());
        roots.addAll(wiring.design.model.parameters.designed.keySet());
        wiring.design.model.sampleTime.ifPresent(roots::add);
        read = wiring.knobs.withSources(Walk.variables(roots));
    }

    void warn(Name name, Problems problems) {
        List<Expr> variables = scenario.wiring.knobs.variables(name.text());
        if (variables.isEmpty() || !Collections.disjoint(variables, read)) return;
        String bare = name.text().substring(name.text().indexOf('.') + 1);
        Optional<String> other = scenario.wiring.knobs.sides(bare).stream()
                .filter(side -> !Collections.disjoint(scenario.wiring.knobs.variables(side), read))
                .findFirst();
        problems.warning(
                name.place(),
                "nothing that is flown reads " + name.quoted() + ", so its value changes nothing; "
                        + other.map(side -> "did you mean " + Words.quote(side) + "?")
                                .orElse("check its side, or leave it out"));
    }
}

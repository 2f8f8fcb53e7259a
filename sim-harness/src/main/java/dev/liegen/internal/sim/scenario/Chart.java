package dev.liegen.internal.sim.scenario;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.model.Tensor;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.ScenarioSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A quantity that the report draws, with the probe of its reference or its limits where it has them. */
public record Chart(Group group, String name, Expr value, int probe, Optional<Integer> reference, List<Double> limits) {
    public enum Group {
        PLOT,
        PATH,
        INPUT,
        ESTIMATE
    }

    static List<Chart> of(ScenarioSpec spec, Wiring rig, Probes probes) {
        Model model = rig.design.model;
        List<Chart> charts = new ArrayList<>();
        List<Formula> plots = spec.plot().isEmpty()
                ? model.spec.outputs().names().stream().map(Formula::of).toList()
                : spec.plot();
        plots.forEach(formula -> charts.add(named(Group.PLOT, formula, rig, probes)));
        spec.path().forEach(formula -> charts.add(named(Group.PATH, formula, rig, probes)));
        for (Model.Input input : model.inputs) {
            List<Double> limits = Stream.of(input.min(), input.max())
                    .flatMap(Optional::stream)
                    .map(model.parameters::value)
                    .toList();
            charts.add(new Chart(
                    Group.INPUT,
                    input.name().text(),
                    input.variable(),
                    probes.add(input.variable()),
                    Optional.empty(),
                    limits));
        }
        rig.estimates.values().stream()
                .flatMap(List::stream)
                .distinct()
                .filter(name -> plots.stream().noneMatch(plot -> plot.text().equals(name)))
                .forEach(name -> charts.add(new Chart(
                        Group.ESTIMATE,
                        name,
                        rig.reported(name),
                        probes.add(rig.reported(name)),
                        Optional.empty(),
                        List.of())));
        return charts;
    }

    private static Chart named(Group group, Formula formula, Wiring rig, Probes probes) {
        Expr value = rig.scope.number(formula);
        Optional<Integer> reference = Optional.of(formula.text() + "_ref")
                .filter(rig.scope.names()::contains)
                .map(rig.scope::get)
                .filter(Tensor::isNumber)
                .map(Tensor::only)
                .map(probes::add);
        return new Chart(group, formula.text(), value, probes.add(value), reference, List.of());
    }
}

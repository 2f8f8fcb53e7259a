package dev.liegen.internal.sim.scenario;

import static java.util.Objects.requireNonNull;

import dev.liegen.internal.control.estimator.EstimatorDesign;
import dev.liegen.internal.control.estimator.Sensor;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Op;
import dev.liegen.internal.ir.Slot;
import dev.liegen.internal.model.EstimatorNames;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.model.Scope;
import dev.liegen.internal.model.Tensor;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.ScenarioSpec;
import dev.liegen.runtime.Role;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** A quantity that the report draws. Its companion is the probe of its reference, for a barrier that of its activity, and for an estimate's error that of its deviation. {@code marks} are the probes that count rejected readings. Those with one
 * {@code figure} are drawn together. */
public record Chart(
        Group group,
        String name,
        Expr value,
        int probe,
        Optional<Integer> companion,
        List<Double> limits,
        List<Integer> marks,
        String unit,
        OptionalInt figure) {
    Chart(Group group, String name, Expr value, int probe, Optional<Integer> companion, List<Double> limits) {
        this(group, name, value, probe, companion, limits, List.of(), "", OptionalInt.empty());
    }

    /** With the unit of a formula, if that is known. */
    private Chart in(Formula formula, Wiring wiring) {
        return new Chart(group, name, value, probe, companion, limits, marks, wiring.units.of(formula), figure);
    }

    private Chart within(OptionalInt shared) {
        return new Chart(group, name, value, probe, companion, limits, marks, unit, shared);
    }

    private Chart named(Wiring wiring) {
        return in(Formula.of(new Name(name, wiring.spec.title().place())), wiring);
    }

    public enum Group {
        ERROR,
        PLOT,
        PATH,
        BARRIER,
        ROW,
        INPUT,
        ESTIMATE
    }

    static List<Chart> of(Scenario scenario, Probes probes) {
        Wiring wiring = scenario.wiring;
        ScenarioSpec spec = wiring.spec;
        Model model = wiring.design.model;
        Observables observables = scenario.observables;
        List<ScenarioSpec.Plot> plots = !spec.plot().isEmpty()
                ? spec.plot()
                : (model.outputs.isEmpty()
                                ? model.spec.states().stream()
                                        .filter(state -> wiring.scope.names().contains(state.text()))
                                : model.spec.outputs().names().stream())
                        .map(name -> new ScenarioSpec.Plot(List.of(Formula.of(name)), false))
                        .toList();
        List<Chart> charts = new ArrayList<>();
        for (ScenarioSpec.Plot plot : plots) {
            OptionalInt figure = plot.together() ? OptionalInt.of(charts.size()) : OptionalInt.empty();
            plot.entries()
                    .forEach(formula -> charts.add(written(Group.PLOT, formula, wiring.scope, probes)
                            .in(formula, wiring)
                            .within(figure)));
        }
        spec.path()
                .forEach(formula -> charts.add(
                        written(Group.PATH, formula, wiring.scope, probes).in(formula, wiring)));
        for (Model.Input input : model.inputs) {
            Expr command = observables.variable(Role.COMMAND, input.name().text());
            List<Double> limits = Stream.of(input.min(), input.max())
                    .flatMap(Optional::stream)
                    .map(model.parameters::value)
                    .toList();
            charts.add(
                    new Chart(Group.INPUT, input.name().text(), command, probes.add(command), Optional.empty(), limits)
                            .named(wiring));
        }
        Function<Role, List<String>> names = role -> scenario.controllers.stream()
                .flatMap(one -> one.blueprint().slots(role).stream())
                .map(Slot::name)
                .distinct()
                .toList();
        List<String> rows = new ArrayList<>(names.apply(Role.ACTIVE));
        for (String name : names.apply(Role.BARRIER)) {
            Expr value = observables.variable(Role.BARRIER, name);
            Optional<Integer> activity = Optional.of(name.replaceFirst("barrier_", "active_"))
                    .filter(rows::remove)
                    .map(row -> probes.add(observables.variable(Role.ACTIVE, row)));
            charts.add(new Chart(Group.BARRIER, name, value, probes.add(value), activity, List.of(0.0)));
        }
        rows.forEach(name -> charts.add(plain(Group.ROW, observables.variable(Role.ACTIVE, name), probes)));
        List<Chart> errors = errors(scenario, probes);
        charts.addAll(errors);
        Set<String> shown = new HashSet<>();
        plots.forEach(plot -> plot.entries().forEach(entry -> shown.add(entry.text())));
        model.estimator.deviations.forEach((name, deviation) -> {
            if (wiring.truth.estimated.containsKey(name)) shown.add(deviation.name);
        });
        model.estimator.rejections.forEach((name, count) -> {
            if (!mayReject(wiring.truth.sensor(name).orElseThrow())) shown.add(count.name);
        });
        for (Role role : List.of(Role.ESTIMATE, Role.MEMORY))
            names.apply(role).stream()
                    .filter(name -> !shown.contains(name))
                    .forEach(name -> charts.add(plain(Group.ESTIMATE, observables.variable(role, name), probes)
                            .named(wiring)));
        return charts;
    }

    private static boolean mayReject(Sensor sensor) {
        return sensor.gate().isPresent() || sensor.latency().isPresent();
    }

    /** Each estimate less its true value. An angle that is measured as one may be off by whole turns, which are no error. */
    private static List<Chart> errors(Scenario scenario, Probes probes) {
        Wiring wiring = scenario.wiring;
        EstimatorNames names = wiring.design.model.estimator;
        Function<Expr, Expr> reported = variable -> scenario.observables.variable(Role.ESTIMATE, variable.name);
        List<Chart> charts = new ArrayList<>();
        wiring.truth.estimated.forEach((name, truth) -> {
            EstimatorDesign estimator = wiring.design.estimator.orElseThrow().design;
            int index = estimator.equations.names().indexOf(name);
            List<Sensor> holding = estimator.sensors.stream()
                    .filter(sensor -> sensor.holds().get(index))
                    .toList();
            Expr gap = reported.apply(requireNonNull(names.means.get(name))).minus(truth);
            Expr error = holding.stream()
                            .anyMatch(sensor ->
                                    sensor.angle() && sensor.slopes().get(index).isConstant())
                    ? gap.apply(Op.WRAP)
                    : gap;
            charts.add(new Chart(
                            Group.ERROR,
                            name,
                            error,
                            probes.add(error),
                            Optional.ofNullable(names.deviations.get(name))
                                    .map(reported)
                                    .map(probes::add),
                            List.of(),
                            holding.stream()
                                    .filter(Chart::mayReject)
                                    .map(sensor -> probes.add(reported.apply(requireNonNull(
                                            names.rejections.get(sensor.name().text())))))
                                    .toList(),
                            "",
                            OptionalInt.empty())
                    .named(wiring));
        });
        return charts;
    }

    private static Chart plain(Group group, Expr variable, Probes probes) {
        return new Chart(group, variable.name, variable, probes.add(variable), Optional.empty(), List.of());
    }

    private static Chart written(Group group, Formula formula, Scope scope, Probes probes) {
        Expr value = scope.number(formula);
        Optional<Integer> reference = Optional.of(formula.text() + "_ref")
                .filter(scope.names()::contains)
                .map(scope::get)
                .filter(Tensor::isNumber)
                .map(Tensor::only)
                .map(probes::add);
        return new Chart(group, formula.text(), value, probes.add(value), reference, List.of());
    }
}

package dev.liegen.internal.reference;

import static java.util.Objects.requireNonNull;

import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.PlantSpec;
import dev.liegen.internal.spec.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** One classical Runge-Kutta step of a plant, and what it shows at the end. */
record PlantMachine(
        PlantSpec spec, Table<Formula> parameters, Map<String, Formula> shown, Names names, Arithmetic arithmetic)
        implements Machine {
    @Override
    public List<Reading> atFirst() {
        Scope constants = asWritten();
        return Stream.concat(
                        spec.states().rows().stream()
                                .map(state -> Reading.of(
                                        Reading.Kind.STATE, state.name().text(), constants.number(state.value()))),
                        names.tunables.stream()
                                .sorted()
                                .map(name -> Reading.of(Reading.Kind.PARAMETER, name, constants.variable(name))))
                .toList();
    }

    private Scope asWritten() {
        return new Scope(
                names,
                arithmetic,
                name -> names.tunables.contains(name)
                        ? asWritten().number(parameters.get(name).orElseThrow())
                        : arithmetic.zero);
    }

    @Override
    public List<Reading> step(Map<String, Double> values, UnaryOperator<List<Double>> sent) {
        Scope start = new Scope(
                names,
                arithmetic,
                name -> arithmetic.measured(
                        requireNonNull(values.get(name)),
                        names.tunables.contains(name) ? Real.Depends.ON_PARAMETERS : Real.Depends.ON_THE_STATE));
        Real h = start.variable(Reference.SECONDS);
        List<String> states = Name.texts(spec.states().names());
        List<String> moving = Stream.concat(states.stream(), Stream.of("t")).toList();
        List<Real> x = moving.stream().map(start::variable).toList();
        BiFunction<List<Real>, Double, List<Real>> rates = (slope, share) -> moving.stream()
                .map(start.with(moving, Matrices.plus(x, Matrices.scaled(h.times(share), slope)))::rate)
                .toList();
        List<Real> k1 = moving.stream().map(start::rate).toList();
        List<Real> k2 = rates.apply(k1, 0.5);
        List<Real> k3 = rates.apply(k2, 0.5);
        List<Real> k4 = rates.apply(k3, 1.0);
        List<Real> next = Matrices.list(
                moving.size(),
                i -> x.get(i)
                        .plus(h.times(1.0 / 6)
                                .times(Real.sum(List.of(
                                        k1.get(i), k2.get(i).times(2), k3.get(i).times(2), k4.get(i))))));
        List<Reading> readings = new ArrayList<>();
        Reading.addAll(readings, Reading.Kind.STATE, states, next);
        Scope end = start.with(moving, next);
        shown.forEach((name, formula) -> readings.add(Reading.of(Reading.Kind.OUTPUT, name, end.number(formula))));
        return readings;
    }
}

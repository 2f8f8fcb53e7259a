package dev.liegen.internal.model;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.expr.Kinks;
import dev.liegen.internal.numeric.Sampler;
import dev.liegen.internal.numeric.ZeroTest;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.Limits;
import dev.liegen.internal.spec.ModelSpec;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Overrides;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.Syntax;
import dev.liegen.internal.spec.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A model's names and equations as expressions. Whatever had an error is undefined. */
public final class Model {
    /** A free input; a limit that is absent does not hold. */
    public record Input(Name name, Expr variable, Optional<Expr> min, Optional<Expr> max) {
        public Expr clamp(Expr value) {
            Expr above = min.map(low -> Kinks.max(value, low)).orElse(value);
            return max.map(high -> Kinks.min(above, high)).orElse(above);
        }
    }

    public final ModelSpec spec;
    public final Graph graph;
    public final Scope scope;
    public final Parameters parameters;
    public final List<Expr> states = new ArrayList<>();
    public final List<Input> inputs = new ArrayList<>();
    public final Map<String, Expr> fixedInputs = new LinkedHashMap<>();
    public final List<Expr> disturbances;
    public final List<Expr> signals;
    public final List<Expr> references;
    /** The rate of each state, in the states' order. */
    public final Map<Expr, Expr> rates = new LinkedHashMap<>();
    /** The part of the rates that 'extend' adds. */
    public final Map<Expr, Expr> integrators = new LinkedHashMap<>();

    public final List<Expr> outputs = new ArrayList<>();
    /** The operating point, with the values of the parameters that are variables. */
    public final Map<Expr, Expr> operatingPoint = new LinkedHashMap<>();

    public final Optional<Expr> sampleTime;
    public final ZeroTest zeroTest;
    private final Problems problems;

    /** {@code side} says which overrides apply, and {@code symbolic} which parameters stay variables. */
    public Model(
            ModelSpec spec, Scope scope, Overrides overrides, String side, Predicate<Table.Row<Formula>> symbolic) {
        this.spec = spec;
        this.scope = scope;
        graph = scope.graph;
        problems = scope.problems;
        parameters = new Parameters(scope, overrides.apply(side, spec.parameters()), symbolic);
        states.addAll(scope.declare(spec.states()));
        disturbances = scope.declare(spec.disturbances());
        signals = scope.declare(spec.signals());
        references = scope.declare(spec.references());
        scope.define(spec.definitions());
        List<Table.Row<Table<Formula>>> free = declareInputs();
        for (Table.Row<Formula> output : spec.outputs().rows()) {
            if (!output.value().text().equals(output.name().text())
                    || !scope.names().contains(output.name().text())) {
                scope.bind(output.name(), () -> scope.tensor(output.value().syntax()));
            }
        }
        scope.resolveAll();
        free.forEach(this::readInput);
        rates.putAll(dynamics(scope, spec.states(), spec.dynamics()));
        rates.putAll(integrators);
        spec.outputs().rows().forEach(row -> outputs.add(ofState(row.value().syntax(), "an output")));
        sampleTime = (side.equals("model") ? overrides.get(side, "sample_time") : Optional.<Formula>empty())
                .or(spec::sampleTime)
                .map(this::readSampleTime);
        readOperatingPoint();
        Map<Expr, Double> centre = new HashMap<>();
        operatingPoint.forEach((variable, value) -> centre.put(variable, parameters.value(value)));
        centre.values().removeIf(value -> !Double.isFinite(value));
        sampler = new Sampler(centre, parameters.values.keySet());
        zeroTest = new ZeroTest(sampler);
    }

    public final Sampler sampler;

    public static Map<Expr, Expr> dynamics(Scope scope, List<Name> states, Table<Formula> dynamics) {
        List<String> names = Name.texts(states);
        dynamics.allow(names, "a state", scope.problems);
        Map<String, Expr> given = new HashMap<>();
        dynamics.rows().forEach(row -> given.put(row.name().text(), scope.number(row.value())));
        Map<Expr, Expr> rates = new LinkedHashMap<>();
        for (Name state : states) {
            if (!given.containsKey(state.text())) {
                scope.problems.error(
                        dynamics.place(),
                        "the state " + state.quoted() + ", declared at " + state.place()
                                + ", has no dynamics; add its rate here");
            }
            rates.put(scope.graph.variable(state.text()), given.getOrDefault(state.text(), scope.graph.undefined));
        }
        return rates;
    }

    private List<Table.Row<Table<Formula>>> declareInputs() {
        spec.extend().allow(Name.texts(spec.inputs().names()), "an input", problems);
        List<Table.Row<Table<Formula>>> free = new ArrayList<>();
        for (Table.Row<Table<Formula>> input : spec.inputs().rows()) {
            Optional<Formula> fixed = input.value().get("fixed");
            Optional<Formula> extension = spec.extend().get(input.name().text());
            if (fixed.isPresent()) {
                if (input.value().rows().size() > 1 || extension.isPresent()) {
                    problems.error(
                            input.name().place(),
                            input.name().quoted()
                                    + " is fixed, so it takes no limits and no 'extend'; remove one or the other");
                }
                scope.bind(input.name(), () -> {
                    Expr value = parameters.expression(fixed.get());
                    fixedInputs.put(input.name().text(), value);
                    return value.isDefined() ? Tensor.of(value) : Tensor.BROKEN;
                });
            } else {
                scope.declare(input.name());
                free.add(extension.map(count -> extend(input, count)).orElse(input));
            }
        }
        return free;
    }

    private Table.Row<Table<Formula>> extend(Table.Row<Table<Formula>> input, Formula count) {
        if (!count.text().matches("[1-9]\\d?") || Integer.parseInt(count.text()) > Limits.DEGREE) {
            problems.error(
                    count.place(),
                    "the number of integrators is a whole number from 1 to " + Limits.DEGREE + "; write one");
            return input;
        }
        if (!input.value().isEmpty()) {
            problems.error(
                    input.name().place(),
                    "'extend' at " + count.place() + " makes " + input.name().quoted()
                            + " a state, which cannot be clamped; remove its limits and keep it in range with barriers");
        }
        Name last = input.name();
        for (int k = 1; k <= Integer.parseInt(count.text()); k++) {
            Expr state = graph.variable(last.text());
            last = new Name(input.name().text() + "_dot" + k, count.place());
            states.add(state);
            integrators.put(state, scope.declare(last));
        }
        return new Table.Row<>(last, new Table<>(count.place(), List.of()));
    }

    private void readInput(Table.Row<Table<Formula>> row) {
        Optional<Expr> min = row.value().get("min").map(parameters::expression);
        Optional<Expr> max = row.value().get("max").map(parameters::expression);
        if (min.isPresent() && max.isPresent() && parameters.value(min.get()) >= parameters.value(max.get())) {
            problems.error(
                    row.name().place(),
                    "the min of " + row.name().quoted()
                            + " is not below its max; swap them, or make the input {fixed: value}");
        }
        inputs.add(new Input(row.name(), graph.variable(row.name().text()), min, max));
    }

    private Expr readSampleTime(Formula formula) {
        Expr value = parameters.positive(formula, "sample_time", false);
        return scope.restrict(
                value,
                formula.place(),
                variable -> !isTunable(variable.name),
                "sample_time is fixed in the generated code, so use no tunable parameter");
    }

    private void readOperatingPoint() {
        List<String> names = Stream.of(states, inputVariables(), signals, references)
                .flatMap(List::stream)
                .map(variable -> variable.name)
                .toList();
        spec.operatingPoint()
                .allow(
                        Stream.concat(names.stream(), fixedInputs.keySet().stream())
                                .toList(),
                        "a state, an input or a signal",
                        problems);
        for (Table.Row<Formula> row : spec.operatingPoint().rows()) {
            Expr value = parameters.expression(row.value());
            if (names.contains(row.name().text()))
                operatingPoint.put(graph.variable(row.name().text()), value);
        }
        operatingPoint.putAll(parameters.values);
    }

    /** An expression that may use anything but inputs and disturbances. */
    public Expr ofState(Syntax syntax, String what) {
        List<Expr> free = inputVariables();
        return scope.restrict(
                scope.number(syntax),
                syntax.place(),
                variable -> !free.contains(variable) && !disturbances.contains(variable),
                what
                        + " may not depend on an input or a disturbance directly, so write it in the states, or put the input behind 'extend'");
    }

    public boolean isTunable(String name) {
        return Name.texts(spec.tunable()).contains(name);
    }

    public List<Expr> inputVariables() {
        return inputs.stream().map(Input::variable).toList();
    }

    public Name outputName(int output) {
        return spec.outputs().rows().get(output).name();
    }

    /** The value of a variable at the operating point. */
    public double operatingValue(Expr variable) {
        return parameters.value(operatingPoint.getOrDefault(variable, graph.zero));
    }

    /** A name for something derived, which gives way to the user's names. */
    public String fresh(String wanted) {
        String name = wanted;
        while (scope.names().contains(name)
                || Name.texts(spec.outerLoop().measurements()).contains(name)) name += "_";
        return name;
    }
}

package dev.liegen.internal.model;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.expr.Kinks;
import dev.liegen.internal.numeric.Sampler;
import dev.liegen.internal.numeric.ZeroTest;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.ModelSpec;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Overrides;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.Syntax;
import dev.liegen.internal.spec.Table;
import dev.liegen.internal.spec.Words;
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

        /** The condition that tunable limits have changed places. */
        public Expr crossed() {
            return min.flatMap(low -> max.map(high -> Kinks.less(high, low))).orElse(variable.graph.zero);
        }
    }

    public final ModelSpec spec;
    public final Graph graph;
    public final Scope scope;
    public final Parameters parameters;
    public final List<Expr> states = new ArrayList<>();
    public final List<Input> inputs;
    public final Map<String, Expr> fixedInputs;
    public final List<Expr> disturbances;
    /** What observers, or the estimator, make of the disturbances. */
    public final List<Expr> estimates;

    public final EstimatorNames estimator;

    public final List<Expr> signals;
    public final List<Expr> references;
    /** The rate of each state, in the states' order. */
    public final Map<Expr, Expr> rates;
    /** The part of the rates that 'extend' adds. */
    public final Map<Expr, Expr> integrators;

    /** The rate of each signal that has one. */
    public final Map<Expr, Expr> signalRates;

    public final Optional<Mechanics> mechanics;
    /** The parameters that keep a setter. */
    public final List<Expr> tunables;

    public final List<Expr> outputs;
    /** The operating point, with the values of the parameters that are variables. */
    public final Map<Expr, Expr> operatingPoint;

    public final Trim trim;

    public final Optional<Expr> sampleTime;
    public final ZeroTest zeroTest;
    public final Sampler sampler;
    private final Problems problems;
    private final Predicate<String> changing;

    /** {@code side} says which overrides apply, and {@code symbolic} which parameters stay variables. */
    public Model(
            ModelSpec spec,
            Scope scope,
            Overrides overrides,
            Overrides.Side side,
            Predicate<Table.Row<Formula>> symbolic) {
        this.spec = spec;
        this.scope = scope;
        graph = scope.graph;
        problems = scope.problems;
        changing = name -> overrides.isOpen(side, name)
                || (side == Overrides.Side.MODEL && Name.texts(spec.tunable()).contains(name));
        // First every name is bound, since any may use any other.
        parameters = new Parameters(scope, spec.parameters(), overrides, side, symbolic);
        states.addAll(scope.declare(spec.states()));
        disturbances = scope.declare(spec.disturbances());
        signals = scope.declare(spec.signals().names());
        references = scope.declare(spec.references());
        Equations equations = new Equations(
                spec.equations(),
                spec.states(),
                scope,
                parameters,
                () -> {
                    spec.parameters().names().forEach(name -> scope.get(name.text()));
                    return point(states);
                },
                Stream.concat(spec.inputs().names().stream(), spec.disturbances().stream())
                        .toList());
        overrides
                .get(Overrides.Side.MODEL, ModelSpec.SAMPLE_TIME)
                .or(spec::sampleTime)
                .ifPresent(scope::bindSampleTime);
        declareHeldRates();
        Inputs declared = new Inputs(spec, scope, parameters);
        integrators = declared.integrators;
        states.addAll(integrators.keySet());
        declareOutputs();
        scope.resolveAll();

        // Then each part is read, from those above it.
        fixedInputs = declared.fixed;
        estimates = disturbances.stream()
                .map(w -> graph.fresh(fresh(w.name + "_hat")))
                .toList();
        estimator = new EstimatorNames(this);
        inputs = declared.withLimits();
        rates = new LinkedHashMap<>(equations.rates());
        rates.putAll(integrators);
        mechanics = equations.mechanics();
        signalRates = readSignalRates();
        outputs = spec.outputs().values().stream()
                .map(output -> ofState(output.syntax(), "an output"))
                .toList();
        sampleTime = side == Overrides.Side.MODEL
                ? overrides.get(side, "sample_time").or(spec::sampleTime).map(this::readSampleTime)
                : Optional.empty();
        // A plant only starts at the point, so a draw of its parameters may leave that as it is.
        trim = new Trim(this, side == Overrides.Side.MODEL);
        operatingPoint = trim.at(readOperatingPoint(), "");
        tunables = new ArrayList<>(readTunables());
        sampler = samplerAround(operatingPoint);
        zeroTest = new ZeroTest(sampler);
    }

    /** An output that only repeats a name, as in {x: x}, is no new one. */
    private void declareOutputs() {
        for (Table.Row<Formula> output : spec.outputs().rows()) {
            if (!output.value().text().equals(output.name().text())
                    || !scope.names().contains(output.name().text()))
                scope.bind(output.name(), () -> scope.tensor(output.value().syntax()));
        }
    }

    private List<Expr> readTunables() {
        parameters.refuseFrozen(changing);
        return Stream.concat(spec.tunable().stream(), spec.parameters().names().stream())
                .map(Name::text)
                .distinct()
                .filter(changing)
                .flatMap(name -> parameters.variable(name).stream())
                .toList();
    }

    private Sampler samplerAround(Map<Expr, Expr> point) {
        Map<Expr, Double> centre = new HashMap<>();
        point.forEach((variable, value) -> centre.put(variable, parameters.value(value)));
        centre.values().removeIf(value -> !Double.isFinite(value));
        return new Sampler(centre, parameters.values.keySet());
    }

    private void declareHeldRates() {
        spec.references().forEach(reference -> scope.bindRate(reference, reference.place(), () -> graph.zero));
        for (Table.Row<Table<Formula>> signal : spec.signals().rows()) {
            Optional<Formula> rate = signal.value().get("rate");
            scope.bindRate(
                    signal.name(),
                    signal.name().place(),
                    () -> rate.map(scope::number).orElse(graph.zero));
            if (rate.isEmpty()) scope.lacksRate(signal.name());
        }
    }

    private Map<Expr, Expr> readSignalRates() {
        Map<Expr, Expr> read = new LinkedHashMap<>();
        for (Table.Row<Table<Formula>> signal : spec.signals().rows())
            signal.value()
                    .get("rate")
                    .ifPresent(rate -> read.put(
                            graph.variable(signal.name().text()), ofState(rate.syntax(), "the rate of a signal")));
        return read;
    }

    /** Takes on the changing parameters of the model that its estimator runs on. One that both have is shared. */
    public void adopt(Model sensing) {
        for (Expr parameter : sensing.tunables) {
            boolean shared = tunables.contains(parameter);
            boolean taken = (scope.names().contains(parameter.name)
                            && !spec.parameters().has(parameter.name))
                    || Name.texts(spec.outerLoop().measurements()).contains(parameter.name);
            if (taken || (shared && parameters.value(parameter) != sensing.parameters.value(parameter)))
                problems.error(
                        sensing.scope.place(parameter.name),
                        Words.quote(parameter.name) + " is tunable or varied, and " + spec.file()
                                + " has that name for another value; rename one");
            if (!shared) tunables.add(parameter);
        }
        parameters.see(sensing.parameters);
    }

    /** Where the rate of a state is written. */
    public Place ratePlace(Expr state) {
        return scope.place(state.name + "'");
    }

    private Expr readSampleTime(Formula formula) {
        Expr value = parameters.positive(formula, "sample_time", false);
        return scope.restrict(
                value,
                formula.place(),
                variable -> !isTunable(variable.name),
                "sample_time is fixed in the generated code, so use no tunable or varied parameter");
    }

    private Map<Expr, Expr> readOperatingPoint() {
        List<Expr> variables = Stream.of(states, inputVariables(), signals, references)
                .flatMap(List::stream)
                .toList();
        spec.operatingPoint()
                .allow(
                        Stream.concat(variables.stream().map(variable -> variable.name), fixedInputs.keySet().stream())
                                .toList(),
                        "a state, an input or a signal",
                        problems);
        return point(variables);
    }

    /** The operating point of some variables and the signals, with the values of the parameters. */
    private Map<Expr, Expr> point(List<Expr> variables) {
        Map<Expr, Expr> point = new LinkedHashMap<>();
        for (Table.Row<Formula> row : spec.operatingPoint().rows()) {
            Expr value = parameters.expression(row.value());
            Expr variable = graph.variable(row.name().text());
            if (variables.contains(variable) || signals.contains(variable)) point.put(variable, value);
        }
        point.putAll(parameters.values);
        return point;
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
        return changing.test(name);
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

    /** The definitions that are single numbers, in the file's order. */
    public Map<String, Expr> definitions() {
        return scope.numbers(spec.definitions().names());
    }

    /** A name for something derived, which gives way to the user's names. */
    public String fresh(String wanted) {
        String name = wanted;
        while (scope.names().contains(name)
                || Name.texts(spec.outerLoop().measurements()).contains(name)) name += "_";
        return name;
    }
}

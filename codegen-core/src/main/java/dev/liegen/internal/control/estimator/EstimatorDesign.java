package dev.liegen.internal.control.estimator;

import com.google.common.collect.Iterables;
import dev.liegen.internal.analysis.Poles;
import dev.liegen.internal.control.OuterLoop;
import dev.liegen.internal.control.Settings;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.model.Scope;
import dev.liegen.internal.spec.EstimatorSpec;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.ModelSpec;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Overrides;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.Table;
import dev.liegen.internal.spec.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A model's estimator with its settings read and checked. Its equations may be those of another model. */
public final class EstimatorDesign {
    private static final int MOST_SUBSTEPS = 200;

    public final EstimatorEquations equations;
    public final List<Sensor> sensors;
    /** Holds what the tunable noise figures must satisfy. */
    public final Settings settings;
    /** The model whose controllers use it. */
    final Model user;

    final Model model;
    final Expr step;
    final int substeps;
    /** For each entry of z: its entry of W, its first mean if that is given, and its first variance. */
    final List<Expr> process;

    final List<Optional<Expr>> firstMeans;
    final List<Expr> firstVariances;
    final Optional<Poles> poles;

    /** Empty if the model has no estimator. */
    public static Optional<EstimatorDesign> of(Model user, Overrides overrides) {
        if (user.sampleTime.isEmpty()) return Optional.empty();
        return user.spec
                .estimated()
                .map(source -> new EstimatorDesign(
                        user, user.spec.estimator().isPresent() ? user : sensing(source, user, overrides)));
    }

    private static Model sensing(ModelSpec source, Model user, Overrides overrides) {
        Problems problems = user.scope.problems;
        Model model = new Model(
                source,
                new Scope(user.graph, problems),
                overrides,
                Overrides.Side.MODEL,
                row -> Name.texts(source.tunable()).contains(row.name().text()));
        user.adopt(model);
        double own = user.parameters.value(user.sampleTime.orElseThrow());
        model.sampleTime
                .map(model.parameters::value)
                .filter(step -> Math.abs(step - own) > 1e-12 * own)
                .ifPresent(step -> problems.error(
                        source.sampleTime()
                                .map(Formula::place)
                                .orElse(source.name().place()),
                        "this estimator steps every " + source.time().of(step) + ", and the controllers of "
                                + user.spec.file() + " every "
                                + user.spec.time().of(own) + "; give both one sample_time"));
        return model;
    }

    private EstimatorDesign(Model user, Model model) {
        this.user = user;
        this.model = model;
        equations = new EstimatorEquations(model, model.zeroTest::clean);
        settings = new Settings(model);
        step = user.parameters.fold(user.sampleTime.orElseThrow());
        EstimatorSpec spec = equations.spec;
        checkNames(spec);
        sensors = IntStream.range(0, equations.measured.size())
                .mapToObj(k -> Sensor.read(equations, k, settings, step))
                .toList();
        List<String> names = equations.names();
        process = names.stream()
                .map(name -> spec.process()
                        .get(name)
                        .map(formula -> settings.notNegative(formula, "the process noise of " + Words.quote(name)))
                        .orElse(model.graph.zero))
                .toList();
        BiFunction<String, String, Optional<Formula>> first =
                (name, key) -> spec.initial().get(name).flatMap(given -> given.get(key));
        firstMeans = names.stream()
                .map(name -> first.apply(name, "mean").map(model.parameters::expression))
                .toList();
        firstVariances = names.stream()
                .map(name -> first.apply(name, "deviation")
                        .map(formula -> settings.notNegative(formula, "the first deviation of " + Words.quote(name))
                                .pow(2))
                        .orElse(model.graph.one))
                .toList();
        substeps = spec.substeps().map(this::readSubsteps).orElse(1);
        poles = spec.bandwidth().map(settings::poles);
        poles.ifPresent(given -> checkFixedGain(given, spec));
    }

    static Consumer<Name> refusingNoise(Problems problems) {
        return key -> problems.error(
                key.place(),
                "'bandwidth' gives a fixed gain, which has no use for " + key.quoted() + "; remove one or the other");
    }

    private void checkNames(EstimatorSpec spec) {
        Problems problems = model.scope.problems;
        List<String> disturbances = Name.texts(model.spec.disturbances());
        List<String> all = Stream.concat(model.states.stream().map(x -> x.name), disturbances.stream())
                .toList();
        spec.process().allow(all, "a state or a disturbance", problems);
        spec.initial().allow(equations.names(), "a state or an estimated disturbance", problems);
        for (Name name : spec.disturbances())
            if (!disturbances.contains(name.text()))
                problems.error(
                        name.place(),
                        name.quoted() + " is not a disturbance; " + Words.suggest(name.text(), disturbances));
        if (spec.measurements().isEmpty() && problems.errors() == 0)
            problems.error(
                    spec.measurements().place(),
                    "the estimator has no measurements; list the states that are measured");
        if (user.spec.estimator().isPresent()
                && !model.spec.observer().isEmpty()
                && !model.spec.estimatedDisturbances().isEmpty())
            problems.error(
                    model.spec.observer().place(),
                    "the estimator at " + spec.place()
                            + " has disturbances already, and two estimates of them would fight; remove 'observer', or the estimator's disturbances");
    }

    private int readSubsteps(Formula formula) {
        double count = model.parameters.frozen(model.parameters.expression(formula), formula.place(), "substeps");
        if (count >= 1 && count <= MOST_SUBSTEPS && count == Math.rint(count)) return (int) count;
        if (!Double.isNaN(count))
            model.scope.problems.error(
                    formula.place(), "substeps is a whole number from 1 to " + MOST_SUBSTEPS + "; write one");
        return 1;
    }

    private void checkFixedGain(Poles given, EstimatorSpec spec) {
        Problems problems = model.scope.problems;
        if (sensors.size() > 1)
            problems.error(
                    given.place(),
                    "a fixed gain needs a single measurement, since with " + sensors.size()
                            + " the poles do not decide it; remove 'bandwidth', and give each measurement its deviation for a Kalman filter");
        if (!spec.process().isEmpty())
            problems.error(
                    spec.process().place(),
                    "'bandwidth' gives a fixed gain, which has no use for 'process'; remove one or the other, "
                            + "and list what else to estimate under 'disturbances'");
        spec.initial()
                .values()
                .forEach(first -> first.row("deviation").map(Table.Row::name).ifPresent(refusingNoise(problems)));
        int order = equations.z.size();
        if (given.listed() && given.count() != order)
            problems.error(
                    given.place(),
                    "here are " + Words.count(given.count(), "pole") + ", and the estimator has " + order
                            + ", one for each of " + Words.list(equations.names()) + "; give " + order
                            + ", or one number for all");
    }

    /** The names that it adds to what a caller sets: its readings, and the signals of another model. */
    public List<String> taken() {
        return Stream.concat(
                        sensors.stream().map(sensor -> sensor.name().text()),
                        model.signals.stream().filter(this::takes).map(signal -> signal.name))
                .toList();
    }

    boolean takes(Expr variable) {
        return user.spec.sensing().isPresent() && model.signals.contains(variable);
    }

    /** Reports what it needs of the model that uses it, and does not get; and readings whose names are taken. */
    public void checkWiring(OuterLoop outerLoop) {
        Problems problems = user.scope.problems;
        List<Expr> sensing = equations.heldIn(equations.measured);
        for (Expr v : Iterables.concat(sensing, equations.heldIn(equations.rates))) {
            boolean input = model.inputVariables().contains(v);
            if (input
                    ? !user.inputVariables().contains(v) && !user.fixedInputs.containsKey(v.name)
                    : model.references.contains(v) && !user.references.contains(v))
                problems.error(
                        model.scope.place(v.name),
                        "the estimator needs the " + (input ? "input " : "reference ") + Words.quote(v.name) + ", and "
                                + user.spec.file() + " has none of that name; add it there, or make it a signal here");
            else if (sensing.contains(v) && !takes(v) && outerLoop.provided.containsKey(v))
                problems.error(
                        equations.spec.measurements().place(),
                        "a measurement holds " + Words.quote(v.name)
                                + ", which the outer loop provides only after the estimator has run; write it in the states and in measured signals");
        }
        Map<String, Place> places = new HashMap<>();
        Stream.of(user.references, user.tunables, model.signals)
                .flatMap(List::stream)
                .forEach(v ->
                        places.put(v.name, (model.scope.names().contains(v.name) ? model : user).scope.place(v.name)));
        for (Sensor sensor : sensors) {
            Name name = sensor.name();
            if (places.containsKey(name.text()))
                problems.error(name.place(), Name.twice(name.text(), places.get(name.text())));
            if (sensor.optional()
                    && !equations.names().contains(name.text())
                    && outerLoop.measurements().stream().anyMatch(v -> v.name.equals(name.text())))
                problems.error(
                        name.place(),
                        "the controllers need " + name.quoted()
                                + " at every sample, so it cannot be optional here; rename this measurement");
            String age = EstimatorSpec.age(name.text());
            if (sensor.latency().isPresent()
                    && (places.containsKey(age)
                            || taken().contains(age)
                            || outerLoop.measurements().stream().anyMatch(v -> v.name.equals(age))))
                problems.error(
                        name.place(),
                        "the age of this reading is set as " + Words.quote(age)
                                + ", and that name is taken; rename one");
        }
        model.signals.stream()
                .filter(signal -> takes(signal) && (user.references.contains(signal) || user.tunables.contains(signal)))
                .forEach(signal -> problems.error(
                        model.scope.place(signal.name), Name.twice(signal.name, user.scope.place(signal.name))));
    }

    public boolean hasFixedGain() {
        return poles.isPresent();
    }

    /** In seconds. */
    double seconds() {
        return user.parameters.value(step);
    }

    /** The numbers of a matrix at the operating point. They are built into the code as {@code what}, so they cannot be tunable. */
    double[][] builtIn(List<List<Expr>> matrix, String what) {
        Map<Expr, Expr> point = new HashMap<>();
        Walk.variables(matrix.stream().flatMap(List::stream).toList()).stream()
                .filter(v -> !model.parameters.contains(v))
                .forEach(v -> point.put(v, model.operatingPoint.getOrDefault(v, model.graph.zero)));
        return matrix.stream()
                .map(row -> Walk.substitute(row, point).stream()
                        .mapToDouble(entry -> user.parameters.designed(entry, equations.spec.place(), what))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** The sensors, by index, whose first reading places an entry of z. There are none if its start is given, or is read in the first sample. */
    List<Integer> placing(int state) {
        Expr entry = equations.z.get(state);
        List<Integer> direct = IntStream.range(0, sensors.size())
                .filter(k -> sensors.get(k).is().equals(entry))
                .boxed()
                .toList();
        return equations.spec.initial().has(entry.name)
                        || direct.stream().anyMatch(k -> !sensors.get(k).optional())
                ? List.of()
                : direct;
    }
}

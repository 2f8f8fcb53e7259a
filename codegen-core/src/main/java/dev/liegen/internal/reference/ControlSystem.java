package dev.liegen.internal.reference;

import dev.liegen.internal.spec.EstimatorSpec;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.ModelSpec;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Overrides;
import dev.liegen.internal.spec.Syntax;
import dev.liegen.internal.spec.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A model as x' = f + G u + Q w with outputs y, and the Lie derivatives of the method. */
final class ControlSystem {
    final ModelSpec spec;
    final Findings findings;
    final Names names;
    final Names outerLoop;
    final List<String> states;
    /** The free ones, after 'extend', each with its limits. */
    final List<String> inputs = new ArrayList<>();

    final List<Table<Formula>> limits = new ArrayList<>();
    final List<String> disturbances;
    /** The name of each disturbance's estimate. */
    final List<String> estimates;

    final List<String> outputs;
    final List<String> references;
    final List<String> tunables;
    final Optional<Formula> sampleTime;
    private final Table<Formula> parameters;
    private final Optional<ControlSystem> other;
    private final Map<String, String> reported = new HashMap<>();

    ControlSystem(ModelSpec spec, Overrides overrides, Findings findings) {
        this.spec = spec;
        this.findings = findings;
        parameters = overrides.apply(Overrides.Side.MODEL, spec.parameters());
        sampleTime = overrides.get(Overrides.Side.MODEL, "sample_time").or(spec::sampleTime);
        states = new ArrayList<>(Name.texts(spec.states()));
        disturbances = Name.texts(spec.disturbances());
        outputs = Name.texts(spec.outputs().names());
        references = Name.texts(spec.references());
        tunables = Name.texts(spec.tunable());
        names = Names.of(spec.equations(), parameters);
        spec.inputs().rows().forEach(this::readInput);
        names.acting.addAll(inputs);
        names.acting.addAll(disturbances);
        names.tunables.addAll(tunables);
        Stream.of(
                        states,
                        inputs,
                        disturbances,
                        tunables,
                        Name.texts(spec.signals().names()),
                        Name.texts(spec.references()))
                .forEach(names::declare);
        spec.signals()
                .rows()
                .forEach(signal -> signal.value()
                        .get("rate")
                        .ifPresent(rate -> names.rates.put(signal.name().text(), rate.syntax())));
        spec.outputs().rows().stream()
                .filter(output -> !names.has(output.name().text()))
                .forEach(output ->
                        names.formulas.put(output.name().text(), output.value().syntax()));
        if (!names.has(ModelSpec.SAMPLE_TIME))
            sampleTime.ifPresent(given -> names.formulas.put(ModelSpec.SAMPLE_TIME, given.syntax()));
        estimates = disturbances.stream().map(w -> derivedName(w + "_hat")).toList();
        other = spec.sensing().map(source -> new ControlSystem(source, overrides, findings.ofTheEstimator()));
        if (spec.estimated().isPresent()) {
            ControlSystem source = other.orElse(this);
            source.followed()
                    .forEach(name -> reported.put(
                            name,
                            disturbances.contains(name) && !serves(name)
                                    ? derivedName(name + "_hat_")
                                    : derivedName(name + "_hat")));
            EstimatorSpec estimator = source.spec.estimator().orElseThrow();
            if (estimator.bandwidth().isEmpty())
                source.followed().forEach(name -> reported.put("deviation " + name, derivedName("deviation_" + name)));
            estimator
                    .measurements()
                    .names()
                    .forEach(name -> reported.put("rejected " + name.text(), derivedName("rejected_" + name.text())));
            names.declare(reported.values());
        }
        outerLoop = readOuterLoop();
        if (!spec.observer().isEmpty()) names.declare(estimates);
    }

    /** Whether the estimator gives the laws this disturbance. */
    boolean serves(String disturbance) {
        return spec.observer().isEmpty() && spec.estimates(disturbance);
    }

    /** The system on which its estimator runs. */
    Optional<ControlSystem> sensing() {
        return spec.estimator().isPresent() ? Optional.of(this) : other;
    }

    /** The state of its own estimator. */
    List<String> followed() {
        return Stream.concat(states.stream(), Name.texts(spec.estimatedDisturbances()).stream())
                .toList();
    }

    /** Of what the estimator reports: "x" for the mean of x, "deviation x" and "rejected y". */
    String reportedName(String what) {
        return Objects.requireNonNull(reported.get(what));
    }

    private void readInput(Table.Row<Table<Formula>> input) {
        String name = input.name().text();
        if (input.value().has("fixed")) {
            names.formulas.put(name, input.value().get("fixed").orElseThrow().syntax());
            return;
        }
        int integrators = spec.extend()
                .get(name)
                .map(count -> Integer.parseInt(count.text()))
                .orElse(0);
        for (int k = 1; k <= integrators; k++) {
            states.add(name);
            Name rate = input.name().plus("_dot" + k);
            names.rates.put(name, Formula.of(rate).syntax());
            name = rate.text();
        }
        inputs.add(name);
        limits.add(input.value());
    }

    private Names readOuterLoop() {
        ModelSpec.OuterLoopSpec loop = spec.outerLoop();
        Names outer = new Names(spec.equations(), names);
        loop.provides()
                .rows()
                .forEach(
                        row -> outer.provided.put(row.name().text(), row.value().syntax()));
        outer.declare(names.variables.stream()
                .filter(name -> !outer.provided.containsKey(name))
                .toList());
        outer.define(loop.provides());
        outer.define(loop.definitions());
        outer.variables.removeAll(outer.formulas.keySet());
        outer.declare(Name.texts(loop.measurements()));
        outer.declare(Name.texts(loop.integrators().names()));
        return outer;
    }

    /** A name that liegen adds gives way to those of the spec. */
    String derivedName(String wanted) {
        return names.has(wanted) || Name.texts(spec.outerLoop().measurements()).contains(wanted)
                ? derivedName(wanted + "_")
                : wanted;
    }

    /** A variable that is set; one that is not is 0. */
    Real given(Arithmetic arithmetic, Map<String, Double> values, String name) {
        return values.containsKey(name)
                ? arithmetic.given(
                        values.get(name),
                        tunables.contains(name) ? Real.Depends.ON_PARAMETERS : Real.Depends.ON_THE_STATE)
                : arithmetic.zero;
    }

    /** With the inputs and the disturbances at 0, so that the motion is the drift. */
    Scope drifting(Scope at) {
        List<String> acting =
                Stream.concat(inputs.stream(), disturbances.stream()).toList();
        return at.with(acting, Collections.nCopies(acting.size(), at.arithmetic.zero));
    }

    Scope at(Arithmetic arithmetic, Map<String, Double> values) {
        return drifting(new Scope(names, arithmetic, name -> given(arithmetic, values, name)));
    }

    /** The operating point, with the tunable parameters as the spec gives them. */
    Scope atOperatingPoint(Arithmetic arithmetic) {
        return resting(asWritten(arithmetic), findings.trimmed(), Map.of());
    }

    private Scope asWritten(Arithmetic arithmetic) {
        return new Scope(
                names,
                arithmetic,
                name -> tunables.contains(name)
                        ? asWritten(arithmetic).number(parameters.get(name).orElseThrow())
                        : arithmetic.zero);
    }

    /** The operating point for the parameters that hold {@code now}, with some entries changed, and trimmed by Newton's method. */
    Scope resting(Scope now, Map<String, Double> guesses, Map<String, Real> changed) {
        Arithmetic arithmetic = now.arithmetic;
        Scope at = new Scope(
                names,
                arithmetic,
                name -> tunables.contains(name)
                        ? now.variable(name)
                        : changed.containsKey(name)
                                ? changed.get(name)
                                : guesses.containsKey(name)
                                        ? arithmetic.constant(guesses.get(name))
                                        : spec.operatingPoint()
                                                .get(name)
                                                .map(now::number)
                                                .orElse(arithmetic.zero));
        List<String> unknowns = Name.texts(spec.trim().names());
        List<String> trimmed = Name.texts(spec.trim().values());
        for (int round = 0; round < 2 && !unknowns.isEmpty(); round++) {
            Scope here = at;
            List<List<Real>> slopes = trimmed.stream()
                    .map(state -> unknowns.stream()
                            .map(by -> here.along(new Field.Axis(by)).slope(moved -> moved.rate(state)))
                            .toList())
                    .toList();
            at = here.with(
                    unknowns,
                    Matrices.minus(
                            unknowns.stream().map(here::variable).toList(),
                            Matrices.solve(
                                    slopes, trimmed.stream().map(here::rate).toList(), pivot -> {})));
        }
        return at;
    }

    /** What every class of the model shows at first. */
    List<Reading> constants(Arithmetic arithmetic, boolean sampled) {
        Scope at = atOperatingPoint(arithmetic);
        List<Reading> readings = new ArrayList<>();
        Reading.addAll(
                readings,
                Reading.Kind.PARAMETER,
                tunables,
                tunables.stream().map(at::variable).toList());
        if (sampled) readings.add(Reading.of(Reading.Kind.SAMPLE_TIME, "", at.number(sampleTime.orElseThrow())));
        return readings;
    }

    Real clamp(Scope at, int input, Real command) {
        Real above = limits.get(input)
                .get("min")
                .map(min -> Elementary.max(command, at.number(min)))
                .orElse(command);
        return limits.get(input)
                .get("max")
                .map(max -> Elementary.min(above, at.number(max)))
                .orElse(above);
    }

    Function<Scope, Real> output(int index) {
        return at -> at.number(spec.outputs().values().get(index));
    }

    /** L_f^k h. */
    static Real drift(Scope at, Function<Scope, Real> h, int k) {
        return at.along(new Field.Motion()).derivative(h, k);
    }

    /** L_G L_f^k h for the inputs, or L_Q L_f^k h for the disturbances. */
    static List<Real> across(Scope at, List<String> factors, Function<Scope, Real> h, int k) {
        return Matrices.list(
                factors.size(), j -> at.along(new Field.Column(factors.get(j))).slope(moved -> drift(moved, h, k)));
    }

    /** The coefficients of the polynomial with these poles, of which one may stand for all. */
    static List<Real> coefficients(Scope at, Formula bandwidth, int degree) {
        if (bandwidth.syntax().arguments().stream().anyMatch(Syntax::isPair))
            return bandwidth.syntax().arguments().stream()
                    .map(entry -> factor(at, entry))
                    .reduce(ControlSystem::product)
                    .orElseThrow();
        List<Real> given = at.value(bandwidth).entries();
        return Matrices.polynomial(
                at.arithmetic, given.size() == 1 ? Collections.nCopies(degree, given.get(0)) : given);
    }

    /** The factors of that polynomial. */
    static List<List<Real>> factors(Scope at, Formula bandwidth, int degree) {
        if (bandwidth.syntax().arguments().stream().anyMatch(Syntax::isPair))
            return bandwidth.syntax().arguments().stream()
                    .map(entry -> factor(at, entry))
                    .toList();
        List<Real> poles = at.value(bandwidth).entries();
        return Matrices.list(degree, i -> List.of(poles.get(i % poles.size()), at.arithmetic.constant(1)));
    }

    /** s + pole, or s^2 + 2 damping frequency s + frequency^2, from the constant coefficient up. */
    private static List<Real> factor(Scope at, Syntax entry) {
        Real one = at.arithmetic.constant(1);
        if (!entry.isPair()) return List.of(at.number(entry), one);
        Real frequency = at.number(entry.argument(0));
        return List.of(
                frequency.squared(),
                frequency.times(at.number(entry.argument(1))).times(2),
                one);
    }

    private static List<Real> product(List<Real> a, List<Real> b) {
        return Matrices.list(
                a.size() + b.size() - 1,
                k -> Real.sum(IntStream.range(0, a.size())
                        .filter(j -> k - j >= 0 && k - j < b.size())
                        .mapToObj(j -> a.get(j).times(b.get(k - j)))
                        .toList()));
    }

    /** Whether the error of an observer or a measurement is wrapped. The generator's word counts only where the spec leaves it open. */
    boolean isAngle(Name name, Syntax is) {
        Syntax written = is;
        while (written.kind() == Syntax.Kind.NAME && names.formulas.containsKey(written.text())) {
            if (spec.tracking()
                            .get(written.text())
                            .filter(ModelSpec.Tracked::angle)
                            .isPresent()
                    && spec.observer().names().contains(name)) return true;
            written = Objects.requireNonNull(names.formulas.get(written.text()));
        }
        boolean jumps = written.kind() == Syntax.Kind.FUNCTION
                && written.text().matches("atan2|wrap")
                && !spec.equations().functions().has(written.text());
        return jumps || findings.angles().contains(name);
    }

    /** Whether a sample must go unused: something that the caller set is not finite, or comes from the future. An optional reading may be NaN. */
    boolean isBad(Map<String, Double> values) {
        List<String> optional = optionalReadings();
        return values.entrySet().stream()
                        .anyMatch(given -> Double.isInfinite(given.getValue())
                                || (given.getValue().isNaN() && !optional.contains(given.getKey())))
                || optional.stream()
                        .filter(name -> Double.isFinite(values.getOrDefault(name, Double.NaN)))
                        .map(name -> values.getOrDefault(EstimatorSpec.age(name), 0.0))
                        .anyMatch(age -> age < 0 && age < -constant(sampleTime.orElseThrow()) / 2);
    }

    /** With the parameters as the spec gives them. */
    double constant(Formula formula) {
        return asWritten(Arithmetic.plain()).number(formula).value;
    }

    /** The most for each age that a class takes. */
    Map<String, Double> latencies() {
        Map<String, Double> latencies = new HashMap<>();
        sensing()
                .ifPresent(source -> source.spec
                        .estimator()
                        .orElseThrow()
                        .measurements()
                        .rows()
                        .forEach(row -> row.value()
                                .settings()
                                .get("latency")
                                .ifPresent(latency -> latencies.put(
                                        EstimatorSpec.age(row.name().text()), source.constant(latency)))));
        return latencies;
    }

    List<String> optionalReadings() {
        return spec.estimated().flatMap(ModelSpec::estimator).stream()
                .flatMap(estimator -> estimator.measurements().rows().stream())
                .filter(row -> row.value().optional())
                .map(row -> row.name().text())
                .toList();
    }
}

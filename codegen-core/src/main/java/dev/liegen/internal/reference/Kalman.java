package dev.liegen.internal.reference;

import dev.liegen.internal.spec.EstimatorSpec;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The estimator as a textbook has it: a full covariance, and all readings at once in Joseph's form. It keeps every sample,
 * and after a late reading runs again from that reading's own.
 */
final class Kalman implements Machine {
    private static final double ROUNDING = 1e-6;

    /** {@code gated} has, for each measurement that has had a reading, how many its gate has turned away. Under a fixed gain that is 0. */
    private record Belief(List<Real> z, List<List<Real>> p, Map<String, Integer> gated) {}

    /** One sample. The functions give the values that it holds for its measurements, and for its rates. */
    private static final class Taken {
        final Map<String, Real> readings = new HashMap<>();
        final Function<String, Real> sensing;
        Function<String, Real> acting;
        Belief prior;

        Taken(Function<String, Real> sensing, Belief prior) {
            this.sensing = sensing;
            this.prior = prior;
            acting = sensing;
        }
    }

    private final ControlSystem system;
    private final ControlSystem user;
    private final EstimatorSpec spec;
    private final Arithmetic arithmetic;
    private final List<String> names;
    private final Propagation propagation;
    private final List<Taken> past = new ArrayList<>();
    private final Map<String, List<Table.Row<EstimatorSpec.Measurement>>> direct = new HashMap<>();
    private final Map<String, Integer> tooOld = new HashMap<>();
    private Map<String, Double> values = Map.of();
    private Optional<Belief> latest = Optional.empty();

    /** For the controllers of {@code user}. */
    Kalman(ControlSystem user, Arithmetic arithmetic) {
        this.user = user;
        this.arithmetic = arithmetic;
        system = user.sensing().orElseThrow();
        spec = system.spec.estimator().orElseThrow();
        names = system.followed();
        propagation = new Propagation(names, spec, user.findings.linearEstimator());
    }

    private Real step() {
        return user.atOperatingPoint(arithmetic).number(user.sampleTime.orElseThrow());
    }

    private Scope at(List<Real> z, Function<String, Real> held) {
        return new Scope(
                system.names,
                arithmetic,
                name -> names.contains(name)
                        ? z.get(names.indexOf(name))
                        : system.disturbances.contains(name)
                                ? arithmetic.zero
                                : system.tunables.contains(name)
                                        ? system.given(arithmetic, values, name)
                                        : held.apply(name));
    }

    /** Takes a sample's readings. Returns what the estimator reports, by name. */
    Map<String, Real> correct(Map<String, Double> given) {
        values = given;
        Scope resting = system.resting(system.at(arithmetic, given), system.findings.trimmed(), Map.of());
        Function<String, Real> before = past.isEmpty()
                ? input -> system.clamp(resting, system.inputs.indexOf(input), resting.variable(input))
                : past.get(past.size() - 1).acting;
        Taken now = new Taken(
                name -> system.inputs.contains(name) ? before.apply(name) : system.given(arithmetic, given, name),
                latest.orElseGet(() -> first(resting)));
        past.add(now);
        int oldest = past.size() - 1;
        for (Table.Row<EstimatorSpec.Measurement> row : spec.measurements().rows())
            oldest = Math.min(oldest, file(row, resting));
        for (int k = oldest; k < past.size() - 1; k++)
            past.get(k + 1).prior = predicted(corrected(past.get(k)), past.get(k).acting);
        Belief belief = corrected(now);
        latest = Optional.of(belief);
        Map<String, Real> shown = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
            shown.put(user.reportedName(names.get(i)), belief.z.get(i));
            if (spec.bandwidth().isEmpty())
                shown.put(
                        user.reportedName("deviation " + names.get(i)),
                        Elementary.of("sqrt", belief.p.get(i).get(i)));
        }
        for (String name : Name.texts(spec.measurements().names()))
            shown.put(
                    user.reportedName("rejected " + name),
                    arithmetic.constant(belief.gated.getOrDefault(name, 0) + tooOld.getOrDefault(name, 0)));
        return shown;
    }

    /** Puts a reading into its sample, and returns the index of that; or of the present one, if there is no reading to use. */
    private int file(Table.Row<EstimatorSpec.Measurement> row, Scope constants) {
        String name = row.name().text();
        int present = past.size() - 1;
        if (Double.isNaN(values.getOrDefault(name, Double.NaN))) return present;
        double age = row.value().mayBeLate() ? values.getOrDefault(EstimatorSpec.age(name), 0.0) : 0;
        double latency = row.value()
                .settings()
                .get("latency")
                .map(formula -> constants.number(formula).value)
                .orElse(0.0);
        double samples = age / step().value * (1 + ROUNDING);
        long index = present - Math.max(0, Math.round(arithmetic.rounded(samples, samples)));
        if (index < 0 || arithmetic.rounded(age, age) > latency * (1 + ROUNDING)) {
            tooOld.merge(name, 1, Integer::sum);
            return present;
        }
        past.get((int) index).readings.put(name, system.given(arithmetic, values, name));
        return (int) index;
    }

    private Belief first(Scope resting) {
        BiFunction<String, String, Optional<Real>> given = (name, key) ->
                spec.initial().get(name).flatMap(first -> first.get(key)).map(resting::number);
        return new Belief(
                names.stream()
                        .map(name -> given.apply(name, "mean")
                                .or(() -> firstReading(name))
                                .orElseGet(() -> resting.variable(name))
                                .times(arithmetic.constant(1)))
                        .toList(),
                Matrices.diagonal(names.stream()
                        .map(name -> given.apply(name, "deviation")
                                .orElse(arithmetic.constant(1))
                                .squared())
                        .toList()),
                Map.of());
    }

    /** A measurement is a state if it gives the same at two points that have nothing in common. */
    private List<Table.Row<EstimatorSpec.Measurement>> direct(String state) {
        List<Scope> points = Stream.of(1, -7)
                .map(scale -> new Scope(
                        system.names,
                        Arithmetic.plain(),
                        name -> Arithmetic.plain()
                                .measured(
                                        system.disturbances.contains(name) && !names.contains(name)
                                                ? 0
                                                : scale * (1.1 + Math.floorMod(name.hashCode(), 997)),
                                        Real.Depends.ON_THE_STATE)))
                .toList();
        return direct.computeIfAbsent(
                state,
                absent -> spec.measurements().rows().stream()
                        .filter(row -> points.stream()
                                .allMatch(at -> at.number(row.value().is()).value == at.variable(state).value))
                        .toList());
    }

    private Optional<Real> firstReading(String state) {
        return direct(state).stream()
                .filter(row -> !row.value().optional())
                .findFirst()
                .map(row -> system.given(arithmetic, values, row.name().text()));
    }

    /** The prior, in which a state that nothing has placed yet is at its first reading. */
    private Belief placed(Taken sample) {
        Belief prior = sample.prior;
        List<Real> z = Matrices.list(names.size(), i -> {
            List<Table.Row<EstimatorSpec.Measurement>> own = direct(names.get(i));
            if (spec.initial().has(names.get(i))
                    || own.stream()
                            .anyMatch(row -> !row.value().optional()
                                    || prior.gated.containsKey(row.name().text()))) return prior.z.get(i);
            return own.stream()
                    .flatMap(row ->
                            Stream.ofNullable(sample.readings.get(row.name().text())))
                    .findFirst()
                    .orElse(prior.z.get(i));
        });
        return new Belief(z, prior.p, prior.gated);
    }

    private List<Real> slopes(Scope at, Formula is) {
        return names.stream()
                .map(by -> at.along(new Field.Axis(by)).slope(moved -> moved.number(is)))
                .toList();
    }

    private Belief corrected(Taken sample) {
        Belief prior = placed(sample);
        Scope at = at(prior.z, sample.sensing);
        Map<String, Integer> gated = new HashMap<>(prior.gated);
        List<List<Real>> h = new ArrayList<>();
        List<Real> innovations = new ArrayList<>();
        List<Real> variances = new ArrayList<>();
        for (Table.Row<EstimatorSpec.Measurement> row : spec.measurements().rows()) {
            Real reading = sample.readings.get(row.name().text());
            if (reading == null) continue;
            Table<Formula> settings = row.value().settings();
            Real gap = reading.minus(at.number(row.value().is()));
            Real innovation = row.value().angle()
                            || system.isAngle(row.name(), row.value().is().syntax())
                    ? Elementary.wrap(gap)
                    : gap;
            if (spec.bandwidth().isPresent())
                return new Belief(
                        Matrices.plus(prior.z, Matrices.scaled(innovation, fixedGain())),
                        prior.p,
                        Map.of(row.name().text(), 0));
            List<Real> slopes = slopes(at, row.value().is());
            Real variance = settings.get("deviation")
                    .map(deviation -> at.number(deviation).squared())
                    .orElseGet(() ->
                            at.number(settings.get("noise_power").orElseThrow()).over(step()));
            double deviation = Math.sqrt(variance.plusProducts(slopes, Matrices.apply(prior.p, slopes)).value);
            boolean outside = gated.containsKey(row.name().text())
                    && settings.get("gate")
                            .filter(gate -> Math.abs(innovation.value) > at.number(gate).value * deviation)
                            .isPresent();
            gated.merge(row.name().text(), outside ? 1 : 0, Integer::sum);
            if (outside) continue;
            h.add(slopes);
            innovations.add(innovation);
            variances.add(variance);
        }
        if (h.isEmpty()) return new Belief(prior.z, prior.p, gated);
        List<List<Real>> r = Matrices.diagonal(variances);
        List<List<Real>> gain = Matrices.transposed(Matrices.solveEach(
                Matrices.sum(Matrices.mapped(h, prior.p), r), Matrices.times(h, prior.p), pivot -> {}));
        List<List<Real>> kept =
                Matrices.difference(Matrices.identity(arithmetic, names.size()), Matrices.times(gain, h));
        return new Belief(
                Matrices.plus(prior.z, Matrices.apply(gain, innovations)),
                Matrices.sum(Matrices.mapped(kept, prior.p), Matrices.mapped(gain, r)),
                gated);
    }

    private List<Real> fixedGain() {
        Scope resting = system.resting(system.at(arithmetic, values), system.findings.trimmed(), Map.of());
        return propagation.fixedGain(
                resting, slopes(resting, spec.measurements().values().get(0).is()), step());
    }

    private Belief predicted(Belief belief, Function<String, Real> held) {
        Propagation.Moments next =
                propagation.over(step(), new Propagation.Moments(belief.z, belief.p), z -> at(z, held));
        return new Belief(next.z(), next.p(), belief.gated);
    }

    /** Ends the sample, with the inputs, signals, references and time that its rates hold. */
    void predict(Function<String, Real> held) {
        past.get(past.size() - 1).acting = held;
        latest = latest.map(belief -> predicted(belief, held));
    }

    /** An unused sample, under the commands that stand. It has no readings, and holds the last good value of whatever it lacks. */
    void coast(Map<String, Double> given, List<String> inputs, List<Real> commands) {
        if (past.isEmpty()) return;
        values = given;
        Taken last = past.get(past.size() - 1);
        Function<String, Real> standing = name -> {
            boolean provided = user.outerLoop.provided.containsKey(name)
                    && !user.spec
                            .sensing()
                            .filter(source -> source.signals().has(name))
                            .isPresent();
            boolean set = !provided && Double.isFinite(given.getOrDefault(name, Double.NaN));
            return inputs.contains(name)
                    ? commands.get(inputs.indexOf(name))
                    : set ? system.given(arithmetic, given, name) : last.acting.apply(name);
        };
        past.add(new Taken(
                name -> system.inputs.contains(name) ? last.acting.apply(name) : standing.apply(name),
                latest.orElseThrow()));
        predict(standing);
    }

    /** Generated code adds a least variance, so that it divides nothing by 0. */
    void addReadings(Map<String, Real> reported, List<Reading> readings) {
        List<String> turning =
                user.findings.single() ? names.stream().map(user::reportedName).toList() : List.of();
        reported.forEach((name, value) -> readings.add(new Reading(
                turning.contains(name) ? Reading.Kind.ANGLE : Reading.Kind.ESTIMATE,
                name,
                value.value,
                user.findings.single() ? 1e-13 : 1e-70)));
    }

    @Override
    public List<Reading> atFirst() {
        return user.constants(arithmetic, true);
    }

    @Override
    public List<Reading> step(Map<String, Double> given, UnaryOperator<List<Double>> sent) {
        boolean bad = system.isBad(given);
        List<Reading> readings = new ArrayList<>(List.of(Reading.status(bad ? Reading.BAD : "OK")));
        if (bad) {
            coast(given, List.of(), List.of());
            return readings;
        }
        addReadings(correct(given), readings);
        predict(name -> system.given(arithmetic, given, name));
        return readings;
    }
}

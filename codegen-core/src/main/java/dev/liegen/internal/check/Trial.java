package dev.liegen.internal.check;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import dev.liegen.internal.ir.Contract;
import dev.liegen.internal.reference.Arithmetic;
import dev.liegen.internal.reference.Machine;
import dev.liegen.internal.reference.Reading;
import dev.liegen.internal.reference.Reference;
import dev.liegen.internal.spec.Words;
import dev.liegen.runtime.Role;
import dev.liegen.runtime.Status;
import dev.liegen.runtime.internal.Qp;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** One run of compiled code beside the reference. */
final class Trial {
    private static final int NOISY_RUNS = 24;
    /** Rounding adds up over the samples of a script, and is granted to up to this many. */
    private static final int DRIFT = 30;

    /** The finding completes "the class ...", and the details give the point. Where neither holds, the trial says nothing. */
    record Outcome(boolean agrees, String finding, List<String> details) {
        static Outcome of(boolean agrees) {
            return new Outcome(agrees, "", List.of());
        }

        static Outcome differing(String finding, List<String> details) {
            return new Outcome(false, finding, details);
        }

        boolean differs() {
            return !finding.isEmpty();
        }
    }

    /** One run of the reference, which goes as far as it is asked to. */
    private final class Run {
        final Arithmetic arithmetic;
        private final Machine machine;
        private final List<Map<List<Object>, Reading>> samples = new ArrayList<>();
        private final Map<String, Double> values = new HashMap<>();
        private final Supplier<Map<List<Object>, Reading>> atFirst;

        Run(Arithmetic arithmetic) {
            this.arithmetic = arithmetic;
            machine = reference.apply(arithmetic);
            atFirst = Suppliers.memoize(() -> byKey(machine.atFirst()));
            subject.program()
                    .blueprint()
                    .slots(Role.PARAMETER)
                    .forEach(slot -> values.put(slot.name(), rounded(slot.initial())));
        }

        /** Sample -1 is what it shows at first. */
        Map<List<Object>, Reading> at(int index) {
            while (samples.size() <= index)
                samples.add(byKey(step(script.samples().get(samples.size()))));
            return index < 0 ? atFirst.get() : samples.get(index);
        }

        private List<Reading> step(Script.Sample sample) {
            subject.protocol().memory().forEach(values::remove);
            subject.protocol().optional().forEach(name -> values.put(name, Double.NaN));
            sample.settings().forEach((slot, value) -> values.put(slot.name(), value));
            values.put(Reference.SECONDS, sample.seconds());
            return machine.step(new HashMap<>(values), offered -> {
                if (sample.sends() && sample.sent().isEmpty())
                    offered.forEach(value -> sample.sent().add(rounded(value)));
                return sample.sent();
            });
        }
    }

    final Script script;
    /** The samples in which the code was seen to do right. */
    final BitSet counted = new BitSet();
    /** Whether one of those gave results. A refusal that the reference allows shows nothing of them. */
    boolean compared;
    /** Whether the program has a value throughout, so that no jump at a tie excuses a NaN. */
    boolean defined;

    private final Subject subject;
    private final Function<Arithmetic, Machine> reference;

    private final Tolerance tolerance;
    private final Run plain;
    private final List<Run> noisy = new ArrayList<>();

    Trial(Subject subject, Function<Arithmetic, Machine> reference, Script script, Tolerance tolerance) {
        this.subject = subject;
        this.reference = reference;
        this.script = script;
        this.tolerance = tolerance;
        plain = new Run(Arithmetic.plain(Trial::activeRows));
    }

    /** The runtime's solver gives the reference its first guess. */
    private static BitSet activeRows(List<List<double[]>> kinds) {
        List<double[]> rows = kinds.subList(0, 5).stream().flatMap(List::stream).toList();
        if (rows.isEmpty()) return new BitSet();
        int n = rows.get(0).length - 1;
        Qp qp = new Qp(
                n,
                kinds.get(0).size(),
                kinds.get(1).size(),
                kinds.get(2).size(),
                kinds.get(3).size(),
                kinds.get(4).size());
        for (int i = 0; i < rows.size(); i++)
            for (int j = 0; j <= n; j++) qp.set(i, j, j < n ? -rows.get(i)[j] : rows.get(i)[j]);
        for (int j = 0; j < kinds.get(5).size(); j++)
            qp.set(rows.size(), j, -kinds.get(5).get(j)[n]);
        BitSet active = new BitSet();
        if (qp.solve().advanced()) for (int i = 0; i < rows.size(); i++) active.set(i, qp.active(i) > 0);
        return active;
    }

    private double rounded(double value) {
        return tolerance == Tolerance.DOUBLE ? value : (float) value;
    }

    private static List<Object> key(Reading reading) {
        return List.of(reading.kind(), reading.name());
    }

    private static Map<List<Object>, Reading> byKey(List<Reading> readings) {
        Map<List<Object>, Reading> byKey = new LinkedHashMap<>();
        for (Reading reading : readings) byKey.put(key(reading), reading);
        return byKey;
    }

    Stream<Reading> pieces(int sample) {
        return plain.at(sample).values().stream().filter(reading -> reading.kind() == Reading.Kind.PIECE);
    }

    /** Runs the reference ahead, for about so many operations. */
    void prepare(long allowance) {
        for (int k = 0; k < script.samples().size() && operations() < allowance; k++) plain.at(k);
    }

    boolean isFinite() {
        return plain.at(0).values().stream()
                .allMatch(reading -> !reading.kind().isShown() || Double.isFinite(reading.value()));
    }

    long operations() {
        return plain.arithmetic.operations()
                + noisy.stream().mapToLong(run -> run.arithmetic.operations()).sum();
    }

    /** Of what a new instance shows. It says nothing unless all of that could be judged. */
    Outcome atFirst(Instance code) {
        Map<Reading, Double> shown = new LinkedHashMap<>();
        plain.at(-1).values().forEach(reading -> shown.put(reading, code.read(reading, Status.OK)));
        return difference(-1, shown)
                .orElseGet(() -> Outcome.of(isTame(Double.POSITIVE_INFINITY)
                        && shown.keySet().stream().allMatch(reading -> Double.isFinite(reading.value()))));
    }

    /** It agrees if its last sample counts. It ends early once it has taken so many operations. */
    Outcome run(Instance code, long allowance) {
        for (int k = 0; k < script.samples().size(); k++) {
            if (operations() > allowance) return Outcome.of(false);
            List<Reading> wanted = plain.at(k).values().stream()
                    .filter(reading -> reading.kind().isShown())
                    .toList();
            Map<Reading, Double> shown = new LinkedHashMap<>();
            Status status = code.step(script.samples().get(k), wanted, shown);
            boolean foreseen =
                    wanted.contains(new Reading(Reading.Kind.STATUS, "", Reading.STATUSES.indexOf(status.name()), 0));
            if (status == Status.UNSOLVED || (!status.advanced() && !foreseen)) {
                // The reference knows no ranges of parameters.
                boolean excused = status == Status.BAD_PARAMETER
                        ? script.retunes()
                        : mayRefuse(k) || (status == Status.UNSOLVED && isSensitive(k));
                counted.set(k, excused);
                return excused
                        ? Outcome.of(false)
                        : Outcome.differing(
                                "returns " + status + " where the reference has a well-conditioned result",
                                script.describe(k));
            }
            Optional<Outcome> difference = difference(k, shown);
            if (difference.isPresent()) return difference.get();
            // After a value that neither side is sure of, their states may part.
            if (subject.isSampled() && wanted.stream().anyMatch(reading -> !Double.isFinite(reading.value())))
                return Outcome.of(false);
            counted.set(k, isEvidence(shown));
            compared |= counted.get(k) && status.advanced();
        }
        return Outcome.of(counted.get(script.samples().size() - 1));
    }

    /** Only a normal form is given all that decides a kink, so only there can the noisy runs leave it. */
    private boolean isTame(double range) {
        return plain.arithmetic.isTame(range)
                && (!plain.arithmetic.hasMetAKink()
                        || subject.program().blueprint().contract() instanceof Contract.OfNormalForm);
    }

    /** Whether noise moves a command by more than the agreement that counts. */
    private boolean isSensitive(int sample) {
        return plain.at(sample).values().stream()
                .filter(reading ->
                        reading.kind() == Reading.Kind.PSEUDO_CONTROL || reading.kind() == Reading.Kind.STATUS)
                .anyMatch(reading -> scattersBy(sample, reading, tolerance.evidence * Math.abs(reading.value())));
    }

    private boolean isClose(Reading reading, double actual, double share) {
        return Math.abs(actual - reading.value()) <= share * Math.abs(reading.value()) + reading.allowance();
    }

    /** Most values must agree to several digits. A 0 in the code, where the reference has rounding alone, does not count. */
    private boolean isEvidence(Map<Reading, Double> shown) {
        List<Reading> judged = shown.keySet().stream()
                .filter(reading -> reading.kind() != Reading.Kind.RESIDUAL)
                .filter(reading -> requireNonNull(shown.get(reading)) != 0
                        || reading.value() == 0
                        || !Double.isFinite(reading.value()))
                .toList();
        return !judged.isEmpty()
                && 4
                                * judged.stream()
                                        .filter(reading -> isClose(
                                                reading, requireNonNull(shown.get(reading)), tolerance.evidence))
                                        .count()
                        >= 3L * judged.size();
    }

    private Optional<Outcome> difference(int sample, Map<Reading, Double> shown) {
        for (Reading reading : plain.at(sample).values()) {
            if (!reading.kind().isShown()) continue;
            double actual = requireNonNull(shown.get(reading));
            if (!Double.isFinite(reading.value())
                    || isClose(reading, actual, tolerance.close * Math.max(1, Math.min(sample, DRIFT)))) continue;
            if (!isTame(tolerance.range)) {
                if (isClose(reading, actual, tolerance.evidence)
                        || Math.abs(reading.value()) + Math.abs(actual) < 1 / tolerance.range) continue;
                if (scattersBy(sample, reading, Math.abs(actual - reading.value()) / Tolerance.SCATTERS)) continue;
                return Optional.of(Outcome.of(false));
            }
            double gap = Double.isFinite(actual)
                    ? Math.abs(actual - reading.value()) - reading.allowance()
                    : defined && Double.isNaN(actual) && plain.arithmetic.hasMetAKink()
                            ? Double.MAX_VALUE
                            : Math.abs(reading.value());
            if (!scattersBy(sample, reading, gap / Tolerance.SCATTERS))
                return Optional.of(Outcome.differing(
                        finding(reading, actual),
                        sample < 0 ? List.of("before the first step") : script.describe(sample)));
        }
        return Optional.empty();
    }

    private boolean mayRefuse(int sample) {
        return !isTame(tolerance.range)
                || plain.at(sample).values().stream()
                        .filter(reading -> reading.kind() != Reading.Kind.PIECE)
                        .anyMatch(reading -> !Double.isFinite(reading.value())
                                || (reading.kind() == Reading.Kind.PIVOT
                                        ? scattersBy(sample, reading, tolerance.pivots * reading.value())
                                        : scattersBy(sample, reading, Double.MAX_VALUE)
                                                && reading.kind() != Reading.Kind.ACTIVE));
    }

    /** Whether some noisy run moves a value by more than this, or loses it. */
    private boolean scattersBy(int sample, Reading reading, double distance) {
        for (int k = 0; k < NOISY_RUNS; k++) {
            if (noisy.size() == k) noisy.add(new Run(plain.arithmetic.disturbed(k, tolerance.noise)));
            Reading other = noisy.get(k).at(sample).get(key(reading));
            if (other == null || !(Math.abs(other.value() - reading.value()) <= distance)) return true;
        }
        return false;
    }

    private static String finding(Reading reading, double actual) {
        String kind = reading.kind().name().toLowerCase(Locale.ROOT).replace('_', ' ');
        return switch (reading.kind()) {
            case STATUS ->
                "returns " + Reading.STATUSES.get((int) actual) + " where the reference has "
                        + Reading.STATUSES.get((int) reading.value());
            case RESIDUAL ->
                "takes " + reading.name() + " for 0 where the reference has " + Words.number(reading.value(), 12);
            default ->
                "gives "
                        + (reading.kind() == Reading.Kind.TERM
                                ? reading.name()
                                : ("the " + kind + " " + reading.name()).strip())
                        + " = " + Words.number(actual, 12) + " where the reference has "
                        + Words.number(reading.value(), 12);
        };
    }
}

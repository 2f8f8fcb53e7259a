package dev.liegen.internal.check;

import com.google.common.base.Suppliers;
import dev.liegen.internal.reference.Arithmetic;
import dev.liegen.internal.reference.Machine;
import dev.liegen.internal.reference.Reading;
import dev.liegen.internal.spec.Place;
import dev.liegen.runtime.Status;
import dev.liegen.runtime.internal.Slots;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;

/** Runs scripts on one compiled class beside the reference, and keeps count of what they have shown. */
final class Trials {
    /** The last sample of a script, and the slack that a piece of a row had in it. */
    record Sighting(Script script, int sample, double slack) {}

    /** A short script whose last sample counts. */
    record Passed(Script script, List<Walkthrough.Trace> traces) {}

    private static final int SHORT = 4;

    final Walkthrough walkthrough;
    final List<Passed> passed = new ArrayList<>();
    /** The ways that the forks have gone, in samples that count. */
    final BitSet ways = new BitSet();
    /** Each piece of a row that has been active in no such sample, and where it came nearest. */
    final Map<String, Sighting> idle = new TreeMap<>();

    final Set<String> pieces = new HashSet<>();
    int count;
    int agreed;

    private final Subject subject;
    private final Function<Arithmetic, Machine> reference;
    private final Supplier<Slots> code;
    private final Supplier<Instance> shared;
    private final Tolerance tolerance;
    private final Place place;
    private final List<Trial.Outcome> differences = new ArrayList<>();
    /** In operations of the reference. */
    private long allowance;

    Trials(Subject subject, Supplier<Slots> code, Tolerance tolerance, Place place) {
        this.subject = subject;
        this.code = code;
        this.tolerance = tolerance;
        this.place = place;
        reference = subject.reference().get();
        walkthrough = new Walkthrough(subject.program());
        shared = Suppliers.memoize(() -> new Instance(code.get()));
    }

    /** Starts a stage of the check, which may take so many operations of the reference. */
    void allow(long operations) {
        allowance = operations;
    }

    boolean hasTime() {
        return allowance > 0;
    }

    private Trial trial(Script script) {
        return new Trial(subject, reference, script, tolerance);
    }

    /** Whether all that a new instance shows could be judged. */
    boolean atFirst() {
        Trial.Outcome outcome = trial(new Script(List.of())).atFirst(new Instance(code.get()));
        if (outcome.differs()) throw mismatch(outcome);
        return outcome.agrees();
    }

    /** The first of these scripts, as far as the reference comes in so many operations. */
    List<Trial> prepare(long operations, List<Script> scripts) {
        List<Trial> prepared = new ArrayList<>();
        for (long left = operations; left > 0 && prepared.size() < scripts.size(); ) {
            Trial trial = trial(scripts.get(prepared.size()));
            trial.prepare(left);
            left -= trial.operations();
            prepared.add(trial);
        }
        return prepared;
    }

    boolean run(Script script) {
        return run(trial(script));
    }

    /** Returns whether it ran to its end, with a last sample that counts. */
    boolean run(Trial trial) {
        Script script = trial.script;
        trial.defined = !subject.isSampled()
                && tolerance == Tolerance.DOUBLE
                && walkthrough.walk(script).stream().allMatch(trace -> trace.status() == Status.OK);
        shared.get().reset();
        Trial.Outcome outcome = trial.run(script.retunes() ? new Instance(code.get()) : shared.get(), allowance);
        allowance -= trial.operations();
        count++;
        if (outcome.differs()) {
            // The twin may have met a threshold of single precision, at which the code drops digits that the reference
            // keeps.
            if (tolerance == Tolerance.DOUBLE
                    || (tolerance == Tolerance.SINGLE_IN_DOUBLES
                            && new Trial(subject, reference, script, Tolerance.SINGLE)
                                    .run(new Instance(code.get()), Long.MAX_VALUE)
                                    .differs())) throw mismatch(outcome);
            differences.add(outcome);
        }
        if (!outcome.differs()
                && trial.compared
                && 2 * trial.counted.cardinality() >= script.samples().size()) agreed++;
        List<Walkthrough.Trace> traces = walkthrough.walk(script.first(trial.counted.length()));
        trial.counted.stream().forEach(k -> {
            ways.or(traces.get(k).ways());
            if (k < SHORT) passed.add(new Passed(script.first(k + 1), traces.subList(0, k + 1)));
            trial.pieces(k).forEach(piece -> sight(piece.name(), new Sighting(script.first(k + 1), k, piece.value())));
        });
        return outcome.agrees();
    }

    private void sight(String piece, Sighting sighting) {
        if (pieces.add(piece)) idle.put(piece, sighting);
        if (sighting.slack == 0) idle.remove(piece);
        // A short script is cheap to run again.
        else if (sighting.sample < SHORT)
            idle.computeIfPresent(
                    piece, (name, old) -> old.slack <= sighting.slack || Double.isNaN(sighting.slack) ? old : sighting);
    }

    /** Of a piece, in the reference alone and in the script's last sample. */
    double slack(Script script, String piece) {
        if (!hasTime()) return Double.NaN;
        Trial trial = trial(script);
        double slack = trial.pieces(script.samples().size() - 1)
                .filter(one -> one.name().equals(piece))
                .mapToDouble(Reading::value)
                .findFirst()
                .orElse(Double.NaN);
        allowance -= trial.operations();
        return slack;
    }

    /** Floats may lose at one point what the reference's own order of operations keeps, but not at most. */
    void conclude() {
        if (differences.size() > agreed) throw mismatch(differences.get(0));
    }

    Mismatch mismatch(Trial.Outcome outcome) {
        return new Mismatch(place, subject.name() + " " + outcome.finding(), outcome.details());
    }
}

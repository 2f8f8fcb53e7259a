package dev.liegen.internal.check;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.TreeMultiset;
import dev.liegen.internal.ir.Slot;
import dev.liegen.internal.reference.Unsupported;
import dev.liegen.internal.spec.Place;
import dev.liegen.runtime.NormalForm;
import dev.liegen.runtime.Status;
import dev.liegen.runtime.internal.Slots;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Holds one compiled class against the reference, in stages of which each may take a fixed amount of work. */
final class Examination {
    /** What was left out: the branches that were never taken, and other things, as in "a changed parameter". */
    record Gaps(int branches, int untaken, List<String> untried) {}

    private static final int SAMPLES = 4;
    /** In operations of the reference. */
    private static final long LITTLE = 1_000_000;

    private static final long MUCH = 20_000_000;
    private static final long MOST = 100_000_000;
    /** Of a tunable parameter. A range may allow a change in one direction only. */
    private static final double CHANGE = 0.04;

    private final Subject subject;
    private final Tolerance tolerance;
    private final Scripts scripts;
    private final Trials trials;
    private final List<String> untried = new ArrayList<>();

    private Examination(Subject subject, Supplier<Slots> code, Tolerance tolerance, Place place) {
        this.subject = subject;
        this.tolerance = tolerance;
        scripts = new Scripts(subject, tolerance != Tolerance.DOUBLE);
        trials = new Trials(subject, code, tolerance, place);
    }

    /**
     * @throws Mismatch if the code differs
     * @throws Unsupported if nothing could be tried
     */
    static Gaps of(Subject subject, Supplier<Slots> code, Tolerance tolerance, Place place) {
        Examination examination = new Examination(subject, code, tolerance, place);
        Gaps gaps = examination.run();
        if (code.get() instanceof NormalForm form && gaps.branches > 0)
            SwallowedNaN.in(form, subject).ifPresent(outcome -> {
                throw examination.trials.mismatch(outcome);
            });
        return gaps;
    }

    private Gaps run() {
        // The reference goes ahead with what does not depend on the code, which meanwhile is compiled.
        List<Trial> near = trials.prepare(
                LITTLE,
                IntStream.range(0, subject.points().size()).mapToObj(this::near).toList());
        scripts.home = IntStream.range(0, near.size())
                .filter(k -> near.get(k).isFinite())
                .findFirst()
                .orElse(0);
        List<Trial> jumping = trials.prepare(
                2 * LITTLE, subject.isSampled() ? List.of(scripts.jumping(Subject.MODERATE, false)) : List.of());

        if (!trials.atFirst()) untried.add("a feedback gain or a first value");
        trials.allow(MOST);
        near.forEach(trials::run);
        for (int point = near.size();
                point < subject.points().size() && trials.agreed == 0 && trials.hasTime();
                point++) {
            scripts.home = point;
            trials.run(near(point));
        }
        retune();
        trials.allow(3 * LITTLE);
        jumping.forEach(trials::run);
        if (subject.isSampled()) runLong();
        // A hunt would find the thresholds of single precision, at which doubles have digits that the code drops.
        if (tolerance != Tolerance.SINGLE_IN_DOUBLES) {
            Hunt hunt = new Hunt(subject, scripts, trials);
            trials.allow(2 * MUCH);
            hunt.forForks();
            trials.allow(3 * LITTLE);
            hunt.forRows();
        }

        trials.conclude();
        if (trials.agreed == 0)
            throw new Unsupported(
                    "none of the seeded points has a well-conditioned value; an operating_point inside the model's domain may help");
        untried.addAll(idleRows());
        int[] printed = IntStream.range(0, 2 * trials.walkthrough.forks.size())
                .filter(way -> trials.walkthrough.forks.get(way / 2).kind().isPrinted())
                .toArray();
        return new Gaps(
                printed.length,
                (int) Arrays.stream(printed)
                        .filter(way -> !trials.ways.get(way))
                        .count(),
                untried);
    }

    private Script near(int point) {
        return scripts.near(point, point == 0 ? SAMPLES : point < Subject.MODERATE ? 2 : 1, true);
    }

    /** Each parameter alone, and then all before the first sample, from which a first value may follow. */
    private void retune() {
        if (scripts.parameters.isEmpty()) return;
        Map<Slot, Double> changes = new LinkedHashMap<>();
        Script together = scripts.near(scripts.home, 2, true);
        for (Slot slot : scripts.parameters) {
            for (double change : new double[] {-CHANGE, CHANGE}) {
                double value = scripts.rounded(slot.initial()
                        + change * (1 + 1.0 / (changes.size() + 4)) * (slot.initial() == 0 ? 1 : slot.initial()));
                Script changed = together.with(0, slot, value);
                if (changes.containsKey(slot)
                        || trials.walkthrough.walk(changed.first(1)).get(0).status() == Status.BAD_PARAMETER) continue;
                changes.put(slot, value);
                together = changed;
            }
        }
        trials.allow(MUCH);
        trials.run(together);
        if (!trials.run(scripts.retuning(changes)) || changes.size() < scripts.parameters.size())
            untried.add("a change of each parameter");
    }

    private void runLong() {
        trials.allow(MUCH);
        if (!somewhere(scripts::failing)) untried.add("what follows a bad sample");
        trials.allow(2 * MUCH);
        if (scripts.depth > 0 && !somewhere(() -> scripts.jumping(1, true))) untried.add("a full history");
        trials.allow(LITTLE / 25);
        trials.run(scripts.jumping(subject.points().size(), false));
    }

    /** Readings that suit the first sample may lead a filter out of its domain later, so this moves home until a script runs to its end. */
    private boolean somewhere(Supplier<Script> script) {
        for (int k = 0; k < subject.points().size() && trials.hasTime(); k++, scripts.home++)
            if (trials.run(script.get())) return true;
        return false;
    }

    private List<String> idleRows() {
        UnaryOperator<String> row = piece -> piece.substring(0, piece.lastIndexOf(' '));
        Multiset<String> all =
                HashMultiset.create(trials.pieces.stream().map(row).toList());
        return TreeMultiset.create(trials.idle.keySet().stream().map(row).toList()).entrySet().stream()
                .map(idle -> (idle.getCount() == all.count(idle.getElement())
                                ? ""
                                : idle.getCount() + " of the " + all.count(idle.getElement()) + " pieces of ")
                        + idle.getElement() + " while it is active")
                .toList();
    }
}

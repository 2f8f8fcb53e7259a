package dev.liegen.internal.check;

import com.google.common.base.Suppliers;
import dev.liegen.internal.expr.Symbol;
import dev.liegen.internal.ir.Slot;
import dev.liegen.runtime.Role;
import dev.liegen.runtime.Status;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Looks for scripts under which each fork of a program goes both ways, and each row of the reference is active. It starts from a script
 * that reaches the fork, and moves one value of it to where the gap closes.
 */
final class Hunt {
    private static final int SAMPLES = 3;
    private static final int MIXED = 24;
    /** For one fork: the values that are moved, and the scripts that the reference is spent on. */
    private static final int ATTEMPTS = 30;

    private static final int TRIALS = 6;
    /** In instructions, of which each fork may take twice its share. */
    private static final long MOST_WORK = 150_000_000;
    /** A fork may take so many samples, or so many instructions if that is more. Beside a QP it may take ten times the samples. */
    private static final int WALKS = 150;

    private static final long FEW = 50_000;
    /** Shares of a value, by which it goes past a root. */
    private static final double NEAR = 1e-3;

    private static final double NEARER = 1e-8;

    private static final double FARTHEST = 1e12;
    /** Further off, doubles cannot tell whether its rows conflict. */
    private static final double FARTHEST_IN_A_QP = 1e6;

    private static final int STEPS = 20;
    private static final int HALVINGS = 5;

    private static final double[] FAR = {0.37, -0.37, 0, 0.013, -0.013, 1e-14, -1e-14};

    private record Probe(Script script, List<Walkthrough.Trace> traces) {}

    /** A sample of a probe. */
    private record Start(Probe probe, int sample) {}

    /** The scripts along one value, and where the gap closes. */
    private record Line(DoubleFunction<Probe> at, double root) {
        Probe beside(double share) {
            return at.apply(root + share * (Math.abs(root) < 1e-12 ? 1 : Math.abs(root)));
        }
    }

    private final Subject subject;
    private final Scripts scripts;
    private final Walkthrough walkthrough;
    private final Trials trials;
    private final boolean solves;
    private final SplittableRandom random = new SplittableRandom(0);
    /** The latest finds first, since they go deepest, and then from the operating point outwards. */
    private final List<Probe> pool = new ArrayList<>();

    private final Set<Script> tried = new HashSet<>();
    /** The ways that were taken where they made a difference. */
    private final BitSet shown = new BitSet();

    private final BitSet bracketed = new BitSet();
    private final BitSet searched = new BitSet();
    /** The instructions that one fork may take. */
    private long share;

    Hunt(Subject subject, Scripts scripts, Trials trials) {
        this.subject = subject;
        this.scripts = scripts;
        this.trials = trials;
        walkthrough = trials.walkthrough;
        solves = walkthrough.forks.stream().anyMatch(fork -> fork.kind() == Fork.Kind.ROW);
    }

    private Probe probe(Script script) {
        return new Probe(script, walkthrough.walk(script));
    }

    /** A fork that nothing reaches at first may be reached by what is found for another. */
    void forForks() {
        if (walkthrough.forks.isEmpty()) return;
        long begun = walkthrough.work;
        for (int k = -1; k < subject.points().size() - 1; k++)
            pool.add(probe(scripts.near(Math.floorMod(k, subject.points().size()), SAMPLES, false)));
        for (int k = 0; k < MIXED; k++) pool.add(probe(scripts.mixed(k / 2 + 4, SAMPLES)));
        long perSample = (walkthrough.work - begun)
                / pool.stream().mapToInt(probe -> probe.traces.size()).sum();

        share = Math.min(
                2 * MOST_WORK / walkthrough.forks.size(), Math.max(FEW, perSample * WALKS * (solves ? 10 : 1)));
        for (int before = -1; before < searched.cardinality(); ) {
            before = searched.cardinality();
            // The rows first, since much shows only while one is active.
            for (int fork = walkthrough.forks.size() - 1; fork >= 0 && trials.hasTime(); fork--)
                if (!searched.get(fork)) search(fork);
        }
    }

    private boolean isOpen(int way) {
        return !shown.get(way);
    }

    /** The way that a fork went in a sample, if that is open and shows there; else -1. */
    private int showing(Probe probe, int sample, int fork) {
        BitSet ways = probe.traces.get(sample).ways();
        int way = ways.get(2 * fork) && isOpen(2 * fork) ? 2 * fork : 2 * fork + 1;
        return ways.get(way) && isOpen(way) && shows(probe, sample, fork) ? way : -1;
    }

    private void search(int fork) {
        List<Start> starts = pool.stream()
                .flatMap(probe -> IntStream.range(0, probe.traces.size()).mapToObj(k -> new Start(probe, k)))
                .filter(start -> Double.isFinite(gap(start.probe, start.sample, fork)))
                .collect(Collectors.toCollection(ArrayList::new));
        if (starts.isEmpty()) return;
        searched.set(fork);
        int limit = trials.count + TRIALS;
        Fork.Kind kind = walkthrough.forks.get(fork).kind();
        long third = walkthrough.work + share / 3;
        long whole = walkthrough.work + share;
        for (Trials.Passed passed : trials.passed) {
            int way = walkthrough.work < third
                    ? showing(
                            new Probe(passed.script(), passed.traces()),
                            passed.traces().size() - 1,
                            fork)
                    : -1;
            if (way >= 0) shown.set(way);
        }
        for (Start start : starts)
            if (trials.count < limit - TRIALS / 2
                    && (walkthrough.work < third || isFresh(start.probe, start.sample, fork)))
                tryIfNew(start.probe, start.sample, fork);

        // A gap that is always whole is a flag's, which has no threshold.
        boolean flag = starts.stream().allMatch(start -> gap(start.probe, start.sample, fork) % 1 == 0);
        bracketed.set(
                fork,
                kind == Fork.Kind.ROW
                        || (kind != Fork.Kind.CHOICE && subject.isSampled())
                        || (flag && !isOpen(2 * fork) && !isOpen(2 * fork + 1)));
        Supplier<Set<Symbol>> reads = Suppliers.memoize(walkthrough.forks.get(fork)::reads);
        for (int attempt = 0;
                attempt < ATTEMPTS && trials.count < limit && trials.hasTime() && walkthrough.work < whole;
                attempt++) {
            if (bracketed.get(fork) && !isOpen(2 * fork) && !isOpen(2 * fork + 1)) return;
            Start start = start(starts, fork, attempt);
            line(start, movable(reads.get(), attempt), probe -> gap(probe, start.sample, fork))
                    .ifPresent(line -> {
                        Probe nearest = line.beside(0);
                        double gap = gap(nearest, start.sample, fork);
                        // Another value may close what is left of the gap.
                        if (Math.abs(gap) > 1e-3 * Math.abs(gap(start.probe, start.sample, fork)))
                            starts.add(new Start(nearest, start.sample));
                        else cross(line, nearest, start.sample, fork);
                    });
        }
    }

    /** By turns: one at which the fork shows, the one with the least gap, and any. */
    private Start start(List<Start> starts, int fork, int attempt) {
        if (attempt % 3 == 1)
            return Collections.min(
                    starts, Comparator.comparingDouble(one -> Math.abs(gap(one.probe, one.sample, fork))));
        Start start = starts.get((int) (starts.size() * Math.pow(random.nextDouble(), 2)));
        for (int k = 0; k < STEPS && attempt % 3 == 0 && !shows(start.probe, start.sample, fork); k++)
            start = starts.get((int) (starts.size() * Math.pow(random.nextDouble(), 3)));
        return start;
    }

    private boolean shows(Probe probe, int sample, int fork) {
        return !walkthrough.forks.get(fork).kind().isPrinted()
                || walkthrough.shows(probe.script, probe.traces, sample, fork);
    }

    private static double gap(Probe probe, int sample, int fork) {
        return probe.traces.get(sample).gaps()[fork];
    }

    /** What the gap reads itself, and in every second attempt whatever may reach it through a state or a solver. */
    private List<Slot> movable(Set<Symbol> reads, int attempt) {
        List<Slot> all =
                Stream.concat(scripts.given.stream(), scripts.memory.stream()).toList();
        Predicate<Slot> isRead = slot -> reads.contains(slot.variable().symbol());
        List<Slot> direct = all.stream().filter(isRead).toList();
        List<Slot> parameters = scripts.parameters.stream().filter(isRead).toList();
        if (parameters.size() == reads.size()) return subject.protocol().trims() ? List.of() : parameters;
        return direct.size() + parameters.size() == reads.size() || (attempt % 2 == 0 && !direct.isEmpty())
                ? direct
                : all;
    }

    /** The gap is that of the start's sample. The scripts of the line go on for one more, in which a wrong state shows. */
    private Optional<Line> line(Start start, List<Slot> movable, ToDoubleFunction<Probe> gap) {
        if (movable.isEmpty()) return Optional.empty();
        Slot slot = movable.get(random.nextInt(movable.size()));
        int sample = random.nextInt(3) > 0 ? start.sample : random.nextInt(start.sample + 1);
        // The first good sample starts each memory.
        if (slot.role() == Role.MEMORY
                && (sample == 0 || start.probe.traces.get(0).status() != Status.OK)) return Optional.empty();
        BiFunction<Integer, Double, Probe> moved = (samples, x) -> {
            Script script = start.probe.script.first(samples).with(sample, slot, scripts.rounded(x));
            return new Probe(script, walkthrough.walk(script, start.probe.traces, sample));
        };
        double now = start.probe.traces.get(sample).before()[walkthrough.index(slot)];
        double root = root(x -> gap.applyAsDouble(moved.apply(start.sample + 1, x)), Double.isFinite(now) ? now : 1);
        return Double.isNaN(root)
                ? Optional.empty()
                : Optional.of(new Line(x -> moved.apply(start.sample + 2, x), root));
    }

    /** The secant method, which halves a step that brings it no nearer. Gives the nearest that it came, or NaN if it never moved. */
    private double root(DoubleUnaryOperator gap, double start) {
        double x = start;
        double is = gap.applyAsDouble(x);
        double step = 0.01 * (x + Math.copySign(1, x));
        double slope = (gap.applyAsDouble(x + step) - is) / step;
        step = -is / slope;
        for (int k = 0, halvings = 0;
                k < STEPS
                        && halvings < HALVINGS
                        && Math.abs(step) > 1e-13 * Math.abs(x)
                        && Math.abs(x + step) < Math.max(solves ? FARTHEST_IN_A_QP : FARTHEST, 10 * Math.abs(start));
                k++) {
            double next = gap.applyAsDouble(x + step);
            if (Math.abs(next) < Math.abs(is)) {
                x += step;
                step *= next / (is - next);
                is = next;
                halvings = 0;
            } else {
                step /= next * is < 0 && Math.abs(next) > 16 * Math.abs(is) ? 8 : 2;
                halvings++;
            }
        }
        if (x == start && is != 0) return Double.NaN;
        // A tie is mostly at a round number, which the search only comes near.
        double round = Math.abs(x) < 1e-7
                ? 0
                : new BigDecimal(x).round(new MathContext(7)).doubleValue();
        return is != 0 && gap.applyAsDouble(round) == 0 ? round : x;
    }

    private void cross(Line line, Probe on, int sample, int fork) {
        if (!bracketed.get(fork)) {
            List<Probe> sides = Stream.of(NEAR, -NEAR).map(line::beside).toList();

            boolean tie = gap(on, sample, fork) == 0;
            if (tie || gap(sides.get(0), sample, fork) * gap(sides.get(1), sample, fork) < 0) {
                for (Probe side : sides) if (tryOut(side)) bracketed.set(fork);
                // A band round the edge of a domain is far narrower.
                if (!subject.isSampled())
                    Stream.of(NEARER, -NEARER).map(line::beside).forEach(this::tryOut);
                if (tie && on.traces.get(sample).status() == Status.OK) tryOut(on);
            }
        }
        for (double share : FAR)
            if (isOpen(2 * fork) || isOpen(2 * fork + 1)) tryIfNew(line.beside(share), sample, fork);
    }

    /** Whether a fork goes a way that no trial has taken. */
    private boolean isFresh(Probe probe, int sample, int fork) {
        int way = probe.traces.get(sample).ways().get(2 * fork) ? 2 * fork : 2 * fork + 1;
        return probe.traces.get(sample).ways().get(way) && !trials.ways.get(way);
    }

    private void tryIfNew(Probe probe, int sample, int fork) {
        int way = showing(probe, sample, fork);
        if (way < 0 && !isFresh(probe, sample, fork)) return;
        int samples = Math.min(
                probe.traces.size(), sample + (walkthrough.forks.get(fork).kind() == Fork.Kind.ROW ? 1 : 2));
        if (tryOut(new Probe(probe.script.first(samples), probe.traces.subList(0, samples))) && way >= 0)
            shown.set(way);
    }

    private boolean tryOut(Probe probe) {
        if (!tried.add(probe.script)) return false;
        if (!probe.script.retunes()) pool.add(0, probe);
        return trials.hasTime() && trials.run(probe.script);
    }

    /** Code that has lost a row has no fork for it, so here the reference itself is the guide. */
    void forRows() {
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            for (String piece : List.copyOf(trials.idle.keySet())) {
                Trials.Sighting nearest = trials.idle.get(piece);
                if (nearest == null || Double.isNaN(nearest.slack()) || !trials.hasTime()) continue;
                line(
                                new Start(probe(nearest.script()), nearest.sample()),
                                scripts.given,
                                probe -> trials.slack(probe.script, piece))
                        .ifPresent(line -> {
                            for (double share : FAR) {
                                Script script = line.beside(share).script;
                                if (trials.idle.containsKey(piece) && trials.slack(script, piece) == 0)
                                    trials.run(script);
                            }
                        });
            }
        }
    }
}

package dev.liegen.internal.sim.flight;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/** Follows how far the states of a plant and its controller move in a sample, to tell whether they have come to rest, or repeat their motion. */
final class Settling {
    /** Of the most that a state moved in any sample. */
    private static final double SHARE = 1e-3;
    /** Of its size. */
    private static final double ROUNDING = 1e-10;

    /** In samples. */
    static final int LONGEST_PERIOD = 1_000;
    /** Of how far a state's step swings. */
    private static final double REPEATED = 0.02;

    /** Of a state's range: one that moves less in a period only creeps. */
    private static final double CREEP = 0.01;

    /** The mismatch is a share of how far the states' steps swing. */
    record Period(int samples, double mismatch) {}

    private final DoubleSummaryStatistics[] ranges;
    /** The last steps of the states, the newest first. */
    private final Deque<double[]> steps = new ArrayDeque<>();

    private final Supplier<double[]> states;
    private final double[] moved;
    private final double[] most;
    private double[] last;

    Settling(Supplier<double[]> states) {
        this.states = states;
        last = states.get();
        moved = new double[last.length];
        most = new double[last.length];
        ranges = Arrays.stream(last)
                .mapToObj(first -> DoubleStream.of(first).summaryStatistics())
                .toArray(DoubleSummaryStatistics[]::new);
    }

    void see() {
        double[] now = states.get();
        for (int k = 0; k < now.length; k++) {
            moved[k] = Math.abs(now[k] - last[k]);
            most[k] = Math.max(most[k], moved[k]);
            ranges[k].accept(now[k]);
        }
        steps.push(MathArrays.ebeSubtract(now, last));
        if (steps.size() > 2 * LONGEST_PERIOD + 1) steps.removeLast();
        last = now;
    }

    /**
     * The least multiple of a number of samples after which these states repeat their steps, over a whole period. Steps are
     * compared, and not values, so an angle may turn on and on.
     */
    Optional<Period> period(List<Integer> which, int multiple) {
        List<double[]> past = List.copyOf(steps);
        IntToDoubleFunction mismatch =
                lag -> 2 * lag > past.size() ? Double.POSITIVE_INFINITY : mismatch(past, which, lag);
        return IntStream.iterate(multiple, lag -> lag <= LONGEST_PERIOD, lag -> lag + multiple)
                .mapToObj(lag -> new Period(lag, mismatch.applyAsDouble(lag)))
                .filter(period -> period.mismatch < REPEATED
                        && period.mismatch <= mismatch.applyAsDouble(period.samples + multiple))
                .findFirst();
    }

    /** Infinite unless some state swings. */
    private double mismatch(List<double[]> past, List<Integer> which, int lag) {
        double worst = 0;
        boolean swings = false;
        for (int state : which) {
            DoubleSummaryStatistics step =
                    past.stream().limit(lag).mapToDouble(one -> one[state]).summaryStatistics();
            double gap = IntStream.range(0, lag)
                    .mapToDouble(k -> Math.abs(past.get(k)[state] - past.get(k + lag)[state]))
                    .max()
                    .orElseThrow();
            double swing = step.getMax() - step.getMin();
            double floor = 0.1 * SHARE * most[state] + ROUNDING * (1e-3 + Math.abs(last[state]));
            boolean creeps = lag * Math.max(step.getMax(), -step.getMin())
                    < CREEP * (ranges[state].getMax() - ranges[state].getMin());
            if (creeps && gap > REPEATED * swing) continue;
            swings |= swing > 10 * floor;
            worst = Math.max(worst, gap / (swing + floor));
        }
        return swings ? worst : Double.POSITIVE_INFINITY;
    }

    boolean rests(int state) {
        return moved[state] <= SHARE * most[state] + ROUNDING * (1e-3 + Math.abs(last[state]));
    }
}

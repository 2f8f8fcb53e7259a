package dev.liegen.internal.loop;

import dev.liegen.internal.analysis.Eigenvalues;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * A linear, sampled loop, as the steps of one period; most loops have one. Something may be added between the commands and their
 * actuators. It keeps the states that take part: those that an actuator reaches, and that reach a command.
 */
public final class ClosedLoop {
    /** The work grows with the cube of this. */
    public static final int MOST_STATES = 400;
    /** Before those are dropped that take no part. */
    private static final int MOST_IN_ALL = 1_500;
    /** A pole nearer to 0 than this is a delay. */
    private static final double AT_ZERO = 1e-4;
    /** The poles are found again so often with the slopes moved by their errors. What lies within some such scatters of 0 is 0. */
    private static final int NOISY_RUNS = 3;

    private static final double SCATTERS = 10;
    private static final double ROUNDING = 1e-14;

    public final double sampleTime;
    /** The indices of the states that take part. The plant's come first, and then the controller's. */
    public final List<Integer> kept;
    /** A gain beyond this, or below one over it, is the error of an integrator or of a zero. */
    final double reach;

    private final List<LinearStep> steps;
    private final Function<DoubleSupplier, List<LinearStep>> noisy;
    /** How far outside the unit circle an error of the model itself may put a pole of the whole period. */
    private final double slack;

    private final double[][] change;

    ClosedLoop(
            Function<DoubleSupplier, List<LinearStep>> noisy,
            List<Integer> kept,
            double sampleTime,
            double slack,
            double reach) {
        this.noisy = noisy;
        this.kept = kept;
        this.sampleTime = sampleTime;
        this.slack = slack;
        this.reach = reach;
        steps = noisy.apply(() -> 0);
        change = product(steps);
    }

    /** Empty if it has more than {@link #MOST_STATES}. {@code slack} is for a period that is not exact. */
    public static Optional<ClosedLoop> of(List<LinearSample> samples, double slack) {
        int order = samples.get(0).order;
        if (order > MOST_IN_ALL || (double) order * order * samples.size() > 3e7) return Optional.empty();
        List<LinearStep> all =
                samples.stream().map(sample -> sample.matrices(() -> 0)).toList();
        BiFunction<Function<LinearStep, double[][]>, Integer, Boolean> touches =
                (side, k) -> all.stream().map(side).flatMap(Arrays::stream).anyMatch(row -> row[k] != 0);
        BitSet reached = spread(
                order,
                k -> touches.apply(LinearStep::inputs, k),
                (from, to) -> all.stream().anyMatch(step -> step.leads(from, to)));
        reached.and(spread(
                order,
                k -> touches.apply(LinearStep::outputs, k),
                (to, from) -> all.stream().anyMatch(step -> step.leads(from, to))));
        List<Integer> kept = reached.stream().boxed().toList();
        if (kept.size() > MOST_STATES) return Optional.empty();
        return Optional.of(new ClosedLoop(
                noise -> samples.stream()
                        .map(sample -> sample.matrices(noise).only(kept))
                        .toList(),
                kept,
                samples.get(0).sampleTime,
                slack,
                1e6));
    }

    /** The samples in its period. */
    public int period() {
        return steps.size();
    }

    private static double[][] product(List<LinearStep> steps) {
        double[][] whole = steps.get(0).change();
        for (LinearStep step : steps.subList(1, steps.size())) whole = step.after(whole);
        return whole;
    }

    private static BitSet spread(int size, IntPredicate first, BiPredicate<Integer, Integer> leads) {
        BitSet found = new BitSet();
        Deque<Integer> open =
                IntStream.range(0, size).filter(first).boxed().collect(Collectors.toCollection(ArrayDeque::new));
        open.forEach(found::set);
        while (!open.isEmpty()) {
            int from = open.pop();
            IntStream.range(0, size)
                    .filter(to -> !found.get(to) && leads.test(from, to))
                    .forEach(to -> {
                        found.set(to);
                        open.push(to);
                    });
        }
        return found;
    }

    /** Each less 1. Empty if some slope is not finite. */
    private static Optional<List<Eigenvalues.Root>> roots(double[][] change) {
        return Optional.of(change)
                .filter(all ->
                        Arrays.stream(all).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite))
                .flatMap(Eigenvalues::roughly);
    }

    /** As log(z)/T, by rising real part, without those at z = 0. Empty if some slope is not finite. */
    public Optional<List<Eigenvalues.Root>> poles() {
        SplittableRandom random = new SplittableRandom(0);
        List<List<Eigenvalues.Root>> others = IntStream.range(0, NOISY_RUNS)
                .mapToObj(run -> roots(product(noisy.apply(() -> random.nextDouble(-1, 1)))))
                .flatMap(Optional::stream)
                .toList();
        return roots(change)
                .map(roots -> roots.stream()
                        .flatMap(root -> pole(
                                root,
                                others.stream()
                                        .mapToDouble(run -> run.stream()
                                                .mapToDouble(other ->
                                                        Math.hypot(other.re() - root.re(), other.im() - root.im()))
                                                .min()
                                                .orElse(0))
                                        .max()
                                        .orElse(0))
                                .stream())
                        .sorted(Comparator.comparingDouble(Eigenvalues.Root::re)
                                .thenComparingDouble(Eigenvalues.Root::im))
                        .toList());
    }

    private Optional<Eigenvalues.Root> pole(Eigenvalues.Root root, double scatter) {
        double size = Math.hypot(1 + root.re(), root.im());
        if (size <= Math.max(AT_ZERO, Math.min(0.9, SCATTERS * scatter))) return Optional.empty();
        double growth = Math.log1p(root.re() * (2 + root.re()) + root.im() * root.im()) / 2;
        double error = SCATTERS * scatter + ROUNDING;
        double angle = Math.atan2(Math.abs(root.im()) <= error + slack ? 0 : root.im(), 1 + root.re());
        return Optional.of(new Eigenvalues.Root(
                (Math.abs(growth) <= Math.min(error, 1e-3) + slack ? 0 : growth) / (period() * sampleTime),
                angle / (period() * sampleTime)));
    }

    /** With one input's command multiplied: the poles, as they come. */
    List<Eigenvalues.Root> polesWith(int input, double factor) {
        return roots(product(steps.stream()
                        .map(step -> step.amplified(input, factor))
                        .toList()))
                .orElse(List.of(new Eigenvalues.Root(1, 0)))
                .stream()
                .flatMap(root -> pole(root, 1e-10).stream())
                .toList();
    }

    /**
     * L of one input, opened with the others closed, from 1/(1 + L) = 1 + C (z - A)^-1 B. Over a period, that is the part of the
     * commands at the frequency that was added.
     */
    public Complex loopGain(int input, double frequency) {
        int size = kept.size();
        double angle = frequency * sampleTime;
        double[][] forced = {new double[size], new double[size]};
        respond(forced, input, angle);
        double[][] re = new double[size][size + 1];
        double[][] im = new double[size][size + 1];
        for (int i = 0; i < size; i++) {
            for (int k = 0; k < size; k++) re[i][k] = -change[i][k];
            re[i][i] -= 2 * Math.pow(Math.sin(angle * period() / 2), 2);
            im[i][i] = Math.sin(angle * period());
            re[i][size] = forced[0][i];
            im[i][size] = forced[1][i];
        }
        Complex[] x = solve(re, im);
        Complex returned = respond(
                new double[][] {
                    Arrays.stream(x).mapToDouble(Complex::getReal).toArray(),
                    Arrays.stream(x).mapToDouble(Complex::getImaginary).toArray()
                },
                input,
                angle);
        return returned.negate().divide(returned.add(1));
    }

    /** Takes the real and the imaginary part of a state through the period, under exp(j angle k). Returns the mean command over that. */
    private Complex respond(double[][] z, int input, double angle) {
        Complex sum = Complex.ZERO;
        for (int k = 0; k < period(); k++) {
            LinearStep step = steps.get(k);
            Complex added = new Complex(Math.cos(angle * k), Math.sin(angle * k));
            sum = sum.add(
                    new Complex(step.command(z[0], input), step.command(z[1], input)).multiply(added.conjugate()));
            z[0] = step.next(z[0], input, added.getReal());
            z[1] = step.next(z[1], input, added.getImaginary());
        }
        return sum.divide(period());
    }

    /** Gaussian elimination on [M r], in place. It passes over zeros, of which the lines of delays are full. */
    private static Complex[] solve(double[][] re, double[][] im) {
        int size = re.length;
        for (int k = 0; k < size; k++) {
            int best = k;
            for (int i = k + 1; i < size; i++)
                if (Math.abs(re[i][k]) + Math.abs(im[i][k]) > Math.abs(re[best][k]) + Math.abs(im[best][k])) best = i;
            Collections.swap(Arrays.asList(re), k, best);
            Collections.swap(Arrays.asList(im), k, best);
            for (int i = k + 1; i < size; i++) {
                if (re[i][k] == 0 && im[i][k] == 0) continue;
                Complex factor = new Complex(re[i][k], im[i][k]).divide(new Complex(re[k][k], im[k][k]));
                double a = factor.getReal();
                double b = factor.getImaginary();
                for (int j = k + 1; j <= size; j++) {
                    re[i][j] -= a * re[k][j] - b * im[k][j];
                    im[i][j] -= a * im[k][j] + b * re[k][j];
                }
            }
        }
        Complex[] x = new Complex[size];
        for (int k = size - 1; k >= 0; k--) {
            double a = re[k][size];
            double b = im[k][size];
            for (int j = k + 1; j < size; j++) {
                a -= re[k][j] * x[j].getReal() - im[k][j] * x[j].getImaginary();
                b -= re[k][j] * x[j].getImaginary() + im[k][j] * x[j].getReal();
            }
            x[k] = new Complex(a, b).divide(new Complex(re[k][k], im[k][k]));
        }
        return x;
    }
}

package dev.liegen.internal.loop;

import dev.liegen.internal.analysis.Eigenvalues;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/**
 * The margins of a stable loop at one input, from its gain L over all frequencies up to half the sample rate. One without
 * end is NaN. Angles are in degrees, and frequencies and the delay go by the unit of t.
 */
public record LoopMargins(
        Gain down,
        Gain up,
        double phase,
        double crossover,
        double delay,
        double peakSensitivity,
        NavigableMap<Double, Complex> response) {
    /** A factor on L at which the loop turns unstable, and the frequency at which it then swings. */
    public record Gain(double factor, double frequency) {
        static final Gain ENDLESS = new Gain(Double.NaN, Double.NaN);
    }

    private static final int PER_DECADE = 20;
    /** Neighbours are split until L and 1 + L change by less than this share between them. */
    private static final double SMOOTH = 0.08;

    private static final int SPLITS = 20;
    private static final int BISECTIONS = 24;
    /** The gain of a loop with a period is scanned in these steps, up to this factor. */
    private static final double STRIDE = 1.25;

    private static final double SCANNED = 1e3;

    public static LoopMargins of(ClosedLoop loop, int input, List<Eigenvalues.Root> poles) {
        DoubleFunction<Complex> gain = frequency -> loop.loopGain(input, frequency);
        NavigableMap<Double, Complex> response = response(loop, gain, poles, loop.polesWith(input, 0));
        List<Gain> gains = loop.period() > 1
                ? Stream.of(1 / STRIDE, STRIDE)
                        .flatMap(stride -> scanned(loop, input, stride).stream())
                        .toList()
                : phaseCrossings(response, gain, loop.reach).stream()
                        .filter(frequency -> gain.apply(frequency).getReal() < 0)
                        .map(frequency -> new Gain(1 / gain.apply(frequency).norm(), frequency))
                        .filter(one -> one.factor < loop.reach && one.factor > 1 / loop.reach)
                        .toList();
        List<Double> crossovers = crossings(response, gain, value -> value.norm() - 1);
        // How much further the phase must lag to reach -180 degrees.
        ToDoubleFunction<Double> lag = frequency -> gain.apply(frequency).getArgument() + Math.PI;
        ToDoubleFunction<Double> angle =
                frequency -> Math.min(lag.applyAsDouble(frequency), 2 * Math.PI - lag.applyAsDouble(frequency));
        Optional<Double> crossover = crossovers.stream().min(Comparator.comparingDouble(angle));
        return new LoopMargins(
                gains.stream()
                        .filter(one -> one.factor < 1)
                        .max(Comparator.comparingDouble(Gain::factor))
                        .orElse(Gain.ENDLESS),
                gains.stream()
                        .filter(one -> one.factor >= 1)
                        .min(Comparator.comparingDouble(Gain::factor))
                        .orElse(Gain.ENDLESS),
                crossover
                        .map(frequency -> Math.toDegrees(angle.applyAsDouble(frequency)))
                        .orElse(Double.NaN),
                crossover.orElse(Double.NaN),
                crossovers.stream()
                        .mapToDouble(frequency -> lag.applyAsDouble(frequency) / frequency)
                        .min()
                        .orElse(Double.NaN),
                response.values().stream()
                        .mapToDouble(value -> 1 / value.add(1).norm())
                        .filter(Double::isFinite)
                        .max()
                        .orElse(1),
                response);
    }

    /** Where the loop differs from sample to sample, a gain acts on other frequencies too, so L does not tell where it fails. */
    private static Optional<Gain> scanned(ClosedLoop loop, int input, double stride) {
        DoublePredicate holds = factor -> loop.polesWith(input, factor).stream().allMatch(pole -> pole.re() <= 0);
        double stable = 1;
        while (holds.test(stable * stride)) {
            stable *= stride;
            if (stable > SCANNED || stable < 1 / SCANNED) return Optional.empty();
        }
        double unstable = stable * stride;
        for (int k = 0; k < BISECTIONS / 2; k++) {
            double middle = (stable + unstable) / 2;
            if (holds.test(middle)) stable = middle;
            else unstable = middle;
        }
        return Optional.of(new Gain(unstable, Double.NaN));
    }

    /** From far below the slowest pole. A sharp peak lies at a pole of the closed or the open loop, so those and their flanks are among the frequencies. */
    private static NavigableMap<Double, Complex> response(
            ClosedLoop loop,
            DoubleFunction<Complex> gain,
            List<Eigenvalues.Root> poles,
            List<Eigenvalues.Root> opened) {
        double highest = Math.PI / loop.sampleTime;
        double lowest = poles.stream()
                        .mapToDouble(Eigenvalues.Root::size)
                        .filter(size -> size > 0)
                        .reduce(highest, Math::min)
                / 1e3;
        int count = (int) Math.ceil(PER_DECADE * Math.log10(highest / lowest));
        NavigableMap<Double, Complex> response = new TreeMap<>();
        DoubleStream.concat(
                        IntStream.rangeClosed(0, count)
                                .mapToDouble(k -> highest * Math.pow(lowest / highest, (double) k / count)),
                        Stream.concat(poles.stream(), opened.stream())
                                .filter(pole -> pole.im() > Math.abs(pole.re()))
                                .flatMapToDouble(pole -> DoubleStream.of(-3, -1, 0.1, 1, 3)
                                        .map(flank ->
                                                pole.im() + flank * Math.max(Math.abs(pole.re()), 1e-6 * pole.im())))
                                .filter(frequency -> frequency > lowest && frequency < 0.999 * highest))
                .forEach(frequency -> response.put(frequency, gain.apply(frequency)));
        List<Double> coarse = List.copyOf(response.keySet());
        for (int k = 1; k < coarse.size(); k++)
            split(response, gain, coarse.get(k - 1), coarse.get(k), SPLITS, loop.reach);
        return response;
    }

    private static void split(
            NavigableMap<Double, Complex> response,
            DoubleFunction<Complex> gain,
            double low,
            double high,
            int splits,
            double reach) {
        Complex at = Objects.requireNonNull(response.get(low));
        double change = at.subtract(Objects.requireNonNull(response.get(high))).norm();
        if (splits == 0
                || !(change > SMOOTH * Math.min(at.norm(), at.add(1).norm()))
                || at.norm() > reach
                || at.norm() < 1 / reach) return;
        double middle = Math.sqrt(low * high);
        response.put(middle, gain.apply(middle));
        split(response, gain, low, middle, splits - 1, reach);
        split(response, gain, middle, high, splits - 1, reach);
    }

    /** Where L is real. So it is at half the sample rate, and at 0 unless it integrates. */
    private static List<Double> phaseCrossings(
            NavigableMap<Double, Complex> response, DoubleFunction<Complex> gain, double reach) {
        List<Double> real = new ArrayList<>(
                crossings(response, gain, value -> value.norm() > reach ? Double.NaN : value.getImaginary()));
        // Across an undamped pole of L its sign jumps too.
        real.removeIf(frequency -> Math.abs(gain.apply(frequency).getImaginary())
                > 1e-3 * gain.apply(frequency).norm());
        real.add(response.lastKey());
        Complex first = response.firstEntry().getValue();
        Complex lower = gain.apply(response.firstKey() / 30);
        if (first.subtract(lower).norm() < 0.5 * lower.norm()) real.add(response.firstKey() / 30);
        return real;
    }

    private static List<Double> crossings(
            NavigableMap<Double, Complex> response, DoubleFunction<Complex> gain, ToDoubleFunction<Complex> measure) {
        List<Double> found = new ArrayList<>();
        response.headMap(response.lastKey()).forEach((start, value) -> {
            Map.Entry<Double, Complex> next = response.higherEntry(start);
            double sign = Math.signum(measure.applyAsDouble(value));
            if (!(sign * measure.applyAsDouble(next.getValue()) <= 0) || sign == 0) return;
            double low = start;
            double high = next.getKey();
            for (int k = 0; k < BISECTIONS; k++) {
                double middle = (low + high) / 2;
                if (sign * measure.applyAsDouble(gain.apply(middle)) > 0) low = middle;
                else high = middle;
            }
            found.add(high);
        });
        return found;
    }
}

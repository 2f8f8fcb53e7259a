package dev.liegen.internal.sim.flight;

import dev.liegen.runtime.Role;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** How the commands answer a small pulse at each input, for a plant whose equations we do not have. It is flown with each sign, one flight after the other. */
final class PulseResponse {
    /** In samples. The next is tried while the response has not died away. */
    private static final int[] LENGTHS = {1_000, 6_000, 40_000};
    /** Of an input's size. */
    private static final double PULSE = 1e-4;
    /** Of the response's peak: where it has died away. */
    private static final double GONE = 1e-8;
    /** Of the pulse: where the response would no longer be small. */
    private static final double GROWN = 100;

    private PulseResponse() {}

    /** As {@link Realisation#of} takes it, for a pulse in this sample. Empty if a flight is lost before that. */
    static Optional<double[][][]> at(long sample, Flight flight, double[] sizes) {
        double[][][] all = new double[sizes.length][][];
        for (int length : LENGTHS) {
            Arrays.setAll(all, j -> response(sample, flight, j, sizes, length));
            int common = Arrays.stream(all)
                    .mapToInt(response -> response.length)
                    .min()
                    .orElse(0);
            Arrays.setAll(all, j -> Arrays.copyOf(all[j], common));
            if (common < 4) return Optional.empty();
            if (common < length
                    || Arrays.stream(all)
                            .allMatch(response -> size(response, 2 * length / 3) < GONE * size(response, 0) + 1e-11
                                    && size(response, 0) > 0)) break;
        }
        return Optional.of(all);
    }

    private static double size(double[][] response, int from) {
        return Arrays.stream(response)
                .skip(from)
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .max()
                .orElse(0);
    }

    /** While it is small. Each input counts in its own size, which leaves every loop gain as it is. */
    private static double[][] response(long sample, Flight flight, int input, double[] sizes, int length) {
        List<double[]> up = commands(sample, flight, input, PULSE * sizes[input], length);
        List<double[]> down = commands(sample, flight, input, -PULSE * sizes[input], length);
        return IntStream.range(0, Math.min(up.size(), down.size()))
                .mapToObj(k -> IntStream.range(0, sizes.length)
                        .mapToDouble(i -> (up.get(k)[i] - down.get(k)[i]) / (2 * PULSE * sizes[i]))
                        .toArray())
                .takeWhile(commands -> Arrays.stream(commands).allMatch(command -> Math.abs(command) < GROWN))
                .toArray(double[][]::new);
    }

    /** After the pulse, until the flight is lost. */
    private static List<double[]> commands(long sample, Flight like, int input, double pulse, int length) {
        Flight flight = new Flight(like.scenario, like.design);
        int inputs = flight.controller.names(Role.COMMAND).size();
        List<double[]> commands = new ArrayList<>();
        try {
            flight.startPlainly();
            flight.rig.nudge(sample, input, pulse);
            for (long k = 0; commands.size() < length && flight.takes(k); k++)
                if (k > sample)
                    commands.add(IntStream.range(0, inputs)
                            .mapToDouble(flight.rig::commanded)
                            .toArray());
            return commands;
        } finally {
            flight.rig.end();
        }
    }
}

package dev.liegen.internal.sim.flight;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** How the commands answer a small pulse at each input, for a plant whose equations we do not have. Two flights take it with opposite signs. */
final class PulseResponse {
    private static final int LONGEST = 40_000;
    private static final int SHORTEST = 200;
    /** Of an input's size. */
    private static final double PULSE = 1e-4;
    /** Of the response's peak: where it has died away. */
    private static final double GONE = 1e-8;
    /** Of the pulse: where the response would no longer be small. */
    private static final double GROWN = 100;

    private PulseResponse() {}

    /** As {@link Realisation#of} takes it, for a pulse in this sample. Empty if a flight is lost before that. */
    static Optional<double[][][]> at(long sample, Flight flight, double[] sizes) {
        List<List<double[]>> all = new ArrayList<>();
        int length = LONGEST;
        for (int j = 0; j < sizes.length; j++) {
            List<double[]> response = new ArrayList<>();
            if (!follow(sample, flight, j, sizes, response)) length = Math.min(length, response.size());
            all.add(response);
        }
        int common = Math.min(length, all.stream().mapToInt(List::size).max().orElse(0));
        if (common < 4) return Optional.empty();
        return Optional.of(all.stream()
                .map(response -> IntStream.range(0, common)
                        .mapToObj(k -> k < response.size() ? response.get(k) : new double[sizes.length])
                        .toArray(double[][]::new))
                .toArray(double[][][]::new));
    }

    /** Returns whether it died away. Each input counts in its own size, which leaves every loop gain as it is. */
    private static boolean follow(long sample, Flight like, int input, double[] sizes, List<double[]> response) {
        List<Flight> pair = List.of(new Flight(like.scenario, like.design), new Flight(like.scenario, like.design));
        try {
            for (int side = 0; side < 2; side++) {
                pair.get(side).startPlainly();
                pair.get(side).rig.nudge(sample, input, (1 - 2 * side) * PULSE * sizes[input]);
            }
            double peak = 0;
            int loud = 0;
            for (long k = 0; response.size() < LONGEST; k++) {
                for (Flight flight : pair) if (!flight.takes(k)) return false;
                if (k <= sample) continue;
                double[] commands = IntStream.range(0, sizes.length)
                        .mapToDouble(i ->
                                (pair.get(0).rig.commanded(i) - pair.get(1).rig.commanded(i)) / (2 * PULSE * sizes[i]))
                        .toArray();
                double size = Arrays.stream(commands).map(Math::abs).max().orElseThrow();
                if (!(size < GROWN)) return false;
                response.add(commands);
                peak = Math.max(peak, size);
                if (size > GONE * peak + 1e-11) loud = response.size();
                if (peak > 0 && response.size() > SHORTEST + 1.5 * loud) return true;
            }
            return false;
        } finally {
            pair.forEach(flight -> flight.rig.end());
        }
    }
}

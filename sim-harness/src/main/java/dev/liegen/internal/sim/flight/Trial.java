package dev.liegen.internal.sim.flight;

import java.util.Map;

/**
 * What tells one flight from another. {@code imposed} are values by the names of --set, which override the seed's draw.
 * The delay, in steps of the plant, and the gain are added to those of every actuator.
 */
public record Trial(long seed, boolean noise, Map<String, Double> imposed, long delay, double gain) {
    public static Trial of(long seed, boolean noise) {
        return new Trial(seed, noise, Map.of(), 0, 1);
    }
}

package dev.liegen.internal.reference;

import java.util.List;
import java.util.Map;

/**
 * What the spec says of how a class is used, beyond its slots.
 *
 * @param optional the readings that may be absent
 * @param latencies the most for each age that it takes
 * @param memory the states that the spec names, which a step may be told to start from
 * @param patience how long samples go unused before the command for a fault takes over
 * @param trims whether its operating point is solved for, so that the parameters must stay near their values
 */
public record Protocol(
        List<String> optional, Map<String, Double> latencies, List<String> memory, double patience, boolean trims) {
    public static final Protocol PLAIN = new Protocol(List.of(), Map.of(), List.of(), 0, false);
}

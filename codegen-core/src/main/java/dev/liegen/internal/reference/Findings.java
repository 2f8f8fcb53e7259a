package dev.liegen.internal.reference;

import dev.liegen.internal.spec.Name;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What the generator found, and the reference takes over because a few points cannot decide it. Wrong degrees and gains
 * show as residuals, and trimmed values are only a first guess. {@code angles} are the observed quantities and the measurements whose errors it wraps, beside those that plainly are angles.
 */
public record Findings(
        List<Integer> degrees,
        List<Integer> observerDegrees,
        Set<Name> angles,
        Map<String, Double> trimmed,
        boolean single,
        boolean linearEstimator,
        Map<String, Double> trimmedForTheEstimator) {
    /** For the other model on which the estimator runs. */
    Findings ofTheEstimator() {
        return new Findings(
                List.of(), List.of(), angles, trimmedForTheEstimator, single, linearEstimator, trimmedForTheEstimator);
    }
    /** Of one controller: the degree of each piece of each barrier, the number of pieces of each constraint, and its gains. */
    public record OfController(
            Map<String, List<Integer>> barrierDegrees, Map<String, Integer> constraintPieces, List<Gain> gains) {}

    /** K, and under lqr P, at one break point of a schedule or at the only operating point. */
    public record Gain(List<List<Double>> k, List<List<Double>> p, Map<String, Double> trimmed) {}
}

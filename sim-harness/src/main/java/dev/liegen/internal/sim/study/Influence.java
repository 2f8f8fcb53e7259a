package dev.liegen.internal.sim.study;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * How well one varied quantity tells passes from failures: the share of their mixing (Gini's impurity) that the best cut
 * removes, be that at one value or at one distance from the middle.
 */
public record Influence(String name, double share) {
    /** The strongest first. Empty unless there are both passes and failures. */
    public static List<Influence> of(Collection<Tally.Draw> draws) {
        if (draws.stream().map(Tally.Draw::passed).distinct().count() < 2) return List.of();
        return draws.iterator().next().values().keySet().stream()
                .map(name -> {
                    ToDoubleFunction<Tally.Draw> value =
                            draw -> requireNonNull(draw.values().get(name));
                    double middle = draws.stream().mapToDouble(value).average().orElseThrow();
                    return new Influence(
                            name,
                            Math.max(
                                    bestCut(draws, value),
                                    bestCut(draws, draw -> Math.abs(value.applyAsDouble(draw) - middle))));
                })
                .sorted(Comparator.comparingDouble(influence -> -influence.share()))
                .toList();
    }

    private static double bestCut(Collection<Tally.Draw> draws, ToDoubleFunction<Tally.Draw> key) {
        List<Tally.Draw> sorted =
                draws.stream().sorted(Comparator.comparingDouble(key)).toList();
        long passes = sorted.stream().filter(Tally.Draw::passed).count();
        double whole = impurity(passes, sorted.size());
        double least = whole;
        long below = 0;
        for (int k = 1; k < sorted.size(); k++) {
            if (sorted.get(k - 1).passed()) below++;
            if (key.applyAsDouble(sorted.get(k - 1)) < key.applyAsDouble(sorted.get(k)))
                least = Math.min(least, impurity(below, k) + impurity(passes - below, sorted.size() - k));
        }
        return 1 - least / whole;
    }

    private static double impurity(long passes, int count) {
        return (double) passes * (count - passes) / count;
    }
}

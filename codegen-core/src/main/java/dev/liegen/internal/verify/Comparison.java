package dev.liegen.internal.verify;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.numeric.Point;
import dev.liegen.internal.numeric.Precise;
import dev.liegen.internal.numeric.Sampler;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares two expressions at seeded points where both have a value. */
final class Comparison {
    private static final int POINTS = 24;

    record Witness(Point point, double theirs, double ours) {}

    final List<Point> inside = new ArrayList<>();
    final @Nullable Witness witness;
    private final Expr theirs;
    private final Expr ours;

    Comparison(Expr theirs, Expr ours, Sampler sampler) {
        List<Point> edges = sampler.nearEdges(List.of(ours, theirs)).stream()
                .filter(point -> !point.onKink)
                .toList();
        this.theirs = theirs;
        this.ours = ours;
        witness = search(
                theirs,
                ours,
                Stream.concat(sampler.fixed().stream(), edges.stream()).toList(),
                false);
        Stream.concat(
                        sampler.fixed().stream().filter(this::isInside).limit(POINTS),
                        edges.stream().filter(this::isInside).limit(2 * POINTS))
                .forEach(inside::add);
    }

    private boolean isInside(Point point) {
        return Double.isFinite(point.estimate.value(theirs)) && Double.isFinite(point.estimate.value(ours));
    }

    /** At two high precisions, for a difference too small for doubles to show. */
    @Nullable
    Witness closely() {
        return search(theirs, ours, inside, true);
    }

    private static @Nullable Witness search(Expr theirs, Expr ours, List<Point> points, boolean precisely) {
        Expr difference = theirs.minus(ours);
        for (Point point : points) {
            double mine = point.estimate.value(ours);
            double yours = point.estimate.value(theirs);
            if (!Double.isFinite(mine) || !Double.isFinite(yours)) continue;
            boolean differs = precisely
                    ? new Precise(point::exact, List.of(difference))
                            .value(difference)
                            .filter(value -> value.signum() != 0)
                            .isPresent()
                    : point.estimate.of(difference).isSurelyNotZero();
            if (differs) return new Witness(point, yours, mine);
        }
        return null;
    }
}

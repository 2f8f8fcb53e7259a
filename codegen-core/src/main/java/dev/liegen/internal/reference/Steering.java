package dev.liegen.internal.reference;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** From pseudo-controls v to commands: the u with B (u - base) = v + offset, and with spare inputs the one nearest the nominal. */
final class Steering {
    /** What a QP chose. */
    record Choice(List<Real> v, List<Real> u, boolean feasible) {}

    private final Sample sample;
    private final List<List<Real>> b;
    /** v = B u + atZero. */
    private final List<Real> atZero;

    private final List<List<Real>> units;
    /** B^-1, or W^-1 B' (B W^-1 B')^-1. */
    private final List<List<Real>> inverse;
    /** The pseudo-controls of the command that a QP over spare inputs has chosen. */
    private Optional<List<Real>> reached = Optional.empty();

    Steering(Sample sample, List<List<Real>> b, List<Real> base, List<Real> offset) {
        this.sample = sample;
        this.b = b;
        atZero = Matrices.plus(Matrices.apply(b, base), offset).stream()
                .map(Real::negate)
                .toList();
        units = b.size() < base.size() ? sample.units() : Matrices.identity(sample.arithmetic(), b.size());
        List<List<Real>> identity = Matrices.identity(sample.arithmetic(), b.size());
        Consumer<Real> pivots = Reading.pivotsOf("B", sample.readings());
        if (hasSpareInputs()) {
            List<List<Real>> weighed =
                    Matrices.times(Matrices.times(units, Matrices.transposed(units)), Matrices.transposed(b));
            inverse = Matrices.times(weighed, Matrices.solveEach(Matrices.times(b, weighed), identity, pivots));
        } else {
            inverse = Matrices.solveEach(b, identity, pivots);
        }
    }

    private boolean hasSpareInputs() {
        return units.size() > b.size();
    }

    List<Real> pseudoControls(List<Real> u) {
        return Matrices.plus(Matrices.apply(b, u), atZero);
    }

    /** The command nearest a given one that has these pseudo-controls. */
    List<Real> commands(List<Real> near, List<Real> v) {
        return hasSpareInputs()
                ? Matrices.plus(
                        near, Matrices.apply(inverse, Matrices.minus(v, reached.orElseGet(() -> pseudoControls(near)))))
                : Matrices.apply(inverse, Matrices.minus(v, atZero));
    }

    /** As near v0 as the rows on v and on u allow, and then as near the nominal command. */
    Choice choose(List<Real> v0, List<Row> onV, List<Row> onU) {
        List<Row> all = new ArrayList<>(Minimisation.near(v0, Row.Rank.FIRST_AIM));
        all.addAll(onV);
        if (!hasSpareInputs()) {
            List<Real> idle = commands(List.of(), Collections.nCopies(v0.size(), sample.arithmetic().zero));
            onU.forEach(row -> all.add(row.through(idle, inverse)));
            Minimisation.Answer answer = sample.minimise(all);
            return new Choice(answer.x(), commands(List.of(), answer.x()), answer.feasible());
        }
        List<List<Real>> map = units;
        List<List<Real>> toV = Matrices.times(b, map);
        List<Real> nominal = sample.nominal();
        all.replaceAll(row -> row.through(atZero, toV));
        onU.forEach(row -> all.add(row.through(Collections.nCopies(units.size(), sample.arithmetic().zero), map)));
        Optional<Real> root = sample.spec()
                .compromise()
                .map(c -> Elementary.of("sqrt", sample.at().number(c)));
        List<Real> target = Matrices.solve(map, root.isPresent() ? commands(nominal, v0) : nominal, pivot -> {});
        for (Row aim : Minimisation.near(target, Row.Rank.SECOND_AIM))
            all.add(root.map(weight -> Row.hard(
                            "", Row.Rank.FIRST_AIM, aim.free().times(weight), Matrices.scaled(weight, aim.slopes())))
                    .orElse(aim));
        Minimisation.Answer answer = sample.minimise(all);
        List<Real> u = Matrices.apply(map, answer.x());
        // As a step from v0, which is how code has it, and which costs digits where v0 is far out of reach.
        reached = Optional.of(Matrices.plus(v0, Matrices.minus(pseudoControls(u), v0)));
        return new Choice(reached.get(), u, answer.feasible());
    }
}

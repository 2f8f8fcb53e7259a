package dev.liegen.internal.reference;

import dev.liegen.internal.spec.EstimatorSpec;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** How an estimator's mean and covariance move over a sample, and the fixed gain that follows from that. */
final class Propagation {
    private static final int TERMS = 16;

    record Moments(List<Real> z, List<List<Real>> p) {}

    /** Over some time: exp(A t) - I, the integral of exp(A s), and the covariance that the noise adds. */
    private record Exact(List<List<Real>> change, List<List<Real>> integral, List<List<Real>> noise) {}

    private final List<String> names;
    private final EstimatorSpec spec;
    private final boolean linear;
    /** By the values of A and W, so a Jacobian that the generator wrongly took for constant shows. */
    private final Map<List<Float>, Exact> known = new HashMap<>();

    Propagation(List<String> names, EstimatorSpec spec, boolean linear) {
        this.names = names;
        this.spec = spec;
        this.linear = linear;
    }

    private List<Real> rates(Scope at) {
        return names.stream().map(at::rate).toList();
    }

    private List<List<Real>> jacobian(Scope at) {
        return Matrices.transposed(names.stream()
                .map(by -> at.along(new Field.Axis(by)).derivatives(this::rates, 1))
                .toList());
    }

    private List<List<Real>> process(Scope at) {
        return Matrices.diagonal(names.stream()
                .map(name -> spec.process().get(name).map(at::number).orElse(at.arithmetic.zero))
                .toList());
    }

    Moments over(Real step, Moments start, Function<List<Real>, Scope> scope) {
        Scope first = scope.apply(start.z);
        List<List<Real>> identity = Matrices.identity(first.arithmetic, names.size());
        if (linear) {
            Exact exact = remembered(jacobian(first), process(first), step);
            return new Moments(
                    Matrices.plus(start.z, Matrices.apply(exact.integral, rates(first))),
                    Matrices.sum(Matrices.mapped(Matrices.sum(identity, exact.change), start.p), exact.noise));
        }
        int substeps = spec.substeps()
                .map(count -> (int) Math.rint(first.number(count).value))
                .orElse(1);
        Real h = step.times(1.0 / substeps);
        Moments now = start;
        for (int k = 0; k < substeps; k++) {
            List<Real> z = now.z;
            Scope at = scope.apply(z);
            BiFunction<List<Real>, Double, List<Real>> stage =
                    (slope, share) -> rates(scope.apply(Matrices.plus(z, Matrices.scaled(h.times(share), slope))));
            List<Real> k1 = rates(at);
            List<Real> k2 = stage.apply(k1, 0.5);
            List<Real> k3 = stage.apply(k2, 0.5);
            List<Real> k4 = stage.apply(k3, 1.0);
            List<List<Real>> ah = Matrices.multiple(h, jacobian(at));
            List<List<Real>> f = identity;
            for (int order = 4; order > 0; order--)
                f = Matrices.sum(
                        identity, Matrices.multiple(h.arithmetic.constant(1.0 / order), Matrices.times(ah, f)));
            List<List<Real>> half = Matrices.multiple(h.times(0.5), process(at));
            now = new Moments(
                    Matrices.list(
                            z.size(),
                            i -> z.get(i)
                                    .plus(h.times(1.0 / 6)
                                            .times(k1.get(i)
                                                    .plus(k2.get(i)
                                                            .plus(k3.get(i))
                                                            .times(2))
                                                    .plus(k4.get(i))))),
                    Matrices.sum(Matrices.mapped(f, Matrices.sum(now.p, half)), half));
        }
        return now;
    }

    private Exact remembered(List<List<Real>> a, List<List<Real>> w, Real step) {
        return known.computeIfAbsent(
                Stream.of(a, w)
                        .flatMap(List::stream)
                        .flatMap(List::stream)
                        .map(entry -> (float) entry.value)
                        .toList(),
                absent -> exact(a, w, step));
    }

    /** By the series over a short time, in which Q' = A Q + Q A' + W; then the time is doubled. */
    private static Exact exact(List<List<Real>> a, List<List<Real>> w, Real step) {
        double size = a.stream()
                        .flatMap(List::stream)
                        .mapToDouble(entry -> Math.abs(entry.value))
                        .sum()
                * step.value;
        int doublings = Math.max(3, Math.min(200, Math.getExponent(size) + 3));
        Real h = step.arithmetic.constant(Math.scalb(step.value, -doublings));
        List<List<Real>> identity = Matrices.identity(step.arithmetic, a.size());
        List<List<Real>> integral = Matrices.multiple(step.arithmetic.zero, identity);
        List<List<Real>> noise = integral;
        for (int k = TERMS; k > 0; k--) {
            List<List<Real>> moved = Matrices.times(a, noise);
            integral = Matrices.multiple(h.times(1.0 / k), Matrices.sum(identity, Matrices.times(a, integral)));
            noise = Matrices.multiple(
                    h.times(1.0 / k), Matrices.sum(w, Matrices.sum(moved, Matrices.transposed(moved))));
        }
        List<List<Real>> change = Matrices.times(a, integral);
        for (int k = 0; k < doublings; k++) {
            List<List<Real>> f = Matrices.sum(identity, change);
            noise = Matrices.sum(noise, Matrices.mapped(f, noise));
            integral = Matrices.sum(integral, Matrices.times(f, integral));
            change = Matrices.sum(change, Matrices.times(f, change));
        }
        return new Exact(change, integral, noise);
    }

    /** Ackermann's L = p(F) [H F; H F E; H F E^2; ...]^-1 e_n. With E = F - I in place of F the rows span the same, and keep their digits. */
    List<Real> fixedGain(Scope at, List<Real> h, Real step) {
        int n = names.size();
        List<List<Real>> e = remembered(jacobian(at), process(at), step).change;
        List<List<Real>> byRows = Matrices.transposed(e);
        List<List<Real>> rows = new ArrayList<>(List.of(Matrices.plus(h, Matrices.apply(byRows, h))));
        while (rows.size() < n) rows.add(Matrices.apply(byRows, rows.get(rows.size() - 1)));
        List<Real> gain =
                Matrices.solve(rows, Matrices.identity(at.arithmetic, n).get(n - 1), pivot -> {});
        for (List<Real> factor : ControlSystem.factors(at, spec.bandwidth().orElseThrow(), n)) {
            List<Real> last = Matrices.scaled(at.arithmetic.constant(-1), factor.subList(0, factor.size() - 1));
            List<List<Real>> companion = last.size() == 1
                    ? List.of(last)
                    : List.of(List.of(at.arithmetic.zero, at.arithmetic.constant(1)), last);
            List<List<Real>> m = exact(companion, Matrices.multiple(at.arithmetic.zero, companion), step).change;
            Real trace = Real.sum(Matrices.list(m.size(), i -> m.get(i).get(i)));
            List<Real> once = Matrices.minus(Matrices.apply(e, gain), Matrices.scaled(trace, gain));
            gain = m.size() == 1
                    ? once
                    : Matrices.plus(
                            Matrices.apply(e, once),
                            Matrices.scaled(
                                    m.get(0)
                                            .get(0)
                                            .times(m.get(1).get(1))
                                            .minus(m.get(0)
                                                    .get(1)
                                                    .times(m.get(1).get(0))),
                                    gain));
        }
        return gain;
    }
}

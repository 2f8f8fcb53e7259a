package dev.liegen.internal.model;

import dev.liegen.internal.calculus.Derivative;
import dev.liegen.internal.calculus.Gradient;
import dev.liegen.internal.expr.Cholesky;
import dev.liegen.internal.expr.Elimination;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.numeric.Agreement;
import dev.liegen.internal.numeric.PointValues;
import dev.liegen.internal.spec.EquationsSpec;
import dev.liegen.internal.spec.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Lagrange's equations, M a + bias = forces. {@code effort} is the left side in the variables {@code accelerations},
 * formed without M, which makes it the cheap way to a computed torque.
 */
public record Mechanics(
        List<Expr> coordinates,
        List<Expr> velocities,
        List<Expr> accelerations,
        List<Expr> effort,
        List<List<Expr>> mass,
        List<Expr> bias,
        List<Expr> forces) {
    /** Empty after an error. The mass matrix must be positive definite at the point. */
    static Optional<Mechanics> of(EquationsSpec.MechanicsSpec spec, Scope scope, Map<Expr, Expr> point) {
        Graph g = scope.graph;
        List<Expr> q = spec.coordinates().names().stream()
                .map(name -> g.variable(name.text()))
                .toList();
        List<Expr> w = spec.coordinates().rows().stream()
                .map(row -> g.variable(row.value().text()))
                .toList();
        List<Expr> a = w.stream().map(rate -> g.fresh(rate.name + "_dot")).toList();
        List<Expr> forces = q.stream()
                .map(x -> spec.forces().get(x.name).map(scope::number).orElse(g.zero))
                .toList();
        Expr lagrangian = lagrangian(spec, scope);
        if (!lagrangian.isDefined() || !forces.stream().allMatch(Expr::isDefined)) return Optional.empty();
        List<Expr> unrated = Walk.variables(lagrangian).stream()
                .filter(v -> !q.contains(v) && !w.contains(v) && !scope.hasRate(v))
                .toList();
        if (!unrated.isEmpty()) {
            Stream.concat(Stream.of(spec.kinetic()), spec.potential().stream())
                    .forEach(
                            energy -> scope.restrict(
                                    scope.number(energy),
                                    energy.place(),
                                    v -> !unrated.contains(v),
                                    "an energy may use only states, signals, parameters and t, so write that term under 'forces', or put an input behind 'extend'"));
            return Optional.empty();
        }
        Tensor effort = scope.interpretation.attempt(
                spec.kinetic().syntax(), rates -> Tensor.vector(effort(spec, scope, lagrangian, q, w, rates)), a);
        if (effort.isBroken() || effort.entries().contains(g.undefined)) return Optional.empty();

        List<Derivative> columns = a.stream().map(Derivative::factorOf).toList();
        List<List<Expr>> mass = IntStream.range(0, q.size())
                .mapToObj(i -> IntStream.range(0, q.size())
                        .mapToObj(j -> columns.get(Math.min(i, j)).of(effort.at(Math.max(i, j), 0)))
                        .toList())
                .toList();
        if (!isPositive(mass, q, spec, scope, point)) return Optional.empty();
        Map<Expr, Expr> atRest = a.stream().collect(Collectors.toMap(variable -> variable, variable -> g.zero));
        return Optional.of(
                new Mechanics(q, w, a, effort.entries(), mass, Walk.substitute(effort.entries(), atRest), forces));
    }

    private static Expr lagrangian(EquationsSpec.MechanicsSpec spec, Scope scope) {
        return scope.number(spec.kinetic())
                .minus(spec.potential().map(scope::number).orElse(scope.graph.zero));
    }

    /**
     * d/dt dL/dw - dL/dq. Each ddt(p) of a position stays a variable s meanwhile: its share is then d/dt dL/ds dp/dq,
     * because the two other terms of the product rule cancel.
     */
    private static List<Expr> effort(
            EquationsSpec.MechanicsSpec spec, Scope scope, Expr whole, List<Expr> q, List<Expr> w, List<Expr> a) {
        Graph g = scope.graph;
        Map<Expr, Expr> field = new HashMap<>();
        for (int i = 0; i < q.size(); i++) field.putAll(Map.of(q.get(i), w.get(i), w.get(i), a.get(i)));
        for (Expr variable : Walk.variables(whole))
            if (!field.containsKey(variable)) field.put(variable, scope.rateOf(variable));
        field.put(g.time, g.one);
        Derivative ddt = new Derivative(field);

        Map<Expr, Expr> speedOf = new LinkedHashMap<>();
        Expr lagrangian = lagrangian(
                spec,
                scope.withTimeDerivative(p -> !p.isConstant()
                                && Walk.variables(p).stream()
                                        .allMatch(v -> q.contains(v) || g.isParameter(v) || v.equals(g.time))
                        ? speedOf.computeIfAbsent(p, absent -> g.fresh("speed"))
                        : scope.rate(p)));
        Map<Expr, Expr> speeds = new HashMap<>();
        speedOf.forEach((position, speed) -> speeds.put(speed, ddt.of(position)));
        // An energy that differentiates a ddt again cannot see into such a variable.
        if (!lagrangian.isDefined() || !Agreement.holds(Walk.substitute(lagrangian, speeds), whole)) {
            lagrangian = whole;
            speedOf.clear();
        }

        List<Expr> velocities =
                Stream.concat(w.stream(), speedOf.values().stream()).toList();
        List<Expr> momenta = Walk.substitute(Gradient.of(List.of(lagrangian), List.of(g.one), velocities), speeds);
        scope.warnOfUnrated(momenta, "'mechanics'");
        List<Expr> positions = new ArrayList<>(q);
        positions.addAll(speedOf.keySet());
        positions.add(lagrangian);
        List<Expr> weights = Stream.concat(momenta.stream().map(ddt::of), Stream.of(g.one.negate()))
                .toList();
        return Walk.substitute(Gradient.of(positions, weights, q), speeds);
    }

    private static boolean isPositive(
            List<List<Expr>> mass, List<Expr> q, EquationsSpec.MechanicsSpec spec, Scope scope, Map<Expr, Expr> point) {
        if (point.containsValue(scope.graph.undefined)) return false;
        PointValues values = new PointValues(point);
        List<Expr> pivots = Elimination.pivots(mass);
        for (int k = 0; k < pivots.size(); k++) {
            double pivot = values.of(pivots.get(k));
            if (pivot > 1e-14 * Math.abs(values.of(mass.get(k).get(k)))) continue;
            scope.problems.error(
                    spec.kinetic().place(),
                    "the mass matrix is " + (pivot < 0 ? "not positive definite" : "singular")
                            + " at the operating point (for a plant, its start): a motion of "
                            + Words.quote(q.get(k).name) + (pivot < 0 ? " has negative" : " can have no")
                            + " kinetic energy; give that motion its inertia, check the signs, or choose another point");
            return false;
        }
        return true;
    }

    /** The rate of each velocity. */
    List<Expr> solved() {
        List<Expr> net = IntStream.range(0, mass.size())
                .mapToObj(i -> forces.get(i).minus(bias.get(i)))
                .toList();
        return Cholesky.ifKnown(mass)
                .map(factors -> factors.solve(net))
                .orElseGet(() -> Elimination.solveDefinite(mass, net));
    }
}

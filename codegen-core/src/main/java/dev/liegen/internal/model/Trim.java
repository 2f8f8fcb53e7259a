package dev.liegen.internal.model;

import static java.util.Objects.requireNonNull;

import dev.liegen.internal.calculus.Derivative;
import dev.liegen.internal.expr.Elimination;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Rational;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.numeric.Rounded;
import dev.liegen.internal.numeric.RoundedEvaluator;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.Table;
import dev.liegen.internal.spec.Words;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealVector;

/**
 * Finds entries of the operating point at which some rates are 0. Where the rates are affine in those entries the result
 * is a formula, which follows tunable parameters. Otherwise it is a number, from Newton's method.
 */
public final class Trim {
    private static final int ITERATIONS = 60;
    private static final int HALVINGS = 40;
    /** Of a rate's own terms. */
    private static final double SETTLED = 1e-13;
    /** Where the first guess leads nowhere it is moved by these shares of itself, or of 1. */
    private static final double[] RESTARTS = {0, 0.1, -0.1, 1, -1, 10, -10, 1e3, -1e3};

    private final Model model;
    private final Table<Name> spec;
    private final boolean freezing;
    private final List<Expr> unknowns;
    private final List<Expr> rates;

    /** With {@code freezing}, a number may not depend on a parameter that changes. */
    Trim(Model model, boolean freezing) {
        this.model = model;
        this.freezing = freezing;
        spec = model.spec.trim();
        Problems problems = model.scope.problems;
        int before = problems.errors();
        List<String> states = model.states.stream().map(state -> state.name).toList();
        spec.allow(
                Stream.of(model.states, model.inputVariables(), model.signals)
                        .flatMap(List::stream)
                        .map(entry -> entry.name)
                        .toList(),
                "a state, a free input or a signal",
                problems);
        Map<String, Name> seen = new HashMap<>();
        for (Name state : spec.values()) {
            if (!states.contains(state.text()))
                problems.error(
                        state.place(),
                        state.quoted() + " is not a state, so it has no rate to bring to 0; "
                                + Words.suggest(state.text(), states));
            else if (seen.put(state.text(), state) != null)
                problems.error(
                        state.place(),
                        "the rate of " + state.quoted() + " is trimmed twice; name another state for each entry");
        }
        boolean sound =
                problems.errors() == before && model.rates.values().stream().allMatch(Expr::isDefined);
        unknowns = sound
                ? spec.names().stream()
                        .map(name -> model.graph.variable(name.text()))
                        .toList()
                : List.of();
        rates = sound
                ? spec.values().stream()
                        .map(state -> requireNonNull(model.rates.get(model.graph.variable(state.text()))))
                        .toList()
                : List.of();
    }

    public List<Expr> unknowns() {
        return unknowns;
    }

    /** The point with its trimmed entries, for which it holds the first guesses. {@code where} goes into a message. */
    public Map<Expr, Expr> at(Map<Expr, Expr> given, String where) {
        return at(given, Optional.of(where));
    }

    /** The same, but without a word where there is none. */
    public Optional<Map<Expr, Expr>> ifAny(Map<Expr, Expr> given) {
        return Optional.of(at(given, Optional.empty()))
                .filter(point -> point.values().stream().allMatch(Expr::isDefined));
    }

    private Map<Expr, Expr> at(Map<Expr, Expr> given, Optional<String> where) {
        if (unknowns.isEmpty() || !given.values().stream().allMatch(Expr::isDefined)) return given;
        Map<Expr, Expr> others = new HashMap<>();
        for (Expr variable : Walk.variables(rates))
            if (!unknowns.contains(variable) && !model.parameters.contains(variable))
                others.put(variable, given.getOrDefault(variable, model.graph.zero));
        List<Expr> equations = Walk.substitute(rates, others);
        List<Derivative> partials = unknowns.stream().map(Derivative::by).toList();
        List<List<Expr>> slopes = equations.stream()
                .map(rate -> partials.stream().map(partial -> partial.of(rate)).toList())
                .toList();
        double[] guess = unknowns.stream()
                .mapToDouble(unknown -> model.parameters.value(given.getOrDefault(unknown, model.graph.zero)))
                .toArray();
        Newton newton = new Newton(equations, slopes);
        Optional<double[]> found = Arrays.stream(RESTARTS)
                .mapToObj(share -> newton.from(Arrays.stream(guess)
                        .map(x -> x + share * Math.max(1, Math.abs(x)))
                        .toArray()))
                .filter(newton::settles)
                .findFirst();
        Map<Expr, Expr> point = new LinkedHashMap<>(given);
        if (found.isEmpty()) where.ifPresent(words -> refuse(newton, newton.from(guess), words));
        List<Expr> values = found.map(x -> formulas(equations, slopes).orElseGet(() -> numbers(equations, x)))
                .orElse(Collections.nCopies(unknowns.size(), model.graph.undefined));
        for (int k = 0; k < values.size(); k++) point.put(unknowns.get(k), values.get(k));
        return point;
    }

    private Optional<List<Expr>> formulas(List<Expr> equations, List<List<Expr>> slopes) {
        boolean affine = Collections.disjoint(
                        Walk.variables(slopes.stream().flatMap(List::stream).toList()), unknowns)
                && Walk.order(equations).stream()
                        .noneMatch(node -> node.kinked && !Collections.disjoint(Walk.variables(node), unknowns));
        if (!affine) return Optional.empty();
        Map<Expr, Expr> zeros =
                unknowns.stream().collect(Collectors.toMap(unknown -> unknown, unknown -> model.graph.zero));
        return Optional.of(Elimination.solve(
                        slopes,
                        Walk.substitute(equations, zeros).stream()
                                .map(Expr::negate)
                                .toList()))
                .filter(values -> values.stream().allMatch(value -> Double.isFinite(model.parameters.value(value))));
    }

    private List<Expr> numbers(List<Expr> equations, double[] x) {
        if (freezing)
            Walk.variables(equations).stream()
                    .filter(model.parameters::contains)
                    .forEach(
                            parameter -> model.parameters.frozen(parameter, spec.place(), "a trim that is not linear"));
        return Arrays.stream(x)
                .mapToObj(value -> model.graph.number(Rational.of(value)))
                .toList();
    }

    private void refuse(Newton newton, double[] nearest, String where) {
        int worst = IntStream.range(0, nearest.length)
                .filter(i -> !newton.settles(nearest, i))
                .findFirst()
                .orElse(0);
        Table.Row<Name> row = spec.rows().get(worst);
        model.scope.problems.error(
                row.name().place(),
                "trim finds no " + row.name().quoted() + " at which the rate of "
                        + row.value().quoted() + " is 0" + where + "; it stays at "
                        + Words.number(newton.residuals(nearest)[worst])
                        + ". Give a nearer first guess under 'operating_point', or trim by something that moves that rate");
    }

    /** Damped so that each step shortens the next, a test that does not depend on the units of the rates (Deuflhard, 2004). */
    private final class Newton {
        private final List<Expr> equations;
        private final List<List<Expr>> slopes;

        Newton(List<Expr> equations, List<List<Expr>> slopes) {
            this.equations = equations;
            this.slopes = slopes;
        }

        private RoundedEvaluator at(double[] x) {
            return new RoundedEvaluator(model.parameters.values, unknown -> x[unknowns.indexOf(unknown)]);
        }

        double[] residuals(double[] x) {
            return equations.stream().mapToDouble(at(x)::value).toArray();
        }

        boolean settles(double[] x, int row) {
            RoundedEvaluator at = at(x);
            Rounded rate = at.of(equations.get(row));
            double terms = IntStream.range(0, x.length)
                    .mapToDouble(j -> Math.abs(at.value(slopes.get(row).get(j)) * x[j]))
                    .sum();
            return rate.isFinite() && Math.abs(rate.value()) <= SETTLED * terms + 4 * rate.error();
        }

        boolean settles(double[] x) {
            return IntStream.range(0, x.length).allMatch(row -> settles(x, row));
        }

        double[] from(double[] start) {
            RealVector x = MatrixUtils.createRealVector(start);
            for (int iteration = 0; iteration < ITERATIONS; iteration++) {
                RoundedEvaluator at = at(x.toArray());
                DecompositionSolver solver = new LUDecomposition(
                                MatrixUtils.createRealMatrix(slopes.stream()
                                        .map(row -> row.stream()
                                                .mapToDouble(at::value)
                                                .toArray())
                                        .toArray(double[][]::new)),
                                Double.MIN_NORMAL)
                        .getSolver();
                if (!solver.isNonSingular()) break;
                UnaryOperator<RealVector> correction =
                        point -> solver.solve(MatrixUtils.createRealVector(residuals(point.toArray())));
                RealVector here = x;
                RealVector step = correction.apply(here);
                Optional<RealVector> next = IntStream.range(0, HALVINGS)
                        .mapToObj(k -> here.subtract(step.mapMultiply(Math.scalb(1.0, -k))))
                        .filter(point -> correction.apply(point).getNorm() < step.getNorm())
                        .findFirst();
                if (next.isEmpty()) break;
                x = next.get();
            }
            return x.toArray();
        }
    }
}

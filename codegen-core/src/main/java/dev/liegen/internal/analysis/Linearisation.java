package dev.liegen.internal.analysis;

import static java.util.Objects.requireNonNull;

import dev.liegen.internal.calculus.Derivative;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.numeric.PointValues;
import dev.liegen.runtime.Status;
import dev.liegen.runtime.internal.LinearSolver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.matrix.store.RawStore;

/** A model near an operating point: whether it rests there, det B, and the transmission zeros. */
public final class Linearisation {
    /** People give an operating point to three or four digits. */
    private static final double ROUNDING = 1e-3;

    public record Zero(double re, double im) {}

    public enum Stability {
        STABLE,
        MARGINAL,
        UNSTABLE,
        UNKNOWN
    }

    /** {@code moving} are the states whose rates are not 0. The zeros exist only at an equilibrium with a regular B. */
    public record Result(
            Map<String, Double> moving, Status regularity, double determinant, Optional<List<Zero>> zeros) {
        public Stability stability() {
            if (zeros.isEmpty()) return Stability.UNKNOWN;
            double worst = zeros.get().stream().mapToDouble(Zero::re).max().orElse(-1);
            return worst < 0 ? Stability.STABLE : worst == 0 ? Stability.MARGINAL : Stability.UNSTABLE;
        }
    }

    private final Model model;
    private final List<Integer> degrees;
    private final List<List<Expr>> b;
    private final List<List<Expr>> a;
    private final List<List<Expr>> g;
    private final List<List<Expr>> c;

    public Linearisation(Lie lie, List<Integer> degrees) {
        model = lie.model;
        this.degrees = degrees;
        b = IntStream.range(0, degrees.size())
                .mapToObj(i -> lie.inputs(model.outputs.get(i), degrees.get(i) - 1))
                .toList();
        a = jacobian(model.rates.values(), model.states);
        g = jacobian(model.rates.values(), model.inputVariables());
        c = jacobian(model.outputs, model.states);
    }

    private static List<List<Expr>> jacobian(Collection<Expr> functions, List<Expr> variables) {
        List<Derivative> partials = variables.stream().map(Derivative::by).toList();
        return functions.stream()
                .map(f -> partials.stream().map(partial -> partial.of(f)).toList())
                .toList();
    }

    /** At the model's operating point, with other values for some parameters. */
    public Result at(Map<Expr, Expr> changes) {
        Map<Expr, Expr> point = new HashMap<>(model.operatingPoint);
        point.putAll(changes);
        PointValues values = new PointValues(point);
        MatrixStore<Double> dynamics = numbers(a, values);
        Map<String, Double> moving = new LinkedHashMap<>();
        for (int i = 0; i < model.states.size(); i++) {
            Expr rate = requireNonNull(model.rates.get(model.states.get(i)));
            // The slopes count among the terms, or sin(3.1416) would be all of its own size.
            double size = values.terms(rate);
            for (int j = 0; j < model.states.size(); j++)
                size += Math.abs(dynamics.doubleValue(i, j) * values.of(model.states.get(j)));
            double value = values.of(rate);
            if (value != 0 && !(Math.abs(value) <= ROUNDING * size)) moving.put(model.states.get(i).name, value);
        }
        Status regularity = Regularity.at(b, values::of);
        double determinant = regularity == Status.SINGULAR
                ? 0
                : regularity == Status.OK
                        ? org.ojalgo.matrix.MatrixR064.FACTORY
                                .copy(numbers(b, values))
                                .getDeterminant()
                        : Double.NaN;
        boolean exist = moving.isEmpty()
                && regularity == Status.OK
                && !Walk.variables(model.rates.values()).contains(model.graph.time);
        return new Result(
                moving,
                regularity,
                determinant,
                exist ? zeros(dynamics, numbers(g, values), numbers(c, values)) : Optional.empty());
    }

    private static MatrixStore<Double> numbers(List<List<Expr>> matrix, PointValues values) {
        return RawStore.wrap(matrix.stream()
                .map(row -> row.stream().mapToDouble(values::of).toArray())
                .toArray(double[][]::new));
    }

    /** The eigenvalues of A under the input that holds the outputs at 0, on the subspace where they stay there. */
    private Optional<List<Zero>> zeros(
            MatrixStore<Double> dynamics, MatrixStore<Double> input, MatrixStore<Double> output) {
        int n = model.states.size();
        int m = degrees.size();
        List<double[]> held = new ArrayList<>();
        LinearSolver feedback = new LinearSolver(m, n);
        for (int i = 0; i < m; i++) {
            MatrixStore<Double> row = output.row(i);
            for (int k = 0; k < degrees.get(i); k++) {
                held.add(row.toRawCopy1D());
                for (int j = 0; j < m; j++)
                    feedback.set(i, j, row.multiply(input).doubleValue(0, j));
                row = row.multiply(dynamics);
            }
            for (int j = 0; j < n; j++) feedback.set(i, m + j, row.doubleValue(0, j));
        }
        if (held.size() == n) return Optional.of(List.of());
        if (feedback.solve() != Status.OK) return Optional.empty();
        R064Store gain = R064Store.FACTORY.make(m, n);
        for (int k = 0; k < m * n; k++) gain.set(k / n, k % n, feedback.result(k));
        Map<Integer, double[]> basis = nullSpace(held, n);
        MatrixStore<Double> reduced = dynamics.subtract(input.multiply(gain))
                .rows(basis.keySet().stream().mapToInt(Integer::intValue).toArray())
                .multiply(RawStore.wrap(basis.values().toArray(double[][]::new)).transpose());
        Eigenvalue<Double> eigen = Eigenvalue.R064.make(reduced, false);
        if (!Arrays.stream(reduced.toRawCopy1D()).allMatch(Double::isFinite) || !eigen.computeValuesOnly(reduced))
            return Optional.empty();
        double noise = 1e-12
                * Arrays.stream(reduced.toRawCopy1D()).map(Math::abs).max().orElse(0);
        return Optional.of(eigen.getEigenvalues().stream()
                .map(z -> new Zero(
                        Math.abs(z.getReal()) <= noise ? 0 : z.getReal(),
                        Math.abs(z.getImaginary()) <= noise ? 0 : z.getImaginary()))
                .sorted(Comparator.comparingDouble(Zero::re).thenComparingDouble(Zero::im))
                .toList());
    }

    /** By Gauss-Jordan elimination: for each state left free, the direction in which it alone of the free ones moves. */
    private static Map<Integer, double[]> nullSpace(List<double[]> rows, int n) {
        List<Integer> pivots = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            double[] row = rows.get(i);
            int pivot = IntStream.range(0, n)
                    .filter(j -> !pivots.contains(j))
                    .boxed()
                    .max(Comparator.comparingDouble(j -> Math.abs(row[j])))
                    .orElseThrow();
            pivots.add(pivot);
            double size = row[pivot];
            for (int j = 0; j < n; j++) row[j] /= size;
            for (int k = 0; k < rows.size(); k++) {
                double factor = k == i ? 0 : rows.get(k)[pivot];
                for (int j = 0; j < n; j++) rows.get(k)[j] -= factor * row[j];
            }
        }
        Map<Integer, double[]> basis = new LinkedHashMap<>();
        for (int free = 0; free < n; free++) {
            if (pivots.contains(free)) continue;
            double[] direction = new double[n];
            direction[free] = 1;
            for (int i = 0; i < rows.size(); i++) direction[pivots.get(i)] = -rows.get(i)[free];
            basis.put(free, direction);
        }
        return basis;
    }
}

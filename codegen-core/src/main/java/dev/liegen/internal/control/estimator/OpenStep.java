package dev.liegen.internal.control.estimator;

import dev.liegen.internal.analysis.Discretisation;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.model.Parameters;
import dev.liegen.internal.spec.Name;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.RealMatrix;

/**
 * The exact step of one group, where a study moves a parameter of A from flight to flight. Its numbers are then parameters too,
 * which the harness computes, so that nothing is compiled again. Shipped code never has one.
 */
final class OpenStep {
    final List<List<Expr>> integral;
    final List<List<Expr>> transition;
    final Covariance.Noise noise;
    /** Each variable with its value where nothing is moved. */
    final Map<Expr, Double> nominal;

    private final List<List<Expr>> a;
    private final List<Expr> process;
    private final double seconds;

    private OpenStep(EstimatorDesign design, List<Integer> group, List<List<Expr>> a) {
        this.a = a;
        Graph g = design.model.graph;
        int n = group.size();
        process = group.stream().map(design.process::get).toList();
        seconds = design.seconds();
        BitSet[] reach = a.stream().map(EstimatorEquations::support).toArray(BitSet[]::new);
        for (int k = 0; k < n; k++) for (int i = 0; i < n; i++) if (reach[i].get(k)) reach[i].or(reach[k]);
        Function<String, Expr> open = name -> g.asParameter(g.fresh(name + "_" + g.size()));
        integral = matrix(n, (i, j) -> i.equals(j) || reach[i].get(j) ? open.apply("step") : g.zero);
        transition = matrix(n, (i, j) -> i.equals(j) || reach[i].get(j) ? open.apply("F") : g.zero);
        noise = new Covariance.Noise(
                matrix(n, (j, i) -> i < j ? open.apply("G") : i.equals(j) ? g.one : g.zero),
                Stream.generate(() -> open.apply("W")).limit(n).toList());
        nominal = values(design.user.parameters::value);
        design.user.parameters.derived.add(new Parameters.Derived(
                Walk.variables(Stream.concat(a.stream().flatMap(List::stream), process.stream())
                        .toList()),
                nominal.keySet(),
                this::values));
    }

    /** Empty where A holds no such parameter, or holds a tunable one, which is refused. */
    static Optional<OpenStep> of(EstimatorDesign design, List<Integer> group) {
        List<List<Expr>> a = matrix(
                group.size(), (i, j) -> design.equations.a.get(group.get(i)).get(group.get(j)));
        Set<Expr> moved = Walk.variables(a.stream().flatMap(List::stream).toList());
        boolean tunable = Stream.of(design.model, design.user)
                .anyMatch(model -> moved.stream()
                        .anyMatch(v -> Name.texts(model.spec.tunable()).contains(v.name)));
        return moved.isEmpty() || tunable || !design.equations.isLinear()
                ? Optional.empty()
                : Optional.of(new OpenStep(design, group, a));
    }

    private static List<List<Expr>> matrix(int n, BiFunction<Integer, Integer, Expr> entry) {
        return IntStream.range(0, n)
                .mapToObj(i ->
                        IntStream.range(0, n).mapToObj(j -> entry.apply(i, j)).toList())
                .toList();
    }

    private Map<Expr, Double> values(ToDoubleFunction<Expr> constants) {
        Discretisation sampled = new Discretisation(
                a.stream()
                        .map(row -> row.stream().mapToDouble(constants).toArray())
                        .toArray(double[][]::new),
                seconds);
        Discretisation.Factored added = sampled.noise(process.stream()
                .mapToDouble(constants)
                .map(power -> power > 0 ? power : 0)
                .toArray());
        RealMatrix f = sampled.transition();
        Map<Expr, Double> values = new LinkedHashMap<>();
        for (int i = 0; i < a.size(); i++) {
            values.put(noise.weights().get(i), added.weights().getEntry(i));
            for (int j = 0; j < a.size(); j++) {
                values.put(integral.get(i).get(j), sampled.integral().getEntry(i, j));
                values.put(transition.get(i).get(j), f.getEntry(i, j));
                values.put(noise.columns().get(j).get(i), added.columns().getEntry(i, j));
            }
        }
        values.keySet().removeIf(Expr::isConstant);
        return values;
    }
}

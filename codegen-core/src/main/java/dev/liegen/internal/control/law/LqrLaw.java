package dev.liegen.internal.control.law;

import dev.liegen.internal.analysis.Riccati;
import dev.liegen.internal.control.CommandMap;
import dev.liegen.internal.control.Settings;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.numeric.PreciseMatrix;
import dev.liegen.internal.spec.ControllerSpec;
import dev.liegen.internal.spec.FeedbackSpec;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** State feedback with the discrete LQR gain, for the cost [e; sums]' Q [e; sums] + u'Ru per sample. */
final class LqrLaw extends StateFeedbackLaw {
    /** A product such as C'C is semidefinite and symmetric only to the digits that it was written in. */
    private static final double ROUNDING = 1e-6;

    private final Optional<double[][]> q;
    private final Optional<double[][]> r;

    LqrLaw(Settings settings, ControllerSpec controller) {
        super(settings, controller);
        FeedbackSpec spec = controller.feedback();
        if (spec.q().isEmpty() || spec.r().isEmpty())
            model.scope.problems.error(
                    place, "the law lqr needs 'Q' and 'R'; give each as name: weight, or as a matrix");
        q = spec.q().flatMap(cost -> matrix("Q", cost, variables));
        r = spec.r().flatMap(cost -> matrix("R", cost, model.inputVariables()));
    }

    /** Q must be positive semidefinite, and R definite. */
    private Optional<double[][]> matrix(String key, FeedbackSpec.Cost cost, List<Expr> variables) {
        Problems problems = model.scope.problems;
        int before = problems.errors();
        int n = variables.size();
        boolean strictly = key.equals("R");
        Place at = cost.matrix().map(Formula::place).orElse(cost.diagonal().place());
        cost.diagonal()
                .allow(
                        names(variables),
                        strictly ? "a free input" : summed.isEmpty() ? "a state" : "a state or a sum",
                        problems);
        List<List<Expr>> rows = new ArrayList<>();
        for (int i = 0; i < n && cost.matrix().isEmpty(); i++) {
            String what = "the weight of " + Words.quote(variables.get(i).name) + " in " + key;
            Optional<Formula> weight = cost.diagonal().get(variables.get(i).name);
            if (strictly && weight.isEmpty()) problems.error(at, what + " is missing; give every input a positive one");
            Expr value = weight.map(formula -> model.parameters.positive(formula, what, !strictly))
                    .orElse(model.graph.zero);
            rows.add(CommandMap.identity(model.graph, n).get(i).stream()
                    .map(value::times)
                    .toList());
        }
        cost.matrix()
                .map(formula -> model.scope.tensor(formula.syntax()))
                .filter(given -> !given.isBroken())
                .ifPresent(given -> {
                    if (given.rows() == n && given.columns() == n) rows.addAll(given.allRows());
                    else
                        problems.error(
                                at,
                                key + " is " + given.describe() + "; write a " + n + " by " + n
                                        + " matrix, or name: weight");
                });
        if (problems.errors() > before || rows.size() != n) return Optional.empty();
        double[][] numbers = numbers(rows, at);
        if (problems.errors() == before && !isDefinite(numbers, strictly))
            problems.error(
                    at,
                    key + " is not symmetric and positive " + (strictly ? "definite" : "semidefinite")
                            + "; raise its diagonal, or correct the entries beside it");
        return Optional.of(IntStream.range(0, n)
                .mapToObj(i -> IntStream.range(0, n)
                        .mapToDouble(j -> numbers[i][j] / 2 + numbers[j][i] / 2)
                        .toArray())
                .toArray(double[][]::new));
    }

    /** By Cholesky's elimination, with each variable in its own unit. A diagonal entry that is all rounding counts as that much. */
    private static boolean isDefinite(double[][] m, boolean strictly) {
        int n = m.length;
        double least = strictly
                ? 0
                : 1e-9 * IntStream.range(0, n).mapToDouble(i -> m[i][i]).max().orElseThrow() + Double.MIN_NORMAL;
        double[] units = IntStream.range(0, n)
                .mapToDouble(i -> Math.sqrt(m[i][i] > 0 ? m[i][i] : least))
                .toArray();
        double[][] rest = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                if (Math.abs(m[i][j] - m[j][i]) > ROUNDING * units[i] * units[j]) return false;
                rest[i][j] = (m[i][j] / 2 + m[j][i] / 2) / units[i] / units[j] + (i == j && !strictly ? ROUNDING : 0);
            }
        }
        for (int k = 0; k < n; k++) {
            if (!(rest[k][k] > 0)) return false;
            for (int i = k + 1; i < n; i++)
                for (int j = k + 1; j < n; j++) rest[i][j] -= rest[i][k] * rest[k][j] / rest[k][k];
        }
        return true;
    }

    private double[][] numbers(List<List<Expr>> matrix, Place at) {
        return matrix.stream()
                .map(row -> row.stream()
                        .mapToDouble(entry -> model.parameters.designed(entry, at, "the gain of lqr"))
                        .toArray())
                .toArray(double[][]::new);
    }

    @Override
    public List<String> keys() {
        return keysWith("Q", "R");
    }

    @Override
    Optional<FeedbackDesign> design(FeedbackPlants.Plant plant) {
        if (refuses(
                Riccati.unstabilisable(plant.a(), plant.b()),
                " does not decay, and@ no input moves it, so it cannot be stabilised; ",
                plant)) return Optional.empty();
        Optional<Riccati.Solution> solution = Riccati.solve(sampled(plant), q.orElseThrow(), r.orElseThrow());
        if (solution.isEmpty())
            model.scope.problems.error(
                    place,
                    "no stabilising gain was found to working precision" + plant.where()
                            + "; shorten sample_time, or bring Q, R and the units of the states nearer each other");
        solution.ifPresent(found -> report(plant, found.gain(), found.poles()));
        if (solution.filter(Riccati.Solution::isMarginal).isPresent()) warnOfDrift(plant.a());
        return solution.map(found -> FeedbackDesign.of(plant.point(), found.gain(), found.cost()));
    }

    private void warnOfDrift(PreciseMatrix a) {
        // By duality, a mode that Q cannot see is one that Q as an input could not move.
        boolean unseen = !Riccati.unstabilisable(a.transposed(), PreciseMatrix.of(q.orElseThrow()))
                .isEmpty();
        model.scope.problems.warning(
                place,
                unseen
                        ? "Q gives no weight to a mode that does not decay by itself, so the gain leaves it to drift; give its states a weight"
                        : "under this gain a mode decays by less than a billionth in a sample; raise Q, or lower R");
    }
}

package dev.liegen.internal.control.estimator;

import dev.liegen.internal.control.Settings;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Turns;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.spec.EstimatorSpec;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.Table;
import dev.liegen.internal.spec.Words;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * One measurement: what it is, its row of H, and its entry of R. Under a fixed gain the variance is undefined. The latency
 * is in seconds.
 */
public record Sensor(
        Name name,
        Expr is,
        List<Expr> slopes,
        Expr variance,
        boolean angle,
        boolean optional,
        OptionalDouble latency,
        Optional<Expr> gate) {
    private static final int MOST_SAMPLES_LATE = 10_000;

    static Sensor read(EstimatorEquations equations, int index, Settings settings, Expr step) {
        Model model = equations.model;
        Problems problems = model.scope.problems;
        Table.Row<EstimatorSpec.Measurement> row =
                equations.spec.measurements().rows().get(index);
        Table<Formula> given = row.value().settings();
        String what = "the measurement " + row.name().quoted();
        if (equations.h.get(index).stream().allMatch(Expr::isZero))
            problems.error(
                    row.value().is().place(),
                    what + " holds no state that the estimator follows, so it corrects nothing; "
                            + "write under 'is' what it measures of " + Words.list(equations.names())
                            + ", or make it a signal");
        if (equations.spec.bandwidth().isPresent())
            given.names().stream()
                    .filter(key -> !key.text().equals("latency"))
                    .forEach(EstimatorDesign.refusingNoise(problems));
        else if (given.has("deviation") == given.has("noise_power"))
            problems.error(
                    row.name().place(),
                    given.has("deviation")
                            ? what + " has two noise figures; keep 'deviation' or 'noise_power'"
                            : what + " has no noise figure; write " + row.name().text()
                                    + ": {deviation: ...} or {noise_power: ...}, or give the estimator a 'bandwidth' for a fixed gain");
        Expr variance = given.get("deviation")
                .map(formula -> settings.positive(
                                formula, "the deviation of " + row.name().quoted())
                        .pow(2))
                .or(() -> given.get("noise_power")
                        .map(formula -> settings.positive(
                                        formula,
                                        "the noise_power of " + row.name().quoted())
                                .over(step)))
                .orElse(model.graph.undefined);
        return new Sensor(
                row.name(),
                equations.measured.get(index),
                equations.h.get(index),
                variance,
                row.value().angle() || Turns.jumps(equations.measured.get(index)),
                row.value().optional(),
                given.get("latency").stream()
                        .mapToDouble(formula -> latency(formula, model, step))
                        .findFirst(),
                given.get("gate").map(formula -> settings.positive(formula, "the gate")));
    }

    private static double latency(Formula formula, Model model, Expr step) {
        double seconds = model.parameters.frozen(
                model.parameters.positive(formula, "the latency", true), formula.place(), "the latency");
        if (seconds > MOST_SAMPLES_LATE * model.parameters.value(step))
            model.scope.problems.error(
                    formula.place(),
                    "this latency passes the limit of " + MOST_SAMPLES_LATE + " samples; give it in "
                            + model.spec.time().name());
        return seconds;
    }

    /** The indices of z that it holds. */
    public BitSet holds() {
        return EstimatorEquations.support(slopes);
    }
}

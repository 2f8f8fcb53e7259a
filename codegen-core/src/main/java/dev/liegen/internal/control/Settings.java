package dev.liegen.internal.control;

import dev.liegen.internal.analysis.Poles;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Kinks;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.model.Scope;
import dev.liegen.internal.model.Tensor;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.Table;
import dev.liegen.internal.spec.Words;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads gains and checks their ranges. A range that hangs on a tunable parameter is checked in flight too. */
public final class Settings {
    /** What the tunable parameters must satisfy. */
    public final Set<Expr> conditions = new LinkedHashSet<>();

    public final Model model;

    public Settings(Model model) {
        this.model = model;
    }

    public void require(Expr condition) {
        if (condition.isDefined() && !condition.isConstant()) conditions.add(condition);
    }

    public Expr positive(Formula formula, String what) {
        Expr gain = model.parameters.positive(formula, what, false);
        require(Kinks.less(model.graph.zero, gain));
        return gain;
    }

    public Expr notNegative(Formula formula, String what) {
        Expr gain = model.parameters.positive(formula, what, true);
        require(Kinks.atMost(model.graph.zero, gain));
        return gain;
    }

    /** One positive number, or a list of them. */
    public Poles poles(Formula formula) {
        Tensor given = model.scope.tensor(formula.syntax());
        if (given.shape() != Tensor.Shape.VECTOR) return Poles.at(positive(formula, "the bandwidth"), formula.place());
        return new Poles(
                IntStream.range(0, given.rows())
                        .mapToObj(i -> positive(formula.entry(i), "a pole"))
                        .toList(),
                true,
                formula.place());
    }

    /** The value of a gain times sample_time, which says how coarse the sampling is for it. */
    public double perSample(Expr gain) {
        return model.parameters.value(gain.times(model.sampleTime.orElse(model.graph.zero)));
    }

    public Expr bandwidth(Formula formula, String what) {
        return stable(positive(formula, what), formula.place(), what);
    }

    /** A pole that forward Euler can follow. */
    public Expr stable(Expr pole, Place place, String what) {
        Expr step = model.sampleTime.orElse(model.graph.undefined);
        double product = model.parameters.value(pole.times(step));
        if (product >= 2) {
            model.scope.problems.error(
                    place,
                    what + " times sample_time is " + Words.number(product)
                            + ", and from 2 on the Euler step diverges; keep " + what + " well below "
                            + Words.number(2 / model.parameters.value(step)) + ", or shorten sample_time");
        }
        require(Kinks.less(pole.times(step), model.graph.number(2)));
        return pole;
    }

    /** The model's names, with each estimate as in w_hat where there are observers. */
    public Scope withEstimates() {
        Scope scope = new Scope(model.graph, model.scope.problems);
        scope.inherit(model.scope, value -> value);
        if (!model.spec.observer().isEmpty())
            model.estimates.forEach(estimate ->
                    scope.offer(new Name(estimate.name, model.spec.observer().place()), () -> Tensor.of(estimate)));
        return scope;
    }

    /** The cost of the slack of a Lyapunov function's row. */
    public Expr relaxation(Table<Formula> entry) {
        return entry.get("relaxation")
                .map(formula -> positive(formula, "relaxation"))
                .orElse(model.graph.number(1000));
    }
}

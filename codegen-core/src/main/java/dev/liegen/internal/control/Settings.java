package dev.liegen.internal.control;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Kinks;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.Words;
import java.util.LinkedHashSet;
import java.util.Set;

/** Reads gains and checks their ranges. A range that hangs on a tunable parameter is checked in flight too. */
public final class Settings {
    /** What the tunable parameters must satisfy. */
    final Set<Expr> conditions = new LinkedHashSet<>();

    public final Model model;

    Settings(Model model) {
        this.model = model;
    }

    void require(Expr condition) {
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
}

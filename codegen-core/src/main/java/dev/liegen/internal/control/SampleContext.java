package dev.liegen.internal.control;

import dev.liegen.internal.analysis.Lie;
import dev.liegen.internal.analysis.Terms;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.ir.BlueprintBuilder;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.numeric.Precision;
import dev.liegen.runtime.Role;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a law is given to build one sample from. {@code estimates} is empty without observers, and {@code applied} is
 * the input that acted up to this sample.
 */
public record SampleContext(
        BlueprintBuilder builder,
        States states,
        Lie lie,
        Terms terms,
        List<Tracking> tracking,
        List<Expr> estimates,
        List<Expr> applied,
        Safeguards safeguards,
        Precision precision) {
    public Model model() {
        return lie.model;
    }

    /** With each disturbance replaced by its estimate, or by 0 where nothing estimates it. */
    public Expr estimated(Expr e) {
        List<Expr> disturbances = model().disturbances;
        Map<Expr, Expr> values = new HashMap<>();
        for (int j = 0; j < disturbances.size(); j++)
            values.put(disturbances.get(j), estimates.isEmpty() ? e.graph.zero : estimates.get(j));
        return Walk.substitute(e, values);
    }

    /** Stores a pseudo-control, and returns the slot from which the second half of the sample takes it. */
    public Expr send(String channel, Expr value) {
        return builder.result(
                model().fresh("v_" + channel), Role.PSEUDO_CONTROL, "the pseudo-control of " + channel, value);
    }
}

package dev.liegen.internal.control;

import dev.liegen.internal.analysis.Terms;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.ir.BlueprintBuilder;
import dev.liegen.internal.model.Model;
import dev.liegen.runtime.Role;
import java.util.List;

/** Estimates an attack on one pseudo-control, and its slope, and takes the estimate off what is sent. */
final class AttackEstimator {
    private AttackEstimator() {}

    static Expr send(BlueprintBuilder machine, Model model, Channel channel, Expr bandwidth, Expr pseudoControl) {
        String output = channel.output();
        machine.describe("    " + output + ": v - a_2 is sent, where a_2 estimates the attack with three poles at -"
                + bandwidth);
        Expr a1 = machine.stateFrom("a1_" + output, channel.lastRate());
        Expr a2 = machine.state(
                model.fresh("attack_" + output + "_hat"), Role.ESTIMATE, 0, "the estimate of the attack on " + output);
        Expr a3 = machine.state("a3_" + output, null, 0, "the slope of the attack");
        Expr error = channel.lastRate().minus(a1);
        List<Expr> poles = Terms.poles(bandwidth, 3);
        machine.rate(
                a1,
                machine.graph.sum(List.of(
                        pseudoControl, channel.referenceRate(), poles.get(2).times(error))));
        machine.rate(a2, a3.plus(poles.get(1).times(error)));
        machine.rate(a3, poles.get(0).times(error));
        return pseudoControl.minus(a2);
    }
}

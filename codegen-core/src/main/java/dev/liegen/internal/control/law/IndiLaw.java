package dev.liegen.internal.control.law;

import dev.liegen.internal.control.Channel;
import dev.liegen.internal.control.Settings;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.ir.BlueprintBuilder;
import dev.liegen.internal.spec.ModelSpec;
import java.util.ArrayList;
import java.util.List;

/** Incremental nonlinear dynamic inversion: filtered measurements stand in for alpha and the disturbances. */
final class IndiLaw implements Law {
    private final Expr bandwidth;

    IndiLaw(Settings gains, ModelSpec.ControllerSpec spec) {
        bandwidth = spec.filterBandwidth()
                .map(formula -> gains.bandwidth(formula, "filter_bandwidth"))
                .orElse(gains.model.graph.undefined);
        if (spec.filterBandwidth().isEmpty())
            gains.model.scope.problems.error(spec.law().place(), "the law indi needs 'filter_bandwidth'; add it");
    }

    @Override
    public List<String> channelKeys() {
        return List.of();
    }

    @Override
    public boolean usesModel() {
        return false;
    }

    @Override
    public List<Demand> demands(BlueprintBuilder machine, List<Channel> channels) {
        machine.describe("  v   = v0");
        return List.of();
    }

    @Override
    public Actuation actuation(
            BlueprintBuilder machine, List<Channel> channels, Actuation inversion, List<Expr> applied) {
        machine.describe(
                "  u   = clamp(F_u + B^-1 (v + ref^(r) - F_xi')),  each filter F' = " + bandwidth + " (signal - F)");
        List<Expr> base = new ArrayList<>();
        List<Expr> offset = new ArrayList<>();
        for (int i = 0; i < channels.size(); i++) {
            Channel channel = channels.get(i);
            Expr xi = filter(machine, "F_" + channel.output(), channel.lastXi());
            base.add(filter(machine, "F_u" + (i + 1), applied.get(i)));
            offset.add(channel.referenceRate()
                    .minus(bandwidth.times(channel.lastXi().minus(xi))));
        }
        return new Actuation(base, offset);
    }

    private Expr filter(BlueprintBuilder machine, String name, Expr signal) {
        Expr state = machine.stateFrom(name, signal);
        machine.rate(state, bandwidth.times(signal.minus(state)));
        return state;
    }
}

package dev.liegen.internal.control.law;

import dev.liegen.internal.control.Channel;
import dev.liegen.internal.control.Settings;
import dev.liegen.internal.ir.BlueprintBuilder;
import dev.liegen.internal.spec.ModelSpec;
import java.util.List;

/** Pole placement on the error: v = v0. */
final class PdLaw implements Law {
    PdLaw(Settings gains, ModelSpec.ControllerSpec spec) {
        Law.refuseFilter(gains, spec);
    }

    @Override
    public List<String> channelKeys() {
        return List.of("attack_bandwidth");
    }

    @Override
    public List<Demand> demands(BlueprintBuilder machine, List<Channel> channels) {
        machine.describe("  v   = v0");
        return List.of();
    }
}

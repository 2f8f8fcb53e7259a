package dev.liegen.internal.design;

import dev.liegen.internal.spec.ModelSpec;
import java.util.List;

/** Pole placement on the error: v = v0. */
final class PdLaw implements Law {
    PdLaw(Gains gains, ModelSpec.ControllerSpec spec) {
        Law.refuseFilter(gains, spec);
    }

    @Override
    public List<String> channelKeys() {
        return List.of("attack_bandwidth");
    }

    @Override
    public List<Demand> demands(Machine machine, List<Channel> channels) {
        machine.describe("  v   = v0");
        return List.of();
    }
}

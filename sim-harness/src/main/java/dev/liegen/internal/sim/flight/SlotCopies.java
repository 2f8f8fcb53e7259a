package dev.liegen.internal.sim.flight;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.sim.scenario.Scenario;
import dev.liegen.runtime.Role;
import dev.liegen.runtime.internal.Slots;
import java.util.Arrays;
import java.util.Map;

/** Copies values from the slots of one generated class to those of another. */
final class SlotCopies {
    private final Slots from;
    private final Slots to;
    private int[] sources = {};
    private int[] targets = {};

    SlotCopies(Slots from, Slots to) {
        this.from = from;
        this.to = to;
    }

    /** The plant's states and inputs, as far as a class of probes needs them. */
    static SlotCopies ofPlant(Scenario.Instance plant, Scenario.Instance probes) {
        SlotCopies copies = new SlotCopies(plant.slots(), probes.slots());
        Map<Expr, Integer> wanted = probes.indices(Role.INPUT);
        plant.indices(Role.STATE, Role.INPUT).forEach((variable, slot) -> {
            if (wanted.containsKey(variable)) copies.connect(slot, wanted.get(variable));
        });
        return copies;
    }

    void connect(int source, int target) {
        sources = Arrays.copyOf(sources, sources.length + 1);
        targets = Arrays.copyOf(targets, targets.length + 1);
        sources[sources.length - 1] = source;
        targets[targets.length - 1] = target;
    }

    void carry() {
        for (int i = 0; i < sources.length; i++) to.set(targets[i], from.get(sources[i]));
    }

    /** For values that are not known. */
    void blank() {
        for (int target : targets) to.set(target, Double.NaN);
    }
}

package dev.liegen.internal.sim.flight;

import dev.liegen.runtime.Role;
import dev.liegen.runtime.internal.Slots;
import java.util.Arrays;
import java.util.Set;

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

    void connect(int source, int target) {
        sources = Arrays.copyOf(sources, sources.length + 1);
        targets = Arrays.copyOf(targets, targets.length + 1);
        sources[sources.length - 1] = source;
        targets[targets.length - 1] = target;
    }

    /** Connects the names that both have. */
    SlotCopies byName(Role source, Role target) {
        Set<String> wanted = Set.copyOf(to.names(target));
        for (String name : from.names(source)) {
            if (wanted.contains(name)) connect(from.slot(source, name), to.slot(target, name));
        }
        return this;
    }

    void carry() {
        for (int i = 0; i < sources.length; i++) to.set(targets[i], from.get(sources[i]));
    }
}

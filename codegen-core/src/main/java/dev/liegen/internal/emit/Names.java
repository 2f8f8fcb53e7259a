package dev.liegen.internal.emit;

import java.util.HashSet;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Hands out identifiers that a language takes and that differ from each other. */
public final class Names {
    private final UnaryOperator<String> legal;
    private final Set<String> taken = new HashSet<>();

    /** {@code legal} spells a name so that the language takes it, also with any number of '_' after it. */
    public Names(UnaryOperator<String> legal) {
        this.legal = legal;
    }

    public String claim(String wanted) {
        String name = legal.apply(wanted);
        for (int k = 2; !taken.add(name); k++) name = k < 4 ? name + "_" : legal.apply(wanted) + "_" + k;
        return name;
    }
}

package dev.liegen.runtime;

import java.util.List;

/** Access by name to any generated class, for generic tools. Programs for one model use its typed accessors. */
public interface Component {
    /** The names of a role, in the spec's order. Allocates: call it during set-up. */
    List<String> names(Role role);

    /**
     * The handle for {@link #get} and {@link #set}.
     *
     * @throws IllegalArgumentException if the role has no such name
     */
    int slot(Role role, String name);

    /** The value in a slot. */
    double get(int slot);

    /** Sets a slot whose role is {@linkplain Role#writable() writable}. */
    void set(int slot, double value);

    /** Returns to the state before the first step. Tunable parameters, references and measurements stay. */
    void reset();
}

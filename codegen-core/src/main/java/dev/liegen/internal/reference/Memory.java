package dev.liegen.internal.reference;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/** The states of a controller or an observer, which at the end of a sample take one forward Euler step, or their next value. */
final class Memory {
    private final Map<String, Real> values = new HashMap<>();
    private final Map<String, Real> rates = new HashMap<>();
    private final Map<String, Real> next = new HashMap<>();

    /** A state, which starts at the value given in the first sample. */
    Real get(String name, Real first) {
        return values.computeIfAbsent(name, absent -> first);
    }

    void set(String name, Real value) {
        values.put(name, value);
    }

    boolean has(String name) {
        return values.containsKey(name);
    }

    void next(String name, Real value) {
        next.put(name, value);
    }

    void rate(String name, Real rate) {
        rates.put(name, rate);
    }

    void advance(Real step) {
        new TreeMap<>(rates).forEach((name, rate) -> values.merge(name, rate.times(step), Real::plus));
        values.putAll(next);
    }
}

package dev.liegen.internal.spec;

/** How an entry of 'vary' is drawn. */
public sealed interface Spread {
    /** Uniform, within this many percent of the nominal value. */
    record Percent(Formula percent) implements Spread {}

    record Uniform(Formula low, Formula high) implements Spread {}

    record Normal(Formula mean, Formula deviation) implements Spread {}
}

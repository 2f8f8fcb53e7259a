package dev.liegen.internal.design;

import dev.liegen.internal.algebra.Expr;
import dev.liegen.internal.spec.ModelSpec;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;

/** A control law. To add one, implement this and list it in {@link #all}; its constructor reads its settings. */
interface Law {
    static Map<String, BiFunction<Gains, ModelSpec.ControllerSpec, Law>> all() {
        return new TreeMap<>(Map.of("pd", PdLaw::new, "rclf-qp", RclfLaw::new, "indi", IndiLaw::new));
    }

    /** Asks for slope * v &lt;= bound. Beside hard constraints, its slack costs the relaxation. */
    record Demand(int channel, Expr slope, Expr bound, Expr relaxation) {}

    /** The actuation u = base + B^-1 (v + offset). */
    record Actuation(List<Expr> base, List<Expr> offset) {}

    /** The keys that a channel of this law takes. */
    List<String> channelKeys();

    /** Whether it inverts the model. Only then does it use the observers, and can it meet constraints. */
    default boolean usesModel() {
        return true;
    }

    /** What has been checked of its settings, as sentences. */
    default List<String> findings() {
        return List.of();
    }

    /** What it asks of the pseudo-controls, which otherwise stay nominal. */
    List<Demand> demands(Machine machine, List<Channel> channels);

    /** {@code inversion} cancels the model; {@code applied} is the input that acted up to this sample. */
    default Actuation actuation(Machine machine, List<Channel> channels, Actuation inversion, List<Expr> applied) {
        return inversion;
    }

    static void refuseFilter(Gains gains, ModelSpec.ControllerSpec spec) {
        spec.filterBandwidth()
                .ifPresent(formula -> gains.model.scope.problems.error(
                        formula.place(), "the law " + spec.law().text() + " has no filter; remove filter_bandwidth"));
    }
}

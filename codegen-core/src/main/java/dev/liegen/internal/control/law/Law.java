package dev.liegen.internal.control.law;

import dev.liegen.internal.control.Channel;
import dev.liegen.internal.control.Settings;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.ir.BlueprintBuilder;
import dev.liegen.internal.spec.ModelSpec;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;

/** A control law. To add one, implement this and list it in {@link #all}; its constructor reads its settings. */
public interface Law {
    static Map<String, BiFunction<Settings, ModelSpec.ControllerSpec, Law>> all() {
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
    List<Demand> demands(BlueprintBuilder machine, List<Channel> channels);

    /** {@code inversion} cancels the model; {@code applied} is the input that acted up to this sample. */
    default Actuation actuation(
            BlueprintBuilder machine, List<Channel> channels, Actuation inversion, List<Expr> applied) {
        return inversion;
    }

    static void refuseFilter(Settings gains, ModelSpec.ControllerSpec spec) {
        spec.filterBandwidth()
                .ifPresent(formula -> gains.model.scope.problems.error(
                        formula.place(), "the law " + spec.law().text() + " has no filter; remove filter_bandwidth"));
    }
}

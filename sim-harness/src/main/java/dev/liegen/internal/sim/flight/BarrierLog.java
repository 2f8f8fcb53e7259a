package dev.liegen.internal.sim.flight;

import static java.util.Objects.requireNonNull;

import dev.liegen.internal.design.ControllerDesign;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.sim.scenario.Observables;
import dev.liegen.internal.sim.scenario.Scenario;
import dev.liegen.internal.sim.scenario.Scenario.Instance;
import dev.liegen.internal.sim.scenario.WatchedBarrier;
import dev.liegen.runtime.Role;
import dev.liegen.runtime.internal.AbstractFunction;
import dev.liegen.runtime.internal.Slots;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Follows a controller's barriers through a flight, and hands their values to the monitor. */
public final class BarrierLog {
    /** Of the largest value that a barrier had. Sitting on it leaves this much rounding. */
    private static final double ROUNDING = 1e-12;

    /** The least value of a barrier, and when. {@code tooFast} is for a start from which its row promises nothing. */
    public record Least(long seed, double value, double time, boolean crossed, boolean tooFast) {}

    final Instance truth;
    private final List<WatchedBarrier> barriers;
    private final Slots controller;
    private final Slots monitor;
    private final SlotCopies fromPlant;
    private final boolean[] known;
    private final int[] sources;
    private final int[] targets;
    private final double[] least;
    private final double[] largest;
    private final double[] times;
    private final boolean[] tooFast;

    BarrierLog(Scenario scenario, ControllerDesign design, Slots controller, Instance plant, Instance monitor) {
        this.controller = controller;
        this.monitor = monitor.slots();
        barriers = requireNonNull(scenario.barriers.get(design));
        truth = scenario.create(Scenario.Piece.TRUTH);
        fromPlant = SlotCopies.ofPlant(plant, truth);
        sources = barriers.stream()
                .mapToInt(one -> one.truth().orElseGet(() -> controller.slot(Role.BARRIER, one.slot())))
                .toArray();
        Map<Expr, Integer> wanted = monitor.indices(Role.INPUT);
        targets = barriers.stream()
                .mapToInt(one -> requireNonNull(wanted.get(
                        scenario.observables.reported.get(new Observables.Report(Role.BARRIER, one.slot())))))
                .toArray();
        known = new boolean[sources.length];
        for (int i = 0; i < known.length; i++)
            known[i] = barriers.get(i).truth().isPresent();
        least = new double[sources.length];
        largest = new double[sources.length];
        times = new double[sources.length];
        tooFast = new boolean[sources.length];
    }

    void see(long sample, double t, boolean used) {
        if (sources.length == 0) return;
        fromPlant.carry();
        truth.slots().set(0, t);
        ((AbstractFunction) truth.slots()).evaluate();
        for (int i = 0; i < sources.length; i++) {
            double value = known[i] ? truth.slots().get(sources[i]) : used ? controller.get(sources[i]) : Double.NaN;
            monitor.set(targets[i], value);
            if (sample == 0) {
                largest[i] = 0;
                tooFast[i] = value >= 0
                        && barriers.get(i).approach().stream()
                                .anyMatch(probe -> truth.slots().get(probe) < 0);
            }
            if (sample == 0 || value < least[i] || (Double.isNaN(least[i]) && !Double.isNaN(value))) {
                least[i] = value;
                times[i] = t;
            }
            if (value > largest[i]) largest[i] = value;
        }
    }

    List<Least> close(long seed) {
        return IntStream.range(0, least.length)
                .mapToObj(i -> new Least(seed, least[i], times[i], least[i] < -ROUNDING * largest[i], tooFast[i]))
                .toList();
    }
}

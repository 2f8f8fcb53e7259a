package dev.liegen.internal.sim.scenario;

import dev.liegen.internal.control.Barrier;
import dev.liegen.internal.design.ControllerDesign;
import dev.liegen.internal.expr.Expr;
import dev.liegen.runtime.Role;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A barrier of one controller as the harness sees it. {@code truth} is the probe of its true value where the plant gives
 * that, and {@code approach} are the probes of psi_1 .. psi_(p-1), none of which may start below 0.
 * {@code pieces} has the probe of each piece of the true value, where a path may show them.
 */
public record WatchedBarrier(
        Barrier barrier, String slot, Optional<Integer> truth, List<Integer> approach, Map<Expr, Integer> pieces) {
    static List<WatchedBarrier> of(ControllerDesign controller, Observables observables, Probes probes, boolean drawn) {
        List<WatchedBarrier> watched = new ArrayList<>();
        controller.safeguards.chains.forEach((barrier, chains) -> {
            List<Integer> approach = chains.stream()
                    .flatMap(chain -> IntStream.range(1, chain.degree()).mapToObj(chain::psi))
                    .flatMap(psi -> observables.ofTrueState(psi).stream())
                    .map(probes::add)
                    .toList();
            Map<Expr, Integer> pieces = new LinkedHashMap<>();
            if (drawn)
                barrier.pieces().stream()
                        .flatMap(piece -> observables.ofTrueState(piece).stream())
                        .forEach(piece -> pieces.put(piece, probes.add(piece)));
            watched.add(new WatchedBarrier(
                    barrier,
                    controller
                            .blueprint()
                            .slots(Role.BARRIER)
                            .get(watched.size())
                            .name(),
                    observables.ofTrueState(barrier.value()).map(probes::add),
                    approach,
                    pieces));
        });
        return watched;
    }
}

package dev.liegen.internal.sim.scenario;

import dev.liegen.internal.control.Barrier;
import dev.liegen.internal.design.ControllerDesign;
import dev.liegen.internal.expr.Expr;
import dev.liegen.runtime.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A barrier of one controller as the harness sees it. {@code truth} is the probe of its true value where the plant gives
 * that, and {@code approach} are the probes of psi_1 .. psi_(p-1), none of which may start below 0.
 */
public record WatchedBarrier(
        Barrier barrier, String slot, Optional<Integer> truth, List<Integer> approach, List<Expr> truePieces) {
    static List<WatchedBarrier> of(ControllerDesign controller, Observables observables, Probes probes) {
        List<WatchedBarrier> watched = new ArrayList<>();
        controller.safeguards.chains.forEach((barrier, chains) -> {
            List<Integer> approach = chains.stream()
                    .flatMap(chain -> IntStream.range(1, chain.degree()).mapToObj(chain::psi))
                    .flatMap(psi -> observables.ofTrueState(psi).stream())
                    .map(probes::add)
                    .toList();
            watched.add(new WatchedBarrier(
                    barrier,
                    controller
                            .blueprint()
                            .slots(Role.BARRIER)
                            .get(watched.size())
                            .name(),
                    observables.ofTrueState(barrier.value()).map(probes::add),
                    approach,
                    barrier.pieces().stream()
                            .flatMap(piece -> observables.ofTrueState(piece).stream())
                            .toList()));
        });
        return watched;
    }
}

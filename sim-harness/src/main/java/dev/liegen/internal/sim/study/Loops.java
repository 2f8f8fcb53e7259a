package dev.liegen.internal.sim.study;

import dev.liegen.internal.analysis.Eigenvalues;
import dev.liegen.internal.design.ControllerDesign;
import dev.liegen.internal.loop.ClosedLoop;
import dev.liegen.internal.loop.LoopMargins;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.sim.flight.Flight;
import dev.liegen.internal.sim.flight.Linearised;
import dev.liegen.internal.sim.scenario.Scenario;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.Problem;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The poles and margins of a scenario's controllers, each linearised after the same time of flight. */
public record Loops(Scenario scenario, double time, List<Loop> loops, List<Problem> failures) {
    /** One whose poles grow has no margins. One that is not {@code judged} has only poles that were frozen at an instant. */
    public record Loop(
            String controller,
            List<Eigenvalues.Root> poles,
            Map<String, LoopMargins> inputs,
            String method,
            List<String> doubts,
            boolean judged) {
        public boolean decays() {
            return poles.stream().allMatch(pole -> pole.re() <= 0);
        }
    }

    /** Doubts become warnings. */
    public static Loops of(Scenario scenario, long samples, Problems problems) {
        Loops all = new Loops(scenario, scenario.clock.time(samples), new ArrayList<>(), new ArrayList<>());
        for (ControllerDesign controller : scenario.controllers) {
            Optional<Linearised> linear = Linearised.after(samples, new Flight(scenario, controller));
            linear.map(Linearised::loop)
                    .flatMap(ClosedLoop::poles)
                    .ifPresentOrElse(
                            poles -> all.add(controller, linear.orElseThrow(), poles, problems),
                            () -> all.failures.add(new Problem(
                                    controller.name.place(),
                                    "the loop of " + controller.name.quoted() + " is lost before " + all.when()
                                            + ", or has no slopes there; choose an earlier time with --at",
                                    false)));
        }
        return all;
    }

    public String when() {
        return "t = " + scenario.wiring.units.time().of(time);
    }

    private void add(ControllerDesign controller, Linearised linear, List<Eigenvalues.Root> poles, Problems problems) {
        Place place = controller.name.place();
        String loop = "the loop of " + controller.name.quoted();
        List<String> doubts = new ArrayList<>(linear.doubts());
        if (linear.loop().period() > 1)
            doubts.add("it differs from sample to sample, and only the poles and the gain margins count that in full");
        if (!linear.moving().isEmpty())
            doubts.add("it is not at rest, with " + Words.list(linear.moving())
                    + " still moving, so its poles give no verdict");
        Loop found = new Loop(
                controller.name.text(),
                poles,
                new LinkedHashMap<>(),
                linear.method(),
                doubts,
                linear.moving().isEmpty());
        loops.add(found);
        if (!doubts.isEmpty())
            problems.warning(
                    place,
                    "at " + when() + " the figures of " + loop + " hold only roughly: " + String.join("; ", doubts)
                            + (linear.loop().period() > 1
                                    ? ". Confirm them with margins, which flies it"
                                    : ". Choose another time with --at, or a calmer scenario"));
        String growing =
                Eigenvalues.text(poles.stream().filter(pole -> pole.re() > 0).toList());
        if (!found.decays())
            failures.add(new Problem(
                    place,
                    "at " + when() + " " + loop
                            + (found.judged
                                    ? " is unstable, with the poles " + growing + ", so it has no margins"
                                    : " is not at rest, and frozen there it has the poles " + growing
                                            + ", so it gets no margins; fly it longer, or use margins"),
                    false));
        List<Model.Input> inputs = scenario.wiring.design.model.inputs;
        for (int j = 0; j < inputs.size() && found.decays(); j++)
            found.inputs.put(inputs.get(j).name().text(), LoopMargins.of(linear.loop(), j, poles));
    }
}

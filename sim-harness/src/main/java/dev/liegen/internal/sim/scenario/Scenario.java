package dev.liegen.internal.sim.scenario;

import static java.util.Objects.requireNonNull;

import dev.liegen.internal.compile.Compiled;
import dev.liegen.internal.compile.Generator;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Overrides;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.ScenarioSpec;
import dev.liegen.internal.spec.SpecFiles;
import dev.liegen.internal.spec.Words;
import dev.liegen.internal.target.Source;
import dev.liegen.runtime.internal.AbstractController;
import dev.liegen.runtime.internal.AbstractFunction;
import dev.liegen.runtime.internal.AbstractPlant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** A scenario, checked, with all its classes generated and compiled. */
public final class Scenario {
    public final ScenarioSpec spec;
    public final Wiring rig;
    public final Clock clock;
    public final List<String> controllers;
    public final List<Chart> charts;
    public final Map<String, List<Expectation>> expectations = new LinkedHashMap<>();
    /** Evaluated before the controller: what it measures, and the script. */
    public final Probes sensors = new Probes();
    /** Evaluated after it: conditions and charts. */
    final Probes monitor = new Probes();

    public final int lost;
    private final Map<String, Source> sources = new LinkedHashMap<>();
    private final Compiled compiled;

    /** {@code chosen} replaces the file's controllers unless it is empty. */
    public Scenario(ScenarioSpec spec, SpecFiles files, List<String> assignments, List<String> chosen) {
        this.spec = spec;
        Problems problems = files.problems();
        rig = new Wiring(spec, files, new Overrides(assignments, problems));
        controllers = controllers(chosen, problems);
        clock = Clock.of(spec, rig);
        charts = Chart.of(spec, rig, monitor);
        lost = monitor.add(spec.lostWhen()
                .map(formula -> Expectation.condition(formula, controllers, rig))
                .orElse(rig.design.model.graph.zero));
        spec.expect().allow(rig.estimates.keySet(), "a controller of the model", problems);
        for (String controller : rig.estimates.keySet()) readExpectations(controller, chosen.isEmpty());
        Stream.of(rig.measured.values(), rig.script.keySet(), rig.attacks.values())
                .flatMap(Collection::stream)
                .forEach(sensors::add);
        problems.check();
        Generator generator = new Generator(rig.design, "controllers");
        rig.design.controllers.stream()
                .filter(one -> controllers.contains(one.name.text()))
                .forEach(one -> sources.put(one.name.text(), generator.controller(one)));
        sources.put(" plant", Generator.plain(rig.plant.blueprint(), "plant", rig.plant.name()));
        sources.put(" sensors", Generator.plain(sensors.blueprint("Sensors", rig), "scenario", spec.title()));
        sources.put(" monitor", Generator.plain(monitor.blueprint("Monitor", rig), "scenario", spec.title()));
        compiled = Compiled.of(sources.values());
    }

    private List<String> controllers(List<String> chosen, Problems problems) {
        Set<String> known = rig.estimates.keySet();
        if (known.isEmpty())
            throw problems.fatal(
                    spec.model().place(),
                    "the model has no controllers to fly; add 'sample_time', 'tracking' and 'controllers' to it");
        for (Name name : Stream.concat(
                        spec.controllers().stream(),
                        chosen.stream().map(text -> new Name(text, Place.of("--controllers"))))
                .toList()) {
            if (!known.contains(name.text()))
                problems.error(
                        name.place(),
                        name.quoted() + " is not a controller of the model; " + Words.suggest(name.text(), known));
        }
        return (!chosen.isEmpty() ? chosen : !spec.controllers().isEmpty() ? Name.texts(spec.controllers()) : known)
                .stream().distinct().filter(known::contains).toList();
    }

    private void readExpectations(String controller, boolean asWritten) {
        boolean flown = controllers.contains(controller);
        List<Expectation> all = new ArrayList<>();
        for (ScenarioSpec.Expected expected : spec.expect().get(controller).orElse(List.of()))
            all.add(Expectation.read(expected, controller, rig, clock, flown ? monitor : new Probes()));
        if (!flown && asWritten && !all.isEmpty()) {
            rig.scope.problems.warning(
                    all.get(0).place(),
                    "'" + controller + "' is not flown, so its expectations are skipped; list it under 'controllers'");
        }
        if (all.stream().noneMatch(one -> one.claim() == ScenarioSpec.Claim.LOST))
            all.add(
                    0,
                    Expectation.survives(
                            spec.lostWhen()
                                    .map(Formula::place)
                                    .orElse(spec.title().place()),
                            clock.samples()));
        if (flown) expectations.put(controller, all);
    }

    public AbstractController controller(String name) {
        return create(name, AbstractController.class);
    }

    public AbstractPlant plant() {
        return create(" plant", AbstractPlant.class);
    }

    public AbstractFunction function(String name) {
        return create(" " + name, AbstractFunction.class);
    }

    private <T> T create(String key, Class<T> type) {
        return compiled.create(requireNonNull(sources.get(key)), type);
    }
}

package dev.liegen.internal.sim.flight;

import static java.util.Objects.requireNonNull;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.numeric.Estimate;
import dev.liegen.internal.sim.scenario.Clock;
import dev.liegen.internal.sim.scenario.Part;
import dev.liegen.internal.sim.scenario.Scenario;
import dev.liegen.internal.sim.scenario.Scenario.Instance;
import dev.liegen.internal.sim.scenario.Scenario.Piece;
import dev.liegen.runtime.Role;
import dev.liegen.runtime.internal.AbstractFunction;
import dev.liegen.runtime.internal.AbstractPlant;
import dev.liegen.runtime.internal.Slots;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** All that stands between a controller and the true state: the plant, its sensors and actuators, and the script. */
final class Rig {
    final Instance plant;
    private final Scenario scenario;
    private final Clock clock;
    private final Slots controller;
    private final Instance sensed;
    private final Instance script;
    private final AbstractFunction sensing;
    private final SlotCopies toSensing;
    private final SlotCopies toController;
    private final SlotCopies toPlant;
    private final int[] probes;
    private final int[] measurements;
    private final boolean[] noisy;
    private final List<Part> actuatorParts;
    private final int[] commands;
    private final int[] inputs;
    private final Device[] sensors;
    private final Device[] actuators;
    private SplittableRandom random = new SplittableRandom(0);
    private boolean noise;
    /** For each sensor, the step within a sample at which it reads; and how many samples later that value arrives. */
    private final int[] phases;

    private final long[] lags;
    private boolean readsBetweenSamples;
    Integrator integrator;

    Rig(Scenario scenario, Slots controller) {
        this.scenario = scenario;
        this.controller = controller;
        clock = scenario.clock;
        plant = scenario.create(Piece.PLANT);
        sensed = scenario.create(Piece.SENSORS);
        script = scenario.create(Piece.SCRIPT);
        sensing = (AbstractFunction) sensed.slots();
        toSensing = SlotCopies.ofPlant(plant, sensed);
        toPlant = new SlotCopies(script.slots(), plant.slots());
        scenario.scripted.forEach(
                (variable, probe) -> toPlant.connect(probe, plant.slots().slot(Role.INPUT, variable.name)));

        List<String> imperfect = scenario.sensors.stream().map(Part::name).toList();
        toController = new SlotCopies(sensing, controller);
        scenario.references.forEach(
                (name, probe) -> toController.connect(probe, controller.slot(Role.REFERENCE, name)));
        scenario.measurements.forEach((name, probe) -> {
            if (!imperfect.contains(name)) toController.connect(probe, controller.slot(Role.MEASUREMENT, name));
        });
        probes = imperfect.stream().mapToInt(scenario.measurements::get).toArray();
        measurements = imperfect.stream()
                .mapToInt(name -> controller.slot(Role.MEASUREMENT, name))
                .toArray();
        noisy = new boolean[probes.length];
        for (int i = 0; i < noisy.length; i++)
            noisy[i] = scenario.sensors.get(i).isNoisy();
        sensors = new Device[probes.length];
        phases = new int[probes.length];
        lags = new long[probes.length];

        List<String> names = controller.names(Role.COMMAND);
        actuatorParts = names.stream()
                .map(name -> scenario.actuators.stream()
                        .filter(part -> part.name().equals(name))
                        .findFirst()
                        .orElse(new Part(name, Map.of())))
                .toList();
        commands = names.stream()
                .mapToInt(name -> controller.slot(Role.COMMAND, name))
                .toArray();
        inputs = names.stream()
                .mapToInt(name -> plant.slots().slot(Role.INPUT, name))
                .toArray();
        actuators = new Device[names.size()];
        integrator = new Integrator((AbstractPlant) plant.slots(), clock);
    }

    static void tune(Instance instance, Estimate constants) {
        instance.indices(Role.PARAMETER)
                .forEach((variable, slot) -> instance.slots().set(slot, constants.value(variable)));
    }

    /** The controller must have been reset, since its first command stands until it gives one. */
    void start(Trial trial, Estimate constants) {
        for (Instance instance : List.of(plant, sensed, script)) tune(instance, constants);
        plant.indices(Role.STATE).forEach((state, slot) -> {
            Expr start = requireNonNull(scenario.wiring.plant.initial().get(state));
            plant.slots()
                    .set(
                            slot,
                            start.isConstant()
                                    ? plant.blueprint().slots().get(slot).initial()
                                    : constants.value(start));
        });
        random = new SplittableRandom(trial.seed());
        noise = trial.noise();
        for (int i = 0; i < sensors.length; i++) {
            sensors[i] = new Device(scenario.sensors.get(i), constants, clock, 0, 1);
            phases[i] = Math.floorMod(-sensors[i].delay, clock.steps());
            lags[i] = (sensors[i].delay + phases[i]) / clock.steps();
        }
        readsBetweenSamples = Arrays.stream(phases).anyMatch(phase -> phase > 0);
        for (int j = 0; j < actuators.length; j++) {
            actuators[j] = new Device(actuatorParts.get(j), constants, clock, trial.delay(), trial.gain());
            plant.slots().set(inputs[j], controller.get(commands[j]));
        }
        integrator = new Integrator((AbstractPlant) plant.slots(), clock);
        follow(0);
    }

    private void follow(double t) {
        script.slots().set(0, t);
        ((AbstractFunction) script.slots()).evaluate();
        toPlant.carry();
    }

    /** Gives the controller its measurements and references. */
    void sense(long sample, double t) {
        read(sample, 0, t);
        toController.carry();
        for (int i = 0; i < sensors.length; i++)
            controller.set(
                    measurements[i],
                    sensors[i].get(sample, noise && noisy[i] ? sensors[i].deviation * random.nextGaussian() : 0));
    }

    private void read(long sample, int phase, double t) {
        toSensing.carry();
        sensing.set(0, t);
        sensing.evaluate();
        for (int i = 0; i < sensors.length; i++) {
            if (sample == 0 && phase == 0) sensors[i].start(sensing.get(probes[i]));
            if (phases[i] == phase) sensors[i].put(sample + lags[i], sensing.get(probes[i]));
        }
    }

    /** A probe of what was sensed last. */
    double sensed(int probe) {
        return sensing.get(probe);
    }

    /** Takes the controller's commands, and applies what is due at the sample's first step. */
    void command(long sample) {
        for (int j = 0; j < actuators.length; j++) {
            if (sample == 0) actuators[j].start(controller.get(commands[j]));
            actuators[j].put(sample, controller.get(commands[j]));
        }
        apply(sample, 0);
    }

    private void apply(long sample, int phase) {
        for (int j = 0; j < actuators.length; j++) {
            long delay = actuators[j].delay;
            long issued = delay <= phase ? sample : Math.max(0, sample + Math.floorDiv(phase - delay, clock.steps()));
            plant.slots().set(inputs[j], actuators[j].get(issued, 0));
        }
    }

    /** Up to the next sample. False if the state is no longer finite. */
    boolean advance(long sample) {
        for (int phase = 0; phase < clock.steps(); phase++) {
            double t = clock.timeOfStep(sample * clock.steps() + phase);
            if (phase > 0) {
                if (readsBetweenSamples) read(sample, phase, t);
                apply(sample, phase);
            }
            if (scenario.scriptMoves) follow(t);
            if (!integrator.advance(t)) return false;
        }
        return true;
    }
}

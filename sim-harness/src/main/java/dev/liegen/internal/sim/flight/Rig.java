package dev.liegen.internal.sim.flight;

import static java.util.Objects.requireNonNull;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.loop.PlantSlopes;
import dev.liegen.internal.numeric.RoundedEvaluator;
import dev.liegen.internal.sim.scenario.Clock;
import dev.liegen.internal.sim.scenario.Part;
import dev.liegen.internal.sim.scenario.Scenario;
import dev.liegen.internal.sim.scenario.Scenario.Instance;
import dev.liegen.internal.sim.scenario.Scenario.Piece;
import dev.liegen.internal.sim.scenario.Wiring;
import dev.liegen.internal.spec.Place;
import dev.liegen.runtime.Role;
import dev.liegen.runtime.internal.AbstractFunction;
import dev.liegen.runtime.internal.AbstractPlant;
import dev.liegen.runtime.internal.Slots;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.hipparchus.util.ArithmeticUtils;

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
    private final SlotCopies toScript;
    /** The plant's slot of the noise on each signal or disturbance. */
    private final int[] gusts;

    /** The plant's slots for {@link MovingScript#window}. */
    private final int[] window;

    private final double[] gustDeviations;
    private SplittableRandom gustRandom = new SplittableRandom(0);
    private final List<Part> actuatorParts;
    private final int[] commands;
    private final int[] inputs;
    private final Feed[] sensors;
    private final Device[] actuators;
    private SplittableRandom random = new SplittableRandom(0);

    private Phases phases;
    /** When each sensor reads the value for a sample, and when a sample's command reaches each actuator. */
    private final Phases.Moment[] readings;

    private final Phases.Moment[] arrivals;
    private boolean readsBetweenSamples;
    private long nudged = -1;
    private int nudgedInput;
    private double nudge;
    /** One for each length that a phase has. */
    private Stepper[] steppers = {};

    Rig(Scenario scenario, Slots controller) {
        this.scenario = scenario;
        this.controller = controller;
        clock = scenario.clock;
        plant = scenario.wiring
                .imported
                .map(unit ->
                        new Instance(new FmuPlant(scenario, unit, scenario.plantBlueprint), scenario.plantBlueprint))
                .orElseGet(() -> scenario.create(Piece.PLANT));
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
        toScript = SlotCopies.ofPlant(plant, script);
        Map<Expr, Integer> signals = plant.indices(Role.INPUT);
        gusts = scenario.wiring.noise.keySet().stream().mapToInt(signals::get).toArray();
        gustDeviations = new double[gusts.length];
        window = scenario.moving.window.stream().mapToInt(signals::get).toArray();
        sensors = new Feed[probes.length];
        readings = new Phases.Moment[probes.length];

        List<String> names = controller.names(Role.COMMAND);
        actuatorParts = names.stream()
                .map(name -> scenario.actuators.stream()
                        .filter(part -> part.name().equals(name))
                        .findFirst()
                        .orElse(new Part(name, Map.of(), Map.of())))
                .toList();
        commands = names.stream()
                .mapToInt(name -> controller.slot(Role.COMMAND, name))
                .toArray();
        inputs = names.stream()
                .mapToInt(name -> plant.slots().slot(Role.INPUT, name))
                .toArray();
        actuators = new Device[names.size()];
        arrivals = new Phases.Moment[names.size()];
        phases = new Phases(clock, DoubleStream.empty());
    }

    /** The controller must have been reset, since its first command stands until it gives one. */
    void start(Trial trial, RoundedEvaluator constants) {
        for (Instance instance : List.of(plant, sensed, script)) instance.tune(constants);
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
        gustRandom = new SplittableRandom(~trial.seed()).split();
        List<Part> gusting = List.copyOf(scenario.wiring.noise.values());
        Arrays.setAll(gustDeviations, i -> trial.noise() ? gusting.get(i).deviation(constants, scenario) : 0);
        for (int gust : gusts) plant.slots().set(gust, 0);
        Arrays.setAll(sensors, i -> new Feed(scenario.sensors.get(i), constants, scenario, controller, trial.noise()));
        Arrays.setAll(
                actuators, j -> new Device(actuatorParts.get(j), constants, scenario, trial.delay(), trial.gain()));
        phases = new Phases(
                clock,
                DoubleStream.concat(
                        Arrays.stream(sensors).mapToDouble(sensor -> -sensor.device.delay),
                        Arrays.stream(actuators).mapToDouble(actuator -> actuator.delay)));
        Arrays.setAll(readings, i -> phases.at(-sensors[i].device.delay));
        Arrays.setAll(arrivals, j -> phases.at(actuators[j].delay));
        readsBetweenSamples = Arrays.stream(readings).anyMatch(reading -> reading.phase() > 0);
        for (int j = 0; j < actuators.length; j++)
            plant.slots()
                    .set(
                            inputs[j],
                            Double.isNaN(actuators[j].before) ? controller.get(commands[j]) : actuators[j].before);
        steppers = Arrays.stream(phases.lengths())
                .mapToObj(length -> plant.slots() instanceof FmuPlant unit
                        ? unit.stepper(length)
                        : new Integrator((AbstractPlant) plant.slots(), length, clock.isStepGiven()))
                .toArray(Stepper[]::new);
        follow(0);
        if (plant.slots() instanceof FmuPlant unit) unit.begin();
    }

    /** Frees what the flight held. */
    void end() {
        if (plant.slots() instanceof FmuPlant unit) unit.reset();
    }

    /** The plant round its present state, with the gains and delays of its parts. Noise and resolution are left out. */
    PlantSlopes slopes(long sample, RoundedEvaluator constants) {
        double t = clock.time(sample);
        Wiring wiring = scenario.wiring;
        Map<Expr, Integer> slots = plant.indices(Role.STATE, Role.INPUT);
        RoundedEvaluator now = new RoundedEvaluator(variable -> variable.equals(variable.graph.time)
                ? t
                : slots.containsKey(variable) ? plant.slots().get(slots.get(variable)) : constants.value(variable));
        Function<Device, PlantSlopes.Link> link =
                device -> new PlantSlopes.Link(device.gain, device.delay / clock.steps());
        List<String> imperfect = scenario.sensors.stream().map(Part::name).toList();
        List<String> measured = controller.names(Role.MEASUREMENT);
        return new PlantSlopes(
                wiring.plant.rates(),
                wiring.design.model.inputVariables(),
                measured.stream().map(wiring.truth::ofMeasurement).toList(),
                now::value,
                measured.stream()
                        .map(name -> imperfect.contains(name)
                                ? sensors[imperfect.indexOf(name)].link(sample, clock)
                                : PlantSlopes.Link.DIRECT)
                        .toList(),
                Arrays.stream(actuators).map(link).toList());
    }

    /** The worst error of the integration in this flight. */
    Optional<Integrator.Trouble> trouble() {
        return Arrays.stream(steppers)
                .flatMap(stepper -> stepper.trouble().stream())
                .max(Comparator.comparingDouble(Integrator.Trouble::share));
    }

    /** An FMU holds its inputs, so without a given step it gets those of the sample's middle. */
    private void follow(long sample, double t) {
        if (window.length > 0) {
            double end = clock.time(sample + 1);
            double inside = Math.max(1e-9 * clock.sampleTime(), 16 * Math.ulp(end));
            plant.slots().set(window[0], t);
            plant.slots().set(window[1], t + inside);
            plant.slots().set(window[2], end - inside);
        }
        follow(plant.slots() instanceof FmuPlant && !clock.isStepGiven() ? t + clock.sampleTime() / 2 : t);
    }

    private void follow(double t) {
        toScript.carry();
        script.slots().set(0, t);
        ((AbstractFunction) script.slots()).evaluate();
        toPlant.carry();
    }

    /** Gives the controller its measurements and references. */
    void sense(long sample, double t) {
        for (int i = 0; i < gusts.length; i++)
            plant.slots().set(gusts[i], gustDeviations[i] * gustRandom.nextGaussian());
        read(sample, 0, t);
        toController.carry();
        for (Feed sensor : sensors) sensor.deliver(sample, sensing, random, controller);
    }

    private void read(long sample, int phase, double t) {
        toSensing.carry();
        sensing.set(0, t);
        sensing.evaluate();
        for (int i = 0; i < sensors.length; i++) {
            if (sample == 0 && phase == 0) sensors[i].device.start(sensing.get(probes[i]));
            if (readings[i].phase() == phase)
                sensors[i].device.put(sample - readings[i].samples(), sensing.get(probes[i]));
        }
    }

    /** A probe of what was sensed last. */
    double sensed(int probe) {
        return sensing.get(probe);
    }

    /** Has something added to one command, in one sample. */
    void nudge(long sample, int input, double added) {
        nudged = sample;
        nudgedInput = input;
        nudge = added;
    }

    double commanded(int input) {
        return controller.get(commands[input]);
    }

    /** The samples after which the sensors read alike again, or some number over the most. */
    long period(long most) {
        return Arrays.stream(sensors)
                .mapToLong(sensor -> sensor.period)
                .reduce(1, (a, b) -> a > most || b > most ? most + 1 : ArithmeticUtils.lcm(a, b));
    }

    /** Takes the controller's commands, and applies what is due at the sample's first step. */
    void command(long sample) {
        for (int j = 0; j < actuators.length; j++) {
            if (sample == 0) {
                actuators[j].start(controller.get(commands[j]));
                warnOfASkippedDeadTime(j);
            }
            actuators[j].put(sample, controller.get(commands[j]) + (sample == nudged && j == nudgedInput ? nudge : 0));
        }
        apply(sample, 0);
    }

    /** The plant's input is still the one from before the first command. */
    private void warnOfASkippedDeadTime(int j) {
        double samples = actuators[j].delay / clock.steps();
        double resting = plant.slots().get(inputs[j]);
        Place place = actuatorParts.get(j).places().get("delay");
        if (place != null
                && Double.isNaN(actuators[j].before)
                && samples > Math.max(2, Math.min(10, 0.01 * clock.samples()))
                && Math.abs(controller.get(commands[j]) - resting) > 0.01 * Math.abs(resting))
            scenario.doubts.add(
                    place,
                    "the first command stands in for those that this delay has not yet passed on, so it acts at once; give the actuator 'before', the value that it has until then");
    }

    private void apply(long sample, int phase) {
        for (int j = 0; j < actuators.length; j++) {
            long issued = sample - arrivals[j].samples() - (phase < arrivals[j].phase() ? 1 : 0);
            plant.slots()
                    .set(
                            inputs[j],
                            issued < 0 && !Double.isNaN(actuators[j].before)
                                    ? actuators[j].before
                                    : actuators[j].get(Math.max(0, issued), 0));
        }
    }

    /** Up to the next sample. False if the state is no longer finite. */
    boolean advance(long sample) {
        for (int phase = 0; phase < phases.count; phase++) {
            double t = phases.time(sample, phase);
            if (phase > 0) {
                if (readsBetweenSamples) read(sample, phase, t);
                apply(sample, phase);
            }
            if (scenario.scriptMoves && (phase == 0 || clock.isStepGiven())) follow(sample, t);
            if (!steppers[clock.isStepGiven() ? 0 : phase].advance(t)) return false;
        }
        return true;
    }
}

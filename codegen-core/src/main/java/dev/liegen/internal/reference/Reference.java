package dev.liegen.internal.reference;

import dev.liegen.internal.spec.ControllerSpec;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.ModelSpec;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Overrides;
import dev.liegen.internal.spec.PlantSpec;
import dev.liegen.internal.spec.Table;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Makes, for each kind of generated class, the machine that says what it should do. */
public final class Reference {
    /** Among the values of a plant's step: its length. No spec can have this name. */
    public static final String SECONDS = "the step";

    private final ControlSystem system;

    public Reference(ModelSpec spec, Overrides overrides, Findings findings) {
        system = new ControlSystem(spec, overrides, findings);
    }

    /** Of the estimator, or else of a controller. */
    public Protocol protocol(Optional<ControllerSpec> controller) {
        return new Protocol(
                system.optionalReadings(),
                system.latencies(),
                controller.map(OwnMemory::names).orElse(List.of()),
                controller
                        .flatMap(ControllerSpec::onFault)
                        .flatMap(ControllerSpec.OnFault::after)
                        .map(system::constant)
                        .orElse(0.0),
                Stream.concat(Stream.of(system), system.sensing().stream())
                        .anyMatch(one -> !one.spec.trim().isEmpty()));
    }

    public Function<Arithmetic, Machine> normalForm() {
        return arithmetic -> new NormalFormMachine(system, arithmetic);
    }

    public Function<Arithmetic, Machine> observer() {
        return arithmetic -> new Observers(system, arithmetic, new Memory());
    }

    public Function<Arithmetic, Machine> estimator() {
        return arithmetic -> new Kalman(system, arithmetic);
    }

    /** The points give values to the states, signals and tunable parameters. The barriers' degrees are found at them. */
    public Function<Arithmetic, Machine> controller(
            String name, Findings.OfController found, List<Map<String, Double>> points) {
        ControllerSpec spec = system.spec.controllers().get(name).orElseThrow();
        Rows rows = new Rows(system, spec, found, points);
        return arithmetic -> new ControllerMachine(system, spec, found, rows, arithmetic);
    }

    /** {@code open} are the parameters that can be set, and {@code shown} gives the formula of each output. */
    public static Function<Arithmetic, Machine> plant(
            PlantSpec spec, Overrides overrides, List<String> open, Map<String, Formula> shown) {
        Table<Formula> parameters = overrides.apply(Overrides.Side.PLANT, spec.parameters());
        Names names = Names.of(spec.equations(), parameters);
        names.declare(open);
        names.tunables.addAll(open);
        Stream.of(spec.states().names(), spec.inputs(), spec.signals())
                .map(Name::texts)
                .forEach(names::declare);
        names.acting.addAll(Name.texts(spec.inputs()));
        return arithmetic -> new PlantMachine(spec, parameters, shown, names, arithmetic);
    }
}

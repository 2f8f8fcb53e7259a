package dev.liegen.internal.sim.flight;

import static java.util.Objects.requireNonNull;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.fmi.Description.Variable;
import dev.liegen.internal.fmi.FmuInstance;
import dev.liegen.internal.ir.Blueprint;
import dev.liegen.internal.ir.Slot;
import dev.liegen.internal.sim.scenario.ImportedPlant;
import dev.liegen.internal.sim.scenario.Scenario;
import dev.liegen.internal.spec.BadInput;
import dev.liegen.internal.spec.Words;
import dev.liegen.runtime.Role;
import dev.liegen.runtime.internal.Slots;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An FMU behind the slots of a plant. Each flight has an instance of its own, since many units reset badly. */
final class FmuPlant extends Slots {
    /** Some of the unit's variables, with their slots. */
    @SuppressWarnings("ArrayRecordComponent") // No link is ever compared.
    private record Link(FmuInstance.Batch batch, int[] slots) {}

    private final Scenario scenario;
    private final ImportedPlant imported;
    private final List<Slot> slots;
    private final Link given;
    private final Link inputs;
    private final Link outputs;
    /** Of the model's states. The flight is lost when one is not finite. */
    private final int[] vital;
    /** The slot of the rate of each integrator that 'extend' puts before the unit. */
    private final Map<Integer, Integer> integrators = new HashMap<>();

    private @Nullable FmuInstance instance;

    FmuPlant(Scenario scenario, ImportedPlant imported, Blueprint blueprint) {
        super(blueprint.slots().size());
        this.scenario = scenario;
        this.imported = imported;
        slots = blueprint.slots();
        for (int k = 0; k < slots.size(); k++) {
            Role role = slots.get(k).role();
            if (role != null) declare(role, k, slots.get(k).name());
        }
        given = link(slot -> slot.role() == Role.PARAMETER || imported.started.contains(slot.name()));
        inputs = link(slot -> variable(slot).isInput());
        outputs = link(slot -> variable(slot).isResult());
        List<Expr> variables = slots.stream().map(Slot::variable).toList();
        vital = Arrays.stream(outputs.slots())
                .filter(k -> scenario.wiring.design.model.states.contains(variables.get(k)))
                .toArray();
        scenario.wiring.plant.rates().forEach((state, rate) -> {
            if (!rate.isZero()) integrators.put(variables.indexOf(state), variables.indexOf(rate));
        });
    }

    private Variable variable(Slot slot) {
        return requireNonNull(imported.variables.get(slot.name()));
    }

    private Link link(Predicate<Slot> which) {
        int[] chosen = IntStream.range(0, slots.size())
                .filter(k -> slots.get(k).role() != null
                        && imported.variables.containsKey(slots.get(k).name())
                        && which.test(slots.get(k)))
                .toArray();
        return new Link(
                new FmuInstance.Batch(Arrays.stream(chosen)
                        .mapToObj(slots::get)
                        .map(this::variable)
                        .toList()),
                chosen);
    }

    private double[] valuesOf(Link link) {
        return Arrays.stream(link.slots()).mapToDouble(k -> values[k]).toArray();
    }

    private void read(FmuInstance unit) {
        double[] read = new double[outputs.slots().length];
        unit.get(outputs.batch(), read);
        for (int k = 0; k < read.length; k++) values[outputs.slots()[k]] = read[k];
    }

    /** Starts a flight from the parameters, the starts and the inputs in the slots. */
    void begin() {
        reset();
        FmuInstance unit = imported.fmu.instantiate();
        instance = unit;
        double[] wanted = valuesOf(given);
        unit.set(given.batch(), wanted);
        unit.beginInitialising();
        unit.set(inputs.batch(), valuesOf(inputs));
        unit.endInitialising();
        read(unit);
        for (int k = 0; k < wanted.length; k++) {
            int slot = given.slots()[k];
            if (!(Math.abs(values[slot] - wanted[k]) <= 1e-6 * Math.abs(wanted[k]) + 1e-12))
                throw new BadInput(
                        imported.place,
                        "the FMU took the start " + Words.number(wanted[k]) + " of "
                                + Words.quote(slots.get(slot).name()) + " as a guess, and began at "
                                + Words.number(values[slot]) + "; set the parameter that it follows");
        }
    }

    Stepper stepper(double seconds) {
        return t -> advance(t, seconds);
    }

    private boolean advance(double t, double seconds) {
        FmuInstance unit = requireNonNull(instance);
        unit.set(
                inputs.batch(),
                Arrays.stream(inputs.slots())
                        .mapToDouble(k -> series(k, seconds, 2))
                        .toArray());
        Map<Integer, Double> next = new HashMap<>();
        integrators.keySet().forEach(k -> next.put(k, series(k, seconds, 1)));
        next.forEach((k, value) -> values[k] = value);
        Optional<String> failure = unit.step(t, seconds);
        failure.ifPresent(
                cause -> scenario.doubts.addOne(imported.place, "failure", cause + "; that flight counts as lost"));
        if (failure.isPresent()) return false;
        read(unit);
        return Arrays.stream(vital).allMatch(k -> Double.isFinite(values[k]));
    }

    /**
     * An integrator is a polynomial over a step: x + h/n (x' + h/(n + 1) (x'' + ...)) is its end for n = 1, and for n = 2 its
     * mean, which the unit gets. Anything else is held.
     */
    private double series(int slot, double seconds, int n) {
        Integer rate = integrators.get(slot);
        return rate == null ? values[slot] : values[slot] + seconds / n * series(rate, seconds, n + 1);
    }

    /** Ends the flight's instance. */
    @Override
    public void reset() {
        FmuInstance unit = instance;
        instance = null;
        if (unit == null) return;
        String warnings = unit.warnings();
        if (!warnings.isEmpty()) scenario.doubts.addOne(imported.place, "warning", "the FMU warned: " + warnings);
        unit.close();
    }
}

package dev.liegen.internal.check;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import dev.liegen.internal.analysis.Terms;
import dev.liegen.internal.reference.Reading;
import dev.liegen.internal.spec.Words;
import dev.liegen.runtime.Controller;
import dev.liegen.runtime.NormalForm;
import dev.liegen.runtime.Observer;
import dev.liegen.runtime.Plant;
import dev.liegen.runtime.Role;
import dev.liegen.runtime.Status;
import dev.liegen.runtime.internal.Slots;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An instance of a compiled class, used as a caller would use it: through its typed accessors, where it has them. */
final class Instance {
    private static final Splitter TERM = Splitter.on(CharMatcher.anyOf("[,]")).omitEmptyStrings();

    /** After so many calls an accessor has shown what it does, and reflection would spin a class for it. */
    private static final int TYPED_CALLS = 12;

    private final Slots slots;
    private final Map<String, Method> methods = new HashMap<>();
    private final Multiset<String> calls = HashMultiset.create();

    Instance(Slots slots) {
        this.slots = slots;
        for (Method method : slots.getClass().getDeclaredMethods()) methods.put(method.getName(), method);
    }

    private Optional<Method> accessor(String verb, String name) {
        String plain = verb + "_" + name;
        return Optional.ofNullable(
                calls.add(plain, 1) < TYPED_CALLS
                        ? methods.getOrDefault(plain, methods.get(verb + Words.capital(name)))
                        : null);
    }

    private @Nullable Object call(Method method, Object... arguments) {
        try {
            return method.invoke(slots, arguments);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("cannot call " + method, e);
        }
    }

    void set(Role role, String name, double value) {
        accessor("set", name)
                .ifPresentOrElse(setter -> call(setter, value), () -> slots.set(slots.slot(role, name), value));
    }

    double get(Role role, String name) {
        return accessor("get", name)
                .map(getter -> (Double) call(getter))
                .orElseGet(() -> slots.get(slots.slot(role, name)));
    }

    void reset() {
        slots.reset();
    }

    /** One sample, step or evaluation. What it shows goes to {@code shown}, the pseudo-controls before they are replaced. */
    Status step(Script.Sample sample, List<Reading> wanted, Map<Reading, Double> shown) {
        sample.settings().forEach((slot, value) -> {
            Role role = slot.role();
            if (role == Role.MEMORY) slots.overwrite(slots.slot(role, slot.name()), value);
            else if (role != null && sample.bySlot()) slots.set(slots.slot(role, slot.name()), value);
            else if (role != null) set(role, slot.name(), value);
        });
        Status status = Status.OK;
        if (slots instanceof NormalForm form) form.evaluate();
        if (slots instanceof Observer observer) status = observer.step(sample.t());
        if (slots instanceof Plant plant) status = advance(plant, sample, wanted, shown);
        if (slots instanceof Controller controller)
            status =
                    sample.sent().isEmpty() ? controller.step(sample.t()) : inHalves(controller, sample, wanted, shown);
        for (Reading reading : wanted) shown.putIfAbsent(reading, read(reading, status));
        return status;
    }

    /** A step of no length then gives the outputs at the new state, in Java as in C. */
    private Status advance(Plant plant, Script.Sample sample, List<Reading> wanted, Map<Reading, Double> shown) {
        Status status = plant.advance(sample.t(), sample.seconds());
        wanted.stream()
                .filter(reading -> reading.kind() == Reading.Kind.STATE)
                .forEach(reading -> shown.put(reading, read(reading, status)));
        if (shown.size() < wanted.size()) plant.advance(sample.t() + sample.seconds(), 0);
        return status;
    }

    private Status inHalves(
            Controller controller, Script.Sample sample, List<Reading> wanted, Map<Reading, Double> shown) {
        controller.propose(sample.t());
        Iterator<Double> sent = sample.sent().iterator();
        for (Reading reading : wanted) {
            if (reading.kind() != Reading.Kind.PSEUDO_CONTROL) continue;
            shown.put(reading, get(Role.PSEUDO_CONTROL, reading.name()));
            set(Role.PSEUDO_CONTROL, reading.name(), sent.next());
        }
        return controller.actuate();
    }

    double read(Reading reading, Status status) {
        return switch (reading.kind()) {
            case TERM -> term(reading.name());
            case STATUS -> Reading.STATUSES.indexOf(status.name());
            case SAMPLE_TIME ->
                slots instanceof Controller controller ? controller.sampleTime() : ((Observer) slots).sampleTime();
            case ANGLE -> {
                double estimate = get(Role.ESTIMATE, reading.name());
                yield estimate + 2 * Math.PI * Math.rint((reading.value() - estimate) / (2 * Math.PI));
            }
            case RESIDUAL -> 0;

            default -> get(Role.valueOf(reading.kind().name()), reading.name());
        };
    }

    private double term(String name) {
        List<String> parts = TERM.splitToList(name);
        return Terms.Term.valueOf(parts.get(0).toUpperCase(Locale.ROOT))
                .read(
                        (NormalForm) slots,
                        Integer.parseInt(parts.get(1)) - 1,
                        parts.size() < 3 ? 0 : Integer.parseInt(parts.get(2)) - 1);
    }
}

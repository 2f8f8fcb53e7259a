package dev.liegen.internal.check;

import static java.util.Objects.requireNonNull;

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
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An instance of a compiled class, used as a caller would use it: through its typed accessors, where it has them. */
final class Instance {
    private static final Pattern TERM = Pattern.compile("(\\w+)\\[(\\d+)(?:,(\\d+))?]");

    private final Slots slots;
    private final Map<String, Method> methods = new HashMap<>();

    Instance(Slots slots) {
        this.slots = slots;
        for (Method method : slots.getClass().getDeclaredMethods()) methods.put(method.getName(), method);
    }

    private Optional<Method> accessor(String verb, String name) {
        return Stream.of(verb + "_" + name, verb + Words.capital(name))
                .map(methods::get)
                .filter(Objects::nonNull)
                .findFirst();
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
        sample.settings().forEach((slot, value) -> set(requireNonNull(slot.role()), slot.name(), value));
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
            case PIVOT -> reading.value();
            default -> get(Role.valueOf(reading.kind().name()), reading.name());
        };
    }

    private double term(String name) {
        MatchResult parts = TERM.matcher(name).results().findFirst().orElseThrow();
        return Terms.Term.valueOf(parts.group(1).toUpperCase(Locale.ROOT))
                .read(
                        (NormalForm) slots,
                        Integer.parseInt(parts.group(2)) - 1,
                        parts.group(3) == null ? 0 : Integer.parseInt(parts.group(3)) - 1);
    }
}

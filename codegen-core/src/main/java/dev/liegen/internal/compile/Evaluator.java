package dev.liegen.internal.compile;

import dev.liegen.internal.design.Design;
import dev.liegen.internal.ir.Program;
import dev.liegen.runtime.NormalForm;
import dev.liegen.runtime.Role;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** Runs the compiled normal form of a design at points. */
public final class Evaluator {
    public final NormalForm form;
    private final Map<String, Integer> slots = new LinkedHashMap<>();
    private final Map<String, Double> defaults = new HashMap<>();

    public Evaluator(Design design, Backend backend) {
        this(new Generator(design).refusingAsGenerateWould().normalForm(), backend);
    }

    public Evaluator(Program normalForm, Backend backend) {
        form = (NormalForm) backend.load(List.of(normalForm)).create(normalForm);
        for (Role role : List.of(Role.MEASUREMENT, Role.REFERENCE, Role.PARAMETER)) {
            for (String name : form.names(role)) {
                slots.put(name, form.slot(role, name));
                if (role == Role.PARAMETER) defaults.put(name, form.get(form.slot(role, name)));
            }
        }
    }

    /** The names that a point sets. */
    public Set<String> names() {
        return slots.keySet();
    }

    /** The value of a tunable parameter that a point leaves out. */
    public Optional<Double> fallback(String name) {
        return Optional.ofNullable(defaults.get(name));
    }

    public NormalForm at(ToDoubleFunction<String> point) {
        slots.forEach((name, slot) -> form.set(slot, point.applyAsDouble(name)));
        form.evaluate();
        return form;
    }
}

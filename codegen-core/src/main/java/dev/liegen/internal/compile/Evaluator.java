package dev.liegen.internal.compile;

import dev.liegen.internal.control.Design;
import dev.liegen.internal.target.Source;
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

    public Evaluator(Design design) {
        Source source = new Generator(design, "generated").normalForm();
        form = Compiled.of(List.of(source)).create(source, NormalForm.class);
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

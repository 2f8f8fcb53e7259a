package dev.liegen.internal.emit;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.NameAllocator;
import dev.liegen.internal.algebra.Expr;
import dev.liegen.internal.design.Blueprint;
import dev.liegen.internal.design.Blueprint.Slot;
import dev.liegen.internal.optimize.Value;
import dev.liegen.runtime.Role;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Where each value of a class lives, and what it is called. Users' names keep their spelling where Java allows. */
final class Layout {
    /** A field is faster than an entry of an array, but takes three of the 65,535 constants of a class. */
    private static final int FIELDS = 3_000;

    final Blueprint blueprint;
    /** The fields that pass values from one method to another. */
    final List<String> spillFields = new ArrayList<>();
    /** Values that a setter computes. */
    final Map<Value, Integer> tuned = new LinkedHashMap<>();

    /** Each sine whose cosine is needed too, and each such cosine, with the pair in that order. */
    final Map<Value, List<Value>> circular = new HashMap<>();

    private final Map<Value, String> spilled = new HashMap<>();
    private final Map<String, Integer> slots = new HashMap<>();
    private final Map<String, String> sources = new HashMap<>();
    private final Map<String, String> variableNames = new HashMap<>();
    private final Map<Value, String> locals = new HashMap<>();
    private final NameAllocator names = new NameAllocator();

    Layout(Blueprint blueprint) {
        this.blueprint = blueprint;
        for (String taken :
                List.of("values", "work", "tuned", "circle", "status", "Math", "Double", "Status", "java", "dev"))
            names.newName(taken);
        for (Slot slot : blueprint.slots()) {
            String variable = slot.variable().name;
            sources.put(variable, "values[" + slots.size() + "]");
            slots.put(variable, slots.size());
            if (variable.equals(slot.name())) variableNames.put(variable, names.newName(variable));
        }
    }

    String field(String wanted) {
        return names.newName(wanted);
    }

    /** Where a value waits for a later method. */
    String spill(Value value) {
        return spilled.computeIfAbsent(value, absent -> {
            if (spillFields.size() == FIELDS) return "work[" + spillEntries() + "]";
            spillFields.add(field("kept" + spillFields.size()));
            return spillFields.get(spillFields.size() - 1);
        });
    }

    boolean isSpilled(Value value) {
        return spilled.containsKey(value);
    }

    int spillEntries() {
        return spilled.size() - spillFields.size();
    }

    int slot(Expr variable) {
        return requireNonNull(slots.get(variable.name));
    }

    void provide(Expr variable, String source) {
        sources.put(variable.name, source);
    }

    /** The text that reads a variable. */
    String source(Value load) {
        String source = sources.get(load.name);
        if (source == null) throw new IllegalStateException(blueprint.name() + " has no value for " + load.name);
        return source;
    }

    boolean isSlot(Value load) {
        return slots.containsKey(load.name);
    }

    /** Controllers and observers check what the caller sets, and store only finite states. */
    boolean isSurelyFinite(Value value) {
        if (value.code == Value.Code.CONSTANT) return Double.isFinite(value.constant);
        Integer slot = value.code == Value.Code.LOAD ? slots.get(value.name) : null;
        boolean checked = blueprint.contract() == Blueprint.Contract.CONTROLLER
                || blueprint.contract() == Blueprint.Contract.OBSERVER;
        return checked && slot != null && blueprint.slots().get(slot).role() != Role.PSEUDO_CONTROL;
    }

    String local(Value value) {
        return locals.computeIfAbsent(value, absent -> {
            if (value.code != Value.Code.LOAD || !isSlot(value)) return names.newName("t" + locals.size());
            String own = variableNames.get(value.name);
            return own != null ? own : names.newName(value.name.split(" ", -1)[0]);
        });
    }
}

package dev.liegen.internal.fmi;

import dev.liegen.internal.emit.c.Members;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.ir.Action;
import dev.liegen.internal.ir.Blueprint;
import dev.liegen.internal.ir.Contract;
import dev.liegen.internal.ir.Slot;
import dev.liegen.runtime.Role;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A slot as a variable of an FMU. {@code member} is its path in the struct and {@code rate} that of a state's rate, and {@code reads} is what its value follows at once. */
record Exported(String name, Kind kind, Slot slot, String member, String rate, Set<Expr> reads) {
    /** In the order in which they stand, and keep their names. */
    enum Kind {
        /** An input that is not meant to keep its start value. */
        MEASUREMENT("input", "continuous", ""),
        INPUT("input", "continuous", ""),
        PARAMETER("parameter", "tunable", "exact"),
        STATE("output", "continuous", "exact"),
        /** Its start follows the parameters. The standard lets no importer set it, but the unit takes one that is set. */
        FOLLOWING_STATE("output", "continuous", "calculated"),
        DEFINITION("output", "continuous", "calculated"),
        CONSTANT("calculatedParameter", "tunable", "calculated"),
        RESULT("output", "discrete", "calculated"),
        LOCAL("local", "discrete", "calculated");

        final String causality;
        final String variability;
        final String initial;

        Kind(String causality, String variability, String initial) {
            this.causality = causality;
            this.variability = variability;
            this.initial = initial;
        }
    }

    /** Of two that have one name, the later gets the name of its group before it, as in output.angle. */
    static List<Exported> of(Blueprint blueprint) {
        Members members = new Members(blueprint);
        List<Slot> slots = blueprint.slots();
        List<Slot> optional = blueprint.optionalReadings();
        Map<Expr, Set<Expr>> reads = new HashMap<>();
        Contract.OfPlant plant = blueprint.contract() instanceof Contract.OfPlant given ? given : null;
        for (Action<Expr> action : plant == null ? List.<Action<Expr>>of() : blueprint.actions())
            if (action instanceof Action.Store<Expr> store) reads.put(store.slot(), Walk.variables(store.value()));
        List<Exported> all = new ArrayList<>();
        for (int k = 0; k < slots.size(); k++) {
            Slot slot = slots.get(k);
            Role role = slot.role();
            if (role == null
                    || role == Role.PSEUDO_CONTROL
                    || (plant != null && plant.starts().containsValue(k))) continue;
            Kind kind = plant == null
                    ? kind(role, Double.isNaN(slot.initial()) && !optional.contains(slot))
                    : kind(role, k, plant);
            all.add(new Exported(
                    slot.name(),
                    kind,
                    slot,
                    members.path(k),
                    members.path(plant != null && role == Role.STATE ? k + plant.states() : k),
                    reads.getOrDefault(slot.variable(), Set.of())));
        }
        all.sort(Comparator.comparing(Exported::kind));
        Set<String> taken = new HashSet<>();
        return all.stream()
                .map(one -> taken.add(one.name)
                        ? one
                        : new Exported(
                                one.member.replaceFirst("\\..*", ".") + one.name,
                                one.kind,
                                one.slot,
                                one.member,
                                one.rate,
                                one.reads))
                .toList();
    }

    private static Kind kind(Role role, boolean required) {
        return switch (role) {
            case MEASUREMENT, REFERENCE, INPUT -> required ? Kind.MEASUREMENT : Kind.INPUT;
            case PARAMETER -> Kind.PARAMETER;
            case COMMAND, ESTIMATE, BARRIER -> Kind.RESULT;
            default -> Kind.LOCAL;
        };
    }

    private static Kind kind(Role role, int slot, Contract.OfPlant plant) {
        return switch (role) {
            case STATE -> plant.starts().containsKey(slot) ? Kind.FOLLOWING_STATE : Kind.STATE;
            case OUTPUT -> slot < plant.firstConstant() ? Kind.DEFINITION : Kind.CONSTANT;
            default -> kind(role, false);
        };
    }

    double start() {
        return kind == Kind.MEASUREMENT ? 0 : slot.initial();
    }

    /** What the C round the class knows of it. */
    String kindInC() {
        return switch (kind) {
            case MEASUREMENT -> "LIEGEN_MEASUREMENT";
            case INPUT, PARAMETER -> "LIEGEN_SETTING";
            case STATE, FOLLOWING_STATE -> "LIEGEN_STATE";
            default -> "LIEGEN_RESULT";
        };
    }
}

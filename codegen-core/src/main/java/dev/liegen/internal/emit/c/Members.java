package dev.liegen.internal.emit.c;

import static java.util.Objects.requireNonNull;

import dev.liegen.internal.emit.Names;
import dev.liegen.internal.ir.Blueprint;
import dev.liegen.internal.ir.Contract;
import dev.liegen.internal.ir.Slot;
import dev.liegen.runtime.Role;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Where each slot lies in the struct of a class. */
public final class Members {
    /** Any other group has the name of its role. */
    private static final Map<Role, String> GROUPS = Map.of(Role.MEASUREMENT, "measured", Role.INPUT, "applied");

    /** The group of the slots without a role. A plant's state is for callers, so there it has another name. */
    final String hidden;

    private final boolean ofPlant;

    /** A term of the normal form, as an array. A vector has no columns. */
    record Matrix(String name, int rows, int columns) {
        String dimensions() {
            return "[" + rows + "]" + (columns == 0 ? "" : "[" + columns + "]");
        }
    }

    /** The members of each group, by their slots. */
    final Map<String, Map<Integer, String>> groups = new LinkedHashMap<>();

    final List<Matrix> matrices = new ArrayList<>();
    /** For each slot in the last row of an output's Dc, the entry of Gamma that is minus it. */
    final Map<Integer, String> gammas = new HashMap<>();

    private final List<String> paths = new ArrayList<>();

    public Members(Blueprint blueprint) {
        ofPlant = blueprint.contract() instanceof Contract.OfPlant;
        hidden = ofPlant ? "hidden" : "state";
        Contract.OfNormalForm form = blueprint.contract() instanceof Contract.OfNormalForm given ? given : null;
        List<Slot> named =
                blueprint.slots().subList(0, form == null ? blueprint.slots().size() : form.firstTerm());
        // A name that C takes as it is must never give way to another's spelling.
        IdentityHashMap<Slot, String> spellings = new IdentityHashMap<>();
        Map<String, Names> names = new HashMap<>();
        named.stream()
                .sorted(Comparator.comparing(
                        slot -> !CNames.identifier(slot.name()).equals(slot.name())))
                .forEach(slot -> spellings.put(
                        slot,
                        names.computeIfAbsent(group(slot), absent -> new Names(CNames::identifier))
                                .claim(slot.name())));
        for (Slot slot : named) {
            groups.computeIfAbsent(group(slot), absent -> new LinkedHashMap<>())
                    .put(paths.size(), requireNonNull(spellings.get(slot)));
            paths.add(group(slot) + "." + spellings.get(slot));
        }
        if (form != null) addTerms(form);
    }

    private String group(Slot slot) {
        if (slot.role() == null) return hidden;
        String plain = slot.role().name().toLowerCase(Locale.ROOT);
        return ofPlant ? plain : GROUPS.getOrDefault(slot.role(), plain);
    }

    private void addTerms(Contract.OfNormalForm form) {
        int outputs = form.degrees().size();
        int order = form.degrees().stream().mapToInt(Integer::intValue).sum();
        add(new Matrix("xi", order, 0));
        add(new Matrix("alpha", outputs, 0));
        add(new Matrix("B", outputs, form.inputs()));
        if (form.disturbances() == 0) return;
        for (int i = 0, end = 0; i < outputs; i++) {
            end += form.degrees().get(i);
            for (int j = 0; j < form.disturbances(); j++)
                gammas.put(paths.size() + (end - 1) * form.disturbances() + j, "Gamma[" + i + "][" + j + "]");
        }
        add(new Matrix("Dc", order, form.disturbances()));
        matrices.add(new Matrix("Gamma", outputs, form.disturbances()));
        if (form.hasGains()) add(new Matrix("gains", outputs, form.disturbances()));
    }

    private void add(Matrix matrix) {
        matrices.add(matrix);
        for (int i = 0; i < matrix.rows(); i++) {
            for (int j = 0; j < Math.max(1, matrix.columns()); j++)
                paths.add(matrix.name() + "[" + i + "]" + (matrix.columns() == 0 ? "" : "[" + j + "]"));
        }
    }

    /** As in measured.angle. */
    public String path(int slot) {
        return paths.get(slot);
    }
}

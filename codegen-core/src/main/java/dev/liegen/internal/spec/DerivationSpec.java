package dev.liegen.internal.spec;

import java.nio.file.Path;
import java.util.List;

/** A derivation file: the user's own terms, each under its key. */
public record DerivationSpec(Path file, Name model, Table<Formula> definitions, Table<Formula> terms) implements Spec {
    static DerivationSpec read(Path file, Reader reader, Section root) {
        List<String> keys = Keys.DERIVATION.all();
        Table<Formula> terms = root.settings(keys.subList(keys.indexOf("relative_degree"), keys.size()));
        if (terms.isEmpty())
            reader.problems.error(root.place, "the derivation has nothing to check; add a term such as xi, alpha or B");
        return new DerivationSpec(file, root.requiredText("derivation"), root.formulas("definitions"), terms);
    }
}

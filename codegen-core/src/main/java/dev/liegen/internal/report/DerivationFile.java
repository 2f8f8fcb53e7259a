package dev.liegen.internal.report;

import static java.util.Objects.requireNonNull;

import dev.liegen.internal.analysis.Terms.Term;
import dev.liegen.internal.compile.ReadableTerms;
import dev.liegen.internal.design.Design;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Printer;
import dev.liegen.internal.expr.Walk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** Our derivation in the format of the users' own. */
public final class DerivationFile {
    /** Not derivation.yaml, which is what users call theirs. */
    public static final String NAME = "generated.derivation.yaml";

    private static final int LONGEST_RATE = 300;

    private DerivationFile() {}

    static String text(Worksheet sheet, Design design, Path directory) {
        ReadableTerms formulas = sheet.formulas;
        Printer printer = new Printer() {
            @Override
            protected String pi() {
                return design.model.scope.names().contains("pi") ? "acos(-1)" : "pi";
            }
        };
        Function<Expr, String> scalar = e -> {
            String printed = printer.print(e);
            return printed.contains(",") ? '"' + printed + '"' : printed;
        };
        StringBuilder text = new StringBuilder("# Written by liegen derive.\nderivation: "
                + Json.compact(path(design.model.spec.file(), directory)) + "\n\n");
        if (!formulas.helpers().isEmpty()) text.append("definitions:\n");
        formulas.helpers()
                .forEach((name, value) -> text.append("  ")
                        .append(name)
                        .append(": ")
                        .append(scalar.apply(value))
                        .append('\n'));
        if (!design.model.outputs.isEmpty())
            text.append("relative_degree: ").append(design.terms.degrees()).append('\n');
        if (!design.observers.isEmpty())
            text.append("disturbance_relative_degree: ")
                    .append(design.disturbanceDegrees())
                    .append('\n');
        for (Term term : Term.values()) {
            Map<Integer, List<String>> rows = new TreeMap<>();
            formulas.entries().stream()
                    .filter(entry -> entry.term() == term)
                    .forEach(entry -> rows.computeIfAbsent(entry.row(), absent -> new ArrayList<>())
                            .add(scalar.apply(entry.value())));
            if (!rows.isEmpty()) text.append(term.key).append(":\n");
            rows.values()
                    .forEach(row -> text.append("  - ")
                            .append(term.isVector() ? row.get(0) : row)
                            .append('\n'));
        }
        if (design.model.outputs.isEmpty() || design.model.mechanics.isPresent()) dynamics(sheet, printer, text);
        if (!sheet.pieces.isEmpty()) text.append("barriers:\n");
        String controller = "";
        for (Worksheet.Piece piece : sheet.pieces) {
            if (!piece.controller().equals(controller)) text.append("  " + piece.controller() + ":\n");
            controller = piece.controller();
            text.append("    " + piece.name() + ":\n      relative_degree: " + piece.degree() + "\n");
            text.append("      derivatives: "
                    + sheet.values(piece, 0, piece.degree() + 1).stream()
                            .map(scalar)
                            .toList() + "\n");
            text.append(
                    "      slopes: " + sheet.slopes(piece).stream().map(scalar).toList() + "\n");
        }
        return text.toString();
    }

    /** The rates that are short enough to write without helpers. */
    private static void dynamics(Worksheet sheet, Printer printer, StringBuilder text) {
        text.append("dynamics:\n");
        sheet.model.rates.forEach((state, rate) -> {
            if (Walk.treeSize(rate) < LONGEST_RATE) text.append("  " + state.name + ": " + printer.print(rate) + "\n");
        });
    }

    /** How a file in the folder names the model. Between real paths, since '..' does not lead back through a link. */
    public static String path(Path model, Path directory) {
        try {
            Path existing = directory.toAbsolutePath();
            while (!Files.exists(existing)) existing = requireNonNull(existing.getParent());
            Path real = existing.toRealPath().resolve(existing.relativize(directory.toAbsolutePath()));
            return real.relativize(model.toRealPath()).toString().replace('\\', '/');
        } catch (IOException | IllegalArgumentException otherDrive) {
            return model.toAbsolutePath().toString();
        }
    }
}

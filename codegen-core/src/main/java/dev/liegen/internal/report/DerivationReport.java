package dev.liegen.internal.report;

import dev.liegen.internal.analysis.Regularity;
import dev.liegen.internal.analysis.Terms.Entry;
import dev.liegen.internal.analysis.Terms.Term;
import dev.liegen.internal.compile.ReadableTerms;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Printer;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Our derivation of a model: for the terminal, as a page, as LaTeX, and as a file that verify accepts. */
public final class DerivationReport {
    private static final int TERMINAL_LINES = 45;
    private static final int PAGE_LINES = 600;
    private static final Map<Term, String> SYMBOLS = Map.of(
            Term.XI,
            "\\xi",
            Term.ALPHA,
            "\\alpha",
            Term.B,
            "\\mathcal{B}",
            Term.DC,
            "(D_c)",
            Term.GAMMA,
            "\\Gamma",
            Term.GAINS,
            "\\mathrm{gains}");

    private final Structure structure;
    private final ReadableTerms formulas;
    private final Model model;

    public DerivationReport(Structure structure) {
        this.structure = structure;
        formulas = ReadableTerms.of(structure.design(), List.of(Determinant::of));
        model = formulas.model();
    }

    private Map<String, String> findings() {
        Map<String, String> findings = structure.findings();
        Expr determinant = formulas.extras().get(0);
        List<String> factors = Determinant.vanishing(determinant, formulas).stream()
                .map(factor -> Printer.text(factor) + " = 0")
                .toList();
        findings.put("det B", determinant.isDefined() ? Printer.text(determinant) : "too large to write out");
        if (determinant.isDefined()) {
            findings.put(
                    "det B vanishes",
                    Regularity.singularEverywhere(structure.design().terms.get(Term.B), structure.design().model)
                            ? "everywhere"
                            : factors.isEmpty() ? "nowhere" : "only where " + String.join(", or ", factors));
        }
        return findings;
    }

    private List<Entry> nonZero(Term term) {
        return formulas.entries().stream()
                .filter(entry -> entry.term() == term
                        && (term.isVector() || !entry.value().isZero()))
                .toList();
    }

    private String legend(Term term) {
        return term.isVector()
                ? ""
                : "columns "
                        + Words.list((term == Term.B ? model.inputVariables() : model.disturbances)
                                .stream().map(v -> v.name).toList())
                        + "; entries not shown are 0";
    }

    /** The user's definitions that the formulas use. */
    private Map<String, Expr> definitions() {
        Set<Expr> used = Walk.variables(Stream.of(
                        formulas.helpers().values(),
                        formulas.entries().stream().map(Entry::value).toList(),
                        formulas.extras())
                .flatMap(Collection::stream)
                .toList());
        Map<String, Expr> all = new LinkedHashMap<>();
        for (Name name : model.spec.definitions().names()) {
            if (used.contains(model.graph.variable(name.text()))
                    && Walk.treeSize(model.scope.get(name.text()).only()) < 60)
                all.put(name.text(), model.scope.get(name.text()).only());
        }
        all.putAll(formulas.helpers());
        return all;
    }

    public String text() {
        StringBuilder text = new StringBuilder(model.spec.name().text() + "\n\n");
        text.append(Columns.of(findings().entrySet().stream()
                .map(finding -> List.of(finding.getKey(), finding.getValue()))
                .toList()));
        section(
                text,
                "With",
                definitions().entrySet().stream()
                        .map(helper -> helper.getKey() + " = " + Printer.text(helper.getValue()))
                        .toList(),
                TERMINAL_LINES);
        for (Term term : Term.values()) {
            section(
                    text,
                    term.key + (term.isVector() ? "" : " (" + legend(term) + ")"),
                    nonZero(term).stream()
                            .map(entry -> entry.name() + " = " + Printer.text(entry.value()))
                            .toList(),
                    TERMINAL_LINES / 2);
        }
        return text.toString();
    }

    private static void section(StringBuilder text, String heading, List<String> lines, int most) {
        if (lines.isEmpty()) return;
        text.append('\n').append(heading).append('\n');
        int shown = lines.size() <= most ? most : 8;
        lines.stream()
                .limit(shown)
                .forEach(line -> text.append("  ").append(line).append('\n'));
        if (lines.size() > shown)
            text.append("  and ").append(lines.size() - shown).append(" more; --out writes them all\n");
    }

    /** The files for a folder, by name. */
    public Map<String, String> files(Path directory, Optional<SweepReport> sweep) {
        Tex tex = new Tex(Stream.concat(model.scope.names().stream(), formulas.helpers().keySet().stream())
                .toList());
        List<Map<String, Object>> sections = new ArrayList<>();
        typeset(
                sections,
                "Definitions",
                "",
                definitions().entrySet().stream()
                        .map(helper -> tex.name(helper.getKey()) + " &= " + tex.print(helper.getValue()))
                        .toList());
        for (Term term : Term.values()) {
            typeset(
                    sections,
                    term.key,
                    legend(term),
                    nonZero(term).stream()
                            .map(entry -> SYMBOLS.get(term) + "_{" + (entry.row() + 1)
                                    + (term.isVector() ? "" : "," + (entry.column() + 1)) + "} &= "
                                    + tex.print(entry.value()))
                            .toList());
        }
        if (formulas.extras().get(0).isDefined())
            typeset(
                    sections,
                    "det B",
                    "",
                    List.of("\\det\\mathcal{B} &= "
                            + tex.print(formulas.extras().get(0))));
        Map<String, Object> values = Json.object(
                "name",
                model.spec.name().text(),
                "findings",
                findings(),
                "sections",
                sections,
                "head",
                Templates.head(),
                "katex",
                Templates.katex(),
                "parameters",
                model.parameters.values.keySet().stream()
                        .map(p -> List.of(tex.name(p.name), Words.number(model.parameters.value(p))))
                        .toList(),
                "swept",
                sweep.map(report -> List.of(Json.object(
                                "heading",
                                report.heading(),
                                "conclusions",
                                report.conclusions(),
                                "table",
                                report.table(),
                                "data",
                                new Templates.Markup(Json.compact(report.json())))))
                        .orElse(List.of()));
        return Map.of(
                "derivation.html",
                Templates.render(DerivationReport.class, "derivation.html", values),
                "derivation.tex",
                Templates.render(DerivationReport.class, "derivation.tex", values),
                DerivationFile.NAME,
                DerivationFile.text(formulas, structure.design(), directory));
    }

    private static void typeset(List<Map<String, Object>> sections, String title, String legend, List<String> lines) {
        if (lines.isEmpty()) return;
        List<String> shown = lines.subList(0, Math.min(lines.size(), PAGE_LINES));
        String note = lines.size() > PAGE_LINES
                ? "the first " + PAGE_LINES + " of " + lines.size() + "; " + DerivationFile.NAME + " has them all"
                : legend;
        sections.add(Json.object(
                "title",
                title,
                "note",
                note,
                "lines",
                shown,
                "body",
                new Templates.Markup(shown.stream().map(Tex::wrap).collect(Collectors.joining(" \\\\\n")))));
    }
}

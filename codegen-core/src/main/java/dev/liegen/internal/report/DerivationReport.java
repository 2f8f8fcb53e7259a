package dev.liegen.internal.report;

import dev.liegen.internal.analysis.Regularity;
import dev.liegen.internal.analysis.Terms;
import dev.liegen.internal.design.Design;
import dev.liegen.internal.expr.Printer;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.report.Worksheet.Line;
import dev.liegen.internal.report.Worksheet.Section;
import dev.liegen.internal.spec.Words;
import dev.liegen.internal.units.Legend;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Our derivation of a model: for the terminal, as a page, as LaTeX, and as a file that verify accepts. */
public final class DerivationReport {
    private static final int TERMINAL_LINES = 45;
    private static final int TERMINAL_WIDTH = 120;
    private static final int PAGE_LINES = 600;

    private final Structure structure;
    private final Worksheet sheet;
    private final Model model;

    public DerivationReport(Structure structure) {
        this.structure = structure;
        sheet = new Worksheet(structure.design());
        model = sheet.model;
    }

    private Map<String, String> findings() {
        Design design = structure.design();
        Map<String, String> findings = structure.findings();
        if (model.outputs.size() == model.inputs.size())
            findings.put(
                    "det B",
                    sheet.determinant.isDefined() ? Printer.text(sheet.determinant) : "too large to write out");
        if (sheet.determinant.isDefined()) {
            findings.put(
                    "det B vanishes",
                    Regularity.singularEverywhere(design.terms.get(Terms.Term.B), design.model)
                            ? "everywhere"
                            : Determinant.whereAllVanish(List.of(sheet.determinant), sheet.formulas));
        }
        for (Worksheet.Piece piece : sheet.pieces) {
            findings.put(
                    sheet.further.get(piece.section()).title(),
                    "relative degree " + piece.degree() + "; its slope in the inputs vanishes "
                            + Determinant.whereAllVanish(sheet.slopes(piece), sheet.formulas));
        }
        return findings;
    }

    /** Each name of which the spec says something, with that. */
    private List<List<String>> legend() {
        Legend legend = structure.design().legend;
        return legend.names().stream()
                .filter(name -> name.equals("t") || model.scope.names().contains(name))
                .map(name -> List.of(name, legend.caption(name)))
                .toList();
    }

    /** For the terminal: those that share a caption together, and as many to a line as fit. */
    private String names() {
        Map<String, String> sharing = new LinkedHashMap<>();
        legend().forEach(row -> sharing.merge(row.get(1), row.get(0), (some, more) -> some + ", " + more));
        List<String> lines = new ArrayList<>();
        sharing.forEach((caption, names) -> {
            String entry = Words.printable(names + ": " + caption);
            int last = lines.size() - 1;
            if (last >= 0 && lines.get(last).length() + entry.length() < TERMINAL_WIDTH)
                lines.set(last, lines.get(last) + ";  " + entry);
            else lines.add("  " + entry);
        });
        return lines.isEmpty() ? "" : "\nNames\n" + String.join("\n", lines) + "\n";
    }

    private List<Section> sections(String definitionsTitle, UnaryOperator<String> texName) {
        List<Line> definitions = sheet.definitions().entrySet().stream()
                .map(helper -> new Line(helper.getKey(), texName.apply(helper.getKey()), helper.getValue()))
                .toList();
        return Stream.of(List.of(new Section(definitionsTitle, "", definitions)), sheet.terms(), sheet.further)
                .flatMap(List::stream)
                .filter(section -> !section.lines().isEmpty())
                .toList();
    }

    public String text() {
        StringBuilder text = new StringBuilder(model.spec.name().text() + "\n\n");
        text.append(Columns.of(findings().entrySet().stream()
                .map(finding -> List.of(finding.getKey(), finding.getValue()))
                .toList()));
        text.append(names());
        for (Section section : sections("With", name -> name)) {
            List<Line> lines = section.lines();
            int most = section.title().equals("With") || sheet.further.contains(section)
                    ? TERMINAL_LINES
                    : TERMINAL_LINES / 2;
            int shown = lines.size() <= most ? most : 8;
            text.append('\n')
                    .append(section.title())
                    .append(section.legend().isEmpty() ? "" : " (" + section.legend() + ")")
                    .append('\n');
            lines.stream()
                    .limit(shown)
                    .forEach(line -> text.append("  ")
                            .append(line.name())
                            .append(" = ")
                            .append(Printer.text(line.value()))
                            .append('\n'));
            if (lines.size() > shown)
                text.append("  and ").append(lines.size() - shown).append(" more; --out writes them all\n");
        }
        return text.toString();
    }

    /** The files for a folder, by name. */
    public Map<String, String> files(Path directory, Optional<SweepReport> sweep) {
        Tex tex = new Tex(Stream.concat(model.scope.names().stream(), sheet.formulas.helpers().keySet().stream())
                .toList());
        List<Section> sections = new ArrayList<>(sections("Definitions", tex::name));
        if (sheet.determinant.isDefined())
            sections.add(new Section("det B", "", List.of(new Line("det B", "\\det\\mathcal{B}", sheet.determinant))));
        Map<String, Object> values = Json.object(
                "name",
                model.spec.name().text(),
                "findings",
                findings(),
                "head",
                Templates.head(),
                "katex",
                Templates.katex());
        values.put("legend", legend());
        values.put(
                "sections",
                sections.stream().map(section -> typeset(section, tex)).toList());
        values.put(
                "parameters",
                model.parameters.values.keySet().stream()
                        .map(p -> List.of(tex.name(p.name), Words.number(model.parameters.value(p))))
                        .toList());
        values.put(
                "swept",
                sweep.stream()
                        .map(report -> Json.object(
                                "heading",
                                report.heading(),
                                "conclusions",
                                report.conclusions(),
                                "table",
                                report.table(),
                                "data",
                                new Templates.Markup(Json.compact(report.json()))))
                        .toList());
        return Map.of(
                "derivation.html",
                Templates.render(DerivationReport.class, "derivation.html", values),
                "derivation.tex",
                Templates.render(DerivationReport.class, "derivation.tex", values),
                DerivationFile.NAME,
                DerivationFile.text(sheet, structure.design(), directory));
    }

    private static Map<String, Object> typeset(Section section, Tex tex) {
        List<String> shown = section.lines().stream()
                .limit(PAGE_LINES)
                .map(line -> line.tex() + " &= " + tex.print(line.value()))
                .toList();
        String note = section.lines().size() > PAGE_LINES
                ? "the first " + PAGE_LINES + " of " + section.lines().size() + "; " + DerivationFile.NAME
                        + " has them all"
                : section.legend();
        return Json.object(
                "title",
                section.title(),
                "note",
                note,
                "lines",
                shown,
                "body",
                new Templates.Markup(shown.stream().map(Tex::wrap).collect(Collectors.joining(" \\\\\n"))));
    }
}

package dev.liegen.internal.sim.report;

import dev.liegen.internal.report.Columns;
import dev.liegen.internal.report.Json;
import dev.liegen.internal.report.Templates;
import dev.liegen.internal.sim.scenario.Clock;
import dev.liegen.internal.sim.study.Margins;
import dev.liegen.internal.sim.study.Margins.End;
import dev.liegen.internal.sim.study.Margins.Range;
import dev.liegen.internal.spec.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Margins as a table, as JSON, and as a page with a chart. */
public record MarginsReport(Margins margins) {
    public List<String> failures() {
        return margins.failingAsItStands().entrySet().stream()
                .map(failure -> Words.printable(failure.getKey()
                        + " fails the scenario as it stands, so it has no margins: " + failure.getValue()))
                .toList();
    }

    private String method() {
        Clock clock = margins.scenario().clock;
        boolean blind = margins.ranges().stream()
                .anyMatch(range -> range.nominal() == 0 && !range.name().equals(Margins.DELAY));
        return "Each quantity was moved alone, on seed" + (margins.seeds().count() > 1 ? "s " : " ") + margins.seeds()
                + ". It was scanned outwards in steps of " + Math.round(100 * (Margins.STRIDE - 1))
                + "% up to a factor of " + Words.number(Margins.REACH) + " (the delay in steps of at least "
                + margins.scenario().wiring.units.time().of(Margins.leastDelayStride(clock) * clock.step()) + ", up to "
                + Words.number(Margins.REACH) + " samples"
                + (blind
                        ? "; one that is 0 in steps of " + Math.round(100 * (Margins.BLIND_STRIDE - 1)) + "%, from "
                                + Words.number(1 / Margins.BLIND_REACH) + " to " + Words.number(Margins.BLIND_REACH)
                        : "")
                + "), and then bisected. A band of failures narrower than a step can be missed.";
    }

    private String end(End end, Range range) {
        if (Double.isNaN(end.value())) return "beyond " + Words.number(end.searched(), 4);
        boolean relative = range.nominal() != 0 && !range.name().equals(Margins.GAIN);
        String value = Words.number(end.value(), 4);
        return (range.name().equals(Margins.DELAY)
                        ? margins.scenario().wiring.units.time().of(value)
                        : value)
                + (relative ? " (x" + Words.number(end.value() / range.nominal(), 3) + ")" : "");
    }

    public String text() {
        List<List<String>> table = new ArrayList<>(
                List.of(List.of("controller", "quantity", "nominal", "end", "passes to", "what fails beyond it")));
        for (Range range : margins.ranges()) {
            table.add(List.of(
                    range.controller(),
                    range.name(),
                    Words.number(range.nominal()),
                    "low",
                    end(range.low(), range),
                    range.low().failure()));
            table.add(List.of(
                    "", "", "", "high", end(range.high(), range), range.high().failure()));
        }
        return Words.printable(margins.scenario().wiring.spec.title().text()) + "\n\n"
                + (margins.ranges().isEmpty() ? "" : Columns.of(table) + "\n" + method() + "\n");
    }

    public Map<String, Object> json() {
        Map<String, Map<String, Object>> ends = new LinkedHashMap<>();
        Map<String, Map<String, Object>> failures = new LinkedHashMap<>();
        for (Range range : margins.ranges()) {
            ends.computeIfAbsent(range.controller(), absent -> new LinkedHashMap<>())
                    .put(range.name(), List.of(range.low().value(), range.high().value()));
            failures.computeIfAbsent(range.controller(), absent -> new LinkedHashMap<>())
                    .put(
                            range.name(),
                            List.of(range.low().failure(), range.high().failure()));
        }
        return Json.object(
                "controllers",
                ends,
                "fails_beyond",
                failures,
                "fails_as_it_stands",
                margins.failingAsItStands(),
                "method",
                method());
    }

    public String page() {
        Map<String, List<Map<String, Object>>> byController = new LinkedHashMap<>();
        margins.ranges()
                .forEach(range -> byController
                        .computeIfAbsent(range.controller(), absent -> new ArrayList<>())
                        .add(bar(range)));
        return Templates.render(
                MarginsReport.class,
                "margins.html",
                Json.object(
                        "head",
                        Templates.head(),
                        "title",
                        margins.scenario().wiring.spec.title().text(),
                        "failures",
                        failures(),
                        "method",
                        method(),
                        "controllers",
                        byController));
    }

    private Map<String, Object> bar(Range range) {
        double from = position(range.low(), range);
        double to = position(range.high(), range);
        return Json.object(
                "name",
                range.name(),
                "nominal",
                Words.number(range.nominal()),
                "low",
                end(range.low(), range),
                "high",
                end(range.high(), range),
                "below",
                range.low().failure(),
                "above",
                range.high().failure(),
                "left",
                Words.number(Math.min(from, to), 4),
                "width",
                Words.number(Math.abs(to - from), 4),
                "scaled",
                range.nominal() != 0);
    }

    /** In percent of the chart, whose axis is the logarithm of the factor. What starts at 0 is drawn over all that was searched. */
    private double position(End end, Range range) {
        double value = Double.isNaN(end.value()) ? end.searched() : end.value();
        if (range.name().equals(Margins.DELAY))
            return 50 + 50 * Math.log1p(value / margins.scenario().clock.sampleTime()) / Math.log1p(Margins.REACH);
        if (range.nominal() == 0)
            return 50
                    + 25
                            * Math.signum(value)
                            * Math.log1p(Math.abs(value) * Margins.BLIND_REACH)
                            / Math.log(Margins.BLIND_REACH);
        return 50 + 50 * Math.log(value / range.nominal()) / Math.log(Margins.REACH);
    }
}

package dev.liegen.internal.sim.report;

import static java.util.Objects.requireNonNull;

import dev.liegen.internal.report.Json;
import dev.liegen.internal.report.Templates;
import dev.liegen.internal.sim.flight.Trace;
import dev.liegen.internal.sim.scenario.Chart;
import dev.liegen.internal.sim.scenario.Clock;
import dev.liegen.internal.sim.scenario.Expectation;
import dev.liegen.internal.sim.scenario.Scenario;
import dev.liegen.internal.sim.study.Results;
import dev.liegen.internal.sim.study.Tally;
import dev.liegen.internal.spec.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The report of a campaign, as one page that needs no network. */
public final class ReportPage {
    private ReportPage() {}

    public static String of(Results results) {
        Scenario scenario = results.scenario;
        Clock clock = scenario.clock;
        Map<String, Object> data = Json.object(
                "duration", clock.time(clock.samples()),
                "sampleTime", clock.sampleTime(),
                "samplesInBin", Trace.width(clock),
                "attackedAt",
                        results.tallies.stream()
                                .mapToDouble(tally -> tally.attackedAt)
                                .min()
                                .orElse(Double.NaN),
                "controllers", scenario.controllers,
                "windows",
                        results.rows.stream()
                                .filter(row -> !row.expectation().shown().isEmpty())
                                .map(row -> window(row, clock))
                                .toList(),
                "charts",
                        scenario.charts.stream()
                                .map(chart -> chart(chart, results))
                                .toList());
        return Templates.render(
                ReportPage.class,
                "report.html",
                Json.object(
                        "head",
                        Templates.head(),
                        "title",
                        scenario.spec.title().text(),
                        "passed",
                        results.failures().isEmpty(),
                        "conclusion",
                        results.conclusion(),
                        "seeds",
                        results.seeds,
                        "several",
                        results.seeds.count() > 1,
                        "firstSeed",
                        results.seeds.first(),
                        "noise",
                        results.noise && !scenario.rig.plant.noisePowers().isEmpty(),
                        "rows",
                        results.rows.stream()
                                .map(row -> Json.object(
                                        "verdict",
                                        row.verdict(),
                                        "passed",
                                        row.worst().passed(),
                                        "controller",
                                        row.tally().controller,
                                        "share",
                                        row.share(),
                                        "line",
                                        row.expectation().place().line(),
                                        "text",
                                        row.expectation().text(),
                                        "detail",
                                        row.detail()))
                                .toList(),
                        "runs",
                        results.tallies.stream()
                                .map(tally -> List.of(
                                        tally.controller,
                                        losses(tally),
                                        tally.shortfalls().isEmpty()
                                                ? "OK at every sample"
                                                : Results.shortfalls(tally)))
                                .toList(),
                        "data",
                        new Templates.Markup(Json.compact(data)),
                        "script",
                        new Templates.Markup(Templates.resource(ReportPage.class, "charts.js")
                                + Templates.resource(ReportPage.class, "path.js"))));
    }

    private static String losses(Tally tally) {
        if (tally.lost == 0) return "never";
        return tally.lost + "/" + tally.flights + ", at t = " + Words.number(tally.firstLoss)
                + (tally.lastLoss > tally.firstLoss ? " to " + Words.number(tally.lastLoss) : "") + " s";
    }

    private static Map<String, Object> window(Results.Row row, Clock clock) {
        Expectation expectation = row.expectation();
        return Json.object(
                "controller",
                row.tally().controller,
                "from",
                clock.time(expectation.first()),
                "to",
                clock.time(expectation.last()),
                "passed",
                row.worst().passed(),
                "names",
                expectation.shown().keySet());
    }

    private static Map<String, Object> chart(Chart chart, Results results) {
        List<Map<String, Object>> series = new ArrayList<>();
        for (Tally tally : results.tallies) {
            if (!results.scenario.rig.lacking(tally.controller, chart.value()).isEmpty()) continue;
            Map<String, Object> one = Json.object(
                    "controller",
                    tally.controller,
                    "line",
                    line(requireNonNull(tally.lines.get(chart.probe())), chart));
            Trace band = requireNonNull(tally.bands.get(chart.probe()));
            if (tally.flights > 1 && chart.group() != Chart.Group.PATH)
                one.putAll(Json.object(
                        "low", rounded(Arrays.stream(band.low)), "high", rounded(Arrays.stream(band.high))));
            series.add(one);
        }
        // The reference of the flight that lasted longest.
        Optional<List<Double>> reference = chart.reference()
                .map(probe -> line(
                        results.tallies.stream()
                                .map(tally -> requireNonNull(tally.lines.get(probe)))
                                .max(Comparator.comparingLong(trace -> Arrays.stream(trace.first)
                                        .filter(Double::isFinite)
                                        .count()))
                                .orElseThrow(),
                        chart));
        return Json.object(
                "group",
                chart.group(),
                "name",
                chart.name(),
                "series",
                series,
                "reference",
                reference,
                "limits",
                chart.limits());
    }

    /** Against time, both extremes of each bin in their order. On a path, values of one instant must stay together. */
    private static List<Double> line(Trace trace, Chart chart) {
        if (chart.group() == Chart.Group.PATH) return rounded(Arrays.stream(trace.first));
        return rounded(IntStream.range(0, 2 * trace.low.length)
                .mapToDouble(i -> (trace.rising[i / 2] == (i % 2 == 0) ? trace.low : trace.high)[i / 2]));
    }

    private static List<Double> rounded(DoubleStream values) {
        return values.map(ReportPage::rounded).boxed().toList();
    }

    /** To seven digits, which halves the page. Only a power of ten up to 1e22 is exact. */
    private static double rounded(double value) {
        double places = 6 - Math.floor(Math.log10(Math.abs(value)));
        if (!(places >= 0 && places <= 22)) return value;
        double scale = Math.pow(10, places);
        return Math.rint(value * scale) / scale;
    }
}

package dev.liegen.internal.sim.report;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Sets;
import dev.liegen.internal.report.Json;
import dev.liegen.internal.report.Templates;
import dev.liegen.internal.sim.flight.Trace;
import dev.liegen.internal.sim.scenario.Chart;
import dev.liegen.internal.sim.scenario.Clock;
import dev.liegen.internal.sim.scenario.Expectation;
import dev.liegen.internal.sim.scenario.Scenario;
import dev.liegen.internal.sim.study.Influence;
import dev.liegen.internal.sim.study.Tally;
import dev.liegen.internal.spec.Problem;
import dev.liegen.internal.spec.TimeScale;
import dev.liegen.internal.spec.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The report of a campaign, as one page that needs no network. */
final class ReportPage {
    private ReportPage() {}

    static String of(Results results) {
        Scenario scenario = results.scenario;
        Map<String, Object> page = Json.object(
                "head",
                Templates.head(),
                "title",
                scenario.wiring.spec.title().text(),
                "passed",
                results.failures().isEmpty(),
                "conclusion",
                results.conclusion());
        page.putAll(Json.object(
                "seeds", results.seeds, "several", results.seeds.count() > 1, "firstSeed", results.seeds.first()));
        page.put("noise", results.noise && scenario.isNoisy());
        page.put("rows", results.rows.stream().map(ReportPage::row).toList());
        page.put(
                "runs",
                results.tallies.stream()
                        .map(tally -> List.of(
                                tally.name(),
                                losses(tally, scenario.wiring.units.time()),
                                tally.shortfalls().isEmpty() ? "OK at every sample" : Remarks.shortfalls(tally)))
                        .toList());
        page.put("barriers", results.remarks.barriers().stream().skip(1).toList());
        page.put("warnings", results.warnings().stream().map(Problem::message).toList());
        page.put("shares", results.remarks.shares());
        page.put("repeats", results.repeats());
        page.put("data", new Templates.Markup(Json.compact(data(results))));
        page.put(
                "script",
                new Templates.Markup(Stream.of("charts.js", "path.js", "draws.js")
                        .map(name -> Templates.resource(ReportPage.class, name))
                        .collect(Collectors.joining())));
        return Templates.render(ReportPage.class, "report.html", page);
    }

    private static Map<String, Object> data(Results results) {
        Scenario scenario = results.scenario;
        Clock clock = scenario.clock;
        Map<String, Object> data = Json.object(
                "duration",
                clock.time(clock.samples()),
                "sampleTime",
                clock.sampleTime(),
                "samplesInBin",
                Trace.width(clock));
        data.put(
                "attackedAt",
                results.tallies.stream()
                        .mapToDouble(tally -> tally.attackedAt)
                        .min()
                        .orElse(Double.NaN));
        data.put("timeUnit", scenario.wiring.units.time().unit());
        data.put("controllers", results.tallies.stream().map(Tally::name).toList());
        data.put(
                "windows",
                results.rows.stream()
                        .filter(row -> !row.expectation().shown().isEmpty())
                        .map(row -> window(row, clock))
                        .toList());
        data.put(
                "charts",
                scenario.charts.stream().map(chart -> chart(chart, results)).toList());
        data.put("forbidden", ForbiddenRegion.of(scenario, results.tallies));
        data.put(
                "draws",
                scenario.variation.names().isEmpty()
                        ? List.of()
                        : results.tallies.stream()
                                .map(tally -> draws(tally, scenario.variation.names()))
                                .toList());
        return data;
    }

    private static Map<String, Object> row(Results.Row row) {
        return Json.object(
                "verdict",
                row.verdict(),
                "passed",
                row.worst().passed(),
                "controller",
                row.tally().name(),
                "share",
                row.share(),
                "line",
                row.expectation().place().line(),
                "text",
                row.expectation().text(),
                "detail",
                row.detail());
    }

    /** The quantity that matters most comes first. */
    private static Map<String, Object> draws(Tally tally, List<String> names) {
        Collection<Tally.Draw> draws = tally.draws.values();
        List<Influence> ranked = Influence.of(draws);
        List<Map<String, Object>> quantities = (ranked.isEmpty()
                        ? names.stream().map(name -> new Influence(name, Double.NaN))
                        : ranked.stream())
                .map(one -> Json.object(
                        "name",
                        one.name(),
                        "share",
                        one.share(),
                        "values",
                        draws.stream()
                                .map(draw -> draw.values().get(one.name()))
                                .toList()))
                .toList();
        return Json.object(
                "controller",
                tally.name(),
                "passed",
                draws.stream().map(Tally.Draw::passed).toList(),
                "quantities",
                quantities);
    }

    private static String losses(Tally tally, TimeScale time) {
        if (tally.lost == 0) return "never";
        return tally.lost + "/" + tally.flights + ", at t = "
                + time.of(Words.number(tally.firstLoss)
                        + (tally.lastLoss > tally.firstLoss ? " to " + Words.number(tally.lastLoss) : ""));
    }

    private static Map<String, Object> window(Results.Row row, Clock clock) {
        Expectation expectation = row.expectation();
        return Json.object(
                "controller",
                row.tally().name(),
                "from",
                clock.time(expectation.first()),
                "to",
                clock.time(expectation.last()),
                "passed",
                row.worst().passed(),
                "names",
                Sets.union(expectation.shown().keySet(), expectation.limits().keySet()),
                "limits",
                expectation.limits());
    }

    private static Map<String, Object> chart(Chart chart, Results results) {
        boolean barrier = chart.group() == Chart.Group.BARRIER;
        List<Map<String, Object>> series = new ArrayList<>();
        for (Tally tally : results.tallies) {
            if (!results.scenario
                    .observables
                    .lacking(tally.controller, chart.value())
                    .isEmpty()) continue;
            Map<String, Object> one = Json.object(
                    "controller", tally.name(), "line", line(requireNonNull(tally.lines.get(chart.probe())), chart));
            Trace band = requireNonNull(tally.bands.get(chart.probe()));
            if (tally.flights > 1 && chart.group() != Chart.Group.PATH && chart.group() != Chart.Group.ERROR)
                one.putAll(Json.object(
                        "low", rounded(Arrays.stream(band.low)), "high", rounded(Arrays.stream(band.high))));
            if (barrier)
                chart.companion()
                        .ifPresent(probe ->
                                one.put("active", rounded(Arrays.stream(requireNonNull(tally.lines.get(probe)).high))));
            if (chart.group() == Chart.Group.ERROR) {
                chart.companion()
                        .ifPresent(probe -> one.put(
                                "deviation", rounded(Arrays.stream(requireNonNull(tally.lines.get(probe)).high))));
                one.put(
                        "rejected",
                        chart.marks().stream()
                                .flatMap(probe -> rises(requireNonNull(tally.lines.get(probe))))
                                .distinct()
                                .sorted()
                                .toList());
            }
            series.add(one);
        }
        Optional<List<Double>> reference = chart.companion()
                .filter(probe -> !barrier && chart.group() != Chart.Group.ERROR)
                .map(probe -> line(longest(probe, results), chart));
        return Json.object(
                "group",
                chart.group(),
                "name",
                chart.name(),
                "unit",
                chart.unit(),
                "series",
                series,
                "reference",
                reference,
                "limits",
                chart.limits(),
                "figure",
                chart.figure().orElse(-1));
    }

    /** The bins in which a count rose. */
    private static Stream<Integer> rises(Trace count) {
        return IntStream.range(0, count.high.length)
                .filter(bin -> count.high[bin] > (bin == 0 ? 0 : count.high[bin - 1]))
                .boxed();
    }

    /** Of the flight that lasted longest. */
    private static Trace longest(int probe, Results results) {
        return results.tallies.stream()
                .map(tally -> requireNonNull(tally.lines.get(probe)))
                .max(Comparator.comparingLong(trace ->
                        Arrays.stream(trace.first).filter(Double::isFinite).count()))
                .orElseThrow();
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

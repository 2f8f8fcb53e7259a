package dev.liegen.internal.sim.study;

import dev.liegen.internal.report.Columns;
import dev.liegen.internal.report.Json;
import dev.liegen.internal.sim.flight.Judge;
import dev.liegen.internal.sim.scenario.Expectation;
import dev.liegen.internal.sim.scenario.Scenario;
import dev.liegen.internal.spec.ScenarioSpec;
import dev.liegen.internal.spec.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The verdicts of a campaign. */
public final class Results {
    /** One expectation over all seeds. */
    public record Row(Tally tally, Expectation expectation, long passed, Judge.Outcome worst) {
        public String verdict() {
            return worst.passed() ? "pass" : "FAIL";
        }

        public String share() {
            return passed + "/" + tally.flights;
        }

        /** The seed, the time and the values of the worst failure, or how near the worst seed came to one. */
        public String detail() {
            if (worst.passed()) {
                boolean measured = !Double.isNaN(worst.margin()) && expectation.claim() != ScenarioSpec.Claim.LOST;
                return (measured
                                ? "margin " + Words.number(worst.margin(), 3)
                                : expectation.claim() == ScenarioSpec.Claim.LOST
                                        ? "at t = " + Words.number(worst.time())
                                        : "")
                        + (tally.flights > 1 && !Double.isNaN(worst.margin()) ? ", worst seed " + worst.seed() : "");
            }
            String values = worst.values().entrySet().stream()
                    .map(value -> value.getKey() + " = " + Words.number(value.getValue()))
                    .collect(Collectors.joining(", "));
            return "seed " + worst.seed() + ": " + worst.reason() + " at t = " + Words.number(worst.time(), 9)
                    + (values.isEmpty() ? "" : ", with " + values);
        }
    }

    public final Scenario scenario;
    public final Seeds seeds;
    public final boolean noise;
    public final List<Tally> tallies;
    public final List<Row> rows = new ArrayList<>();

    Results(Scenario scenario, Seeds seeds, boolean noise, List<Tally> tallies) {
        this.scenario = scenario;
        this.seeds = seeds;
        this.noise = noise;
        this.tallies = tallies;
        for (Tally tally : tallies) {
            for (int i = 0; i < tally.passed.length; i++)
                rows.add(new Row(tally, tally.expectations.get(i), tally.passed[i], tally.worst[i]));
        }
    }

    public List<String> failures() {
        return rows.stream()
                .filter(row -> !row.worst().passed())
                .map(row -> Words.printable(row.expectation().place() + ": " + row.tally().controller + " fails '"
                        + row.expectation().text() + "'; " + row.detail()))
                .toList();
    }

    /** A line for each controller that did not always return OK. */
    public List<String> warnings() {
        return tallies.stream()
                .filter(tally -> !tally.shortfalls().isEmpty())
                .map(tally ->
                        scenario.spec.file() + ": warning: " + tally.controller + " returned " + shortfalls(tally))
                .toList();
    }

    public static String shortfalls(Tally tally) {
        return tally.shortfalls().entrySet().stream()
                .map(count -> count.getKey() + " at " + Words.count(count.getValue(), "sample"))
                .collect(Collectors.joining(", "));
    }

    public String conclusion() {
        return failures().isEmpty()
                ? (rows.size() == 1 ? "The expectation" : "All " + rows.size() + " expectations") + " passed"
                : failures().size() + " of " + Words.count(rows.size(), "expectation") + " failed";
    }

    public String table() {
        List<List<String>> table = new ArrayList<>(List.of(List.of("", "controller", "seeds", "line", "expectation")));
        rows.forEach(row -> table.add(List.of(
                row.verdict(),
                row.tally().controller,
                row.share(),
                Integer.toString(row.expectation().place().line()),
                row.expectation().text() + (row.detail().isEmpty() ? "" : "  (" + row.detail() + ")"))));
        return Words.printable(scenario.spec.title().text()) + "\n\n" + Columns.of(table) + "\n" + conclusion() + ".\n";
    }

    Map<String, Object> json() {
        Map<String, Object> controllers = new LinkedHashMap<>();
        for (Tally tally : tallies) {
            controllers.put(
                    tally.controller,
                    Json.object(
                            "seeds_lost",
                            tally.lost,
                            "first_lost_at",
                            tally.firstLoss,
                            "last_lost_at",
                            tally.lastLoss,
                            "samples_not_ok",
                            tally.shortfalls(),
                            "expectations",
                            rows.stream()
                                    .filter(row -> row.tally().equals(tally))
                                    .map(Results::json)
                                    .toList()));
        }
        return Json.object(
                "format",
                1,
                "scenario",
                scenario.spec.title().text(),
                "passed",
                failures().isEmpty(),
                "seeds",
                List.of(seeds.first(), seeds.last()),
                "noise",
                noise,
                "controllers",
                controllers);
    }

    private static Map<String, Object> json(Row row) {
        Judge.Outcome worst = row.worst();
        boolean measured = row.expectation().claim() != ScenarioSpec.Claim.LOST;
        return Json.object(
                "line",
                row.expectation().place().line(),
                "text",
                row.expectation().text(),
                "passed",
                worst.passed(),
                "seeds_passed",
                row.passed(),
                "worst_seed",
                worst.seed(),
                "margin",
                measured ? worst.margin() : Double.NaN,
                "failed_at",
                worst.passed() ? Double.NaN : worst.time(),
                "values",
                worst.values());
    }
}

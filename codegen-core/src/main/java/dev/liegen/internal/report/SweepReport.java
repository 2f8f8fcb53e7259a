package dev.liegen.internal.report;

import dev.liegen.internal.analysis.Linearisation;
import dev.liegen.internal.analysis.Sweep;
import dev.liegen.internal.spec.Words;
import dev.liegen.runtime.Status;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** A sweep as a table, as JSON, and as the data of its plots. */
public record SweepReport(Sweep sweep) {
    private static final int EVERY = 10;

    private String value(double x) {
        return value(x, RoundingMode.HALF_EVEN);
    }

    private String value(double x, RoundingMode mode) {
        int digits = Math.abs(x) >= 100 ? 6 : 5;
        return Words.decimal(new BigDecimal(x).round(new MathContext(12)).round(new MathContext(digits, mode)));
    }

    /** Rounded inwards, so that both ends named are stable. */
    private String range(Sweep.Range range) {
        return "from " + value(range.from(), RoundingMode.CEILING) + " to " + value(range.to(), RoundingMode.FLOOR);
    }

    private String unit() {
        return sweep.unit().isEmpty() ? "" : " degrees";
    }

    String heading() {
        return sweep.parameter() + (sweep.unit().isEmpty() ? "" : " (deg)");
    }

    List<String> conclusions() {
        String ranges = sweep.stable().stream().map(this::range).collect(Collectors.joining(", and "));
        List<String> lines = new ArrayList<>(List.of(
                ranges.isEmpty()
                        ? "The zero dynamics are stable for no " + sweep.parameter() + " that was tried."
                        : "The zero dynamics are stable for " + sweep.parameter() + " " + ranges + unit() + "."));
        if (!sweep.singular().isEmpty())
            lines.add("B is singular near " + sweep.parameter() + " = "
                    + Words.list(sweep.singular().stream().map(this::value).toList()) + unit() + ".");
        return lines;
    }

    List<List<String>> table() {
        List<List<String>> rows = new ArrayList<>(List.of(List.of(heading(), "det B", "zero dynamics", "zeros")));
        for (int k = 0; k < sweep.steps().size(); k += EVERY) {
            Linearisation.Result result = sweep.steps().get(k).result();
            String state = !result.moving().isEmpty()
                    ? "no equilibrium"
                    : result.regularity() != Status.OK
                            ? "B singular"
                            : result.stability().name().toLowerCase(Locale.ROOT);
            rows.add(List.of(
                    Words.number(sweep.steps().get(k).value()),
                    Words.number(result.determinant(), 4),
                    state,
                    Structure.zeros(result)));
        }
        return rows;
    }

    public String text() {
        return "\n" + Columns.of(table()) + "\n" + String.join("\n", conclusions()) + "\n";
    }

    public Map<String, Object> json() {
        return Json.object(
                "parameter",
                sweep.parameter(),
                "unit",
                sweep.unit(),
                "stable",
                sweep.stable().stream()
                        .map(range -> List.of(range.from(), range.to()))
                        .toList(),
                "singular",
                sweep.singular(),
                "steps",
                sweep.steps().stream()
                        .map(step -> Json.object(
                                "value",
                                step.value(),
                                "det_B",
                                step.result().determinant(),
                                "zeros",
                                Structure.pairs(step.result())))
                        .toList());
    }
}

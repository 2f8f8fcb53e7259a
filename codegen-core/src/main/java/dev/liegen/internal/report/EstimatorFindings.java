package dev.liegen.internal.report;

import dev.liegen.internal.analysis.Eigenvalues;
import dev.liegen.internal.control.estimator.EstimatorAnalysis;
import dev.liegen.internal.spec.Words;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** What derive says of an estimator. */
record EstimatorFindings(EstimatorAnalysis found) {
    private static String numbers(Map<String, Double> values) {
        return values.entrySet().stream()
                .map(value -> value.getKey() + ": " + Words.number(value.getValue(), 4))
                .collect(Collectors.joining(", "));
    }

    private String kind() {
        return found.design.hasFixedGain()
                ? "fixed gain"
                : found.design.equations.isLinear() ? "Kalman filter" : "extended Kalman filter";
    }

    /** Headings with their findings. */
    Map<String, String> text() {
        Map<String, String> findings = new LinkedHashMap<>();
        findings.put(
                "Estimator",
                kind() + " of " + Words.list(found.design.equations.names()) + "; at the operating point"
                        + (found.design.hasFixedGain() ? "" : ", with every sensor read at every sample") + ":");
        findings.put("Not observable", found.unobservable.isEmpty() ? "none" : Words.list(found.unobservable));
        found.gains.forEach((measurement, gain) -> findings.put("Steady gain of " + measurement, numbers(gain)));
        if (!found.design.hasFixedGain())
            findings.put("Steady deviations", found.deviations.isEmpty() ? "none settles" : numbers(found.deviations));
        if (!found.poles.isEmpty())
            findings.put(
                    "Estimator's poles",
                    "in " + found.design.equations.model.spec.time().frequency() + ": "
                            + Eigenvalues.text(found.poles));
        return findings;
    }

    Map<String, Object> json() {
        return Json.object(
                "kind",
                kind(),
                "states",
                found.design.equations.names(),
                "unobservable",
                found.unobservable,
                "gain",
                found.gains,
                "deviations",
                found.deviations,
                "poles",
                Json.pairs(found.poles));
    }
}

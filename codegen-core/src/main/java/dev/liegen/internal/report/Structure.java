package dev.liegen.internal.report;

import dev.liegen.internal.analysis.Linearisation;
import dev.liegen.internal.analysis.Linearisation.Stability;
import dev.liegen.internal.analysis.Linearisation.Zero;
import dev.liegen.internal.analysis.Regularity;
import dev.liegen.internal.analysis.Terms;
import dev.liegen.internal.compile.Generator;
import dev.liegen.internal.control.ControllerDesign;
import dev.liegen.internal.control.Design;
import dev.liegen.internal.control.Observed;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.spec.Words;
import dev.liegen.runtime.Status;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What decides whether a design can work. */
public record Structure(Design design, Linearisation.Result atRest, int operations) {

    /** Adds a warning if the zero dynamics are not stable. */
    public static Structure of(Design design) {
        Linearisation.Result atRest = new Linearisation(design.lie, design.terms.degrees()).at(Map.of());
        if (atRest.stability() == Stability.UNSTABLE) {
            design.problems()
                    .warning(
                            design.model.spec.outputs().place(),
                            "the zero dynamics are unstable at the operating point (zeros " + zeros(atRest)
                                    + "), so holding these outputs lets other states grow; choose other outputs");
        }
        return new Structure(
                design, atRest, new Generator(design, "generated").normalForm().operations());
    }

    static String zeros(Linearisation.Result result) {
        return result.zeros()
                .map(zeros -> zeros.isEmpty()
                        ? "none"
                        : zeros.stream()
                                .filter(zero -> zero.im() >= 0)
                                .map(zero -> Words.number(zero.re())
                                        + (zero.im() == 0 ? "" : " +- " + Words.number(zero.im()) + "j"))
                                .collect(Collectors.joining(", ")))
                .orElse("-");
    }

    /** A disturbance is mismatched if it reaches an output sooner than the inputs do. */
    private List<String> mismatched() {
        Terms terms = design.terms;
        Set<Integer> lastRows = IntStream.rangeClosed(1, terms.degrees().size())
                .mapToObj(i -> terms.start(i) - 1)
                .collect(Collectors.toSet());
        return terms.entries().stream()
                .filter(entry ->
                        entry.term() == Terms.Term.DC && !entry.value().isZero() && !lastRows.contains(entry.row()))
                .map(Terms.Entry::column)
                .distinct()
                .sorted()
                .map(j -> design.model.disturbances.get(j).name)
                .toList();
    }

    private boolean observersExist() {
        List<Observed> observers = design.observers;
        return observers.size() == design.model.disturbances.size()
                && observers.stream().allMatch(one -> one.degree() > 0)
                && !Regularity.singularEverywhere(Observed.matrix(observers, design.lie), design.model);
    }

    /** Headings with their findings. */
    Map<String, String> findings() {
        Model model = design.model;
        Map<String, String> findings = new LinkedHashMap<>();
        findings.put(
                "Relative degrees",
                IntStream.range(0, model.outputs.size())
                                .mapToObj(i -> model.outputName(i).text() + ": "
                                        + design.terms.degrees().get(i))
                                .collect(Collectors.joining(", "))
                        + " (" + design.terms.start(model.outputs.size()) + " of "
                        + Words.count(model.states.size(), "state") + ")");
        if (!model.disturbances.isEmpty()) {
            findings.put("Mismatched disturbances", mismatched().isEmpty() ? "none" : Words.list(mismatched()));
            findings.put(
                    "Observers",
                    design.observers.isEmpty()
                            ? "none are given"
                            : (observersExist() ? "exist" : "do not exist") + "; disturbance relative degrees "
                                    + design.observers.stream()
                                            .map(one -> one.name().text() + ": "
                                                    + (one.degree() == 0 ? "none" : one.degree()))
                                            .collect(Collectors.joining(", ")));
        }
        findings.put(
                "B at the operating point",
                atRest.regularity() == Status.OK
                        ? "regular, det B = " + Words.number(atRest.determinant())
                        : atRest.regularity() == Status.SINGULAR ? "singular" : "has no value");
        findings.put(
                "Equilibrium",
                atRest.moving().isEmpty()
                        ? "yes"
                        : "no: "
                                + Words.list(atRest.moving().entrySet().stream()
                                        .map(rate -> rate.getKey() + "' = " + Words.number(rate.getValue()))
                                        .toList()));
        findings.put(
                "Zeros",
                atRest.zeros().isEmpty()
                        ? "not defined: they need an equilibrium with a regular B, and dynamics that are smooth there and free of t"
                        : zeros(atRest)
                                + (atRest.zeros().get().isEmpty()
                                        ? ""
                                        : atRest.stability() == Stability.MARGINAL
                                                ? " (on the imaginary axis: the linearisation cannot tell)"
                                                : " ("
                                                        + atRest.stability()
                                                                .name()
                                                                .toLowerCase(Locale.ROOT) + ")"));
        for (ControllerDesign controller : design.controllers) {
            if (!controller.findings().isEmpty())
                findings.put("Controller " + controller.name.text(), String.join("; ", controller.findings()));
        }
        findings.put("Operations", operations + " for all terms together");
        return findings;
    }

    public Map<String, Object> json() {
        return Json.object(
                "relative_degree", design.terms.degrees(),
                "disturbance_relative_degree", design.disturbanceDegrees(),
                "mismatched_disturbances", mismatched(),
                "singular_at_operating_point", atRest.regularity() != Status.OK,
                "equilibrium", atRest.moving().isEmpty(),
                "zeros", pairs(atRest),
                "operations", operations);
    }

    static Optional<List<List<Double>>> pairs(Linearisation.Result result) {
        return result.zeros()
                .map(zeros -> zeros.stream()
                        .map((Zero zero) -> List.of(zero.re(), zero.im()))
                        .toList());
    }
}

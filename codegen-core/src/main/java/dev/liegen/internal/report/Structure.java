package dev.liegen.internal.report;

import com.google.common.collect.Maps;
import dev.liegen.internal.analysis.Eigenvalues;
import dev.liegen.internal.analysis.Linearisation;
import dev.liegen.internal.analysis.Linearisation.Stability;
import dev.liegen.internal.analysis.Regularity;
import dev.liegen.internal.analysis.Terms;
import dev.liegen.internal.compile.Generator;
import dev.liegen.internal.control.Observed;
import dev.liegen.internal.design.Cautions;
import dev.liegen.internal.design.ControllerDesign;
import dev.liegen.internal.design.Design;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.loop.NominalLoops;
import dev.liegen.internal.loop.PlantSlopes;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.numeric.PointValues;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Words;
import dev.liegen.runtime.Status;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What decides whether a design can work. {@code loops} has the poles of each sampled loop that rests at the operating point. */
public record Structure(
        Design design, Linearisation.Result atRest, int operations, Map<String, List<Eigenvalues.Root>> loops) {

    /** Adds a warning if the zero dynamics are not stable. */
    public static Structure of(Design design) {
        Generator generator = new Generator(design).refusingAsGenerateWould();
        return new Structure(
                design,
                Cautions.zeroDynamics(design, design.controllers),
                design.model.outputs.isEmpty() ? 0 : generator.normalForm().operations(),
                NominalLoops.of(design));
    }

    static String zeros(Linearisation.Result result) {
        return result.zeros().map(Eigenvalues::text).orElse("-");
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
        boolean outputs = !model.outputs.isEmpty();
        Map<String, String> findings = new LinkedHashMap<>();
        model.spec.equations().robot().ifPresent(robot -> findings.putAll(new RobotFindings(robot).text()));
        findings.put("Relative degrees", outputs ? degrees() : "none: the model has no outputs");
        if (!model.disturbances.isEmpty()) {
            if (outputs)
                findings.put("Mismatched disturbances", mismatched().isEmpty() ? "none" : Words.list(mismatched()));
            findings.put("Observers", observers());
        }
        if (outputs) findings.put("B at the operating point", regularity());
        findings.put(
                "Equilibrium", atRest.moving().isEmpty() ? "yes" : "no: " + Linearisation.describe(atRest.moving()));
        if (outputs) findings.put("Zeros", zeros());
        if (outputs && spareInputs() > 0) {
            findings.put(
                    "Spare inputs",
                    spareInputs()
                            + ". The zero dynamics then depend on the allocation: the zeros here are those under equal weights and a constant "
                            + "nominal command. Other 'weights', or a 'nominal' law in the states, move them, and can steady them");
        }
        design.estimator.ifPresent(found -> findings.putAll(new EstimatorFindings(found).text()));
        for (ControllerDesign controller : design.controllers) {
            if (!controller.findings().isEmpty())
                findings.put("Controller " + controller.name.text(), String.join("; ", controller.findings()));
            List<Eigenvalues.Root> poles = loops.get(controller.name.text());
            if (poles != null)
                findings.put(
                        "Sampled loop of " + controller.name.text(),
                        "poles in " + model.spec.time().frequency() + ": " + Eigenvalues.text(poles));
        }
        if (outputs) findings.put("Operations", operations + " for all terms together");
        return findings;
    }

    private int spareInputs() {
        return design.model.inputs.size() - design.model.outputs.size();
    }

    private String degrees() {
        Model model = design.model;
        return IntStream.range(0, model.outputs.size())
                        .mapToObj(i -> model.outputName(i).text() + ": "
                                + design.terms.degrees().get(i))
                        .collect(Collectors.joining(", "))
                + " (" + design.terms.start(model.outputs.size()) + " of " + Words.count(model.states.size(), "state")
                + ")";
    }

    private String observers() {
        if (design.observers.isEmpty()) return "none are given";
        return (observersExist() ? "exist" : "do not exist") + "; disturbance relative degrees "
                + design.observers.stream()
                        .map(one -> one.name().text() + ": " + (one.degree() == 0 ? "none" : one.degree()))
                        .collect(Collectors.joining(", "));
    }

    private String regularity() {
        if (atRest.regularity() != Status.OK)
            return atRest.regularity() == Status.SINGULAR ? "singular" : "has no value";
        return spareInputs() > 0 ? "has full row rank" : "regular, det B = " + Words.number(atRest.determinant());
    }

    private String zeros() {
        if (atRest.zeros().isEmpty())
            return "not defined: they need an equilibrium with a regular B, and dynamics that are smooth there and free of t";
        if (atRest.zeros().get().isEmpty()) return "none";
        return zeros(atRest) + " ("
                + (atRest.stability() == Stability.MARGINAL
                        ? "on the imaginary axis: the linearisation cannot tell"
                        : atRest.stability().name().toLowerCase(Locale.ROOT))
                + ")";
    }

    private Map<String, Object> controllers() {
        Map<String, Object> controllers = new LinkedHashMap<>();
        for (ControllerDesign controller : design.controllers) {
            Map<String, Object> barriers = new LinkedHashMap<>();
            controller
                    .safeguards
                    .chains
                    .values()
                    .forEach(all -> all.forEach(
                            chain -> barriers.put(chain.name(), Json.object("relative_degree", chain.degree()))));
            controllers.put(
                    controller.name.text(),
                    Json.object(
                            "findings",
                            controller.findings(),
                            "barriers",
                            barriers,
                            "poles",
                            Optional.ofNullable(loops.get(controller.name.text()))
                                    .map(Json::pairs)));
        }
        return controllers;
    }

    public Map<String, Object> json() {
        return Json.object(
                "relative_degree",
                design.terms.degrees(),
                "disturbance_relative_degree",
                design.disturbanceDegrees(),
                "mismatched_disturbances",
                mismatched(),
                "singular_at_operating_point",
                atRest.regularity() != Status.OK,
                "equilibrium",
                atRest.moving().isEmpty(),
                "zeros",
                pairs(atRest),
                "operations",
                operations,
                "controllers",
                controllers(),
                "estimator",
                design.estimator.map(found -> new EstimatorFindings(found).json()),
                "robot",
                design.model.spec.equations().robot().map(robot -> new RobotFindings(robot).json()),
                "linearisation",
                linearisation(),
                "units",
                Maps.transformValues(
                        design.legend.units(), declared -> declared.unit().text()),
                "about",
                design.legend.about());
    }

    /** In continuous time. */
    private Map<String, Object> linearisation() {
        Model model = design.model;
        Function<List<Expr>, List<String>> names =
                variables -> variables.stream().map(variable -> variable.name).toList();
        Map<String, Object> json = Json.object(
                "states",
                names.apply(model.states),
                "inputs",
                names.apply(model.inputVariables()),
                "outputs",
                Name.texts(model.spec.outputs().names()));
        new PlantSlopes(
                        model.rates,
                        model.inputVariables(),
                        model.outputs,
                        new PointValues(model.operatingPoint)::of,
                        List.of(),
                        List.of())
                .matrices()
                .forEach((name, matrix) -> json.put(
                        name,
                        Arrays.stream(matrix)
                                .map(row -> Arrays.stream(row).boxed().toList())
                                .toList()));
        return json;
    }

    static Optional<List<List<Double>>> pairs(Linearisation.Result result) {
        return result.zeros().map(Json::pairs);
    }
}

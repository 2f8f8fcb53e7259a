package dev.liegen.internal.design;

import dev.liegen.internal.analysis.Eigenvalues;
import dev.liegen.internal.analysis.Linearisation;
import dev.liegen.internal.analysis.Terms;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Kinks;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.model.Mechanics;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.numeric.PointValues;
import dev.liegen.internal.numeric.Precision;
import dev.liegen.internal.numeric.RoundedEvaluator;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Words;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Warnings of what a model may do, but seldom means to. */
public final class Cautions {
    private Cautions() {}

    static void give(Design design) {
        if (design.problems().errors() > 0) return;
        termsWithoutValue(design);
        filledHoles(design);
        undampedMotions(design);
        blockedTurns(design);
        if (design.precision == Precision.SINGLE) RoundedNumbers.warn(design);
    }

    private static void termsWithoutValue(Design design) {
        Model model = design.model;
        PointValues values = new PointValues(model.operatingPoint);
        RoundedEvaluator quick = new RoundedEvaluator(model.operatingPoint, variable -> 0);
        List<String> lacking = design.terms.entries().stream()
                .filter(entry -> entry.term() != Terms.Term.B
                        && !Double.isFinite(quick.value(entry.value()))
                        && !Double.isFinite(values.of(entry.value())))
                .map(Terms.Entry::name)
                .toList();
        if (lacking.isEmpty()) return;
        boolean given = !model.spec.operatingPoint().isEmpty();
        design.problems()
                .warning(
                        given
                                ? model.spec.operatingPoint().place()
                                : model.spec.outputs().place(),
                        Words.list(lacking) + (lacking.size() == 1 ? " has" : " have")
                                + " no value at the operating point" + (given ? "" : ", which is 0 unless given")
                                + ", so a controller returns NOT_FINITE there; smooth the term, or give an operating_point inside the model's domain");
    }

    /** What is differentiated once more on the way to a term or to a barrier's row. */
    private static List<Expr> differentiated(Design design) {
        Stream<Expr> barriers = design.controllers.stream()
                .flatMap(controller ->
                        controller.safeguards.chains.values().stream().flatMap(List::stream))
                .flatMap(chain -> chain.derivatives().stream().limit(chain.degree()));
        return Walk.order(Stream.concat(design.terms.get(Terms.Term.XI).stream().flatMap(List::stream), barriers)
                .toList());
    }

    private static void filledHoles(Design design) {
        differentiated(design).stream()
                .filter(Kinks::fillsAHole)
                .findFirst()
                .ifPresent(
                        branch -> design.problems()
                                .warning(
                                        design.model.spec.outputs().place(),
                                        "where " + branch.arg(0) + " == " + branch.arg(1)
                                                + ", derivatives are those of the branch for that point, since the other has no value there; "
                                                + "give that branch the first terms of the series, as in if(x == 0, 1 - x^2/6, sin(x)/x)"));
    }

    /** Spare inputs stay near the nominal command, which under 'mechanics' is 0 unless given. Only friction then slows what the outputs leave free. */
    private static void undampedMotions(Design design) {
        Model model = design.model;
        Optional<Mechanics> mechanics =
                model.mechanics.filter(own -> model.spec.equations().robot().isEmpty()
                        && model.inputs.size() > model.outputs.size()
                        && own.coordinates().size() > model.outputs.size()
                        && IntStream.range(0, own.forces().size())
                                        .filter(i -> !Walk.variables(
                                                        own.forces().get(i))
                                                .contains(own.velocities().get(i)))
                                        .count()
                                > model.outputs.size());
        for (ControllerDesign controller : mechanics.isPresent() ? design.controllers : List.<ControllerDesign>of())
            if (controller.tracks()
                    && model.spec
                            .controllers()
                            .get(controller.name.text())
                            .orElseThrow()
                            .nominal()
                            .isEmpty())
                design.problems()
                        .warning(
                                controller.name.place(),
                                "the outputs leave a motion of the mechanism free and undamped, so it may speed up without end; "
                                        + "give " + controller.name.quoted()
                                        + " a 'nominal' law that cancels gravity and damps each speed");
    }

    /** A wrapped error leads the short way round, which may be through a stop. */
    private static void blockedTurns(Design design) {
        Model model = design.model;
        Map<Name, Expr> wrapped = new LinkedHashMap<>();
        for (int i = 0; i < model.outputs.size(); i++) {
            Expr output = model.outputs.get(i);
            model.spec
                    .tracking()
                    .row(model.outputName(i).text())
                    .filter(row -> row.value().angle())
                    .ifPresent(row -> wrapped.put(row.name(), output));
        }
        model.spec
                .controllers()
                .values()
                .forEach(controller -> controller
                        .feedback()
                        .angles()
                        .forEach(name -> wrapped.put(name, model.graph.variable(name.text()))));
        model.spec
                .equations()
                .robot()
                .ifPresent(
                        robot -> wrapped.forEach(
                                (name, value) -> robot.free().stream()
                                        .filter(joint -> value.core()
                                                .equals(model.graph.variable(
                                                        robot.name("q", joint).text())))
                                        .filter(joint -> joint.range().upper()
                                                                - joint.range().lower()
                                                        > Math.PI
                                                && (Double.isFinite(
                                                                joint.range().lower())
                                                        || Double.isFinite(
                                                                joint.range().upper())))
                                        .forEach(
                                                joint -> design.problems()
                                                        .warning(
                                                                name.place(),
                                                                "the joint "
                                                                        + joint.name()
                                                                                .quoted()
                                                                        + " has stops, and as an angle its error is wrapped, so the short way to a goal may lead into one; do not mark it as an angle"))));
    }

    /** Linearises the model, and warns if holding its outputs lets other states grow. */
    public static Linearisation.Result zeroDynamics(Design design, Collection<ControllerDesign> flown) {
        Linearisation.Result atRest = new Linearisation(design.lie, design.terms.degrees()).at(Map.of());
        if (atRest.stability() == Linearisation.Stability.UNSTABLE
                && (flown.isEmpty() || flown.stream().anyMatch(ControllerDesign::tracks))) {
            design.problems()
                    .warning(
                            design.model.spec.outputs().place(),
                            "the zero dynamics are unstable at the operating point (zeros "
                                    + Eigenvalues.text(atRest.zeros().orElseThrow())
                                    + "), so holding these outputs lets other states grow; choose other outputs, or the law lqr");
        }
        return atRest;
    }
}

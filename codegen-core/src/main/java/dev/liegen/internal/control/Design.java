package dev.liegen.internal.control;

import dev.liegen.internal.analysis.Lie;
import dev.liegen.internal.analysis.Regularity;
import dev.liegen.internal.analysis.Terms;
import dev.liegen.internal.analysis.Terms.Term;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.model.Fields;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.model.Scope;
import dev.liegen.internal.numeric.PointValues;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.Limits;
import dev.liegen.internal.spec.ModelSpec;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Overrides;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.Table;
import dev.liegen.runtime.Status;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A model, checked and derived. Building one reports all that is wrong with its file. */
public final class Design {
    public final Model model;
    public final Overrides overrides;
    public final List<Tracking> tracking;
    public final List<ControllerDesign> controllers;
    public final Lie lie;
    public final Terms terms;
    public final List<Observed> observers;
    final OuterLoop outerLoop;
    final Settings gains;
    private final Problems problems;

    private Design(ModelSpec spec, Overrides overrides, Problems problems) {
        this.overrides = overrides;
        this.problems = problems;
        model = new Model(
                spec,
                new Scope(new Graph(), problems),
                overrides,
                "model",
                row -> Name.texts(spec.tunable()).contains(row.name().text()));
        gains = new Settings(model);
        tracking = Tracking.of(gains);
        List<Observed> observed = Observed.read(gains);
        outerLoop = new OuterLoop(model);
        controllers = spec.controllers().rows().stream()
                .map(row -> new ControllerDesign(model, row))
                .toList();
        Soundness.checkDeclarations(model, controllers);
        int before = problems.errors();
        Fields fields = Fields.of(model);
        if (problems.errors() > before || !model.rates.values().stream().allMatch(Expr::isDefined)) problems.check();
        lie = new Lie(model, fields, Lie.Method.TAYLOR);
        List<Integer> degrees = Soundness.degrees(lie);
        observers = observed.stream()
                .map(one -> one.quantity().isDefined() ? one.withDegree(lie) : one)
                .toList();
        if (degrees.contains(0) || degrees.size() != model.inputs.size()) problems.check();
        terms = Terms.of(lie, degrees, bandwidths());
    }

    /** Ends the run if the file has an error. */
    public static Design of(ModelSpec spec, Overrides overrides, Problems problems) {
        Design design = unchecked(spec, overrides, problems);
        problems.check();
        return design;
    }

    /** Goes on past errors that leave the normal form whole; they are among the problems. */
    public static Design unchecked(ModelSpec spec, Overrides overrides, Problems problems) {
        try {
            Design design = new Design(spec, overrides, problems);
            boolean sound = problems.errors() == 0;
            Soundness.checkMatrices(design);
            // Some settings can be judged only beside the relative degrees.
            if (sound) design.controllers.forEach(controller -> controller.blueprint(design, design.lie, design.terms));

            return design;
        } catch (Limits.Exceeded exceeded) {
            throw problems.fatal(spec.name().place(), exceeded.reason());
        }
    }

    /** Whether the names, the normal form and the operating point are free of whatever errors the file has. */
    public boolean isWhole() {
        ModelSpec spec = model.spec;
        return Stream.of(List.of(spec.name()), spec.states(), spec.signals(), spec.references(), spec.tunable())
                        .flatMap(List::stream)
                        .allMatch(name -> name.isWellFormed() && !name.text().equals("t"))
                && Stream.of(terms.values(), model.operatingPoint.values(), bandwidths())
                        .flatMap(Collection::stream)
                        .allMatch(Expr::isDefined)
                && problems.all().stream()
                        .allMatch(
                                problem -> problem.warning() || problem.place().line() > 0);
    }

    public List<Expr> bandwidths() {
        return tracking.stream().map(Tracking::bandwidth).toList();
    }

    public List<Integer> disturbanceDegrees() {
        return observers.stream().map(Observed::degree).toList();
    }

    public double sampleTime() {
        return model.sampleTime.map(model.parameters::value).orElse(Double.NaN);
    }

    public Status regularityAtOperatingPoint() {
        return Regularity.at(terms.get(Term.B), new PointValues(model.operatingPoint)::of);
    }

    /** The same model in another graph, with the parameters that the test picks as variables. */
    public Lie withSymbols(Predicate<Table.Row<Formula>> symbolic, Problems into) {
        // A parameter that serves as an index must stay a number.
        Set<String> indices = Soundness.indexNames(model.spec);
        Model other = read(
                indices.isEmpty() || isReadable(symbolic)
                        ? symbolic
                        : symbolic.and(row -> !indices.contains(row.name().text())),
                into);
        return new Lie(other, Fields.of(other), Lie.Method.TAYLOR);
    }

    private boolean isReadable(Predicate<Table.Row<Formula>> symbolic) {
        return read(symbolic, new Problems()).scope.problems.errors() == 0;
    }

    private Model read(Predicate<Table.Row<Formula>> symbolic, Problems into) {
        return new Model(model.spec, new Scope(new Graph(), into), overrides, "model", symbolic);
    }

    /** The methods worth trying. Past these sizes the others grow too fast to win. */
    public List<Lie.Method> methods() {
        int size = Walk.order(terms.values()).size();
        if (Collections.max(terms.degrees()) > 6 || size > 20_000) return List.of(Lie.Method.TAYLOR);
        return size > 3_000
                ? List.of(Lie.Method.REPEATED, Lie.Method.TAYLOR)
                : List.of(Lie.Method.GRADIENT, Lie.Method.REPEATED, Lie.Method.TAYLOR);
    }

    public Problems problems() {
        return problems;
    }
}

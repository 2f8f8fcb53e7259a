package dev.liegen.internal.design;

import dev.liegen.internal.analysis.Lie;
import dev.liegen.internal.analysis.Terms;
import dev.liegen.internal.analysis.Terms.Term;
import dev.liegen.internal.control.Observed;
import dev.liegen.internal.control.OuterLoop;
import dev.liegen.internal.control.Settings;
import dev.liegen.internal.control.States;
import dev.liegen.internal.control.Tracking;
import dev.liegen.internal.control.estimator.EstimatorAnalysis;
import dev.liegen.internal.control.estimator.EstimatorEquations;
import dev.liegen.internal.control.estimator.EstimatorRun;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.ir.Action;
import dev.liegen.internal.ir.Blueprint;
import dev.liegen.internal.ir.BlueprintBuilder;
import dev.liegen.internal.ir.Contract;
import dev.liegen.internal.ir.Routine;
import dev.liegen.internal.ir.Slot;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.model.Parameters;
import dev.liegen.internal.numeric.Precision;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Words;
import dev.liegen.runtime.Role;
import dev.liegen.runtime.Status;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What all sampled classes of a model are built from, and the classes other than its controllers. */
public record ModelClasses(
        Lie lie,
        Terms terms,
        List<Tracking> tracking,
        List<Observed> observers,
        OuterLoop outerLoop,
        Settings settings,
        Precision precision,
        Optional<EstimatorAnalysis> analysis) {
    double sampleTime() {
        return lie.model.sampleTime.map(lie.model.parameters::value).orElse(Double.NaN);
    }

    /** From one of the equal forms of the terms. */
    public Blueprint normalForm(Terms form) {
        Model model = lie.model;
        BlueprintBuilder builder = new BlueprintBuilder(model.graph, Routine.EVALUATE);
        builder.describe("The normal form of the model " + model.spec.name().text()
                + ": xi' = Ac xi + Bc (alpha + B u) + Dc w.");
        builder.describe("Set the states and signals, evaluate, and read the terms. Its indices count from 0.");
        builder.describe("");
        builder.describe(
                "outputs " + Name.texts(model.spec.outputs().names()) + ", relative degrees " + form.degrees());
        builder.describe("inputs " + model.inputVariables() + ", disturbances " + model.disturbances);
        Set<Expr> used = Walk.variables(terms.values());
        Stream.concat(model.states.stream(), model.signals.stream()).forEach(x -> measure(builder, x));
        if (used.contains(model.graph.time)) builder.given(model.graph.time, Role.MEASUREMENT, "the time");
        model.references.stream()
                .filter(used::contains)
                .forEach(r -> builder.given(r, Role.REFERENCE, "the reference " + r.name));
        declareParameters(builder, model.tunables, model.parameters);
        model.definitions().forEach(builder::label);
        Contract contract = new Contract.OfNormalForm(
                builder.size(),
                model.inputs.size(),
                model.disturbances.size(),
                !form.get(Term.GAINS).isEmpty(),
                form.degrees());
        for (Terms.Entry entry : form.entries()) {
            // Gamma is read from Dc.
            if (entry.term() == Term.GAMMA) continue;
            if (entry.row() + entry.column() == 0) builder.section(entry.term().key + ".");
            builder.result(entry.name(), null, entry.name(), entry.value());
            builder.label(entry.term().identifier(entry.row(), entry.column()), entry.value());
        }
        return builder.build(model.spec.name().text() + "NormalForm", contract);
    }

    public Blueprint observer() {
        Model model = lie.model;
        BlueprintBuilder builder = new BlueprintBuilder(model.graph, Routine.OBSERVE);
        States states = new States(builder, precision);
        builder.describe("The extended state observers of the model "
                + model.spec.name().text() + ", on their own: each controller has its copy.");
        builder.describe("Set the states, signals and applied inputs, step every "
                + model.spec.time().of(model.sampleTime.orElseThrow()) + ", and read the estimates.");
        model.inputVariables()
                .forEach(u -> builder.add(new Slot(u, Role.INPUT, Double.NaN, false, "the applied input " + u.name)));
        takeValues(
                builder,
                Stream.concat(model.states.stream(), model.signals.stream()).toList(),
                model.references,
                model.inputVariables(),
                Set.of());
        builder.offer(model.definitions(), model.spec.definitions());
        Observed.estimates(states, model);
        Observed.run(observers, builder, states, lie, model.inputVariables(), precision);
        states.commit(Map.of(), model);
        return builder.build(model.spec.name().text() + "Observer", new Contract.OfObserver(sampleTime()));
    }

    /** The estimator within a class that would otherwise measure these. */
    Optional<EstimatorRun> estimatorRun(BlueprintBuilder builder, States states, List<Expr> sensed) {
        return analysis.map(found -> new EstimatorRun(found, builder, states, sensed, precision));
    }

    /** Of a model whose estimator is its own. */
    public Blueprint estimator() {
        Model model = lie.model;
        BlueprintBuilder builder = new BlueprintBuilder(model.graph, Routine.CORRECT);
        States states = new States(builder, precision);
        builder.describe("The estimator of the model " + model.spec.name().text()
                + ", on its own: each controller has its copy.");
        builder.describe("Every " + model.spec.time().of(model.sampleTime.orElseThrow())
                + ": set the measurements, correct, read the estimates, set the inputs, and predict.");
        EstimatorRun run = estimatorRun(builder, states, model.signals).orElseThrow();
        model.inputVariables()
                .forEach(u -> builder.add(new Slot(u, Role.INPUT, Double.NaN, false, "the applied input " + u.name)));
        EstimatorEquations equations = analysis.orElseThrow().design.equations;
        Set<Expr> used = Walk.variables(Stream.concat(equations.rates.stream(), equations.measured.stream())
                .toList());
        takeValues(
                builder,
                run.required(),
                model.references.stream().filter(used::contains).toList(),
                List.of(),
                Set.of());
        builder.offer(model.definitions(), model.spec.definitions());
        run.correct();
        run.reports().forEach(builder::store);
        builder.begin(Routine.PREDICT);
        builder.section(Action.Section.OF_INPUTS);
        builder.requireFinite(model.inputVariables(), Status.BAD_MEASUREMENT);
        states.commit(run.predict(model.graph::variable, Map.of()), model);
        run.useUpReadings();
        run.coast();
        return run.finish(
                builder.build(model.spec.name().text() + "Estimator", new Contract.OfEstimator(sampleTime())));
    }

    /** Declares what the caller sets, and refuses a sample in which any of it is unfit. */
    void takeValues(
            BlueprintBuilder builder,
            List<Expr> measurements,
            List<Expr> references,
            List<Expr> applied,
            Set<Expr> conditions) {
        Model model = lie.model;
        measurements.forEach(x -> measure(builder, x));
        references.forEach(r -> builder.given(r, Role.REFERENCE, "the reference " + r.name));
        declareParameters(builder, model.tunables, model.parameters);
        builder.section(Action.Section.OF_INPUTS);
        builder.requireFinite(
                Stream.of(List.of(model.graph.time), measurements, references)
                        .flatMap(List::stream)
                        .toList(),
                Status.BAD_MEASUREMENT);
        builder.requireFinite(applied, Status.BAD_MEASUREMENT);
        builder.requireFinite(model.tunables, Status.BAD_PARAMETER);
        Stream.of(
                        settings.conditions,
                        conditions,
                        analysis.map(found -> found.design.settings.conditions).orElse(Set.of()))
                .flatMap(Set::stream)
                .forEach(condition -> builder.require(condition, Status.BAD_PARAMETER));
    }

    private void measure(BlueprintBuilder builder, Expr x) {
        builder.given(
                x,
                Role.MEASUREMENT,
                (lie.model.states.contains(x)
                                ? "the state "
                                : lie.model.signals.contains(x) ? "the signal " : "the measurement ")
                        + x.name);
    }

    static void declareParameters(BlueprintBuilder builder, Collection<Expr> variables, Parameters parameters) {
        for (Expr variable : variables) {
            double value = parameters.value(variable);
            builder.add(new Slot(
                    variable,
                    Role.PARAMETER,
                    value,
                    false,
                    "the parameter " + variable.name + ", at first " + Words.exact(value)));
        }
    }
}

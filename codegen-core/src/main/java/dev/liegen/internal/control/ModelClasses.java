package dev.liegen.internal.control;

import dev.liegen.internal.analysis.Lie;
import dev.liegen.internal.analysis.Terms;
import dev.liegen.internal.analysis.Terms.Term;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.ir.Blueprint;
import dev.liegen.internal.ir.BlueprintBuilder;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Words;
import dev.liegen.runtime.Role;
import dev.liegen.runtime.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The classes of a model other than its controllers, and what all of them take from the caller. */
public final class ModelClasses {
    private final Design design;
    private final Model model;

    public ModelClasses(Design design) {
        this.design = design;
        model = design.model;
    }

    public Blueprint normalForm(Terms form) {
        BlueprintBuilder machine = new BlueprintBuilder(model.graph);
        machine.describe("The normal form of the model " + model.spec.name().text()
                + ": xi' = Ac xi + Bc (alpha + B u) + Dc w.");
        machine.describe("Set the states and signals, call evaluate(), and read the terms. Its indices count from 0.");
        machine.describe("");
        machine.describe(
                "outputs " + Name.texts(model.spec.outputs().names()) + ", relative degrees " + form.degrees());
        machine.describe("inputs " + model.inputVariables() + ", disturbances " + model.disturbances);
        Set<Expr> used = Walk.variables(form.values());
        Stream.concat(model.states.stream(), model.signals.stream()).forEach(x -> measure(machine, x));
        if (used.contains(model.graph.time)) machine.given(model.graph.time, Role.MEASUREMENT, "the time");
        model.references.stream()
                .filter(used::contains)
                .forEach(r -> machine.given(r, Role.REFERENCE, "the reference " + r.name));
        declareTunables(machine);
        List<Object> arguments = new ArrayList<>(List.of(
                machine.size(), model.disturbances.size(), !form.get(Term.GAINS).isEmpty()));
        arguments.addAll(form.degrees());
        // The runtime reads Gamma from Dc.
        List<Terms.Entry> stored = form.entries().stream()
                .filter(entry -> entry.term() != Term.GAMMA)
                .toList();
        machine.store(
                "",
                stored.stream()
                        .map(entry -> machine.result(entry.name(), null, entry.name()))
                        .toList(),
                stored.stream().map(Terms.Entry::value).toList());
        return machine.build(
                model.spec.name().text() + "NormalForm", Blueprint.Contract.NORMAL_FORM, arguments.toArray());
    }

    public Blueprint observer(Lie by) {
        BlueprintBuilder machine = new BlueprintBuilder(model.graph);
        machine.describe("The extended state observers of the model "
                + model.spec.name().text() + ", on their own: each controller has its copy.");
        machine.describe("Set the states, signals and applied inputs, call step(t) every "
                + model.sampleTime.orElseThrow() + " s, and read the estimates.");
        model.inputVariables()
                .forEach(u -> machine.add(
                        new Blueprint.Slot(u.name, u, Role.INPUT, Double.NaN, false, "the applied input " + u.name)));
        machine.requireFinite("", model.inputVariables(), Status.BAD_MEASUREMENT);
        takeValues(
                machine,
                Stream.concat(model.states.stream(), model.signals.stream()).toList(),
                model.references,
                Set.of());
        Observed.run(design.observers, machine, by, Observed.estimates(machine, model), model.inputVariables());
        machine.commit(Map.of(), model.sampleTime.orElseThrow());
        return machine.build(model.spec.name().text() + "Observer", Blueprint.Contract.OBSERVER, design.sampleTime());
    }

    /** Declares what the caller sets, and refuses a sample in which any of it is unfit. */
    void takeValues(BlueprintBuilder machine, List<Expr> measurements, List<Expr> references, Set<Expr> conditions) {
        measurements.forEach(x -> measure(machine, x));
        references.forEach(r -> machine.given(r, Role.REFERENCE, "the reference " + r.name));
        declareTunables(machine);
        machine.requireFinite(
                "What the caller set.",
                Stream.of(List.of(model.graph.time), measurements, references)
                        .flatMap(List::stream)
                        .toList(),
                Status.BAD_MEASUREMENT);
        machine.requireFinite("", List.copyOf(model.parameters.values.keySet()), Status.BAD_PARAMETER);
        Stream.concat(design.gains.conditions.stream(), conditions.stream())
                .forEach(condition -> machine.require("", condition, Status.BAD_PARAMETER));
    }

    private void measure(BlueprintBuilder machine, Expr x) {
        machine.given(
                x,
                Role.MEASUREMENT,
                (model.states.contains(x)
                                ? "the state "
                                : model.signals.contains(x) ? "the signal " : "the measurement ")
                        + x.name.split(" ", -1)[0]);
    }

    private void declareTunables(BlueprintBuilder machine) {
        for (Name name : model.spec.tunable()) {
            Expr variable = model.graph.variable(name.text());
            double value = model.parameters.value(variable);
            machine.add(new Blueprint.Slot(
                    name.text(),
                    variable,
                    Role.PARAMETER,
                    value,
                    false,
                    "the parameter " + name.text() + ", at first " + Words.exact(value)));
        }
    }
}

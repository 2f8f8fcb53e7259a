package dev.liegen.internal.control;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.expr.Kinks;
import dev.liegen.internal.ir.Action;
import dev.liegen.internal.ir.BlueprintBuilder;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.spec.ControllerSpec;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.Words;
import dev.liegen.runtime.Role;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** A controller's 'on_fault': the command that takes over once samples have gone unused for a time. */
public final class Failsafe {
    /** A float counts this far. */
    private static final int MOST_SAMPLES = 10_000_000;

    private final Model model;
    private final Graph graph;
    private final boolean latches;
    /** By the variable of each input that it names. */
    private final Map<Expr, Expr> safe = new LinkedHashMap<>();
    /** The unused samples that pass before it takes over. */
    private final long patience;

    private final Expr unused;
    private final Expr active;

    public Failsafe(Model model, ControllerSpec.OnFault spec) {
        this.model = model;
        graph = model.graph;
        latches = spec.latch();
        Problems problems = model.scope.problems;
        spec.command()
                .allow(model.inputVariables().stream().map(input -> input.name).toList(), "a free input", problems);
        if (spec.command().isEmpty() && problems.errors() == 0)
            problems.error(spec.command().place(), "this names no input; write {input: its safe value}");
        for (Model.Input input : model.inputs)
            spec.command().get(input.name().text()).ifPresent(formula -> read(input, formula));
        double seconds = spec.after()
                .map(formula -> model.parameters.frozen(
                        model.parameters.positive(formula, "'after'", true), formula.place(), "'after'"))
                .orElse(0.0);
        patience = (long) Math.ceil(
                seconds / model.sampleTime.map(model.parameters::value).orElse(Double.NaN) * (1 - 1e-12));
        if (patience > MOST_SAMPLES)
            problems.error(
                    spec.after().orElseThrow().place(),
                    "this passes the limit of " + MOST_SAMPLES + " samples; give it in "
                            + model.spec.time().name());
        unused = graph.fresh("unused_samples");
        active = graph.fresh(model.fresh("failsafe"));
    }

    /** It cannot be tunable, since a bad parameter is among the faults. */
    private void read(Model.Input input, Formula formula) {
        Expr given = model.parameters.expression(formula);
        double value = model.parameters.frozen(given, formula.place(), "the command for a fault");
        double within = model.parameters.value(input.clamp(given));
        if (Math.abs(within - value) > 0)
            model.scope.problems.error(
                    formula.place(),
                    "the command for a fault is " + Words.number(value) + ", past the limit of "
                            + input.name().quoted() + " at " + Words.number(within) + "; give one within the limits");
        safe.put(input.variable(), model.parameters.fold(given));
    }

    /** Adds its states, and returns them. */
    public List<Expr> declare(BlueprintBuilder builder, States states) {
        builder.describe(
                "From " + (patience == 0 ? "the first unused sample" : "unused sample " + (patience + 1) + " in a row")
                        + " the command is " + safe + ", until " + (latches ? "a reset." : "the next good sample."));
        states.add(active, Role.MEMORY, 0, active.name + ", which is 1 while the command is the one for a fault");
        states.add(unused, null, 0, "how many samples in a row were not used");
        return List.of(active, unused);
    }

    /** The variable that is 1 while the latch is closed. */
    public Optional<Expr> latch() {
        return latches ? Optional.of(active) : Optional.empty();
    }

    public String name() {
        return active.name;
    }

    public Expr isActive() {
        return Kinks.less(graph.zero, active);
    }

    /** What is applied after a good sample, and what that sample stores. */
    public List<Expr> overrule(List<Expr> wanted, List<Expr> standing, Map<Expr, Expr> next) {
        next.put(unused, graph.zero);
        if (!latches) next.put(active, graph.zero);
        return latches
                ? IntStream.range(0, wanted.size())
                        .mapToObj(j -> Kinks.select(isActive(), standing.get(j), wanted.get(j)))
                        .toList()
                : wanted;
    }

    /** Counts an unused sample. {@code commands} are the slots of the inputs. */
    public void fallBack(BlueprintBuilder builder, List<Expr> commands) {
        builder.section("The command for a fault.");
        Expr due = Kinks.less(
                graph.zero, builder.define("due", Kinks.or(isActive(), Kinks.atMost(graph.number(patience), unused))));
        Expr count = builder.define("unused_samples_next", Kinks.min(unused.plus(graph.one), graph.number(patience)));
        for (int j = 0; j < commands.size(); j++) {
            Model.Input input = model.inputs.get(j);
            Expr value = safe.get(input.variable());
            if (value == null) continue;
            builder.store(commands.get(j), Kinks.select(due, value, commands.get(j)));
            // A tunable limit holds too, unless it is the fault.
            if (!input.clamp(value).isConstant())
                builder.act(new Action.Store<>(
                        commands.get(j),
                        Kinks.select(due, Kinks.select(input.crossed(), value, input.clamp(value)), graph.undefined),
                        true));
        }
        builder.store(active, due);
        builder.store(unused, count);
    }
}

package dev.liegen.internal.design;

import static java.util.Objects.requireNonNull;

import dev.liegen.internal.control.ControllerScope;
import dev.liegen.internal.control.Failsafe;
import dev.liegen.internal.control.Memory;
import dev.liegen.internal.control.Observed;
import dev.liegen.internal.control.OuterLoop;
import dev.liegen.internal.control.Safeguards;
import dev.liegen.internal.control.SampleContext;
import dev.liegen.internal.control.Settings;
import dev.liegen.internal.control.States;
import dev.liegen.internal.control.estimator.EstimatorRun;
import dev.liegen.internal.control.law.FeedbackDesign;
import dev.liegen.internal.control.law.Law;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Kinks;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.ir.Action;
import dev.liegen.internal.ir.Blueprint;
import dev.liegen.internal.ir.BlueprintBuilder;
import dev.liegen.internal.ir.Contract;
import dev.liegen.internal.ir.Routine;
import dev.liegen.internal.ir.Slot;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.spec.ControllerSpec;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.Table;
import dev.liegen.internal.spec.Words;
import dev.liegen.runtime.Role;
import dev.liegen.runtime.Status;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One entry of 'controllers': its settings, and the sample that it computes. */
public final class ControllerDesign {
    public final Name name;
    public final Safeguards safeguards;
    /** The states that only report, count, or set the estimator's gain. A linearised loop holds them. */
    public final Set<Expr> bookkeeping = new HashSet<>();

    /** The entries of each record of its estimator's history that a linearised loop moves. */
    public final BitSet recorded = new BitSet();
    /** The estimates that may differ by whole turns. */
    public final Set<String> wrapped = new HashSet<>();
    /** The measured states that it never reads. */
    public final Set<Expr> unread = new HashSet<>();

    private final ControllerSpec spec;
    private final Model model;
    private final Settings settings;
    private final Memory memory;
    private final Optional<Failsafe> failsafe;
    private final @Nullable Law law;
    private @Nullable Blueprint blueprint;

    ControllerDesign(Model model, Table.Row<ControllerSpec> row) {
        this.model = model;
        name = row.name();
        spec = row.value();
        settings = new Settings(model, spec);
        memory = new Memory(settings, spec);
        safeguards = new Safeguards(settings, spec);
        failsafe = spec.onFault().map(given -> new Failsafe(model, given));
        law = readLaw();
        for (Model.Input input : model.inputs) {
            if (input.min().isPresent() && input.max().isPresent())
                settings.require(Kinks.less(input.min().get(), input.max().get()));
        }
    }

    private @Nullable Law readLaw() {
        Problems problems = model.scope.problems;
        Name word = spec.law();
        if (!Law.all().containsKey(word.text())) {
            if (!word.text().isEmpty())
                problems.error(
                        word.place(),
                        word.quoted() + " is not a law; "
                                + Words.suggest(word.text(), Law.all().keySet()));
            return null;
        }
        Law chosen = Law.all().get(word.text()).apply(settings, spec);
        for (Name key : spec.keys()) {
            if (!key.text().matches("law|definitions|memory|on_fault")
                    && !chosen.keys().contains(key.text()))
                problems.error(
                        key.place(),
                        "the law " + word.text() + " has no use for " + key.quoted()
                                + "; remove it, or choose another law. This one takes " + Words.list(chosen.keys()));
        }
        if (!chosen.usesEstimates() && !Collections.disjoint(Walk.variables(memory.expressions()), model.estimates))
            problems.error(
                    spec.memory().place(),
                    "the law " + word.text()
                            + " runs no observers, so it has no estimates; leave them out of 'memory'");
        return chosen;
    }

    /** The name of the getter that is 1 while 'on_fault' gives the command. */
    public Optional<String> failsafe() {
        return failsafe.map(Failsafe::name);
    }

    /** The names that its law sees. */
    public ControllerScope scope() {
        return settings.own();
    }

    public boolean tracks() {
        return law != null && law.tracks();
    }

    /** What has a pseudo-control: the outputs, or for a law that tracks none, the inputs. */
    public List<String> channels() {
        return tracks()
                ? Name.texts(model.spec.outputs().names())
                : model.inputs.stream().map(input -> input.name().text()).toList();
    }

    public List<String> findings() {
        return law == null ? List.of() : law.findings();
    }

    /** Those of lqr or place, one for each break point of a schedule; none under any other law. */
    public List<FeedbackDesign> designs() {
        return law == null ? List.of() : law.designs();
    }

    public String className() {
        return model.spec.name().text()
                + Arrays.stream(name.text().split("_", -1)).map(Words::capital).collect(Collectors.joining())
                + "Controller";
    }

    /** Of a design without errors. */
    public Blueprint blueprint() {
        return requireNonNull(blueprint);
    }

    /** Some settings can be judged only now, beside the relative degrees. */
    void build(ModelClasses shared) {
        Law chosen = requireNonNull(law);
        BlueprintBuilder builder = new BlueprintBuilder(model.graph, Routine.PROPOSE);
        States states = new States(builder, shared.precision());
        builder.describe("The controller '" + name.text() + "' of the model "
                + model.spec.name().text() + ", by the law " + spec.law().text() + ".");
        builder.describe("Set the measurements, step every " + model.spec.time().of(model.sampleTime.orElseThrow())
                + ", and read the commands.");
        if (failsafe.isEmpty())
            builder.describe("While samples go unused the last command stands, for ever: it has no 'on_fault'.");
        failsafe.ifPresent(own -> bookkeeping.addAll(own.declare(builder, states)));
        safeguards.derive(shared.lie());

        OuterLoop outerLoop = shared.outerLoop();
        Optional<EstimatorRun> estimator = shared.estimatorRun(builder, states, outerLoop.measurements());
        shared.takeValues(
                builder,
                estimator.map(EstimatorRun::required).orElse(outerLoop.measurements()),
                model.references.stream()
                        .filter(r -> !outerLoop.provided.containsKey(r))
                        .toList(),
                List.of(),
                settings.conditions);
        estimator.ifPresent(EstimatorRun::correct);
        outerLoop.build(builder, states);
        builder.offer(model.definitions(), model.spec.definitions());
        report(builder);

        List<Expr> commands =
                model.inputs.stream().map(input -> command(input, states)).toList();
        boolean observes = chosen.usesEstimates() && !shared.observers().isEmpty();
        List<Expr> estimates = observes
                ? Observed.estimates(states, model)
                : chosen.usesEstimates() ? filteredDisturbances() : List.of();
        settings.own().offerDefinitions(builder);
        memory.recall(builder, states);
        Law.Actuation actuation = chosen.propose(new SampleContext(
                builder,
                states,
                shared.lie(),
                shared.terms(),
                shared.tracking(),
                estimates,
                outerLoop.applied(commands),
                safeguards,
                shared.precision()));

        memory.show(builder);
        builder.begin(Routine.ACTUATE);
        Map<Expr, Expr> next = new LinkedHashMap<>();
        List<Expr> wanted = limit(builder, actuation);
        List<Expr> limited =
                failsafe.map(own -> own.overrule(wanted, commands, next)).orElse(wanted);
        memory.step(states, limited);
        if (observes)
            Observed.run(
                    shared.observers(), builder, states, shared.lie(), outerLoop.applied(limited), shared.precision());
        Map<Expr, Expr> standing = new HashMap<>();
        for (int j = 0; j < commands.size(); j++) {
            next.put(commands.get(j), limited.get(j));
            standing.put(model.inputs.get(j).variable(), commands.get(j));
        }
        estimator.ifPresent(run -> {
            next.putAll(run.reports());
            next.putAll(run.predict(
                    input -> model.fixedInputs.containsKey(input)
                            ? model.fixedInputs.get(input)
                            : outerLoop
                                    .applied(limited)
                                    .get(model.inputVariables().indexOf(model.graph.variable(input))),
                    standing));
            bookkeeping.addAll(run.bookkeeping);
            recorded.or(run.recorded());
        });
        List<Expr> held = IntStream.range(0, commands.size())
                .mapToObj(j -> held(model.inputs.get(j), commands.get(j), states))
                .toList();
        states.commit(next, model);
        estimator.ifPresent(EstimatorRun::useUpReadings);
        failsafe.ifPresent(own -> {
            builder.begin(Routine.FALL_BACK);
            own.fallBack(builder, commands);
        });
        estimator.ifPresent(EstimatorRun::coast);
        followParameters(builder, commands, held);
        Blueprint whole = builder.build(
                className(),
                new Contract.OfController(
                        shared.sampleTime(),
                        failsafe.flatMap(Failsafe::latch).stream()
                                .mapToInt(builder::index)
                                .findFirst()));
        blueprint = withoutIdleChecks(estimator.map(run -> run.finish(whole)).orElse(whole));
        estimator.ifPresent(run -> wrapped.addAll(run.wrapped()));
    }

    /** A state that it never reads need not be measured. */
    private Blueprint withoutIdleChecks(Blueprint whole) {
        Predicate<Action<Expr>> checksInputs = action ->
                action instanceof Action.RequireFinite<Expr> check && check.otherwise() == Status.BAD_MEASUREMENT;
        Set<Expr> read = Walk.variables(whole.actions().stream()
                .filter(checksInputs.negate())
                .flatMap(action -> action.operands().stream())
                .toList());
        whole.slots(Role.MEASUREMENT).stream()
                .map(Slot::variable)
                .filter(x -> model.states.contains(x) && !read.contains(x))
                .forEach(unread::add);
        return whole.with(action -> checksInputs.test(action)
                ? new Action.RequireFinite<>(
                        action.operands().stream()
                                .filter(value -> !unread.contains(value))
                                .toList(),
                        Status.BAD_MEASUREMENT)
                : action);
    }

    /** What the estimator makes of the disturbances, with 0 for those that it does not follow. Empty if it follows none. */
    private List<Expr> filteredDisturbances() {
        if (!model.spec.estimatesDisturbances()) return List.of();
        return IntStream.range(0, model.estimates.size())
                .mapToObj(j -> model.spec.estimates(model.disturbances.get(j).name)
                        ? model.estimates.get(j)
                        : model.graph.zero)
                .toList();
    }

    private void report(BlueprintBuilder builder) {
        builder.section("What the sample reports.");
        for (int i = 0; i < model.outputs.size(); i++) {
            String output = model.outputName(i).text();
            builder.result(output, Role.OUTPUT, "the output " + output, model.outputs.get(i));
            builder.label(output, model.outputs.get(i));
        }
        safeguards.report(builder);
    }

    private Expr command(Model.Input input, States states) {
        double initial = model.parameters.value(
                input.clamp(model.operatingPoint.getOrDefault(input.variable(), model.graph.zero)));
        return states.add(
                model.graph.fresh(input.name().text()),
                Role.COMMAND,
                initial,
                "the last good command for " + input.name().text());
    }

    private List<Expr> limit(BlueprintBuilder builder, Law.Actuation actuation) {
        requireLimits(builder);
        List<Expr> wanted = actuation.commands();
        builder.section("The commands, before and within their limits.");
        List<Expr> raw = IntStream.range(0, wanted.size())
                .mapToObj(j -> builder.define(model.inputs.get(j).name().text() + "_raw", wanted.get(j)))
                .toList();
        builder.requireFinite(raw, Status.NOT_FINITE);
        List<Expr> limited = IntStream.range(0, raw.size())
                .mapToObj(j -> builder.define(
                        model.inputs.get(j).name().text() + "_next",
                        model.inputs.get(j).clamp(raw.get(j))))
                .toList();
        actuation.limited(IntStream.range(0, raw.size())
                .mapToObj(j -> limited.get(j).minus(raw.get(j)))
                .toList());
        return limited;
    }

    /** A tunable limit may have changed since the first half of the sample. */
    private void requireLimits(BlueprintBuilder builder) {
        for (Model.Input input : model.inputs) {
            List<Expr> limits =
                    Stream.concat(input.min().stream(), input.max().stream()).toList();
            if (limits.stream().allMatch(Expr::isConstant)) continue;
            builder.act(new Action.RequireFinite<>(limits, Status.BAD_PARAMETER));
            if (limits.size() == 2)
                builder.act(new Action.Require<>(Kinks.less(limits.get(0), limits.get(1)), Status.BAD_PARAMETER));
        }
    }

    /** What stands through bad samples: the last command, and before the first the operating point's, which may be tunable. */
    private Expr held(Model.Input input, Expr command, States states) {
        Expr resting = model.operatingPoint.getOrDefault(input.variable(), model.graph.zero);
        if (input.clamp(resting).isConstant()) return command;
        Expr given = Kinks.or(
                Kinks.less(model.graph.zero, states.started()),
                failsafe.map(Failsafe::isActive).orElse(model.graph.zero));
        return Kinks.select(given, command, resting);
    }

    /** The held command follows a tunable limit or operating point at once. */
    private void followParameters(BlueprintBuilder builder, List<Expr> commands, List<Expr> held) {
        builder.begin(Routine.RETUNE);
        for (int j = 0; j < commands.size(); j++) {
            Model.Input input = model.inputs.get(j);
            Expr command = commands.get(j);
            if (held.get(j).equals(command)) continue;

            builder.act(new Action.Store<>(
                    command, Kinks.select(input.crossed(), command, input.clamp(held.get(j))), true));
        }
    }
}

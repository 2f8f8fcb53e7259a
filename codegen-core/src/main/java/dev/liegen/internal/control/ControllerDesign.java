package dev.liegen.internal.control;

import static java.util.Objects.requireNonNull;

import dev.liegen.internal.analysis.Lie;
import dev.liegen.internal.analysis.Terms;
import dev.liegen.internal.control.law.Law;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.expr.Kinks;
import dev.liegen.internal.ir.Blueprint;
import dev.liegen.internal.ir.BlueprintBuilder;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.ModelSpec;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.Table;
import dev.liegen.internal.spec.Words;
import dev.liegen.runtime.Role;
import dev.liegen.runtime.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One entry of 'controllers': its settings, and the sample that it computes. */
public final class ControllerDesign {
    public final Name name;
    private final ModelSpec.ControllerSpec spec;
    private final Model model;
    private final Settings gains;
    private final @Nullable Law law;
    private final List<Barrier> barriers;
    private final Map<String, Expr> attackBandwidths = new HashMap<>();

    ControllerDesign(Model model, Table.Row<ModelSpec.ControllerSpec> row) {
        this.model = model;
        name = row.name();
        spec = row.value();
        gains = new Settings(model);
        Problems problems = model.scope.problems;
        BiFunction<Settings, ModelSpec.ControllerSpec, Law> maker =
                Law.all().get(spec.law().text());
        if (maker == null && !spec.law().text().isEmpty()) {
            problems.error(
                    spec.law().place(),
                    spec.law().quoted() + " is not a law; "
                            + Words.suggest(spec.law().text(), Law.all().keySet()));
        }
        law = maker == null ? null : maker.apply(gains, spec);
        barriers = spec.barriers().rows().stream()
                .map(barrier -> Barrier.read(gains, barrier))
                .toList();
        spec.channels().allow(Name.texts(model.spec.outputs().names()), "an output", problems);
        for (Table.Row<Table<Formula>> channel : spec.channels().rows()) {
            if (law != null)
                channel.value()
                        .allow(
                                law.channelKeys(),
                                "a setting of the law " + spec.law().text(),
                                problems);
            channel.value()
                    .get("attack_bandwidth")
                    .ifPresent(formula ->
                            attackBandwidths.put(channel.name().text(), gains.bandwidth(formula, "attack_bandwidth")));
        }
        if (law != null && !law.usesModel() && isConstrained()) {
            problems.error(
                    spec.barriers().isEmpty()
                            ? spec.limits().orElseThrow().place()
                            : spec.barriers().place(),
                    "the law " + spec.law().text()
                            + " has no QP, so it cannot keep barriers or enforce limits; use pd or rclf-qp");
        }
        for (Model.Input input : model.inputs) {
            if (input.min().isPresent() && input.max().isPresent())
                gains.require(Kinks.less(input.min().get(), input.max().get()));
        }
    }

    private boolean isConstrained() {
        return spec.enforcesLimits() || !barriers.isEmpty();
    }

    public List<String> findings() {
        return law == null ? List.of() : law.findings();
    }

    public String className() {
        String text = name.text();
        return model.spec.name().text()
                + Arrays.stream(text.split("_", -1)).map(Words::capital).collect(Collectors.joining()) + "Controller";
    }

    public Blueprint blueprint(Design design, Lie lie, Terms terms) {
        Law law = requireNonNull(this.law);
        Graph g = model.graph;
        BlueprintBuilder machine = new BlueprintBuilder(g);
        machine.describe("The controller '" + name.text() + "' of the model "
                + model.spec.name().text() + ", by the law " + spec.law().text() + ".");
        machine.describe("Set the measurements, call step(t) every " + model.sampleTime.orElseThrow()
                + " s, and read the commands.");
        new ModelClasses(design)
                .takeValues(
                        machine,
                        design.outerLoop.measurements(),
                        model.references.stream()
                                .filter(r -> !design.outerLoop.provided.containsKey(r))
                                .toList(),
                        gains.conditions);
        design.outerLoop.integrate(machine);
        machine.store(
                "The outputs.",
                model.spec.outputs().names().stream()
                        .map(y -> machine.result(y.text(), Role.OUTPUT, "the output " + y.text()))
                        .toList(),
                model.outputs);
        List<Expr> commands = model.inputs.stream()
                .map(u -> machine.state(
                        u.name().text(),
                        Role.COMMAND,
                        model.parameters.value(u.clamp(model.operatingPoint.getOrDefault(u.variable(), g.zero))),
                        "the last good command for " + u.name().text()))
                .toList();
        List<Expr> estimates =
                law.usesModel() && !design.observers.isEmpty() ? Observed.estimates(machine, model) : List.of();
        List<Channel> channels = channels(machine, design, terms, estimates);
        List<Law.Demand> demands = law.demands(machine, channels);
        Law.Actuation inversion = inversion(terms, channels, estimates);
        List<Expr> sent = send(machine, channels, choose(machine, lie, terms, channels, demands, inversion, estimates));
        if (law.usesModel()) machine.describe("  u   = clamp(B^-1 (-alpha + ref^(r) + v + Gamma w_hat))");
        Law.Actuation actuation = law.actuation(machine, channels, inversion, design.outerLoop.applied(commands));

        machine.nextRoutine();
        List<Expr> wanted = IntStream.range(0, sent.size())
                .mapToObj(i -> sent.get(i).plus(actuation.offset().get(i)))
                .toList();
        List<Expr> change = LinearSystem.solve(machine, "B", terms.get(Terms.Term.B), List.of(wanted))
                .get(0);
        List<Expr> raw = IntStream.range(0, sent.size())
                .mapToObj(j -> actuation.base().get(j).plus(change.get(j)))
                .toList();
        machine.requireFinite("The commands before their limits.", raw, Status.NOT_FINITE);
        Map<Expr, Expr> clamped = new LinkedHashMap<>();
        for (int j = 0; j < raw.size(); j++)
            clamped.put(commands.get(j), model.inputs.get(j).clamp(raw.get(j)));
        if (!estimates.isEmpty())
            Observed.run(
                    design.observers, machine, lie, estimates, design.outerLoop.applied(List.copyOf(clamped.values())));
        machine.commit(clamped, model.sampleTime.orElseThrow());
        return machine.build(
                className(), Blueprint.Contract.CONTROLLER, design.outerLoop.provided, design.sampleTime());
    }

    private List<Channel> channels(BlueprintBuilder machine, Design design, Terms terms, List<Expr> estimates) {
        machine.describe("");
        machine.describe("For each output, with d = Dc w_hat:");
        machine.describe("  e_k = xi_k + d_(k-1) - ref^(k-1)");
        machine.describe("  v0  = -(c_1 e_1 + ... + c_r e_r)");
        List<Channel> channels = new ArrayList<>();
        for (int i = 0; i < model.outputs.size(); i++) {
            Tracking tracking = design.tracking.get(i);
            int r = terms.degrees().get(i);
            machine.describe("    " + model.outputName(i).text() + ": ref = "
                    + tracking.reference().get(0) + ", c = "
                    + Terms.poles(tracking.bandwidth(), r).subList(0, r));
            channels.add(Channel.of(model.outputName(i).text(), terms, i, tracking, estimates));
        }
        return channels;
    }

    private Law.Actuation inversion(Terms terms, List<Channel> channels, List<Expr> estimates) {
        List<Expr> offset = new ArrayList<>();
        for (int i = 0; i < channels.size(); i++) {
            Expr rejection = estimates.isEmpty()
                    ? model.graph.zero
                    : model.graph.dot(terms.get(Terms.Term.GAMMA).get(i), estimates);
            offset.add(model.graph.sum(List.of(
                    terms.get(Terms.Term.ALPHA).get(i).get(0).negate(),
                    channels.get(i).referenceRate(),
                    rejection)));
        }
        return new Law.Actuation(Collections.nCopies(offset.size(), model.graph.zero), offset);
    }

    private List<Expr> choose(
            BlueprintBuilder machine,
            Lie lie,
            Terms terms,
            List<Channel> channels,
            List<Law.Demand> demands,
            Law.Actuation inversion,
            List<Expr> estimates) {
        List<Expr> v = new ArrayList<>(channels.stream().map(Channel::nominal).toList());
        if (isConstrained()) {
            machine.describe("  One QP joins the channels"
                    + (spec.enforcesLimits() ? ", within the limits of the inputs." : "."));
            barriers.forEach(barrier -> machine.describe("    barrier "
                    + barrier.name().text() + ": " + barrier.h() + " >= 0, bandwidth " + barrier.bandwidth()));
            return new Constraints(machine, model, terms.get(Terms.Term.B), inversion)
                    .solve(
                            v,
                            demands,
                            spec.enforcesLimits(),
                            barriers.stream()
                                    .map(barrier -> barrier.row(lie, estimates))
                                    .toList());
        }
        for (Law.Demand demand : demands) {
            Expr nominal = v.get(demand.channel());
            Expr nearest = Kinks.ifLess(
                    demand.bound(),
                    demand.slope().times(nominal),
                    demand.bound().over(demand.slope()),
                    nominal);
            v.set(demand.channel(), Kinks.select(Kinks.equal(demand.slope(), model.graph.zero), nominal, nearest));
        }
        return v;
    }

    /** Stores the pseudo-controls, and returns the slots from which the second half of the sample takes them. */
    private List<Expr> send(BlueprintBuilder machine, List<Channel> channels, List<Expr> v) {
        List<Expr> sent = new ArrayList<>();
        for (int i = 0; i < v.size(); i++) {
            Expr bandwidth = attackBandwidths.get(channels.get(i).output());
            sent.add(
                    bandwidth == null
                            ? v.get(i)
                            : AttackEstimator.send(machine, model, channels.get(i), bandwidth, v.get(i)));
        }
        List<Expr> slots = channels.stream()
                .map(channel -> machine.result(
                        model.fresh("v_" + channel.output()),
                        Role.PSEUDO_CONTROL,
                        "the pseudo-control of " + channel.output()))
                .toList();
        machine.store("The pseudo-controls.", slots, sent);
        return slots;
    }
}

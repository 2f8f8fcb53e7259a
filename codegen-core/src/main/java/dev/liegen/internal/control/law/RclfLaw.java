package dev.liegen.internal.control.law;

import static java.util.Objects.requireNonNull;

import dev.liegen.internal.control.Channel;
import dev.liegen.internal.control.Settings;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.expr.Kinks;
import dev.liegen.internal.expr.Op;
import dev.liegen.internal.ir.BlueprintBuilder;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.Keys;
import dev.liegen.internal.spec.ModelSpec;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Table;
import dev.liegen.internal.spec.Words;
import dev.liegen.runtime.Role;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The resilient control Lyapunov function of Wang et al., with leakage and a boundary layer. */
final class RclfLaw implements Law {
    /** exp(50) is 5e21: far past any input's reach, and far from overflow. */
    private static final int RHO_CAP = 50;

    private record Gains(Lyapunov w, Expr theta, Expr alpha, Expr leakage, Expr boundaryLayer, Expr relaxation) {}

    private final Model model;
    private final Map<String, Gains> settings = new LinkedHashMap<>();

    RclfLaw(Settings gains, ModelSpec.ControllerSpec spec) {
        model = gains.model;
        Law.refuseFilter(gains, spec);
        for (Name output : model.spec.outputs().names()) {
            Table<Formula> channel = spec.channels()
                    .get(output.text())
                    .orElse(new Table<>(spec.channels().place(), List.of()));
            List<String> missing = Stream.of("P", "C", "theta", "alpha")
                    .filter(key -> !channel.has(key))
                    .toList();
            if (!missing.isEmpty()) {
                model.scope.problems.error(
                        channel.place(),
                        "the law rclf-qp needs " + Words.list(missing) + " for " + output.quoted()
                                + "; add them under 'channels'");
                continue;
            }
            Function<String, Expr> gain = key -> channel.get(key)
                    .map(formula -> gains.notNegative(formula, key))
                    .orElse(model.graph.zero);
            settings.put(
                    output.text(),
                    new Gains(
                            Lyapunov.read(
                                    model,
                                    channel.get("P").orElseThrow(),
                                    channel.get("C").orElseThrow()),
                            gain.apply("theta"),
                            gain.apply("alpha"),
                            gains.stable(gain.apply("leakage"), channel.place(), "leakage"),
                            gain.apply("boundary_layer"),
                            channel.get("relaxation")
                                    .map(formula -> gains.positive(formula, "relaxation"))
                                    .orElse(model.graph.number(1000))));
        }
    }

    @Override
    public List<String> channelKeys() {
        return Keys.CHANNEL.all();
    }

    @Override
    public List<String> findings() {
        return settings.entrySet().stream()
                .map(channel -> "W of " + channel.getKey()
                        + (channel.getValue().w().sound() ? " is" : " is not") + " a control Lyapunov function")
                .toList();
    }

    @Override
    public List<Demand> demands(BlueprintBuilder machine, List<Channel> channels) {
        machine.describe("  v   = the point nearest v0 with LgW v <= bound,  W = e'Pe");
        machine.describe("  bound = -C W - LfW - LgW^2 / (|LgW| + exp(-alpha t) + boundary_layer) exp(min(rho, "
                + RHO_CAP + "))");
        machine.describe("  rho'  = theta |LgW| - leakage rho");
        return IntStream.range(0, channels.size())
                .mapToObj(i -> demand(machine, i, channels.get(i)))
                .toList();
    }

    private Demand demand(BlueprintBuilder machine, int index, Channel channel) {
        Graph g = machine.graph;
        Gains s = requireNonNull(settings.get(channel.output()));
        List<Expr> e = channel.errors();
        int r = e.size();
        if (!s.w().fits(r, model)) return new Demand(index, g.zero, g.zero, g.one);
        machine.describe("    " + channel.output() + ": P = " + s.w().p() + ", C = " + s.w().c() + ", theta = "
                + s.theta() + ", alpha = " + s.alpha() + ", leakage = " + s.leakage() + ", boundary_layer = "
                + s.boundaryLayer());
        List<Expr> pe = s.w().p().stream().map(row -> g.dot(row, e)).toList();
        Expr lgW = pe.get(r - 1).times(2);
        Expr lfW = g.dot(pe.subList(0, r - 1), e.subList(1, r)).times(2);
        Expr rho = machine.state(
                model.fresh("rho_" + channel.output()), Role.ESTIMATE, 0, "the adaptive gain of " + channel.output());
        machine.rate(rho, s.theta().times(Kinks.abs(lgW)).minus(s.leakage().times(rho)));
        // The floor keeps 0/0 away once exp(-alpha t) has underflowed.
        Expr fading =
                Kinks.max(s.alpha().times(g.time).negate(), g.number(-700)).apply(Op.EXP);
        Expr layer = g.sum(List.of(Kinks.abs(lgW), fading, s.boundaryLayer()));
        Expr resilience =
                lgW.pow(2).over(layer).times(Kinks.min(rho, g.number(RHO_CAP)).apply(Op.EXP));
        return new Demand(
                index,
                lgW,
                g.sum(List.of(s.w().c().times(g.dot(pe, e)), lfW, resilience)).negate(),
                s.relaxation());
    }
}

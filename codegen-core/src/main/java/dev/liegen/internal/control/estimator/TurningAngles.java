package dev.liegen.internal.control.estimator;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.expr.Kinks;
import dev.liegen.internal.expr.Op;
import dev.liegen.internal.expr.Turns;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.ir.Action;
import dev.liegen.internal.ir.Blueprint;
import dev.liegen.internal.numeric.Precision;
import dev.liegen.internal.spec.Words;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The estimated angles that nothing holds near 0. A float loses their digits as they turn, so each is wrapped after every
 * step, if whole turns change nothing else. That is known only once the law is, so until then the choice is a variable.
 */
final class TurningAngles {
    private final EstimatorDesign design;
    /** By the index in z: 1 if it is wrapped, and else 0. */
    private final Map<Integer, Expr> choices = new LinkedHashMap<>();

    /** The getters of those that are wrapped. */
    final Set<String> wrapped = new HashSet<>();

    TurningAngles(EstimatorDesign design, Precision precision) {
        this.design = design;
        for (int i = 0; i < design.equations.z.size() && precision == Precision.SINGLE; i++) {
            Turns turns = new Turns(List.of(design.equations.z.get(i)));
            boolean unseen = turns.leaveAlone(innovations());
            boolean wrappedReading = turns.isUsedAsAngle()
                    && design.sensors.stream()
                            .filter(sensor -> !sensor.angle())
                            .allMatch(sensor -> turns.leaveAlone(List.of(sensor.is())));
            turns.leaveAlone(design.equations.rates);
            if (wrappedReading || (unseen && turns.isUsedAsAngle())) choices.put(i, design.model.graph.fresh("wraps"));
        }
    }

    private List<Expr> innovations() {
        return design.sensors.stream()
                .map(sensor -> sensor.angle() ? sensor.is().apply(Op.WRAP) : sensor.is())
                .toList();
    }

    void wrap(Belief belief) {
        choices.forEach((i, choice) -> {
            Expr mean = belief.get(Belief.Kind.MEAN, i);
            belief.set(Belief.Kind.MEAN, i, i, Kinks.ifLess(mean.graph.zero, choice, mean.apply(Op.WRAP), mean));
        });
    }

    /** Makes each choice, and warns of an angle that cannot be wrapped. {@code shown} are the slots of the estimates' getters. */
    Blueprint decided(Blueprint blueprint, Set<Expr> shown) {
        Graph graph = design.model.graph;
        Map<Expr, Expr> values = new HashMap<>();
        choices.forEach((i, choice) -> {
            Expr state = design.equations.z.get(i);
            Turns inModel = new Turns(List.of(state));
            String obstacle = !inModel.leaveAlone(design.equations.rates)
                    ? "a rate"
                    : !inModel.leaveAlone(innovations())
                            ? "a reading"
                            : !isIndifferent(blueprint, state, shown) ? "an output or the law" : "";
            values.put(choice, obstacle.isEmpty() ? graph.one : graph.zero);
            if (obstacle.isEmpty())
                wrapped.add(Objects.requireNonNull(design.user.estimator.means.get(state.name)).name);
            else
                design.model.scope.problems.warning(
                        design.equations.spec.place(),
                        "in single precision the estimate of the angle " + Words.quote(state.name)
                                + " loses digits as it turns, and it cannot be wrapped, since whole turns change "
                                + obstacle
                                + "; use it only within sin, cos or wrap, keep it to a few turns, or use double precision");
        });
        return blueprint.with(action -> action.map(operand -> Walk.substitute(operand, values)));
    }

    private boolean isIndifferent(Blueprint blueprint, Expr state, Set<Expr> shown) {
        Turns turns = new Turns(List.of(state, Objects.requireNonNull(design.user.estimator.means.get(state.name))));
        for (Action<Expr> action : blueprint.actions()) {
            if (action instanceof Action.Define<Expr> define) turns.define(define.variable(), define.value());
            else if (!(action instanceof Action.RequireFinite
                            || (action instanceof Action.Store<Expr> store && shown.contains(store.slot())))
                    && !turns.leaveAlone(action.operands())) return false;
        }
        return true;
    }
}

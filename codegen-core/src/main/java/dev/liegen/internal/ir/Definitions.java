package dev.liegen.internal.ir;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.expr.Walk;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Puts the names of a spec's definitions back into actions, and computes each definition just before its first use. */
final class Definitions {
    private final Graph graph;
    private final Map<Expr, Expr> standIns = new HashMap<>();
    private final Map<Expr, Action.Define<Expr>> pending = new HashMap<>();

    Definitions(Graph graph) {
        this.graph = graph;
    }

    void offer(String name, Expr value, String formula) {
        Expr core = value.core();
        if (core.args.isEmpty()
                || standIns.containsKey(core)
                || Walk.variables(core).stream().allMatch(graph::isParameter)) return;
        Expr variable = graph.fresh(name);
        pending.put(variable, new Action.Define<>(variable, value, formula));
        standIns.put(core, variable.times(value.scale().pow(-1)));
    }

    Expr named(Expr e) {
        return Walk.substitute(e, standIns);
    }

    /** With the offered definitions that are used, and without any definition that is not. */
    Map<Routine, List<Action<Expr>>> placed(Map<Routine, List<Action<Expr>>> routines) {
        Map<Routine, List<Action<Expr>>> placed = new EnumMap<>(Routine.class);
        routines.forEach((routine, actions) -> {
            List<Action<Expr>> complete = new ArrayList<>();
            actions.forEach(action -> place(action, complete));
            placed.put(routine, complete);
        });
        BitSet used = new BitSet();
        List<List<Action<Expr>>> backwards = new ArrayList<>(placed.values());
        Collections.reverse(backwards);
        for (List<Action<Expr>> actions : backwards) {
            for (int i = actions.size() - 1; i >= 0; i--) {
                if (actions.get(i) instanceof Action.Define<Expr> define && !used.get(define.variable().id))
                    actions.remove(i);
                else Walk.order(actions.get(i).operands(), used);
            }
        }
        return placed;
    }

    private void place(Action<Expr> action, List<Action<Expr>> actions) {
        for (Expr variable : pending.isEmpty() ? Set.<Expr>of() : Walk.variables(action.operands())) {
            Action.Define<Expr> definition = pending.remove(variable);
            if (definition == null) continue;
            Expr value = definition.value();
            Expr own = graph.rebuild(value.core(), Walk.substitute(value.core().args, standIns));
            place(new Action.Define<>(variable, own.times(value.scale()), definition.formula()), actions);
        }
        actions.add(action);
    }
}

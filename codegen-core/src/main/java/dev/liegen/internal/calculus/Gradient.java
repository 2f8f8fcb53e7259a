package dev.liegen.internal.calculus;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.expr.Op;
import dev.liegen.internal.expr.Walk;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** The gradient of a weighted sum in reverse mode, which costs a few times the sum however many variables there are. */
public final class Gradient {
    private Gradient() {}

    /** For each variable, the sum of weight times the partial derivative of its expression. The weights are held. */
    public static List<Expr> of(List<Expr> exprs, List<Expr> weights, List<Expr> variables) {
        Graph g = variables.get(0).graph;
        long moving =
                variables.stream().mapToLong(variable -> variable.variables).reduce(0, (a, b) -> a | b);
        Map<Expr, List<Expr>> adjoints = new HashMap<>();
        BiConsumer<Expr, Expr> add = (node, part) ->
                adjoints.computeIfAbsent(node, absent -> new ArrayList<>()).add(part);
        List<Expr> roots = exprs.stream().map(Sides.of(g)::sided).toList();
        for (int i = 0; i < roots.size(); i++) add.accept(roots.get(i), weights.get(i));
        List<Derivative> partials = variables.stream().map(Derivative::by).toList();
        List<Expr> nodes = new ArrayList<>(Walk.order(roots));
        Collections.reverse(nodes);
        for (Expr node : nodes) {
            if ((node.variables & moving) == 0 || node.args.isEmpty() || !adjoints.containsKey(node)) continue;
            Expr adjoint = g.sum(adjoints.get(node));
            if (node.op.isBranch() || node.op == Op.HOLD || Derivative.isSpecial(node)) {
                for (int j = 0; j < variables.size(); j++)
                    add.accept(variables.get(j), adjoint.times(partials.get(j).of(node)));
                continue;
            }
            for (int i = 0; i < node.args.size(); i++) {
                if ((node.arg(i).variables & moving) == 0) continue;
                add.accept(
                        node.arg(i),
                        node.op == Op.SUM
                                ? adjoint.times(node.coefficient(i))
                                : adjoint.times(
                                        node.op == Op.PRODUCT ? Derivative.slope(node, i) : Slopes.of(node, i)));
            }
        }
        return variables.stream()
                .map(variable -> g.sum(adjoints.getOrDefault(variable, List.of())))
                .toList();
    }
}

package dev.liegen.internal.expr;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;

/** Visits shared nodes once each, without recursion. */
public final class Walk {
    private Walk() {}

    /** Every node under the roots, arguments before their users. */
    public static List<Expr> order(Collection<Expr> roots) {
        return order(roots, new BitSet());
    }

    /** The same without the nodes whose ids are set, or any below them. It sets the ids of those that it finds. */
    public static List<Expr> order(Collection<Expr> roots, BitSet seen) {
        List<Expr> found = new ArrayList<>();
        Deque<Expr> open = new ArrayDeque<>(roots);
        while (!open.isEmpty()) {
            Expr node = open.pop();
            if (seen.get(node.id)) continue;
            seen.set(node.id);
            found.add(node);
            for (Expr arg : node.args) open.push(arg);
        }
        found.sort((a, b) -> a.id - b.id);
        return found;
    }

    /** How many nodes and roots refer to each node. */
    public static Map<Expr, Integer> uses(Collection<Expr> roots) {
        Map<Expr, Integer> uses = new HashMap<>();
        for (Expr root : roots) uses.merge(root, 1, Integer::sum);
        for (Expr node : order(roots)) {
            for (Expr arg : node.args) uses.merge(arg, 1, Integer::sum);
        }
        return uses;
    }

    public static Set<Expr> variables(Collection<Expr> roots) {
        Set<Expr> variables = new LinkedHashSet<>();
        for (Expr node : order(roots)) if (node.op == Op.VARIABLE) variables.add(node);
        return variables;
    }

    public static Set<Expr> variables(Expr root) {
        return variables(List.of(root));
    }

    /** The length of writing each shared part once. */
    public static int size(Collection<Expr> roots) {
        return order(roots).stream().mapToInt(node -> node.args.size()).sum();
    }

    /** The number of nodes if nothing were shared, up to a billion. */
    public static int treeSize(Expr root) {
        Map<Expr, Integer> sizes = new HashMap<>();
        for (Expr node : order(List.of(root))) {
            long size = 1;
            for (Expr arg : node.args) size += sizes.getOrDefault(arg, 0);
            sizes.put(node, (int) Math.min(size, 1_000_000_000));
        }
        return sizes.getOrDefault(root, 0);
    }

    /** Rebuilds from the leaves up. The rule sees each old node, and the same over the new arguments. */
    public static List<Expr> rewrite(List<Expr> roots, BinaryOperator<Expr> rule) {
        return roots.isEmpty() ? roots : rewrite(roots, roots.get(0).graph, rule);
    }

    @SuppressWarnings("ReferenceEquality") // Within a graph, equal nodes are one object.
    public static List<Expr> rewrite(List<Expr> roots, Graph into, BinaryOperator<Expr> rule) {
        Map<Expr, Expr> images = new HashMap<>();
        for (Expr node : order(roots)) {
            boolean same = node.graph == into;
            List<Expr> args = new ArrayList<>(node.args.size());
            for (Expr arg : node.args) {
                Expr image = images.getOrDefault(arg, arg);
                same &= image == arg;
                args.add(image);
            }
            Expr image = rule.apply(node, same ? node : into.rebuild(node, args));
            if (image != node) images.put(node, image);
        }
        List<Expr> result = new ArrayList<>(roots.size());
        for (Expr root : roots) result.add(images.getOrDefault(root, root));
        return result;
    }

    /** Replaces nodes, all at once. */
    public static List<Expr> substitute(List<Expr> roots, Map<Expr, Expr> values) {
        return values.isEmpty() ? roots : rewrite(roots, values::getOrDefault);
    }

    public static Expr substitute(Expr root, Map<Expr, Expr> values) {
        return substitute(List.of(root), values).get(0);
    }
}

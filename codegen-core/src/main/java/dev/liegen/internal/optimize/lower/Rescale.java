package dev.liegen.internal.optimize.lower;

import dev.liegen.internal.expr.Op;
import dev.liegen.internal.optimize.lower.ScaledGraph.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Moves coefficients through products and sums to where they merge: 3 (2a + 4b) c becomes 6 (a + 2b) c. */
final class Rescale {
    private static final int USERS = 40;
    private static final int TERMS = 16;
    /** Keeps every computed value within this factor of the true one, far from overflow. */
    private static final double RANGE = 1e9;

    /** A term of a sum that holds the node to the given power. */
    private record Use(Node sum, int index, int power) {}

    private Rescale() {}

    static void apply(ScaledGraph net) {
        List<List<Use>> uses = new ArrayList<>();
        List<Node> free = new ArrayList<>();
        for (Node node : net.nodes) {
            uses.add(new ArrayList<>());
            if (node.free && node.args.length <= TERMS) free.add(node);
            for (int i = 0; node.op == Op.SUM && i < node.args.length; i++) {
                Node term = node.args[i];
                if (term.op != Op.PRODUCT) uses.get(term.id).add(new Use(node, i, 1));
                else
                    for (int j = 0; j < term.args.length; j++)
                        uses.get(term.args[j].id).add(new Use(node, i, term.source.power(j)));
            }
        }
        // The first sweep also takes moves that gain nothing yet, to push coefficients towards the results.
        for (int sweep = 0; sweep < 3; sweep++) {
            for (Node node : free) improve(node, uses.get(node.id), sweep == 0);
            Collections.reverse(free);
        }
    }

    private static void improve(Node node, List<Use> uses, boolean pushing) {
        if (uses.size() > USERS) return;
        List<Node> touched = new ArrayList<>(List.of(node));
        List<Double> changes = new ArrayList<>();
        for (int i = 0; i < node.args.length; i++) changes.add(node.coefficient(i));
        for (Use use : uses) {
            if (!touched.contains(use.sum())) touched.add(use.sum());
            if (pushing || Math.abs(use.power()) != 1 || use.sum().args.length > TERMS) continue;
            for (int i = 0; i < use.sum().args.length; i++) {
                double ratio = (i == use.index() ? 1 : use.sum().coefficient(i))
                        / use.sum().coefficient(use.index());
                changes.add(use.power() == 1 ? ratio : 1 / ratio);
            }
        }
        double start = node.scale;
        double best = start;
        int least = cost(touched) * 2 + (pushing && changes.stream().noneMatch(ScaledGraph::isUnit) ? 1 : 0);
        for (double change : changes) {
            node.scale = Math.abs(start * change);
            if (ScaledGraph.isUnit(change)
                    || node.scale > RANGE
                    || node.scale < 1 / RANGE
                    || uses.stream().anyMatch(use -> Math.abs(use.power()) > 4)) continue;
            int cost = cost(touched) * 2;
            if (cost < least) {
                least = cost;
                best = node.scale;
            }
        }
        node.scale = best;
    }

    /** One multiplication for each size of coefficient in a sum, but 1. */
    private static int cost(List<Node> sums) {
        int cost = 0;
        for (Node sum : sums) {
            long[] keys = new long[sum.args.length + 1];
            keys[0] = ScaledGraph.key(1);
            for (int i = 0; i < sum.args.length; i++) keys[i + 1] = ScaledGraph.key(sum.coefficient(i));
            Arrays.sort(keys);
            for (int i = 1; i < keys.length; i++) if (keys[i] != keys[i - 1]) cost++;
        }
        return cost;
    }
}

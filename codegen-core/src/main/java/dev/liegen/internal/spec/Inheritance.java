package dev.liegen.internal.spec;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Lays a file over the one that it is based on. Every value keeps its place, so messages point into the right file. */
final class Inheritance {
    private Inheritance() {}

    static Optional<Node.Pair> entry(Node node, String key) {
        return node instanceof Node.Mapping mapping
                ? mapping.pairs().stream().filter(pair -> key(pair).equals(key)).findFirst()
                : Optional.empty();
    }

    /** A function is known by its name, whatever its arguments are called. */
    private static String key(Node.Pair pair) {
        return pair.key().text().replaceFirst("(?s)\\s*\\(.*", "");
    }

    /** Mappings merge key by key, in the base's order. All else replaces. */
    static Node merge(Node base, Node own) {
        if (!(base instanceof Node.Mapping under && own instanceof Node.Mapping over)) return own;
        Map<String, Node.Pair> pairs = new LinkedHashMap<>();
        under.pairs().forEach(pair -> pairs.put(key(pair), pair));
        for (Node.Pair pair : over.pairs())
            pairs.merge(key(pair), pair, (old, fresh) -> new Node.Pair(fresh.key(), merge(old.value(), fresh.value())));
        return new Node.Mapping(List.copyOf(pairs.values()), over.place());
    }

    /** Drops the entry at a path such as controllers.main. */
    static Node without(Node node, String path, Place place, Reader reader) {
        List<String> keys = node instanceof Node.Mapping mapping
                ? mapping.pairs().stream().map(Inheritance::key).toList()
                : node instanceof Node.Sequence list
                        ? list.items().stream()
                                .map(item -> item instanceof Node.Scalar word ? word.text() : "")
                                .toList()
                        : List.of();
        // A key may itself hold a dot, as those of 'vary' do.
        String[] steps = keys.contains(path) ? new String[] {path} : path.split("\\.", 2);
        int index = keys.indexOf(steps[0]);
        if (index < 0 || (steps.length > 1 && node instanceof Node.Sequence)) {
            reader.problems.error(
                    place,
                    "the base has no " + Words.quote(steps[0]) + " there to drop; " + Words.suggest(steps[0], keys));
            return node;
        }
        if (node instanceof Node.Sequence list) {
            List<Node> items = new ArrayList<>(list.items());
            items.remove(index);
            return new Node.Sequence(items, node.place());
        }
        List<Node.Pair> pairs = new ArrayList<>(reader.pairs(node));
        Node.Pair pair = pairs.remove(index);
        if (steps.length > 1)
            pairs.add(index, new Node.Pair(pair.key(), without(pair.value(), steps[1], place, reader)));
        return new Node.Mapping(pairs, node.place());
    }
}

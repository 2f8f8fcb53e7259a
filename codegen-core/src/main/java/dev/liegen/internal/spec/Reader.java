package dev.liegen.internal.spec;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Reads nodes as names, formulas and sections. It reports what does not fit, and goes on. */
final class Reader {
    final Problems problems;
    private long tokens;

    Reader(Problems problems) {
        this.problems = problems;
    }

    Name text(Node node) {
        if (node instanceof Node.Scalar scalar && !node.blank())
            return new Name(scalar.text().strip(), node.place());
        problems.error(
                node.place(),
                "a single word or line of text must stand here; write one, in quotes if it holds brackets");
        return new Name("", node.place());
    }

    Name name(Node node) {
        Name name = text(node);
        String text = name.text();
        if (text.isEmpty()) return name;
        if (name.isReserved()) {
            problems.error(
                    name.place(),
                    name.quoted() + " is reserved" + (text.equals("t") ? " for time" : "") + "; choose another name");
        } else if (Hints.key(text).isPresent()) {
            problems.error(name.place(), Hints.key(text).orElseThrow());
        } else if (!name.isWellFormed()) {
            problems.error(
                    name.place(),
                    name.quoted()
                            + " is not a name; use a letter followed by letters, digits or '_', and commas between names");
        } else if (text.length() > Limits.NAME_LENGTH) {
            problems.error(
                    name.place(),
                    name.quoted() + " is longer than the limit of " + Limits.NAME_LENGTH + " characters; shorten it");
        }
        return name;
    }

    <T> List<T> list(Node node, Function<Node, T> item) {
        if (node instanceof Node.Sequence sequence)
            return sequence.items().stream().map(item).toList();
        if (!node.blank()) problems.error(node.place(), "a list must stand here; write it as [a, b]");
        return List.of();
    }

    List<Name> names(Node node) {
        List<Name> names = distinct(list(node, this::name));
        if (names.size() > Limits.NAMES_IN_A_LIST) {
            throw problems.fatal(
                    node.place(),
                    "the list is longer than the limit of " + Limits.NAMES_IN_A_LIST + " names; shorten it");
        }
        return names;
    }

    List<Name> distinct(List<Name> given) {
        Map<String, Name> names = new LinkedHashMap<>();
        for (Name name : given) {
            Name first = names.putIfAbsent(name.text(), name);
            if (first != null) problems.error(name.place(), Name.twice(name.text(), first.place()));
        }
        return List.copyOf(names.values());
    }

    List<Node.Pair> pairs(Node node) {
        if (node instanceof Node.Mapping mapping) return mapping.pairs();
        if (!node.blank())
            problems.error(
                    node.place(),
                    "entries of the form 'name: value' must stand here; put a colon and a space after each name");
        return List.of();
    }

    <T> Table<T> table(Place place, Node node, Function<Node.Pair, T> value) {
        return new Table<>(
                place,
                pairs(node).stream()
                        .map(pair -> new Table.Row<>(name(pair.key()), value.apply(pair)))
                        .toList());
    }

    Formula formula(Node node) {
        return formula(node, false);
    }

    private Formula formula(Node node, boolean inList) {
        if (node instanceof Node.Sequence sequence && !sequence.items().isEmpty()) {
            Optional<Node> cut =
                    sequence.items().stream().filter(Yaml::cutShort).findFirst();
            if (cut.isPresent()) return formula(cut.get());
            List<Formula> items = list(node, item -> formula(item, item instanceof Node.Scalar entry && entry.bare()));
            return Formula.list(items, node.place());
        }
        if (node instanceof Node.Scalar scalar) {
            try {
                Parser parser = new Parser(scalar, inList, problems);
                Syntax syntax = parser.whole();
                tokens += parser.tokens();
                if (tokens > Limits.TOKENS)
                    throw problems.fatal(
                            node.place(), "the file passes the limit of " + Limits.TOKENS + " tokens; make it smaller");
                return new Formula(syntax, scalar.text().strip().replaceAll("\\s+", " "), node.place());
            } catch (Lexer.Mistake mistake) {
                problems.error(mistake.place, mistake.reason);
            }
        } else {
            problems.error(node.place(), "an expression must stand here; write one");
        }
        return new Formula(Syntax.invalid(node.place()), "", node.place());
    }

    /** A bandwidth. In a list of poles, or alone, {frequency, damping} stands for two. */
    Formula poles(Node node) {
        List<Node> items = node instanceof Node.Sequence sequence ? sequence.items() : List.of(node);
        if (items.stream().noneMatch(Node.Mapping.class::isInstance)) return formula(node);
        List<Formula> entries = items.stream()
                .map(item -> item instanceof Node.Mapping ? pair(item) : formula(item))
                .toList();
        return Formula.list(entries, node.place());
    }

    private Formula pair(Node node) {
        Section pair = new Section(this, node.place(), node, Keys.PAIR);
        Formula frequency = pair.requiredFormula("frequency");
        Formula damping = pair.requiredFormula("damping");
        return new Formula(
                Syntax.pair(frequency.syntax(), damping.syntax(), node.place()),
                "{frequency: " + frequency.text() + ", damping: " + damping.text() + "}",
                node.place());
    }

    Section section(Node.Pair pair, Keys keys) {
        return new Section(this, pair.key().place(), pair.value(), keys);
    }

    Table<Formula> settings(Node.Pair pair, Keys keys) {
        return section(pair, keys).settings(keys.all());
    }
}

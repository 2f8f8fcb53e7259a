package dev.liegen.internal.spec;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Builds nodes from the parser's events, so that limits apply before anything large exists. */
final class Yaml {
    private record Anchored(Node node, long values, long characters) {}

    private final SourceText source;
    private final Problems problems;
    private final Iterator<Event> events;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private long values;
    private long characters;

    private Yaml(SourceText source, Problems problems) {
        this.source = source;
        this.problems = problems;
        // One buffer for the whole text: the reader copies what it holds at each refill.
        LoadSettings settings = LoadSettings.builder()
                .setCodePointLimit(Integer.MAX_VALUE)
                .setBufferSize(source.text.length() + 1)
                .build();
        events = new Parse(settings).parseString(source.text).iterator();
    }

    static Node parse(SourceText source, Problems problems) {
        try {
            return new Yaml(source, problems).document();
        } catch (MarkedYamlEngineException e) {
            throw explain(e, source, problems);
        } catch (ReaderException e) {
            int index = source.text.codePointCount(0, Math.max(0, source.text.indexOf(e.getCodePoint())));
            throw problems.fatal(
                    source.place(index),
                    String.format(
                            Locale.ROOT,
                            "the character U+%04X is not text; remove it, or save the file as UTF-8",
                            e.getCodePoint()));
        } catch (YamlEngineException e) {
            throw problems.fatal(source.place(0), "this is not YAML: " + e.getMessage());
        }
    }

    private static BadInput explain(MarkedYamlEngineException e, SourceText source, Problems problems) {
        Place place = source.place(e.getProblemMark().map(Mark::getIndex).orElse(0));
        String line = source.line(place.line());
        if (line.contains("\t")) {
            return problems.fatal(place, "a tab breaks the indentation; indent with spaces");
        }
        Place start =
                e.getContextMark().map(mark -> source.place(mark.getIndex())).orElse(place);
        String context = Objects.toString(e.getContext(), "");
        if (start.line() < place.line() && context.matches(".*(flow (sequence|mapping)|quoted scalar).*")) {
            return problems.fatal(
                    start,
                    "the bracket or quote opened here is still open at " + place + " (" + e.getProblem()
                            + "); close it, and put quotes around an expression that holds a comma or a square bracket");
        }
        if (context.contains("simple key")) {
            return problems.fatal(
                    start,
                    "this line is no 'name: value'; put a colon and a space after the name, or indent a continued line further");
        }
        String remedy = line.contains("[") || line.contains("{")
                ? "put quotes around an expression that starts with '[', or that holds a comma or a square bracket inside {} or []"
                : "check the indentation, and put quotes around text that holds ': ' or starts with a sign and a space";
        return problems.fatal(place, "YAML cannot read this (" + e.getProblem() + "); " + remedy);
    }

    private Node document() {
        Node root = null;
        while (events.hasNext()) {
            Event event = events.next();
            if (!(event instanceof NodeEvent)) continue;
            Node node = node(event, 0, false);
            if (node.blank()) continue;
            if (root != null)
                throw problems.fatal(node.place(), "a second document starts here; keep one spec to a file");
            root = node;
        }
        if (root == null) throw problems.fatal(source.place(0), "the file is empty; write a spec in it");
        return root;
    }

    private Node node(Event event, int depth, boolean inFlow) {
        int start = event.getStartMark().orElseThrow().getIndex();
        Place place = source.place(start);
        if (depth > Limits.YAML_DEPTH) {
            throw problems.fatal(
                    place, "lists are nested deeper than the limit of " + Limits.YAML_DEPTH + "; use definitions");
        }
        if (event instanceof AliasEvent alias) {
            Anchored anchored = anchors.get(alias.getAlias().getValue());
            if (anchored == null)
                throw problems.fatal(
                        place,
                        "YAML takes this '*' for an alias, and no anchor has its name; put a factor before the '*'");
            count(anchored.values(), anchored.characters(), place);
            return anchored.node();
        }
        long valuesBefore = values;
        long charactersBefore = characters;
        Node node;
        if (event instanceof ScalarEvent scalar) {
            count(1, scalar.getValue().length(), place);
            if (scalar.getTag().filter(tag -> tag.startsWith("!")).isPresent()) {
                problems.error(
                        place, "YAML takes '!' for a tag and drops it; write 'not', or put quotes around the text");
            }
            int end = event.getEndMark().orElseThrow().getIndex();
            node = new Node.Scalar(scalar.getValue(), source, start, end, inFlow && scalar.isPlain());
        } else {
            count(1, 0, place);
            List<Node> items = new ArrayList<>();
            for (Event next = events.next(); next instanceof NodeEvent; next = events.next()) {
                items.add(node(next, depth + 1, ((CollectionStartEvent) event).isFlow()));
            }
            node = event.getEventId() == Event.ID.SequenceStart
                    ? new Node.Sequence(items, place)
                    : mapping(items, place);
        }
        Anchored whole = new Anchored(node, values - valuesBefore, characters - charactersBefore);
        ((NodeEvent) event).getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), whole));
        return node;
    }

    private void count(long moreValues, long moreCharacters, Place place) {
        values += moreValues;
        characters += moreCharacters;
        if (values > Limits.YAML_VALUES || characters > Limits.FILE_BYTES) {
            throw problems.fatal(
                    place,
                    "with its aliases written out the file passes the limit of " + Limits.YAML_VALUES
                            + " values or 8 MB; use definitions in place of nested aliases");
        }
    }

    private Node mapping(List<Node> items, Place place) {
        Map<String, Node.Pair> pairs = new LinkedHashMap<>();
        for (int i = 0; i < items.size(); i += 2) {
            Node value = items.get(i + 1);
            if (!(items.get(i) instanceof Node.Scalar key)) {
                problems.error(items.get(i).place(), "a key must be a name, not a list; remove the brackets");
            } else if (key.bare() && value.blank() && key.text().matches("\\d[\\d.eE+-]*(\\*.*)?")) {
                problems.error(
                        key.place(),
                        "a comma stands before " + Words.quote(key.text())
                                + "; write a decimal point, not a decimal comma");
            } else if (key.bare() && value.blank() && i > 0 && cutShort(items.get(i - 1))) {
                // The rest of an expression; the parser reports its start.
                items.set(i + 1, items.get(i - 1));
            } else {
                Node.Pair first = pairs.putIfAbsent(key.text(), new Node.Pair(key, value));
                if (first != null)
                    problems.error(
                            key.place(), Name.twice(key.text(), first.key().place()));
            }
        }
        return new Node.Mapping(List.copyOf(pairs.values()), place);
    }

    /** Whether YAML ended this value at a comma inside round brackets. */
    static boolean cutShort(Node node) {
        return node instanceof Node.Scalar scalar
                && scalar.bare()
                && scalar.text().replace(")", "").length()
                        > scalar.text().replace("(", "").length();
    }
}

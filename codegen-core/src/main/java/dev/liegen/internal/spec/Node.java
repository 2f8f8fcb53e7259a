package dev.liegen.internal.spec;

import java.util.List;

/** A YAML value with its place. Every scalar is text. */
public sealed interface Node {
    Place place();

    /** {@code bare} marks a scalar without quotes inside brackets, which a comma or a bracket cuts short. */
    record Scalar(String text, SourceText source, int start, int end, boolean bare) implements Node {
        @Override
        public Place place() {
            return source.place(start);
        }
    }

    record Sequence(List<Node> items, Place place) implements Node {}

    record Mapping(List<Pair> pairs, Place place) implements Node {}

    record Pair(Scalar key, Node value) {}

    default boolean blank() {
        return this instanceof Scalar scalar && scalar.text().isBlank();
    }
}

package dev.liegen.internal.spec;

import java.util.List;

/** The keys 'units' and 'about', each of which gives a text for some names. */
public record LegendSpec(Table<Name> units, Table<Name> about) {
    public boolean isEmpty() {
        return units.isEmpty() && about.isEmpty();
    }

    static LegendSpec read(Reader reader, Section root) {
        return new LegendSpec(texts(reader, root, "units"), texts(reader, root, "about"));
    }

    /** Unlike other tables it may name t. */
    private static Table<Name> texts(Reader reader, Section root, String key) {
        return new Table<>(
                root.place(key),
                root.node(key).map(reader::pairs).orElse(List.of()).stream()
                        .map(pair -> new Table.Row<>(reader.text(pair.key()), text(reader, pair)))
                        .toList());
    }

    private static Name text(Reader reader, Node.Pair pair) {
        if (!pair.value().blank()) return reader.text(pair.value());
        reader.problems.error(
                pair.key().place(),
                Words.quote(pair.key().text())
                        + " has no text; give it one, and inside {} put quotes round a text that holds a comma");
        return new Name("", pair.key().place());
    }

    /** What is said of a vector holds for each of its parts. */
    LegendSpec each(Vectors vectors) {
        return new LegendSpec(
                vectors.each(units, (whole, index, size) -> whole.value()),
                vectors.each(about, (whole, index, size) -> whole.value()));
    }
}

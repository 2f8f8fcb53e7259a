package dev.liegen.internal.spec;

import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** Names with a value each, in the file's order. The place is that of the key above them. */
public record Table<T>(Place place, List<Row<T>> rows) {
    public record Row<T>(Name name, T value) {}

    public List<Name> names() {
        return rows.stream().map(Row::name).toList();
    }

    public List<T> values() {
        return rows.stream().map(Row::value).toList();
    }

    public Optional<Row<T>> row(String name) {
        return rows.stream().filter(row -> row.name().text().equals(name)).findFirst();
    }

    public Optional<T> get(String name) {
        return row(name).map(Row::value);
    }

    public boolean has(String name) {
        return row(name).isPresent();
    }

    public boolean isEmpty() {
        return rows.isEmpty();
    }

    /** Reports each name that is not among those known; {@code what} says what they are, as in "a state". */
    public void allow(Collection<String> known, String what, Problems problems) {
        for (Name name : names()) {
            if (!known.contains(name.text())) {
                problems.error(
                        name.place(), name.quoted() + " is not " + what + "; " + Words.suggest(name.text(), known));
            }
        }
    }
}

package dev.liegen.internal.spec;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;

/** Reads the files of one run, and remembers which they were. Errors that allow reading on go to the problems. */
public final class SpecFiles {
    private static final Map<String, Keys> KINDS = new TreeMap<>(
            Map.of("model", Keys.MODEL, "plant", Keys.PLANT, "scenario", Keys.SCENARIO, "derivation", Keys.DERIVATION));

    private final Problems problems;
    private final Consumer<Path> opening;

    public SpecFiles(Problems problems) {
        this(problems, file -> {});
    }

    /** Tells {@code opening} of each file before it is read, even one that does not exist. */
    public SpecFiles(Problems problems, Consumer<Path> opening) {
        this.problems = problems;
        this.opening = opening;
    }

    /** The same, reporting elsewhere. */
    public SpecFiles into(Problems other) {
        return new SpecFiles(other, opening);
    }

    public Problems problems() {
        return problems;
    }

    public Spec read(Path file) {
        return read(file, Place.of(file));
    }

    public <T extends Spec> T read(Path file, Class<T> kind) {
        return expect(read(file), kind, new Place(file.toString(), 1, 1));
    }

    /** Reads the file that another one names, relative to that one. */
    public <T extends Spec> T follow(Spec from, Name path, Class<T> kind) {
        if (path.text().isEmpty()) problems.check();
        try {
            Path file = from.file().resolveSibling(path.text().replace('\\', '/'));
            return expect(read(file, path.place()), kind, path.place());
        } catch (InvalidPathException e) {
            throw problems.fatal(path.place(), path.quoted() + " is not a path: " + e.getReason());
        }
    }

    /** A JSON list of points, each a table of names and numbers. */
    public List<Table<Formula>> points(Path file) {
        Reader reader = new Reader(problems);
        Node root = parse(file, Place.of(file));
        Function<Node, Table<Formula>> point = node -> new Table<>(
                node.place(),
                reader.pairs(node).stream()
                        .map(pair -> new Table.Row<>(reader.text(pair.key()), reader.formula(pair.value())))
                        .toList());
        return root instanceof Node.Mapping ? List.of(point.apply(root)) : reader.list(root, point);
    }

    private <T extends Spec> T expect(Spec spec, Class<T> kind, Place place) {
        if (kind.isInstance(spec)) return kind.cast(spec);
        throw problems.fatal(
                place, spec.file() + " is a " + noun(spec.getClass()) + "; name a " + noun(kind) + " file");
    }

    private static String noun(Class<?> kind) {
        return kind.getSimpleName().replace("Spec", "").toLowerCase(Locale.ROOT);
    }

    private Node parse(Path file, Place namedAt) {
        opening.accept(file);
        try {
            return Yaml.parse(SourceText.read(file), problems);
        } catch (NoSuchFileException e) {
            throw problems.fatal(namedAt, "there is no file " + file + "; check the path");
        } catch (IOException e) {
            throw problems.fatal(namedAt, "cannot read " + file + " (" + e.getMessage() + "); name a readable file");
        }
    }

    private Spec read(Path file, Place namedAt) {
        Node root = parse(file, namedAt);
        Reader reader = new Reader(problems);
        Keys kind = kind(root, reader);
        Section section = new Section(reader, root.place(), root, kind);
        return switch (kind) {
            case MODEL -> ModelSpec.read(file, reader, section);
            case PLANT -> PlantSpec.read(file, reader, section);
            case SCENARIO -> ScenarioSpec.read(file, reader, section);
            default -> DerivationSpec.read(file, reader, section);
        };
    }

    private Keys kind(Node root, Reader reader) {
        String first = null;
        for (Node.Pair pair : root instanceof Node.Mapping mapping ? mapping.pairs() : List.<Node.Pair>of()) {
            if (pair.key().text().equals("format")) {
                Name format = reader.text(pair.value());
                if (!format.text().equals("1"))
                    throw problems.fatal(
                            format.place(),
                            "format " + format.quoted()
                                    + " is unknown to this release, which reads format 1; upgrade liegen");
            } else if (first == null) {
                first = pair.key().text();
            }
        }
        Keys kind = first == null
                ? null
                : Words.nearest(first, KINDS.keySet()).map(KINDS::get).orElse(null);
        if (kind == null)
            throw problems.fatal(
                    root.place(),
                    "the first key must tell the kind of file; start with 'model:', 'plant:', 'scenario:' or 'derivation:'");
        return kind;
    }
}

package dev.liegen.internal.spec;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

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
    public <T extends Spec> T follow(Name path, Class<T> kind) {
        return expect(read(resolve(path), path.place()), kind, path.place());
    }

    /** A file that another one names and that is no spec. The caller reads it. */
    public Path locate(Name path) {
        Path file = resolve(path);
        opening.accept(file);
        return file;
    }

    /** A path is relative to the file in which it is written. */
    private Path resolve(Name path) {
        if (path.text().isEmpty()) problems.check();
        try {
            return Path.of(path.place().file()).resolveSibling(path.text().replace('\\', '/'));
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
        return Yaml.parse(new SourceText(file.toString(), text(file, namedAt)), problems);
    }

    private Optional<TableData> table(Name path, Reader reader) {
        Path file = resolve(path);
        return TableFile.read(file, SourceText.plain(text(file, path.place())), reader.problems);
    }

    private Urdf urdf(Name path) {
        Path file = resolve(path);
        return UrdfFile.read(file.toString(), SourceText.plain(text(file, path.place())), problems);
    }

    private String text(Path file, Place namedAt) {
        opening.accept(file);
        try {
            return SourceText.read(file);
        } catch (NoSuchFileException e) {
            throw problems.fatal(namedAt, "there is no file " + file + "; check the path");
        } catch (IOException e) {
            throw problems.fatal(namedAt, "cannot read " + file + " (" + Disk.reason(e) + "); name a readable file");
        }
    }

    private Spec read(Path file, Place namedAt) {
        Reader reader = new Reader(problems);
        Merged merged = merged(file, namedAt, reader, new LinkedHashMap<>());
        Section section = new Section(reader, merged.root().place(), merged.root(), merged.kind());
        return switch (merged.kind()) {
            case MODEL ->
                ModelSpec.read(
                        file,
                        reader,
                        section,
                        EquationsSpec.read(reader, section, this::table, this::urdf),
                        this::sensing);
            case PLANT ->
                PlantSpec.read(file, reader, section, EquationsSpec.read(reader, section, this::table, this::urdf));
            case SCENARIO ->
                ScenarioSpec.read(file, reader, section, EquationsSpec.read(reader, section, this::table, this::urdf));
            default -> DerivationSpec.read(file, reader, section);
        };
    }

    /** The model that an 'estimator' names. It must have one of its own, so that no chain can form. */
    private ModelSpec sensing(Name path) {
        Reader reader = new Reader(problems);
        Merged merged = merged(resolve(path), path.place(), reader, new LinkedHashMap<>());
        if (merged.kind() != Keys.MODEL
                || Inheritance.entry(merged.root(), "estimator")
                        .filter(pair -> pair.value() instanceof Node.Mapping)
                        .isEmpty())
            throw problems.fatal(
                    path.place(),
                    path.quoted()
                            + " is no model with an estimator of its own; name one that has, or write the estimator out here");
        return follow(path, ModelSpec.class);
    }

    private record Merged(Keys kind, Node root) {}

    /** A file over its bases. {@code chain} holds the files that led here, each with its entry 'based_on'. */
    private Merged merged(Path file, Place namedAt, Reader reader, Map<Path, Name> chain) {
        Node root = parse(file, namedAt);
        String first = firstKey(root, reader);
        Optional<Node.Pair> dropped = Inheritance.entry(root, "without");
        Name path = Inheritance.entry(root, "based_on")
                .map(pair -> reader.text(pair.value()))
                .orElse(null);
        if (path == null) {
            dropped.ifPresent(pair -> problems.error(
                    pair.key().place(),
                    "'without' drops entries of a base, and this file has none; add 'based_on', or remove it"));
            return new Merged(kind(first, root), root);
        }
        refuseCycle(file, path, chain);
        Merged base = merged(resolve(path), path.place(), reader, chain);
        if (!first.equals("based_on") && kind(first, root) != base.kind())
            throw problems.fatal(
                    path.place(),
                    path.quoted() + " is " + base.kind().what + ", and this file is " + kind(first, root).what
                            + "; name a file of the same kind");
        Node under = base.root();
        for (Name entry :
                dropped.map(pair -> reader.list(pair.value(), reader::text)).orElse(List.of()))
            under = Inheritance.without(under, entry.text(), entry.place(), reader);
        return new Merged(base.kind(), Inheritance.merge(under, root));
    }

    private void refuseCycle(Path file, Name base, Map<Path, Name> chain) {
        Path real;
        try {
            real = file.toRealPath();
        } catch (IOException e) {
            throw problems.fatal(
                    base.place(), "cannot read " + file + " (" + Disk.reason(e) + "); name a readable file");
        }
        Name start = chain.putIfAbsent(real, base);
        if (start == null) return;
        String members = chain.values().stream()
                .dropWhile(entry -> !entry.equals(start))
                .map(entry -> entry.place().file())
                .collect(Collectors.joining(" -> "));
        throw problems.fatal(
                start.place(),
                "these files form a cycle: " + members + " -> " + start.place().file()
                        + "; base one of them on none of the others");
    }

    private String firstKey(Node root, Reader reader) {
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
        return first == null ? "" : first;
    }

    private Keys kind(String first, Node root) {
        Keys kind = first.isEmpty()
                ? null
                : Words.nearest(first, KINDS.keySet()).map(KINDS::get).orElse(null);
        if (kind == null)
            throw problems.fatal(
                    root.place(),
                    "the first key must tell the kind of file; start with 'model:', 'plant:', 'scenario:' or 'derivation:'");
        return kind;
    }
}

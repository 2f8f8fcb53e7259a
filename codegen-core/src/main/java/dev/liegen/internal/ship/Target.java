package dev.liegen.internal.ship;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.liegen.internal.check.Sources;
import dev.liegen.internal.compile.Backend;
import dev.liegen.internal.emit.Source;
import dev.liegen.internal.fmi.FmuWriter;
import dev.liegen.internal.spec.BadInput;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.SpecFiles;
import dev.liegen.internal.spec.Words;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** What 'generate' writes: the files of a backend as they are, or with {@code packed} each class's C as an FMU. */
public record Target(Backend backend, boolean packed) {
    /** From the words of the command line or the plugin. */
    public static Target of(String target, String precision, @Nullable String packageName) {
        if (!target.matches("(?i)java|c|fmu"))
            throw new BadInput(Place.of("target " + Words.quote(target)), "this is no target; write java, c or fmu");
        return new Target(Backend.of(target, precision, packageName), target.equalsIgnoreCase("fmu"));
    }

    /** Each file of the specs' classes, by its path below the output folder. */
    public Map<String, byte[]> files(List<Path> specs, List<String> assignments, boolean check, SpecFiles files) {
        Map<String, byte[]> written = new LinkedHashMap<>();
        if (packed) {
            Sources.Order order =
                    new Sources.Order(backend, Optional.of(Backend.of("c", "double", null)), FmuWriter::packs, check);
            Sources.classes(specs, order, assignments, files).stream()
                    .map(FmuWriter::new)
                    .forEach(unit -> written.put(unit.fileName(), unit.archive(files.problems())));
        } else {
            Sources.of(specs, backend, assignments, check, files)
                    .forEach(source -> written.put(source.path(), source.text().getBytes(UTF_8)));
        }
        return written;
    }

    /** Ends the run if one of the paths holds a file that liegen did not generate. */
    public static void refuseToOverwrite(Path directory, Collection<String> paths) {
        for (String path : paths) {
            try {
                Path file = directory.resolve(path);
                if (!Files.isRegularFile(file) || firstWords(file).startsWith(Source.HEADER, "// ".length())) continue;
            } catch (InvalidPathException absent) {
                continue;
            }
            throw new BadInput(
                    Place.of(directory.resolve(path)),
                    "liegen did not generate this file, and will not overwrite it; move it, or rename the model");
        }
    }

    /** Of an archive, its comment. */
    private static String firstWords(Path file) {
        try {
            if (file.toString().endsWith(".fmu")) {
                try (ZipFile zip = new ZipFile(file.toFile())) {
                    return Objects.requireNonNullElse(zip.getComment(), "");
                }
            }
            try (InputStream in = Files.newInputStream(file)) {
                return new String(in.readNBytes(100), UTF_8);
            }
        } catch (IOException | IllegalArgumentException unreadable) {
            return "";
        }
    }
}

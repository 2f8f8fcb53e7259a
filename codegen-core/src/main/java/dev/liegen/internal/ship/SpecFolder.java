package dev.liegen.internal.ship;

import dev.liegen.internal.spec.Disk;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.Problem;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.Spec;
import dev.liegen.internal.spec.SpecFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** The specs of a folder, at any depth. */
public final class SpecFolder {
    private SpecFolder() {}

    /** Checks each spec of one kind, whatever becomes of the others, and returns the failures. */
    public static <T extends Spec> List<Problem> each(
            List<Path> specs, Class<T> kind, SpecFiles all, BiFunction<T, SpecFiles, List<Problem>> check) {
        List<Problem> failures = new ArrayList<>();
        for (Path file : specs) {
            all.problems().attempt(own -> {
                SpecFiles files = all.into(own);
                Spec spec = files.read(file);
                return kind.isInstance(spec) && failures.addAll(check.apply(kind.cast(spec), files));
            });
        }
        return failures;
    }

    /** In the order of their paths. Hidden files, and folders that are hidden or named target, are passed over. */
    public static List<Path> specs(Path folder, Problems problems) {
        try (Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            List<Path> found = files.filter(file -> file.toString().matches("(?is).*\\.ya?ml")
                            && Files.isRegularFile(file)
                            && StreamSupport.stream(folder.relativize(file).spliterator(), false)
                                    .noneMatch(part -> part.toString().matches("(?s)target|\\..*")))
                    .sorted()
                    .toList();
            if (found.isEmpty()) problems.warning(Place.of(folder), "no spec was found here; check the path");
            return found;
        } catch (IOException | UncheckedIOException e) {
            throw problems.fatal(
                    Place.of(folder), "cannot read this folder (" + Disk.reason(e) + "); name a readable one");
        }
    }
}

package dev.liegen.internal.ship;

import dev.liegen.internal.spec.BadInput;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.Words;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The files that a project's executions have generated in this build. Several may share a folder. */
public final class Claims {
    private record Claim(Path file, String execution, String digest) {}

    /** By the path in lower case, as names that differ only by case clash on Windows and macOS. */
    private final Map<String, Claim> claims = new HashMap<>();

    private final Set<Path> kept = new HashSet<>();

    /** For a file that another run has listed, whatever its text was. */
    void keep(Path file) {
        kept.add(file.normalize());
    }

    private static String key(Path file) {
        return file.normalize().toString().toLowerCase(Locale.ROOT);
    }

    /** Ends the run if another execution gave one of the files another text. */
    void add(Generation generation, Map<String, String> digests) {
        digests.forEach((name, digest) -> {
            Path file = generation.directory().resolve(name).normalize();
            Claim other = claims.put(key(file), new Claim(file, generation.execution(), digest));
            if (other != null && !other.execution.equals(generation.execution()) && !other.digest.equals(digest))
                throw new BadInput(
                        Place.of(file),
                        "the executions " + Words.quote(other.execution) + " and " + Words.quote(generation.execution())
                                + " both generate this file; rename one of their models, or give one execution another packageName or outputDirectory");
        });
    }

    boolean has(Path file) {
        Claim claim = claims.get(key(file));
        return kept.contains(file.normalize()) || (claim != null && claim.file.equals(file.normalize()));
    }
}

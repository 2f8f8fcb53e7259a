package dev.liegen.internal.fmi;

import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import com.sun.jna.Library;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import dev.liegen.internal.compile.CCompiler;
import dev.liegen.internal.compile.Staging;
import dev.liegen.internal.spec.BadInput;
import dev.liegen.internal.spec.Disk;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An FMU of FMI 2.0 co-simulation, ready to run. Each instance that runs beside another gets a copy of the library, since many
 * units keep their state in globals.
 */
public final class Fmu {
    /** RTLD_NOW and RTLD_LOCAL: a missing symbol shows at once, and no unit calls another's namesake. */
    private static final Map<String, Object> PRIVATELY =
            Platform.isWindows() ? Map.of() : Map.of(Library.OPTION_OPEN_FLAGS, Platform.isMac() ? 6 : 2);

    /** An archive's files, and the copies of its library that no instance is using. */
    private static final class Unpacked {
        final Path folder;
        final Path library;
        final Deque<NativeLibrary> idle = new ArrayDeque<>();
        int copies;

        Unpacked(Path folder, Path library) {
            this.folder = folder;
            this.library = library;
        }
    }

    /** By the archive's digest, so that a watch unpacks and compiles it once. */
    private static final Map<String, Unpacked> UNPACKED = new HashMap<>();

    public final Description description;

    private final FmuArchive archive;
    private @Nullable Unpacked unpacked;

    /** Reads its description, and runs none of its code. Ends the run if it is no unit that we can use. */
    public Fmu(Path file, Place namedAt, Problems problems) {
        archive = new FmuArchive(file, namedAt);
        description = Description.of(archive, problems);
    }

    /** A new instance, which the caller must close. */
    public FmuInstance instantiate() {
        Unpacked files;
        NativeLibrary library;
        synchronized (UNPACKED) {
            try {
                if (unpacked == null) unpacked = unpack();
                files = unpacked;
                library = files.idle.isEmpty() ? copy(files) : files.idle.pop();
            } catch (IOException e) {
                throw archive.refusal("has no temporary folder to work in (" + Disk.reason(e) + "); make room there");
            }
        }
        return new FmuInstance(description, archive, library, files.folder.resolve("resources"), () -> {
            synchronized (UNPACKED) {
                files.idle.push(library);
            }
        });
    }

    private Unpacked unpack() throws IOException {
        String digest =
                MoreFiles.asByteSource(archive.file()).hash(Hashing.sha256()).toString();
        Unpacked known = UNPACKED.get(digest);
        if (known != null) return known;
        Path scratch = Staging.temporary();
        Path folder = Files.createDirectory(scratch.resolve("unit"));
        archive.unpack(folder);
        Unpacked files = new Unpacked(folder, folder.resolve(Machine.binary(description.identifier())));
        if (Files.isRegularFile(files.library)) {
            try {
                files.idle.push(copy(files));
            } catch (BadInput foreign) {
                // FMI 2.0 has one folder for all processors of a system.
                if (sources(folder).isEmpty()) throw foreign;
            }
        }
        if (files.idle.isEmpty()) files = new Unpacked(folder, compile(folder, scratch));
        UNPACKED.put(digest, files);
        return files;
    }

    private List<Path> sources(Path folder) {
        List<String> held = archive.paths();
        List<String> listed = description.sources().stream()
                .map(name -> "sources/" + name)
                .filter(path -> path.endsWith(".c") && held.contains(path))
                .toList();
        return (!listed.isEmpty()
                        ? listed.stream()
                        : held.stream()
                                .filter(path -> path.matches(
                                        held.contains("sources/all.c") ? "sources/all\\.c" : "sources/[^/]*\\.c")))
                .map(folder::resolve)
                .toList();
    }

    private Path compile(Path folder, Path scratch) throws IOException {
        List<Path> sources = sources(folder);
        if (sources.isEmpty()) {
            List<String> platforms = archive.paths().stream()
                    .filter(path -> path.matches("binaries/[^/]+/.+"))
                    .map(path -> path.split("/", -1)[1])
                    .distinct()
                    .toList();
            throw archive.refusal(
                    "has no sources, and no " + Machine.binary(description.identifier()) + " for this machine"
                            + (platforms.isEmpty() ? "" : ", only binaries for " + Words.list(platforms))
                            + "; export it for " + Machine.platform() + ", or with its sources");
        }
        Files.writeString(scratch.resolve(FmuWriter.HEADER), FmuWriter.resource(FmuWriter.HEADER));
        for (String header : List.of("fmi2FunctionTypes.h", "fmi2TypesPlatform.h"))
            Files.writeString(scratch.resolve(header), "#include \"" + FmuWriter.HEADER + "\"\n");
        try {
            return CCompiler.ofEnvironment()
                    .build(
                            sources,
                            List.of("-std=gnu11", "-O2", "-I" + folder.resolve("sources"), "-I" + scratch),
                            scratch);
        } catch (BadInput failure) {
            throw archive.refusal("has no binary for this machine, and its sources cannot be built: "
                    + failure.problems().get(0).message());
        }
    }

    /** It lies beside the original, whose own libraries it may need. */
    private NativeLibrary copy(Unpacked files) throws IOException {
        Path copy = files.library.resolveSibling("liegen" + files.copies++ + "-" + files.library.getFileName());
        try {
            return NativeLibrary.getInstance(Files.copy(files.library, copy).toString(), PRIVATELY);
        } catch (UnsatisfiedLinkError e) {
            String cause =
                    String.valueOf(e.getMessage()).lines().skip(1).findFirst().orElse("");
            throw archive.refusal("has a binary that this machine cannot load (" + cause.replace(copy + ": ", "")
                    + "); export it for this machine, or with its sources");
        }
    }
}

package dev.liegen.internal.fmi;

import com.google.common.collect.Streams;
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
import dev.liegen.internal.spec.SourceText;
import dev.liegen.internal.spec.Words;
import dev.liegen.internal.spec.XmlElement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An FMU of FMI 2.0 co-simulation, ready to run. Each instance gets a fresh copy of the library, since many units keep their state in
 * globals. The libraries that one brings with it cannot be loaded twice, so its instances take turns, and each loads them afresh.
 */
public final class Fmu {
    /** RTLD_NOW and RTLD_LOCAL: a missing symbol shows at once, and no unit calls another's namesake. */
    private static final Map<String, Object> PRIVATELY =
            Platform.isWindows() ? Map.of() : Map.of(Library.OPTION_OPEN_FLAGS, Platform.isMac() ? 6 : 2);

    /** An archive's files, with a permit for each instance that may run. */
    private record Unpacked(Path folder, Path library, Semaphore turns) {}

    private static final AtomicLong COPIES = new AtomicLong();
    /** Of the C library. */
    private static final int LC_NUMERIC = Platform.isLinux() ? 1 : 4;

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
        try {
            synchronized (UNPACKED) {
                if (unpacked == null) unpacked = unpack();
                files = unpacked;
            }
            files.turns.acquireUninterruptibly();
            return instantiate(files);
        } catch (IOException e) {
            throw archive.refusal("has no temporary folder to work in (" + Disk.reason(e) + "); make room there");
        }
    }

    /** Passes the turn on when the instance ends, or if none comes to be. */
    private FmuInstance instantiate(Unpacked files) throws IOException {
        Deque<Runnable> undo = new ArrayDeque<>(List.of(files.turns::release));
        try {
            NativeLibrary library = copy(files.library);
            undo.push(() -> unload(library));
            return new FmuInstance(
                    description,
                    archive,
                    library,
                    files.folder.resolve("resources"),
                    () -> undo.forEach(Runnable::run));
        } catch (IOException | RuntimeException e) {
            undo.forEach(Runnable::run);
            throw e;
        }
    }

    private static void unload(NativeLibrary library) {
        library.close();
        Staging.discard(library.getFile().toPath());
    }

    private Unpacked unpack() throws IOException {
        String digest =
                MoreFiles.asByteSource(archive.file()).hash(Hashing.sha256()).toString();
        Unpacked known = UNPACKED.get(digest);
        if (known != null) return known;
        Path scratch = Staging.temporary();
        Path folder = Files.createDirectory(scratch.resolve("unit"));
        archive.unpack(folder);
        // The JVM has taken the user's locale, in which a unit may read 0.5 as 0.
        NativeLibrary.getInstance(Platform.C_LIBRARY_NAME)
                .getFunction("setlocale")
                .invokePointer(new Object[] {LC_NUMERIC, "C"});
        String binary = Machine.binary(description.identifier());
        boolean alone = description.runsAlone()
                || archive.paths().stream()
                        .anyMatch(path -> !path.equals(binary)
                                && path.matches("(binaries/" + Machine.platform()
                                        + "|resources)/.*\\.(so(\\.\\d+)*|dll|dylib)"));
        Unpacked files = new Unpacked(
                folder,
                runs(folder.resolve(binary), folder) ? folder.resolve(binary) : compile(folder, scratch),
                new Semaphore(alone ? 1 : Integer.MAX_VALUE));
        UNPACKED.put(digest, files);
        return files;
    }

    private boolean runs(Path binary, Path folder) throws IOException {
        if (!Files.isRegularFile(binary)) return false;
        try {
            unload(copy(binary));
            return true;
        } catch (BadInput foreign) {
            // FMI 2.0 has one folder for all processors of a system.
            if (sources(folder).isEmpty()) throw foreign;
            return false;
        }
    }

    /** The elements of one kind in sources/buildDescription.xml, for this unit. */
    private Stream<XmlElement> described(Path folder, String tag) throws IOException {
        Path file = folder.resolve("sources/buildDescription.xml");
        if (!Files.isRegularFile(file)) return Stream.of();
        return XmlElement.parse(
                        SourceText.text(Files.readAllBytes(file)),
                        archive.file() + "/sources/buildDescription.xml",
                        new Problems())
                .all("BuildConfiguration")
                .stream()
                .filter(build -> build.attribute("modelIdentifier").orElse("").equals(description.identifier())
                        && build.attribute("platform")
                                .filter(platform ->
                                        !platform.contains(Machine.platform().replaceAll("\\d", "")))
                                .isEmpty())
                .limit(1)
                .flatMap(build -> build.all("SourceFileSet").stream())
                .flatMap(set -> set.all(tag).stream());
    }

    private List<String> flags(Path folder, Path scratch) throws IOException {
        return Streams.concat(
                        Stream.of("-std=gnu11", "-O2", "-I" + folder.resolve("sources"), "-I" + scratch),
                        described(folder, "IncludeDirectory")
                                .map(include -> folder.resolve("sources")
                                        .resolve(include.attribute("name").orElse(""))
                                        .normalize())
                                .filter(path -> path.startsWith(folder))
                                .map(path -> "-I" + path),
                        described(folder, "PreprocessorDefinition")
                                .filter(macro ->
                                        macro.attribute("name").orElse("").matches("\\w+")
                                                && !macro.attribute("optional")
                                                        .orElse("")
                                                        .equals("true"))
                                .map(macro -> "-D" + macro.attribute("name").orElseThrow()
                                        + macro.attribute("value")
                                                .map(value -> "=" + value)
                                                .orElse("")))
                .toList();
    }

    private List<Path> sources(Path folder) throws IOException {
        List<String> held = archive.paths();
        List<String> listed = Stream.concat(
                        described(folder, "SourceFile").flatMap(file -> file.attribute("name").stream()),
                        description.sources().stream())
                .distinct()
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
            return CCompiler.ofEnvironment().build(sources, flags(folder, scratch), scratch);
        } catch (BadInput failure) {
            throw archive.refusal("has no binary for this machine, and its sources cannot be built: "
                    + failure.problems().get(0).message());
        }
    }

    /** It lies beside the original, whose own libraries it may need. */
    private NativeLibrary copy(Path library) throws IOException {
        Path copy = library.resolveSibling("liegen" + COPIES.getAndIncrement() + "-" + library.getFileName());
        try {
            return NativeLibrary.getInstance(Files.copy(library, copy).toString(), PRIVATELY);
        } catch (UnsatisfiedLinkError e) {
            String cause =
                    String.valueOf(e.getMessage()).lines().skip(1).findFirst().orElse("");
            throw archive.refusal("has a binary that this machine cannot load (" + cause.replace(copy + ": ", "")
                    + "); export it for this machine, or with its sources");
        }
    }
}

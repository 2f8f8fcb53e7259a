package dev.liegen.internal.compile;

import com.google.common.collect.Maps;
import dev.liegen.internal.spec.BadInput;
import dev.liegen.internal.spec.Disk;
import dev.liegen.internal.spec.Place;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Writes a set of files so that a failure leaves the earlier ones whole: all are written aside, then renamed. */
public final class Staging implements AutoCloseable {
    private static final Set<Path> TEMPORARY = ConcurrentHashMap.newKeySet();

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> TEMPORARY.forEach(Staging::discard)));
    }

    private final Path directory;
    private final Map<Path, Path> staged = new LinkedHashMap<>();

    /** The folders that it made, the last first. They go again unless they come to hold something. */
    private final Deque<Path> made = new ArrayDeque<>();

    public Staging(Path directory) {
        this.directory = directory;
    }

    public static void write(Path directory, Map<String, String> files) {
        replace(directory, Maps.transformValues(files, text -> text.getBytes(StandardCharsets.UTF_8)), List.of());
    }

    /** The stale files go first: where case does not matter, one may have the name of a new one. */
    public static void replace(Path directory, Map<String, byte[]> files, List<String> stale) {
        try (Staging staging = new Staging(directory)) {
            for (Map.Entry<String, byte[]> file : files.entrySet())
                Files.write(staging.stage(file.getKey()), file.getValue());
            for (String name : stale) Files.deleteIfExists(directory.resolve(name));
            staging.commit();
        } catch (IOException | InvalidPathException e) {
            throw failure(directory, e);
        }
    }

    /** A new folder, which goes at the latest when the run ends, by Ctrl-C too. */
    public static Path temporary() throws IOException {
        Path folder = Files.createTempDirectory("liegen");
        TEMPORARY.add(folder);
        return folder;
    }

    /** Removes a temporary folder, as far as it can: Windows keeps a loaded library. */
    public static void discard(Path folder) {
        TEMPORARY.remove(folder);
        try (Stream<Path> files = Files.walk(folder)) {
            files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
        } catch (IOException | UncheckedIOException gone) {
            // What is left lies where the system clears it.
        }
    }

    public static BadInput failure(Path directory, Exception cause) {
        return new BadInput(
                Place.of(directory),
                "cannot write here (" + Disk.reason(cause)
                        + "); choose a folder that you may write to, and that has room");
    }

    /** The path to write in place of the file, until the commit. */
    public synchronized Path stage(String name) throws IOException {
        Path target = directory.resolve(name);
        if (Files.isDirectory(target)) throw new IOException(target + " is a folder");
        make(Objects.requireNonNull(target.toAbsolutePath().getParent()));
        Path aside = target.resolveSibling(".liegen-" + ProcessHandle.current().pid() + "-" + staged.size() + ".tmp");
        staged.put(target, aside);
        // Ctrl-C ends the JVM without closing this.
        aside.toFile().deleteOnExit();
        return aside;
    }

    private void make(Path folder) throws IOException {
        if (Files.isDirectory(folder)) return;
        Path parent = folder.getParent();
        if (parent != null) make(parent);
        made.push(Files.createDirectories(folder));
        folder.toFile().deleteOnExit();
    }

    /** A file that would not change is left alone, so that nothing downstream rebuilds. */
    public synchronized void commit() throws IOException {
        for (Map.Entry<Path, Path> file : staged.entrySet()) {
            if (Files.exists(file.getKey()) && Files.mismatch(file.getKey(), file.getValue()) < 0) continue;
            Files.move(file.getValue(), file.getKey(), StandardCopyOption.ATOMIC_MOVE);
        }
    }

    @Override
    public synchronized void close() throws IOException {
        for (Path aside : staged.values()) Files.deleteIfExists(aside);
        made.stream().map(Path::toFile).forEach(File::delete);
    }
}

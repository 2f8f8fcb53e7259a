package dev.liegen.internal.cli;

import dev.liegen.internal.spec.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import picocli.CommandLine.Option;

/** A command that can run again whenever one of its files changes. */
abstract class WatchedCommand extends Subcommand {
    private static final long POLL_MILLISECONDS = 25;

    @Option(names = "--watch", description = "Run again whenever the file, or one that it names, is saved.")
    boolean watch;

    /** Looks the files up by name each time, which follows an editor that saves by renaming, on any file system. */
    @Override
    public Integer call() {
        if (!watch) return super.call();
        try {
            while (true) {
                Map<Path, String> read = new ConcurrentHashMap<>();
                long start = System.nanoTime();
                int code = once(file -> read.put(file, stamp(file)));
                err().println("[" + (code == 0 ? "ok" : "failed") + " in " + (System.nanoTime() - start) / 1_000_000
                        + " ms] watching " + Words.count(read.size(), "file") + "; Ctrl-C ends");
                if (read.isEmpty()) return code;
                while (!changed(read)) Thread.sleep(POLL_MILLISECONDS);
                // A save may be several writes: wait until the files rest.
                do {
                    read.replaceAll((file, old) -> stamp(file));
                    Thread.sleep(POLL_MILLISECONDS);
                } while (changed(read));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return 0;
        }
    }

    private static boolean changed(Map<Path, String> read) {
        return read.entrySet().stream().anyMatch(file -> !file.getValue().equals(stamp(file.getKey())));
    }

    private static String stamp(Path file) {
        try {
            return new TreeMap<>(Files.readAttributes(file, "lastModifiedTime,size,fileKey")).toString();
        } catch (IOException missing) {
            return "";
        }
    }
}

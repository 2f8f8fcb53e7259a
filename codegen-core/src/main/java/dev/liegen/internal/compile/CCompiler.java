package dev.liegen.internal.compile;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Ascii;
import com.sun.jna.NativeLibrary;
import dev.liegen.internal.emit.Source;
import dev.liegen.internal.spec.BadInput;
import dev.liegen.internal.spec.Disk;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.Words;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** The user's C compiler, as the variable CC names it: a program, and then any flags. */
public record CCompiler(String name, List<String> words) {
    /** Hidden, so that a class never calls its namesake in a library that was loaded earlier. */
    static final List<String> FOR_GENERATED = List.of("-std=c99", "-O2", "-fvisibility=hidden");

    private static final int MINUTES = 10;
    private static final Pattern WORD = Pattern.compile("(?:\"[^\"]*\"|'[^']*'|\\S)+");

    public static CCompiler ofEnvironment() {
        return of(Optional.ofNullable(System.getenv("CC"))
                .filter(words -> !words.isBlank())
                .orElse("cc"));
    }

    /** Quotes keep a word together, and a path with spaces needs none. */
    static CCompiler of(String text) {
        String line = text.strip();
        int end = line.length();
        while (end > 0 && !new File(line.substring(0, end)).isFile()) end = line.lastIndexOf(' ', end - 1);
        List<String> words = new ArrayList<>(end > 0 ? List.of(line.substring(0, end)) : List.of());
        WORD.matcher(line.substring(Math.max(0, end)))
                .results()
                .forEach(word -> words.add(word.group().replaceAll("\"([^\"]*)\"|'([^']*)'", "$1$2")));
        return new CCompiler(line, words);
    }

    /** The command that builds a shared library. The user's flags come after ours, so that they win. */
    List<String> command(List<Path> files, List<String> ours, Path library) {
        int flags =
                (int) words.stream().takeWhile(word -> !word.startsWith("-")).count();
        List<String> command = new ArrayList<>(words.subList(0, flags));
        command.addAll(ours);
        command.addAll(words.subList(flags, words.size()));
        command.addAll(List.of("-fPIC", "-shared", "-o", library.toString()));
        files.forEach(file -> command.add(file.toString()));
        command.add("-lm");
        return command;
    }

    /** Builds and loads the sources. Ends the run, with a short message, if this compiler cannot do that here. */
    NativeLibrary load(List<Source> sources) {
        try {
            return withLibrary(sources, library -> NativeLibrary.getInstance(library.toString()));
        } catch (UnsatisfiedLinkError e) {
            throw failure(
                    "builds a library that this machine cannot load; CC must name a compiler for this machine, and the temporary folder must allow programs");
        }
    }

    /** The shared library of the sources. */
    public byte[] library(List<Source> sources) {
        return withLibrary(sources, Files::readAllBytes);
    }

    private interface Use<T> {
        T of(Path library) throws IOException;
    }

    private <T> T withLibrary(List<Source> sources, Use<T> use) {
        try {
            Path folder = Staging.temporary();
            try {
                List<Path> files = new ArrayList<>();
                for (Source source : sources) {
                    Path file = Files.writeString(folder.resolve(source.path()), source.text());
                    if (source.path().endsWith(".c")) files.add(file);
                }
                return use.of(build(files, FOR_GENERATED, folder));
            } finally {
                Staging.discard(folder);
            }
        } catch (IOException e) {
            throw failure("has no temporary folder to work in (" + Disk.reason(e) + "); make room there");
        }
    }

    /** Leaves a shared library in the folder. */
    public Path build(List<Path> files, List<String> flags, Path folder) throws IOException {
        Path library = folder.resolve(System.mapLibraryName("generated"));
        Path log = folder.resolve("log");
        Process process;
        try {
            process = new ProcessBuilder(command(files, flags, library))
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
        } catch (IOException missing) {
            throw new BadInput(
                    Place.of("target c"),
                    "there is no C compiler " + Words.quote(name)
                            + ", and running C needs one; install gcc or clang, or name yours in the variable CC");
        }
        try {
            if (!process.waitFor(MINUTES, TimeUnit.MINUTES))
                throw failure("did not finish in " + MINUTES + " minutes; give it -O1 in CC");
            if (process.exitValue() == 0) return library;
            throw failure("failed (" + cause(new String(Files.readAllBytes(log), UTF_8), folder)
                    + "); CC must name a C99 compiler for this machine that takes gcc's options");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted", e);
        } finally {
            process.destroyForcibly();
        }
    }

    /** The first line that tells of an error, without our folder. */
    private static String cause(String log, Path folder) {
        String line = log.lines()
                .filter(one -> one.contains("error"))
                .findFirst()
                .or(() -> log.lines().findFirst())
                .orElse("it gave no reason");
        return Ascii.truncate(line.replace(folder + File.separator, "").strip(), 160, "...");
    }

    private BadInput failure(String message) {
        return new BadInput(Place.of("target c"), "the C compiler " + Words.quote(name) + " " + message);
    }
}

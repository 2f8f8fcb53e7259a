package dev.liegen.internal.compile;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.jna.NativeLibrary;
import dev.liegen.internal.emit.Source;
import dev.liegen.internal.emit.c.CWriter;
import dev.liegen.internal.ir.Program;
import dev.liegen.internal.numeric.Precision;
import dev.liegen.internal.spec.BadInput;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.Words;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** C99, compiled with the user's compiler into a shared library, and called through JNA. */
record CBackend(Precision precision) implements Backend {
    private static final int MINUTES = 10;

    @Override
    public List<Source> write(Program program, String origin) {
        return CWriter.write(program, precision, origin);
    }

    @Override
    public List<Source> support() {
        return CWriter.runtime(precision);
    }

    @Override
    public Loaded load(Collection<Program> programs) {
        List<Source> sources = new ArrayList<>(support());
        for (Program program : programs) {
            sources.addAll(write(program, "memory"));
            sources.add(NativeClass.bridge(program));
        }
        try {
            Path folder = Files.createTempDirectory("liegen");
            try {
                NativeLibrary library =
                        NativeLibrary.getInstance(compile(sources, folder).toString());
                return program -> NativeClass.create(program, library);
            } finally {
                // Windows keeps a loaded library, which is no reason to fail.
                try (Stream<Path> files = Files.walk(folder)) {
                    files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
                }
            }
        } catch (IOException | UnsatisfiedLinkError e) {
            throw new BadInput(
                    Place.of("target c"),
                    "the compiled C cannot be run here (" + e.getMessage()
                            + "); check that the compiler builds for this machine, and that the temporary folder may hold programs");
        }
    }

    private static Path compile(List<Source> sources, Path folder) throws IOException {
        String compiler = Optional.ofNullable(System.getenv("CC"))
                .filter(words -> !words.isBlank())
                .orElse("cc")
                .strip();
        Path library = folder.resolve(System.mapLibraryName("generated"));
        Path log = folder.resolve("log");
        List<String> command = new ArrayList<>(
                new File(compiler).canExecute() ? List.of(compiler) : List.of(compiler.split("\\s+", -1)));
        // Hidden, so that a class never calls its namesake in a library that was loaded earlier.
        command.addAll(List.of("-std=c99", "-O2", "-fvisibility=hidden", "-fPIC", "-shared", "-o", library.toString()));
        for (Source source : sources) {
            Path file = Files.writeString(folder.resolve(source.path()), source.text());
            if (source.path().endsWith(".c")) command.add(file.toString());
        }
        command.add("-lm");
        Process process;
        try {
            process = new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
        } catch (IOException missing) {
            throw new BadInput(
                    Place.of("target c"),
                    "there is no C compiler " + Words.quote(compiler)
                            + ", and running C needs one; install gcc or clang, or name yours in the variable CC");
        }
        try {
            if (process.waitFor(MINUTES, TimeUnit.MINUTES) && process.exitValue() == 0) return library;
            throw new BadInput(
                    Place.of("target c"),
                    "the C compiler " + Words.quote(compiler)
                            + (process.isAlive()
                                    ? " did not finish in " + MINUTES + " minutes"
                                    : " failed: "
                                            + new String(Files.readAllBytes(log), UTF_8)
                                                    .lines()
                                                    .limit(6)
                                                    .collect(Collectors.joining(" ")))
                            + "; CC must name a C99 compiler for this machine that takes gcc's options");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted", e);
        } finally {
            process.destroyForcibly();
        }
    }
}

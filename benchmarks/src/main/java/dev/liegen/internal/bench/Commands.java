package dev.liegen.internal.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.liegen.internal.spec.Words;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Times the tool as users run it. */
final class Commands {
    static final String SCRATCH = "benchmarks/target/scratch";
    private static final String GATE = "model-specs/quadrotor/gate-attack.yaml";

    private Commands() {}

    static List<String> java(String... arguments) {
        return Stream.concat(
                        Stream.of(
                                System.getProperty("java.home") + "/bin/java",
                                "-cp",
                                System.getProperty("java.class.path").replace("benchmarks/target/classes", jar())),
                        Stream.of(arguments))
                .toList();
    }

    /** A class archive takes jars only. */
    private static String jar() {
        return requireNonNull(new File("benchmarks/target").listFiles((folder, name) -> name.endsWith(".jar")))[0]
                .getPath();
    }

    /** The least wall time of some runs, in seconds. */
    static double seconds(int runs, List<String> command) throws IOException, InterruptedException {
        double least = Double.POSITIVE_INFINITY;
        for (int run = 0; run < runs; run++) {
            long start = System.nanoTime();
            int code = new ProcessBuilder(command)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start()
                    .waitFor();
            if (code != 0) throw new IOException(command + " ended with " + code);
            least = Math.min(least, (System.nanoTime() - start) / 1e9);
        }
        return least;
    }

    static void startUp() throws IOException, InterruptedException {
        String bare = BareSymja.class.getName();
        double ours = seconds(
                5,
                List.of(
                        "bin/liegen",
                        "generate",
                        "model-specs/quadrotor/model.yaml",
                        "--out",
                        SCRATCH,
                        "--package",
                        "p"));
        double plain = seconds(5, java(bare));
        seconds(1, java("-XX:ArchiveClassesAtExit=" + SCRATCH + "/bare.jsa", bare));
        double archived = seconds(5, java("-XX:SharedArchiveFile=" + SCRATCH + "/bare.jsa", bare));
        Benchmarks.print(
                "generate: %.2f s, %.2f times a bare JVM's first derivative (%.2f s), %.2f times that with an archive of its own (%.2f s)",
                ours, ours / plain, plain, ours / archived, archived);
    }

    static void harness() throws IOException, InterruptedException {
        double brief =
                seconds(3, List.of("bin/liegen", "simulate", GATE, "--out", SCRATCH, "--controllers", "hardened"));
        double hour = seconds(
                3, List.of("bin/liegen", "simulate", "model-specs/quadrotor/hour-attack.yaml", "--out", SCRATCH));
        Benchmarks.print("one core flies %.0f times real time, with noise", (3600 - 30) / (hour - brief));
        double briefLate = seconds(
                3, List.of("bin/liegen", "simulate", "model-specs/quadrotor/robust-attack.yaml", "--out", SCRATCH));
        double hourLate = seconds(
                3, List.of("bin/liegen", "simulate", "model-specs/quadrotor/robust-hour.yaml", "--out", SCRATCH));
        Benchmarks.print("with delays too, %.0f times", (3600 - 30) / (hourLate - briefLate));
        double one = seconds(3, List.of("bin/liegen", "simulate", GATE, "--out", SCRATCH));
        double hundred = seconds(3, List.of("bin/liegen", "simulate", GATE, "--out", SCRATCH, "--seeds", "1..100"));
        Benchmarks.print("100 seeds take %.2f times as long as one (%.1f s and %.1f s)", hundred / one, hundred, one);
    }

    static void margins() throws IOException, InterruptedException {
        Function<String, List<String>> command =
                name -> List.of("bin/liegen", name, GATE, "--out", SCRATCH, "--controllers", "resilient");
        double simulate = seconds(3, command.apply("simulate"));
        double margins = seconds(1, command.apply("margins"));
        Benchmarks.print(
                "margins takes %.1f times as long as simulate (%.1f s and %.1f s)",
                margins / simulate, margins, simulate);
    }

    /** Saves the quadrotor with another mass each time, and waits for the verdict. */
    static void watch() throws IOException, InterruptedException {
        Path folder = Files.createDirectories(Path.of(SCRATCH, "watched"));
        for (String name : List.of("model.yaml", "plant.yaml", "gate-attack.yaml", "derivation.yaml")) {
            Files.copy(
                    Path.of("model-specs/quadrotor", name), folder.resolve(name), StandardCopyOption.REPLACE_EXISTING);
        }
        String model = Files.readString(folder.resolve("model.yaml"));
        for (List<String> command : List.of(
                List.of("derive", "model.yaml"),
                List.of("verify", "derivation.yaml"),
                List.of("simulate", "gate-attack.yaml"))) {
            Process process = new ProcessBuilder(
                            Path.of("bin/liegen").toAbsolutePath().toString(),
                            command.get(0),
                            command.get(1),
                            "--watch")
                    .directory(folder.toFile())
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            List<String> times = new ArrayList<>();
            try (BufferedReader messages = process.errorReader(UTF_8)) {
                awaitVerdict(messages);
                for (int save = 1; save <= 8; save++) {
                    Thread.sleep(2_000);
                    long start = System.nanoTime();
                    Files.writeString(folder.resolve("model.yaml"), model.replace("m_v: 0.375", "m_v: 0.375" + save));
                    awaitVerdict(messages);
                    times.add(Words.number((System.nanoTime() - start) / 1e9, 2));
                }
            } finally {
                process.destroy();
            }
            Benchmarks.print("%s: seconds from save to verdict: %s", command.get(0), String.join(" ", times));
        }
    }

    private static void awaitVerdict(BufferedReader messages) throws IOException {
        if (messages.lines().noneMatch(line -> line.contains("] watching"))) throw new IOException("the watch ended");
    }
}

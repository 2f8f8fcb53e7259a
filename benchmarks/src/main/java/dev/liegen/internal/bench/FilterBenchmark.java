package dev.liegen.internal.bench;

import dev.liegen.internal.compile.Generator;
import dev.liegen.internal.compile.JavaBackend;
import dev.liegen.internal.design.Design;
import dev.liegen.internal.ir.Program;
import dev.liegen.internal.numeric.Precision;
import dev.liegen.internal.spec.ModelSpec;
import dev.liegen.internal.spec.Overrides;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.SpecFiles;
import dev.liegen.models.EllipsesMainController;
import dev.liegen.runtime.Controller;
import dev.liegen.runtime.Role;
import dev.liegen.runtime.Status;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** One whole step of a safety filter round a unicycle, replaying its own flight. */
@State(Scope.Thread)
public class FilterBenchmark {
    private static final int LENGTH = 512;
    private static final List<String> STATES = List.of("x", "y", "v", "th");

    private final Replay ellipses = new Replay(new EllipsesMainController());
    private final Replay few = new Replay(amongDiscs(5));
    private final Replay many = new Replay(amongDiscs(100));

    /** The states of a flight, and a controller that is given them in turn. */
    static final class Replay {
        final double[][] states = new double[LENGTH][];
        private final Controller controller;
        private final int[] slots;
        private final int[] commands;
        private int next;

        Replay(Controller controller) {
            this.controller = controller;
            slots = STATES.stream()
                    .mapToInt(name -> controller.slot(Role.MEASUREMENT, name))
                    .toArray();
            commands = Stream.of("a", "w")
                    .mapToInt(name -> controller.slot(Role.COMMAND, name))
                    .toArray();
            double dt = controller.sampleTime();
            double[] x = {0, 0, 0, Math.PI / 4};
            for (int k = 0; k < LENGTH; k++) {
                states[k] = x;
                step();
                x = new double[] {
                    x[0] + dt * x[2] * Math.cos(x[3]),
                    x[1] + dt * x[2] * Math.sin(x[3]),
                    x[2] + dt * command(0),
                    x[3] + dt * command(1)
                };
            }
        }

        double[] advance() {
            double[] state = states[next];
            next = (next + 1) % LENGTH;
            return state;
        }

        Status step() {
            double[] state = advance();
            for (int i = 0; i < slots.length; i++) controller.set(slots[i], state[i]);
            return controller.step(0);
        }

        double command(int input) {
            return controller.get(commands[input]);
        }
    }

    /** The same unicycle with discs for its ellipses, along a spiral that starts in its way. */
    private static Controller amongDiscs(int count) {
        String discs = IntStream.range(0, count)
                .mapToObj(k -> String.format(
                        Locale.ROOT,
                        "      disc%d: {keep: (x - %.3f)^2 + (y - %.3f)^2 >= 0.16, bandwidth: [1, 10]}\n",
                        k,
                        1.1 + 1.3 * Math.sqrt(k) * Math.cos(2.4 * k),
                        2 + 1.3 * Math.sqrt(k) * Math.sin(2.4 * k)))
                .collect(Collectors.joining());
        try {
            Path file = Files.writeString(
                    Files.createDirectories(Path.of(Commands.SCRATCH)).resolve("discs.yaml"),
                    "model: Discs\nbased_on: ../../../model-specs/gallery/ellipses.yaml\nwithout: [controllers.main.barriers]\n"
                            + "controllers:\n  main:\n    barriers:\n" + discs);
            Problems problems = new Problems();
            Design design = Design.of(
                    new SpecFiles(problems).read(file, ModelSpec.class),
                    new Overrides(List.of(), problems),
                    Precision.DOUBLE,
                    problems);
            Program program = new Generator(design).controller(design.controllers.get(0));
            return (Controller) new JavaBackend("p").load(List.of(program)).create(program);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Benchmark
    public Status generated() {
        return ellipses.step();
    }

    @Benchmark
    public double[] ojAlgo() {
        return MatrixFilter.step(ellipses.advance());
    }

    @Benchmark
    public Status fiveDiscs() {
        return few.step();
    }

    @Benchmark
    public Status hundredDiscs() {
        return many.step();
    }
}

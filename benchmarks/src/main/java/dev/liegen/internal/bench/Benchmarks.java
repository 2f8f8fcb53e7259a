package dev.liegen.internal.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the parts named, or all, from the root of the checkout, and prints each figure beside what it is compared with. */
public final class Benchmarks {
    private Benchmarks() {}

    public static void main(String[] arguments) throws Exception {
        List<String> parts = arguments.length > 0
                ? List.of(arguments)
                : List.of(
                        "normal-form",
                        "step",
                        "elevator",
                        "qp",
                        "filter",
                        "estimator",
                        "robot",
                        "harness",
                        "margins",
                        "start-up",
                        "watch",
                        "growth");
        for (String part : parts) {
            System.out.println("\n" + part);
            switch (part) {
                case "normal-form" -> normalForm();
                case "step" -> step();
                case "elevator" -> elevator();
                case "qp" -> qp();
                case "filter" -> filter();
                case "estimator" -> estimator();
                case "robot" -> robot();
                case "harness" -> Commands.harness();
                case "margins" -> Commands.margins();
                case "start-up" -> Commands.startUp();
                case "watch" -> Commands.watch();
                case "growth" -> Growth.run();
                default -> throw new IllegalArgumentException("there is no part named " + part);
            }
        }
    }

    static void print(String format, Object... values) {
        System.out.println("  " + String.format(Locale.ROOT, format, values));
    }

    private static Map<String, RunResult> jmh(Class<?> benchmark) throws RunnerException {
        return new Runner(new OptionsBuilder()
                        .include(benchmark.getName())
                        .mode(Mode.AverageTime)
                        .timeUnit(TimeUnit.NANOSECONDS)
                        .forks(3)
                        .warmupIterations(4)
                        .warmupTime(TimeValue.milliseconds(500))
                        .measurementIterations(200)
                        .measurementTime(TimeValue.milliseconds(10))
                        .addProfiler(GCProfiler.class)
                        .shouldFailOnError(true)
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .run().stream()
                        .collect(Collectors.toMap(
                                result -> result.getParams().getBenchmark().replaceFirst(".*\\.", ""),
                                result -> result));
    }

    /** The best iteration, as for the peers: other work on the machine only ever adds time. */
    private static double time(Map<String, RunResult> results, String name) {
        return requireNonNull(results.get(name))
                .getPrimaryResult()
                .getStatistics()
                .getMin();
    }

    private static double bytes(Map<String, RunResult> results, String name) {
        return requireNonNull(
                        requireNonNull(results.get(name)).getSecondaryResults().get("gc.alloc.rate.norm"))
                .getScore();
    }

    private static void normalForm() throws Exception {
        Map<String, RunResult> results = jmh(NormalFormBenchmark.class);
        peers("quadrotor", time(results, "quadrotor"), "model-specs/", "quadrotor/model", "sympy", "casadi");
        peers("quadrotor-14", time(results, "quadrotor14"), "model-specs/", "gallery/quadrotor-14", "sympy", "casadi");
        peers("chain-12", time(results, "chain12"), NormalFormBenchmark.CASES, "scale/chain-12", "casadi");
    }

    private static void peers(String name, double ours, String folder, String model, String... peers) throws Exception {
        print("%s: %.1f ns in Java", name, ours);
        List<String> command = new ArrayList<>(List.of(
                "benchmarks/peers.py", folder + model + ".yaml", NormalFormBenchmark.CASES + model + ".points.json"));
        command.addAll(List.of(peers));
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        // Each line is a name, a count of operations and a time; the first is liegen's C.
        List<String[]> lines = new String(process.getInputStream().readAllBytes(), UTF_8)
                .lines()
                .map(line -> line.split(" ", -1))
                .toList();
        for (String[] words : lines) {
            double theirs = Double.parseDouble(words[2]);
            print(
                    "  C of %s: %s operations, %.1f ns; our Java takes %.2f of that, our C %.2f",
                    words[0], words[1], theirs, ours / theirs, Double.parseDouble(lines.get(0)[2]) / theirs);
        }
    }

    private static void step() throws RunnerException {
        Map<String, RunResult> results = jmh(StepBenchmark.class);
        StepBenchmark steps = new StepBenchmark();
        Map<String, DoubleSupplier> calls =
                Map.of("generated", steps::generated, "scalar", steps::scalar, "matrices", steps::matrices);
        for (String name : List.of("generated", "scalar", "matrices")) {
            print(
                    "%s: %.1f ns, %.2f times the generated step; %.0f bytes; 99.9th percentile %.0f ns with the timer",
                    name,
                    time(results, name),
                    time(results, name) / time(results, "generated"),
                    bytes(results, name),
                    percentile(requireNonNull(calls.get(name))));
        }
    }

    /** Times every call of 50 replays, after as many to warm up. JMH times so few that its timer is always cold. */
    private static double percentile(DoubleSupplier step) {
        long[] times = new long[50 * StepBenchmark.LENGTH];
        for (int k = 0; k < 2 * times.length; k++) {
            long start = System.nanoTime();
            if (Double.isNaN(step.getAsDouble())) throw new IllegalStateException("a step failed");
            times[k % times.length] = System.nanoTime() - start;
        }
        Arrays.sort(times);
        return times[times.length * 999 / 1000];
    }

    private static void elevator() throws RunnerException {
        Map<String, RunResult> results = jmh(ElevatorBenchmark.class);
        print(
                "%.1f ns, %.0f bytes; %.2f times the time of the scalar version",
                time(results, "generated"),
                bytes(results, "generated"),
                time(results, "generated") / time(results, "scalar"));
    }

    private static void filter() throws RunnerException {
        Map<String, RunResult> results = jmh(FilterBenchmark.class);
        print(
                "ellipses: %.0f ns, %.0f bytes; %.0f times faster than on ojAlgo",
                time(results, "generated"),
                bytes(results, "generated"),
                time(results, "ojAlgo") / time(results, "generated"));
        print(
                "100 discs: %.0f ns, %.1f times the time of 5",
                time(results, "hundredDiscs"), time(results, "hundredDiscs") / time(results, "fiveDiscs"));
    }

    private static void estimator() throws Exception {
        Map<String, RunResult> results = jmh(EstimatorBenchmark.class);
        print(
                "pvtol: %.0f ns, %.0f bytes; %.0f times faster than Hipparchus's extended filter",
                time(results, "generated"),
                bytes(results, "generated"),
                time(results, "hipparchus") / time(results, "generated"));
        new ProcessBuilder("benchmarks/estimator.py").inheritIO().start().waitFor();
    }

    private static void robot() throws Exception {
        Map<String, RunResult> results = jmh(RobotBenchmark.class);
        print(
                "arm: %.0f ns, %.0f bytes; %.1f times faster than mecano",
                time(results, "generated"),
                bytes(results, "generated"),
                time(results, "mecano") / time(results, "generated"));
        new ProcessBuilder("benchmarks/robot.py").inheritIO().start().waitFor();
    }

    private static void qp() throws RunnerException {
        Map<String, RunResult> results = jmh(QpBenchmark.class);
        for (String name : List.of("runtime", "ojAlgo")) {
            print(
                    "%s: %.0f ns, %.1f times the runtime's; %.0f bytes",
                    name, time(results, name), time(results, name) / time(results, "runtime"), bytes(results, name));
        }
    }
}

package dev.liegen.internal.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.liegen.internal.check.Sources;
import dev.liegen.internal.compile.DeepStack;
import dev.liegen.internal.compile.JavaBackend;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.SpecFiles;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How the time and the heap of 'generate' grow with the model, each in a JVM of its own with at most 1 GB. */
public final class Growth {
    private Growth() {}

    static void run() throws IOException {
        Map<String, Path> models = new LinkedHashMap<>();
        models.put("quadrotor (7 states)", Path.of("model-specs/quadrotor/model.yaml"));
        for (int outputs : new int[] {2, 7, 14, 20, 40}) {
            Path file = Files.createDirectories(Path.of(Commands.SCRATCH)).resolve("ring.yaml" + outputs);
            models.put(
                    "ring of " + 5 * outputs + " states, " + outputs + " outputs",
                    Files.writeString(file, ring(outputs)));
        }
        for (String chain : List.of("chain-12", "chain-24"))
            models.put(chain, Path.of(NormalFormBenchmark.CASES, "scale", chain + ".yaml"));
        models.put("arm of six joints", Path.of("model-specs/gallery/six-joint-arm.yaml"));
        for (int joints : new int[] {10, 20, 30}) models.put("URDF chain of " + joints + " joints", robot(joints));
        double[] first = null;
        for (Map.Entry<String, Path> model : models.entrySet()) {
            long start = System.nanoTime();
            Process process = new ProcessBuilder(Commands.java(
                            "-Xmx1g",
                            "-Xmn32m",
                            "-XX:+UseSerialGC",
                            Growth.class.getName(),
                            model.getValue().toString()))
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            String[] figures = new String(process.getInputStream().readAllBytes(), UTF_8)
                    .strip()
                    .split(" ", -1);
            double megabytes = Double.parseDouble(figures[0]);
            double seconds = (System.nanoTime() - start) / 1e9;
            if (first == null) first = new double[] {seconds, megabytes};
            Benchmarks.print(
                    "%s: %.1f s, %.1f times the first; %.0f MB, %.1f times; %s operations in its last class",
                    model.getKey(), seconds, seconds / first[0], megabytes, megabytes / first[1], figures[1]);
        }
    }

    /** Chains of five states, each tied to its neighbour in the drift and in B, with a controller. */
    private static String ring(int outputs) {
        Function<String, String> each = text -> IntStream.range(0, outputs)
                .mapToObj(i -> text.replace("#", Integer.toString(i)).replace("@", Integer.toString((i + 1) % outputs)))
                .collect(Collectors.joining());
        return "model: Ring\nsample_time: 0.001\ncontrollers: {main: {law: pd}}\nstates: ["
                + each.apply("a#, b#, c#, d#, e#, ") + "]\ninputs: [" + each.apply("u#, ")
                + "]\ndynamics:\n" + each.apply("""
                          a#: b# - sin(a# - a@)/2
                          b#: (2 + cos(a#))*c# - b#*a@/3
                          c#: d# - c#^3 + tanh(b@)
                          d#: (2 + sin(c#))*e# - d#*c@
                          e#: (2 + cos(e#))*u# + u@/2 - d#
                        """) + "outputs:\n" + each.apply("  y#: a#\n") + "tracking:\n"
                + each.apply("  y#: {reference: 0, bandwidth: 2}\n");
    }

    /** Computed torque for a chain whose every axis is at right angles to the last, and whose links have no symmetry. */
    private static Path robot(int joints) throws IOException {
        String links = IntStream.rangeClosed(1, joints)
                .mapToObj(k -> String.format(Locale.ROOT, """
                <joint name="j%1$d" type="continuous"><parent link="l%2$d"/><child link="l%1$d"/>
                  <origin xyz="%3$.3f 0 0.1" rpy="1.57079632679 0 0"/><axis xyz="0 0 1"/></joint>
                <link name="l%1$d"><inertial><origin xyz="%4$.3f 0.05 %3$.3f"/><mass value="1"/>
                  <inertia ixx="0.02" iyy="0.03" izz="0.025" ixy="0.001" ixz="0.002" iyz="0.001"/></inertial></link>
                """, k, k - 1, 0.2 * Math.sin(k), 0.2 * Math.cos(k)))
                .collect(Collectors.joining());
        Files.writeString(
                Path.of(Commands.SCRATCH, joints + ".urdf"),
                "<robot name=\"chain\"><link name=\"l0\"/>" + links + "</robot>");
        return Files.writeString(
                Path.of(Commands.SCRATCH, joints + ".yaml"), """
                model: Chain
                robot: {file: #.urdf}
                references: {goal: #}
                outputs: {y: q}
                sample_time: 0.001
                tracking: {y: {reference: goal, bandwidth: 5}}
                controllers: {main: {law: pd}}
                """.replace("#", Integer.toString(joints)));
    }

    /** Generates one model. Prints the sum of the peaks of the heap's pools in megabytes, and the operations of its last class. */
    public static void main(String[] arguments) {
        List<Sources.Generated> classes = DeepStack.call(() -> Sources.classes(
                List.of(Path.of(arguments[0])),
                Sources.Order.of(new JavaBackend("p"), true),
                List.of(),
                new SpecFiles(new Problems())));
        double megabytes = ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .mapToDouble(pool -> pool.getPeakUsage().getUsed() / 1e6)
                .sum();
        System.out.println(
                megabytes + " " + classes.get(classes.size() - 1).program().operations());
    }
}

package dev.liegen.internal.fmi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.liegen.internal.compile.DeepStack;
import dev.liegen.internal.compile.Staging;
import dev.liegen.internal.ship.Target;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.Problem;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.SpecFiles;
import dev.liegen.internal.support.Tools;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExportTest {
    private static final String COUNTER = """
            model: Counter
            parameters: {k: 1}
            tunable: [k]
            states: [x]
            inputs: [u]
            dynamics: {x: u}
            sample_time: 0.1
            controllers: {main: {law: qp, memory: {n: {next: n + 1}}, nominal: {u: k*(n + x) + t}}}
            """;
    private static final String SPRING = """
            plant: Spring
            parameters: {m: 1, k: 4, w: sqrt(k/m)}
            states: {x: 1/w, v: 0}
            inputs: [F]
            definitions: {a: F/m - w^2*x}
            dynamics: {x: v, v: a}
            units: {x: m, F: N, v: m/s}
            """;

    @TempDir
    Path folder;

    private final Problems problems = new Problems();

    @BeforeAll
    static void needsACompiler() {
        Tools.need("cc");
    }

    private Map<String, byte[]> export(String yaml, String precision) throws IOException {
        Path spec = Files.writeString(folder.resolve("m.yaml"), yaml);
        Map<String, byte[]> units = DeepStack.call(
                () -> Target.of("fmu", precision, null).files(List.of(spec), List.of(), true, new SpecFiles(problems)));
        Staging.replace(folder, units, List.of());
        return units;
    }

    private Fmu open(String name) {
        return new Fmu(folder.resolve(name + ".fmu"), Place.of("here"), problems);
    }

    private static FmuInstance.Batch batch(Fmu unit, String... names) {
        return new FmuInstance.Batch(List.of(names).stream()
                .map(name -> unit.description.variables().stream()
                        .filter(one -> one.name().equals(name))
                        .findFirst()
                        .orElseThrow())
                .toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"double", "single"})
    void aControllerKeepsTheProtocolInAnImporterThatBuildsItsSources(String precision) throws Exception {
        export(COUNTER, precision);
        new FmuArchive(folder.resolve("CounterMainController.fmu"), Place.of("here")).unpack(folder);
        Files.writeString(folder.resolve(FmuWriter.HEADER), FmuWriter.resource(FmuWriter.HEADER));
        Tools.copy(folder, "importer.c");
        Tools.run(folder, Tools.SANITIZED + "-I. importer.c sources/*.c -lm -o importer")
                .exits(0);
        assertThat(Tools.run(
                                folder,
                                "./importer "
                                        + open("CounterMainController")
                                                .description
                                                .guid())
                        .exits(0)
                        .out())
                .isEqualTo("""
                one sample: 0, u = 1, status 0
                b logs 1: at t = 100, this was never set, so it counts as 0: measured.x
                never set: 0, u = 0, status 0
                two and a half: 0, u = 4.3, status 0
                none: 0, u = 4.3, status 0
                tuned: 0, u = 50.4, status 0
                restored: 0, u = 5.4, status 0
                a logs 1: at t = 0.5, a sample was not used, and the last good results stand: BAD_MEASUREMENT
                unused: 1, u = 5.4, status 4
                a logs 3: at t = 0.6, a step must begin where the last one ended, and go forward
                back in time: 3, u = 5.4, status 4
                a logs 3: at t = 0.6, this is computed, and cannot be set: command.u
                reset: 0, u = 1, status 0
                """);
    }

    /** x = cos(w t)/w, from a start that follows the parameters. */
    @ParameterizedTest
    @ValueSource(strings = {"", "step: 0.004"})
    void aPlantFollowsItsParametersThroughStepsOfAnyLength(String step) throws IOException {
        export(SPRING + step, "single");
        Fmu unit = open("Spring");
        double[] read = new double[3];
        try (FmuInstance instance = unit.instantiate()) {
            instance.set(batch(unit, "k"), new double[] {25});
            instance.beginInitialising();
            instance.endInitialising();
            assertThat(instance.step(0, 0.0007)).isEmpty();
            assertThat(instance.step(0.0007, 2.9993)).isEmpty();
            instance.set(batch(unit, "F"), new double[] {2});
            instance.get(batch(unit, "x", "a", "w"), read);
        }
        assertThat(read).containsExactly(new double[] {Math.cos(15) / 5, 2 - 5 * Math.cos(15), 5}, within(1e-5));
    }

    @Test
    void aPlantSaysWhenItChattersOrEnds() throws IOException {
        export("plant: Odd\nstates: {v: 0.001, x: 1}\ndynamics: {v: -sign(v), x: x^2}", "double");
        Fmu unit = open("Odd");
        try (FmuInstance instance = unit.instantiate()) {
            instance.beginInitialising();
            instance.endInitialising();
            assertThat(instance.step(0, 0.5)).isEmpty();
            double[] v = new double[1];
            instance.get(batch(unit, "v"), v);
            assertThat(v[0]).isCloseTo(0, within(0.5 / 4096));
            assertThat(instance.warnings())
                    .isEqualTo(
                            "at t = 0, the plant chatters, or is too stiff for this step, so its states are not accurate");
            assertThat(instance.step(0.5, 1))
                    .contains(
                            "at t = 0.5 Odd.fmu failed with fmi2Error from fmi2DoStep, and said: at t = 0.5, a state of the plant is no longer finite");
        }
    }

    @Test
    void namesGiveWayOnlyWhereTheyClashAndTextStaysText() throws IOException {
        String model = """
                model: Clash
                states: [status]
                inputs: [ω]
                dynamics: {status: ω}
                outputs: {status: status}
                sample_time: 0.1
                estimator: {measurements: {status: {deviation: 1, optional: true}}, process: {status: 1}}
                controllers: {main: {law: qp}}
                units: {status: °C}
                about: {ω: "\\"/><x a='&amp; ]]> ${guid} \\x01"}
                """;
        Map<String, byte[]> first = export(model, "double");
        assertThat(first).containsOnlyKeys("ClashEstimator.fmu", "ClashMainController.fmu");
        assertThat(open("ClashMainController").description.variables())
                .extracting(one -> one.causality() + " " + one.name())
                .contains(
                        "input status", "output ω", "output status_hat", "local output.status", "output liegen.status");
        assertThat(new String(
                        new FmuArchive(folder.resolve("ClashEstimator.fmu"), Place.of("here")).description(),
                        StandardCharsets.UTF_8))
                .contains(
                        "ω: &quot;/&gt;&lt;x a=&apos;&amp;amp; ]]&gt; ${guid}",
                        "<BaseUnit K=\"1\" offset=\"273.15\"/>",
                        "start=\"NaN\"");
        export(model, "double").forEach((name, bytes) -> assertThat(bytes).isEqualTo(first.get(name)));
    }

    @Test
    void saysWhatAPlantLeavesBehind() throws IOException {
        export(SPRING + "sensors: {x: {delay: 1}}", "double");
        assertThat(problems.all())
                .extracting(Problem::message)
                .containsExactly(
                        "an FMU holds a plant's dynamics, and not this; give it in the scenario that flies the FMU");
    }

    @Test
    void fmpyFindsNoFault() throws Exception {
        String python = Tools.optional("PYTHON", "python3", "-c 'import fmpy'");
        export(SPRING, "double");
        export(COUNTER + "estimator: {measurements: {x: {deviation: 1, latency: 0.2}}, process: {x: 1}}", "double");
        Files.writeString(folder.resolve("try.py"), """
                import glob, fmpy, fmpy.util, fmpy.validation
                for unit in sorted(glob.glob("*.fmu")):
                    print(unit, fmpy.validation.validate_fmu(unit))
                result = fmpy.simulate_fmu("Spring.fmu", stop_time=3, start_values={"k": 25, "v": 1})
                print("%.4f" % result["x"][-1])
                """);
        assertThat(Tools.shell(folder, python + " try.py").exits(0).out().lines())
                .containsExactly("CounterEstimator.fmu []", "CounterMainController.fmu []", "Spring.fmu []", "-0.0219");
    }

    @Test
    void twoUnitsShareNoSymbol() throws Exception {
        for (String name : List.of("One", "Two")) {
            export(COUNTER.replace("Counter", name).replace("k*(n + x)", "sin(x) + k*cos(x)"), "double");
            new FmuArchive(folder.resolve(name + "MainController.fmu"), Place.of("here"))
                    .unpack(Files.createDirectory(folder.resolve(name)));
        }
        // The standard's own header gives each unit's fmi2 functions a prefix.
        Files.writeString(folder.resolve(FmuWriter.HEADER), FmuWriter.resource(FmuWriter.HEADER));
        Tools.run(folder, "cc -c -I. One/sources/*.c Two/sources/*.c").exits(0);
        assertThat(Tools.shell(folder, "nm -gP *.o")
                        .exits(0)
                        .out()
                        .lines()
                        .filter(line -> line.matches("(?!_?fmi2)\\S+ [TDRB] .*"))
                        .map(line -> line.substring(0, line.indexOf(' '))))
                .anyMatch(name -> name.contains("sines"))
                .doesNotHaveDuplicates();
    }

    @Test
    void aDescriptionKeepsRadiansAndCallsAFollowingStartCalculated() throws IOException {
        export(SPRING.replace("x: m, F: N, v: m/s", "x: rad, v: rad/s"), "double");
        assertThat(new String(
                        new FmuArchive(folder.resolve("Spring.fmu"), Place.of("here")).description(),
                        StandardCharsets.UTF_8))
                .contains("<BaseUnit s=\"-1\" rad=\"1\"")
                .containsPattern("name=\"x\"[^>]*initial=\"calculated\"");
    }
}

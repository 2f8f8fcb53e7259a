package dev.liegen.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.liegen.internal.compile.JavaBackend;
import dev.liegen.internal.sim.scenario.Request;
import dev.liegen.internal.sim.scenario.Scenario;
import dev.liegen.internal.sim.study.Fleet;
import dev.liegen.internal.sim.study.Seeds;
import dev.liegen.internal.sim.study.Tuning;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.ScenarioSpec;
import dev.liegen.internal.spec.SpecFiles;
import dev.liegen.internal.support.Cases;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TuneTest {
    private static final Path EAGER = Cases.file("hardware/too-eager.yaml");

    @TempDir
    Path folder;

    @Test
    void writesAModelThatPassesWhereTheOriginalFails() throws IOException {
        Run.of("simulate", EAGER, "--seeds", "101..120", "--out", folder).exits(1);
        Run.of("tune", EAGER, "--of", "bandwidth=0.5..30", "--candidates", 32, "--out", folder.resolve("tuned.yaml"))
                .exits(0);
        assertThat(folder.resolve("tuned.yaml")).content().contains("based_on:", "bandwidth:");
        Path scenario =
                Files.writeString(folder.resolve("s.yaml"), "scenario: S\nbased_on: " + EAGER + "\nmodel: tuned.yaml");
        Run.of("simulate", scenario, "--seeds", "101..120", "--out", folder).exits(0);
    }

    @Test
    void saysWhenNothingPasses() throws IOException {
        Run run = Run.of("tune", EAGER, "--of", "bandwidth=20..30", "--candidates", 16, "--seeds", "1..3", "--json")
                .exits(1);
        assertThat(run.err()).contains("no values were found");
        assertThat(run.json().at("/parameters/bandwidth").asDouble()).isBetween(20.0, 30.0);
    }

    @Test
    void neverOverwritesAFileOfTheUser() throws IOException {
        Path own = Files.writeString(folder.resolve("mine.yaml"), "mine");
        Run.of("tune", EAGER, "--of", "bandwidth=1..2", "--out", own).exits(2);
        assertThat(own).hasContent("mine");
    }

    @Test
    void theResultDoesNotDependOnTheNumberOfThreads() {
        SpecFiles files = new SpecFiles(new Problems());
        Scenario scenario = Scenario.of(
                files.read(EAGER, ScenarioSpec.class),
                files,
                new Request(List.of(), List.of(), new JavaBackend("p"), List.of("model.bandwidth"), false, true));
        assertThat(Stream.of(1, 5)
                        .map(threads -> {
                            try (Fleet fleet = new Fleet(scenario, threads)) {
                                return new Tuning(
                                                fleet,
                                                List.of(new Tuning.Axis("bandwidth", 0.5, 30)),
                                                new Seeds(1, 4),
                                                48,
                                                share -> {})
                                        .run();
                            }
                        })
                        .distinct())
                .hasSize(1);
    }

    private static final String BALLOON = """
            model: K
            parameters: {drag: 0.2, idle: 1}
            states: [h, v]
            inputs: [lift]
            dynamics: {h: v, v: lift - drag*v}
            sample_time: 0.01
            estimator: {measurements: {baro: {is: h, deviation: 0.3}}, process: {v: 0.01*drag}}
            controllers: {main: {law: qp, nominal: {lift: -h - v}}}
            """;

    @Test
    void saysFirstWhatNothingReadsAndLastWhatStillFails(@TempDir Path own) throws IOException {
        Run run = new Pitfalls(own)
                .with("k.yaml", BALLOON)
                .with(
                        "s.yaml",
                        "scenario: S\nmodel: k.yaml\nduration: 1\nexpect:\n  main:\n    - {always: h < 1}\n    - {always: h > 1}")
                .run("tune s --of idle=1..2 --candidates 8")
                .exits(1);
        assertThat(run.err())
                .containsSubsequence(
                        "nothing that is flown reads 'model.idle'",
                        "s.yaml:7:",
                        "still fails on 1 of 1 seed: always: h > 1")
                .doesNotContain("h < 1")
                .containsOnlyOnce("nothing that is flown");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " --target c"})
    void aKalmanFilterWhoseModelIsDrawnFliesAsOneThatIsGeneratedSo(String target, @TempDir Path own)
            throws IOException {
        String scenario = "scenario: S\nmodel: k.yaml\nduration: 3\ninitial: {v: 1}\n";
        Pitfalls cases = new Pitfalls(own)
                .with("k.yaml", BALLOON)
                .with("s.yaml", scenario)
                .with("drawn.yaml", scenario + "vary: {model.drag: [3, 3]}");
        cases.run("simulate s --set model.drag=3" + target).exits(0);
        Map<String, double[]> generated = ExpectedFlightsTest.columns(own.resolve("out/main.csv"));
        cases.run("simulate drawn" + target).exits(0);
        ExpectedFlightsTest.columns(own.resolve("out/main.csv"))
                .forEach((name, values) ->
                        assertThat(values).as(name).containsExactly(generated.get(name), within(1e-10)));
    }
}

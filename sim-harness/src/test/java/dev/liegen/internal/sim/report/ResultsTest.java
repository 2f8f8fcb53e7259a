package dev.liegen.internal.sim.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.liegen.internal.compile.JavaBackend;
import dev.liegen.internal.sim.Scenarios;
import dev.liegen.internal.sim.scenario.Request;
import dev.liegen.internal.sim.scenario.Scenario;
import dev.liegen.internal.sim.study.Campaign;
import dev.liegen.internal.sim.study.Seeds;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.ScenarioSpec;
import dev.liegen.internal.spec.SpecFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultsTest {
    /** The path runs from x = 0 to 1, so the picture spans -0.25 to 1.25, of which the last tenth is beyond the wall. */
    @Test
    void aPathShadesWhatThePiecesInItsPlaneForbid(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("plane.yaml"), """
                model: Plane
                parameters: {wall: 5}
                states: [x, y, z]
                inputs: [u]
                dynamics: {x: u, y: 0, z: u}
                sample_time: 0.1
                controllers: {main: {law: qp, nominal: {u: 1}, barriers: {b: {keep: x <= wall and z >= -9, bandwidth: 10}}}}
                """);
        Path file = Files.writeString(
                folder.resolve("s.yaml"),
                "scenario: S\nmodel: plane.yaml\nduration: 1\npath: [x, y]\nvary: {wall: [1.1, 1.1]}");
        SpecFiles files = new SpecFiles(new Problems());
        Scenario scenario = Scenario.of(
                files.read(file, ScenarioSpec.class), files, Request.toFly(List.of(), List.of(), new JavaBackend("p")));
        Results.of(new Campaign(Seeds.parse("1"), true, 0, 1, share -> {}), scenario, folder);
        assertThat(folder.resolve("report.html"))
                .content()
                .contains("\"cells\":\"" + ("0".repeat(216) + "1".repeat(24)).repeat(160) + "\"");
    }

    @Test
    void aFailureIsReportedAtItsLineInEveryFileAndATitleStaysText(@TempDir Path folder) throws IOException {
        Scenario scenario = Scenarios.load(
                folder,
                "duration: 0.2\ninitial: {x: 1}\nexpect:\n  main:\n    - always: x <= 1\n    - always: x >= 0.7");
        Results results =
                Results.of(new Campaign(Seeds.parse("1"), true, 0, 1, share -> {}), scenario, folder.resolve("out"));
        assertThat(results.failures())
                .singleElement()
                .asString()
                .startsWith(folder.resolve("s.yaml") + ":8:")
                .contains("t = 0.2", "x = 0.64");
        assertThat(folder.resolve("out").toFile().list())
                .containsExactlyInAnyOrder("main.csv", "summary.json", "report.html");
        assertThat(Files.readAllLines(folder.resolve("out/main.csv")))
                .hasSize(4)
                .last()
                .asString()
                .startsWith("0.2,0.64");
        assertThat(folder.resolve("out/report.html"))
                .content()
                .contains("A &lt;b&gt;title")
                .doesNotContain("<b>title");
    }
}

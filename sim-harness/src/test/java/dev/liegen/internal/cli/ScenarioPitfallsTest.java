package dev.liegen.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a scenario feeds a plant, and what it can see of a controller. */
class ScenarioPitfallsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"dead-time", "held-signal", "unseen", "unread-state"})
    void theScenarioPassesWithoutAWord(String name) {
        assertThat(new Pitfalls(folder)
                        .run("simulate " + name + ".scenario")
                        .exits(0)
                        .err())
                .isEmpty();
    }

    @Test
    void aDeadTimeThatTheFirstCommandHidesIsNamed() {
        assertThat(new Pitfalls(folder)
                        .run("simulate dead-time-skipped")
                        .exits(0)
                        .err())
                .contains("dead-time-skipped.yaml:4:", "'before'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            if(t < 0.3, 0, 1)  | 0.7      | 1e-12 |
            if(t > 0.3, 1, 0)  | 0.7      | 1e-12 |
            if(t == 0.3, 1, 0) | 0.1      | 1e-12 |
            floor(t/0.1)       | 4.5      | 1e-12 |
            if(t < 0.33, 0, 1) | 0.67     | 1e-4  |
            k*cos(k*t)         | sin(k*t) | 1e-4  |
            t                  | 0.45     | 1e-12 | step: 0.1
            """)
    void aSignalIsIntegratedUnlessAStepIsGiven(String signal, String end, double error, String more)
            throws IOException {
        Run run = new Pitfalls(folder)
                .with("held-signal.yaml")
                .with("s.yaml", """
                scenario: S
                model: held-signal.yaml
                duration: 1
                parameters: {k: 40}
                vary: {k: [30, 50]}
                signals: {w: "%s"}
                expect: {main: [{from: 1, always: "abs(x - %s) < %s"}]}
                %s
                """.formatted(signal, end, error, more == null ? "" : more))
                .run("simulate s --seeds 1..3");
        assertThat(run.exits(0).err()).doesNotContain("step");
    }

    @Test
    void eachControllerShowsItsOwnDefinitionsAndReadings() throws IOException {
        Pitfalls cases = new Pitfalls(folder).with("m.yaml", """
                model: M
                parameters: {per_sample: 1/sample_time}
                states: [y]
                inputs: [u]
                dynamics: {y: 0*u}
                sample_time: 0.1
                controllers:
                  one: {law: qp, definitions: {e: 1 - y + count}, memory: {count: {next: count + sample_time}}, nominal: {u: e}}
                  two: {law: qp, definitions: {e: per_sample*y, own: u}, nominal: {u: e}, on_fault: {command: {u: -1}}}
                """);
        String scenario = """
                scenario: S
                model: m.yaml
                duration: 1
                sensors: {y: {bias: 2, absent: t > 0.85}}
                allow: [BAD_MEASUREMENT]
                expect:
                  one: [{to: 0.8, always: abs(e - (t - 1)) < 1e-12 and measured_y == 2 and y == 0}]
                  two: [{to: 0.8, always: e == 20 and own == 20 and failsafe == 0}, {from: 9*sample_time, always: failsafe == 1}]
                """;
        cases.with("s.yaml", scenario).run("simulate s").exits(0);
        assertThat(Files.readAllLines(folder.resolve("out/two.csv")))
                .startsWith("t,y,u,failsafe,e,own,measured_y", "0,0.0,20.0,0.0,20.0,20.0,2.0")
                .endsWith("1,0.0,-1.0,1.0,NaN,-1.0,NaN");
        cases.run("generate m --package p").exits(0);
        assertThat(cases.with("s.yaml", scenario.replace("y == 0", "own == 0"))
                        .run("simulate s")
                        .exits(2)
                        .err())
                .contains("'one' has no 'own'");
    }

    @Test
    void aListIsOneChartAndAnExpectationGivesItsLimits() throws IOException {
        new Pitfalls(folder)
                .with("unseen.yaml")
                .with("s.yaml", """
                scenario: S
                model: unseen.yaml
                duration: 6
                plot: [[y, 2*e], e]
                expect: {main: [{from: 3, always: abs(y - 1) < 0.25 and u > -0.5 and y*e < 7}]}
                """)
                .run("simulate s")
                .exits(0);
        assertThat(folder.resolve("out/report.html"))
                .content()
                .contains("\"limits\":{\"y\":[0.75,1.25],\"u\":[-0.5]}")
                .containsSubsequence("\"figure\":0", "\"name\":\"2*e\"", "\"figure\":0", "\"figure\":-1");
    }

    @Test
    void aPlantInCMayUseTheTime() {
        assertThat(new Pitfalls(folder)
                        .run("generate driven.plant --target c")
                        .exits(0)
                        .err())
                .isEmpty();
    }
}

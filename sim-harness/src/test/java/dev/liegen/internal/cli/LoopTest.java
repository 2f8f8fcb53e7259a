package dev.liegen.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.liegen.internal.support.Cases;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LoopTest {
    private static final Path SERVO = Cases.file("design/late-servo.yaml");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"late-servo", "upright"})
    void agreesWithTheStoredFigures(String name) throws IOException {
        JsonNode expected = new ObjectMapper()
                .readTree(Cases.file("design/" + name + ".loop.json").toFile())
                .at("/controllers/main");
        JsonNode actual = Run.of("loop", Cases.file("design/" + name + ".yaml"), "--json")
                .exits(0)
                .json()
                .at("/controllers/main");
        assertThat(expected.get("poles"))
                .isNotEmpty()
                .allSatisfy(pole -> assertThat(actual.get("poles"))
                        .anyMatch(found -> Math.hypot(
                                        found.get(0).asDouble() - pole.get(0).asDouble(),
                                        found.get(1).asDouble() - pole.get(1).asDouble())
                                < 1e-3));
        expected.get("inputs")
                .properties()
                .forEach(input -> input.getValue()
                        .properties()
                        .forEach(figure -> assertThat(actual.get("inputs")
                                        .get(input.getKey())
                                        .get(figure.getKey())
                                        .asDouble())
                                .as(figure.getKey())
                                .isCloseTo(figure.getValue().asDouble(), withinPercentage(0.5))));
    }

    /** Just inside each margin the servo settles, and just outside it does not. */
    @ParameterizedTest
    @CsvSource({"delay_margin, 0.98, 0", "delay_margin, 1.02, 1", "gain_up, 0.99, 0", "gain_up, 1.01, 1"})
    void aMarginIsWhereTheFlightFails(String figure, double share, int code) throws IOException {
        double margin = share
                * Run.of("loop", SERVO, "--json")
                        .exits(0)
                        .json()
                        .at("/controllers/main/inputs/torque/" + figure)
                        .asDouble();
        Path scenario = Files.writeString(
                folder.resolve("s.yaml"),
                "scenario: S\nbased_on: " + SERVO
                        + "\nwithout: [step]\nduration: 100\ninitial: {angle: 0.999}\nactuators: {torque: {"
                        + (figure.equals("gain_up") ? "gain: " + margin : "delay: " + (0.01 + margin))
                        + "}}\nexpect: {main: [{from: 99, always: abs(angle - 1) < 1e-4}]}");
        Run.of("simulate", scenario, "--out", folder).exits(code);
        Run loop = Run.of("loop", scenario, "--at", "0", "--json").exits(code);
        assertThat(loop.json().at("/controllers/main/stable").asBoolean()).isEqualTo(code == 0);
    }

    @Test
    void warnsWhereTheLoopIsAtALimit() {
        assertThat(Run.of("loop", SERVO, "--out", folder).exits(0).err()).isEmpty();
        assertThat(folder.resolve("loop.html")).content().contains("44.94 deg");
        assertThat(Run.of("loop", Cases.file("gallery/elevator.scenario.yaml"), "--at", "0.6", "--json")
                        .exits(0)
                        .err())
                .contains("'V' is at a limit");
        assertThat(Run.of("loop", SERVO, "--at", "0.2", "--json").exits(0).err())
                .as("a linear loop has the same poles while it moves")
                .isEmpty();
    }

    @Test
    void refusesATimeOutsideTheScenario() {
        assertThat(Run.of("loop", SERVO, "--at", "9").exits(2).err())
                .isEqualToIgnoringNewLines("--at: the scenario runs from 0 to 8 s; give a time between them");
    }

    @Test
    void deriveGivesTheLinearisationAndWarnsOfSlowSampling() throws IOException {
        Run run = Run.of("derive", Cases.file("design/sampled-too-slowly.yaml"), "--json")
                .exits(0);
        assertThat(run.err()).contains("has no pole near the 141 rad/s that was asked for");
        assertThat(run.json().at("/linearisation/states")).hasToString("[\"theta\",\"w\",\"i\"]");
        assertThat(run.json().at("/linearisation/A/2/2").asDouble()).isCloseTo(-4 / 2.75e-6, withinPercentage(1e-12));
        assertThat(run.json().at("/linearisation/C/0/0").asDouble()).isEqualTo(1);
    }
}

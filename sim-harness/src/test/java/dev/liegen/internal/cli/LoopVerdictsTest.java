package dev.liegen.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.liegen.internal.support.Cases;
import dev.liegen.internal.support.Tools;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Loops whose verdict is easily wrong: slow ones, uneven ones, moving ones, and those round an FMU. */
class LoopVerdictsTest {
    private static final String CART = """
            model: Cart
            states: [x, v]
            inputs: [u]
            dynamics: {x: v, v: u + 2*x - v}
            sample_time: 0.02
            controllers: {main: {law: qp, nominal: {u: -12*x - 4*v}}}
            """;

    @TempDir
    Path folder;

    private Pitfalls cases() {
        return new Pitfalls(folder);
    }

    private JsonNode loop(String line, int exit) throws IOException {
        return cases().run("loop " + line + " --json").exits(exit).json().at("/controllers/main");
    }

    @Test
    void aSwingThatGrowsByATenMillionthInASampleIsUnstable() throws IOException {
        JsonNode loop = loop("growing.scenario", 1);
        assertThat(loop.get("stable").asBoolean(true)).isFalse();
        assertThat(loop.at("/poles/0/0").asDouble()).isCloseTo(0.001, within(1e-6));
    }

    @Test
    void aSlowLoopHasItsCrossover() throws IOException {
        JsonNode input = loop("slow.scenario", 0).at("/inputs/u");
        assertThat(input.get("crossover").asDouble()).isCloseTo(1e-4, within(1e-9));
        assertThat(input.get("phase_margin").asDouble()).isCloseTo(90, within(1e-3));
    }

    @Test
    void timeIsInTheUnitOfT() {
        assertThat(cases().run("loop minutes.scenario --out " + folder).exits(0).out())
                .contains("rad/min", "3.117 min", "t = 40 min")
                .doesNotContain("rad/s");
        assertThat(folder.resolve("loop.html")).content().doesNotContain("rad/s");
        assertThat(cases().run("derive minutes").exits(0).out())
                .contains("rad/min")
                .doesNotContain("rad/s");
    }

    /** Just inside each gain margin the flight settles, and just outside it does not. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {x: {period: 0.1}, v: {period: 0.06}} |
            {y: {period: 0.1}}                    | optional: true
            {y: {delay: 0.06}}                    | latency: 0.1
            {y: {delay: 0.06, period: 0.08}}      | latency: 0.06
            """)
    void theGainMarginsOfAnUnevenLoopAreWhereItsFlightFails(String sensors, String reading) throws IOException {
        String scenario = "scenario: S\nmodel: m.yaml\nsensors: " + sensors + "\n";
        cases().with(
                        "m.yaml",
                        CART
                                + (reading == null
                                        ? ""
                                        : "estimator: {measurements: {y: {is: x, deviation: 0.01, " + reading
                                                + "}}, process: {v: 1}}"))
                .with("s.yaml", scenario + "duration: 10");
        JsonNode input = loop("s", 0).at("/inputs/u");
        for (String side : List.of("gain_down", "gain_up")) {
            for (double share : new double[] {0.98, 1.02}) {
                cases().with(
                                "f.yaml",
                                scenario
                                        + "duration: 1500\ninitial: {x: 1e-3}\nlost_when: abs(x) > 10\nexpect: {main: [{from: 1490, always: abs(x) < 1e-4}]}\nactuators: {u: {gain: "
                                        + share * input.get(side).asDouble() + "}}")
                        .run("simulate f")
                        .exits(side.equals("gain_up") == share < 1 ? 0 : 1);
            }
        }
    }

    /** x' = (a + 3 cos(2 pi t)) x grows as exp(a t), whatever sign the bracket has at an instant. */
    @ParameterizedTest
    @CsvSource({"-1, 20", "-2, 20.5"})
    void aPeriodicMotionIsJudgedByTheProductOfItsSteps(double rate, double at) throws IOException {
        cases().with(
                        "m.yaml",
                        "model: M\nstates: [x]\ninputs: [u]\ndynamics: {x: 3*cos(2*pi*t)*x + u + 1}\nsample_time: 0.005\ncontrollers: {main: {law: qp, nominal: {u: "
                                + rate + "*x}}}")
                .with("s.yaml", "scenario: S\nmodel: m.yaml\nduration: " + at);
        JsonNode loop = loop("s", 0);
        assertThat(loop.get("stable").asBoolean()).isTrue();
        assertThat(loop.at("/poles/0/0").asDouble()).isCloseTo(rate, withinPercentage(1));
        assertThat(loop("s --at 1", 1).get("stable").isNull()).isTrue();
        assertThat(cases().run("loop s --at 1 --json").err())
                .contains("not at rest")
                .doesNotContain("is unstable");
    }

    @Test
    void theSpinningQuadrotorGetsNoVerdictFromFrozenPoles() throws IOException {
        cases().with(
                        "s.yaml",
                        "scenario: S\nmodel: " + Cases.file("quadrotor/robust.yaml") + "\nplant: "
                                + Cases.file("quadrotor/plant.yaml") + "\nduration: 60\nreferences: {X_ref: 1}");
        assertThat(cases().run("loop s --at 3 --json").exits(1).err())
                .contains("not at rest")
                .doesNotContain("is unstable");
        assertThat(cases().run("loop s --json")
                        .exits(0)
                        .json()
                        .at("/controllers/robust/stable")
                        .asBoolean())
                .isTrue();
    }

    @Test
    void aLinearLoopThatBlowsUpIsUnstableThoughItMoves() throws IOException {
        cases().with("m.yaml", CART.replace("-12*x", "-x"))
                .with("s.yaml", "scenario: S\nmodel: m.yaml\nduration: 10\ninitial: {x: 1}");
        assertThat(cases().run("loop s --json").exits(1).err()).contains("is unstable");
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "0.1, 1"})
    void anFmuHasTheFiguresOfItsEquations(double gain, int exit) throws IOException {
        Tools.need("cc");
        String scenario =
                "scenario: S\nmodel: m.yaml\nduration: 1\nactuators: {u: {delay: 0.04, gain: " + gain + "}}\nplant: ";
        cases().with("m.yaml", CART)
                .with(
                        "p.yaml",
                        "plant: Lagging\nstates: {x: 0, v: 0, force: 0}\ninputs: [u]\ndynamics: {x: v, v: force + 2*sin(x) - v, force: 30*(u - force)}")
                .with("exact.yaml", scenario + "p.yaml")
                .with("unit.yaml", scenario + "out/Lagging.fmu")
                .run("generate p --target fmu")
                .exits(0);
        JsonNode exact = loop("exact", exit);
        JsonNode fitted = loop("unit", exit);
        int last = exact.get("poles").size() - 1;
        assertThat(fitted.at("/poles/" + (fitted.get("poles").size() - 1) + "/0")
                        .asDouble())
                .isCloseTo(exact.at("/poles/" + last + "/0").asDouble(), withinPercentage(0.1));
        exact.at("/inputs/u")
                .properties()
                .forEach(figure -> assertThat(
                                fitted.at("/inputs/u/" + figure.getKey()).asDouble())
                        .as(figure.getKey())
                        .isCloseTo(figure.getValue().asDouble(), withinPercentage(0.1)));
    }
}

package dev.liegen.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.liegen.internal.compile.JavaBackend;
import dev.liegen.internal.sim.flight.Flight;
import dev.liegen.internal.sim.flight.Trial;
import dev.liegen.internal.sim.scenario.Chart;
import dev.liegen.internal.sim.scenario.Request;
import dev.liegen.internal.sim.scenario.Scenario;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.ScenarioSpec;
import dev.liegen.internal.spec.SpecFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SensingTest {
    private static final String CART = """
        model: Cart
        parameters: {q: 0.5}
        states: [x, v]
        inputs: [u]
        disturbances: [gust]
        dynamics: {x: v, v: u + gust - v}
        sample_time: 0.1
        estimator:
          measurements: {eye: {is: x, deviation: 0.2}}
          process: {v: q}
          initial: {x: {mean: 0}}
        """;
    private static final String GUSTS = "disturbances: {gust: {noise_power: 0.5}}\nsensors: {eye: {deviation: 0.2}}\n";

    @TempDir
    Path folder;

    private Run run(String model, String scenario, String line) throws IOException {
        return new Pitfalls(folder)
                .with("m.yaml", model)
                .with("s.yaml", "scenario: S\nmodel: m.yaml\n" + scenario)
                .run(line);
    }

    private Map<String, double[]> log(String controller) throws IOException {
        return ExpectedFlightsTest.columns(folder.resolve("out/" + controller + ".csv"));
    }

    @Test
    void onTwoHundredSeedsARightFiltersNormalisedErrorsHaveTheVarianceOne() throws IOException {
        Files.writeString(folder.resolve("m.yaml"), CART.replace("deviation: 0.2}", "deviation: 0.2, latency: 0.3}"));
        Path file = Files.writeString(
                folder.resolve("s.yaml"),
                "scenario: S\nmodel: m.yaml\nduration: 20\nstep: 0.1\n"
                        + GUSTS.replace("0.2}", "0.2, period: 0.2, delay: 0.3}")
                        + "vary: {initial.x: {mean: 0, deviation: 1}, initial.v: {mean: 0, deviation: 1}}\nplot: [(x_hat - x)/deviation_x, (v_hat - v)/deviation_v]");
        SpecFiles files = new SpecFiles(new Problems());
        Scenario scenario = Scenario.of(
                files.read(file, ScenarioSpec.class), files, Request.toFly(List.of(), List.of(), new JavaBackend("p")));
        Flight flight = new Flight(scenario, scenario.controllers.get(0));
        List<Flight.Result> flights = IntStream.rangeClosed(1, 200)
                .mapToObj(seed -> flight.fly(Trial.of(seed, true), Flight.Detail.TRACES, null))
                .toList();
        for (Chart error : scenario.charts.subList(0, 2))
            assertThat(flights.stream()
                            .flatMapToDouble(one -> Arrays.stream(one.traces().get(error.probe()).first))
                            .map(e -> e * e)
                            .average()
                            .orElseThrow())
                    .as(error.name())
                    .isCloseTo(1, within(0.05));
    }

    @Test
    void aFilterThatIsTooSureDrawsAWarning() throws IOException {
        assertThat(run(CART, "duration: 50\n" + GUSTS, "simulate s").exits(0).err())
                .isEmpty();
        assertThat(run(CART, "duration: 50\n" + GUSTS, "simulate s --set q=1e-4")
                        .exits(0)
                        .err())
                .matches(
                        "m.yaml:8:1: warning: under estimator the estimator is much surer than it should be: the error is over three deviations for 'x' in \\d\\d%, 'v' in \\d\\d% of the samples, .*\n");
    }

    @Test
    void anEstimatorAloneTakesItsInputsFromTheSignals() throws IOException {
        run(CART.replace("[u]", "{u: {min: 1, max: 5}}"), "duration: 1\nsignals: {u: 2}", "simulate s")
                .exits(0);
        assertThat(log("estimator").get("v_hat")[10]).isCloseTo(2 * (1 - Math.exp(-1)), within(1e-5));
    }

    @Test
    void aRequiredMeasurementKeepsItsLastReadingAndAnAbsentOneIsBad() throws IOException {
        Run run = run(
                        "model: M\nstates: [x]\ninputs: [u]\ndynamics: {x: 1 + 0*u}\nsample_time: 0.1\ncontrollers: {main: {law: qp, nominal: {u: x}}}",
                        "duration: 0.7\nallow: [BAD_MEASUREMENT]\nsensors: {x: {period: 0.3, bias: 10*t, absent: t == 0.4}}",
                        "simulate s")
                .exits(0);
        assertThat(log("main").get("u"))
                .containsExactly(new double[] {0, 0, 0, 3.3, 3.3, 3.3, 6.6, 6.6}, within(1e-12));
        assertThat(run.err()).isEqualTo("s.yaml: warning: main returned BAD_MEASUREMENT at 1 sample\n");
    }

    @Test
    void aPeriodIsAMultipleOfTheSample() throws IOException {
        assertThat(run(CART, "duration: 1\nsensors: {eye: {period: 0.25}}", "simulate s")
                        .exits(2)
                        .err())
                .isEqualTo(
                        "s.yaml:4:25: a sensor reads at samples, and this period is 2.5 of them; make it a multiple of sample_time, 0.1 s\n");
        assertThat(run(CART, "duration: 1\nsensors: {eye: {period: 0.2}}", "loop s")
                        .exits(0)
                        .out())
                .contains("the product of 2 samples");
    }

    @Test
    void theLoopHasThePolesOfTheLawAndOfTheEstimator() throws IOException {
        String model = CART.substring(0, CART.indexOf("estimator"))
                + "estimator: {measurements: [x], bandwidth: [5, 6]}\ncontrollers: {main: {law: place, bandwidth: [1, 2]}}";
        assertThat(run(model, "duration: 1", "loop s --json").exits(0).json().at("/controllers/main/poles"))
                .extracting(pole -> Math.rint(1e4 * pole.get(0).asDouble()) / 1e4)
                .containsExactly(-6.0, -5.0, -2.0, -1.0);
    }

    @Test
    void anotherModelsEstimatorIsTunedAndWrittenBesideTheModel() throws IOException {
        Files.writeString(folder.resolve("cart.yaml"), CART.replace("q: 0.5", "q: 1e-6"));
        String model = CART.substring(0, CART.indexOf("estimator")).replace("parameters: {q: 0.5}\n", "")
                + "estimator: cart.yaml\ncontrollers: {main: {law: place, bandwidth: 1}}";
        String scenario = "duration: 20\n" + GUSTS + "expect: {main: [{from: 2, always: abs(x - x_hat) < 0.5}]}";
        run(model, scenario, "simulate s").exits(1);
        run(
                        model,
                        scenario,
                        "tune s --of q=1e-6..10 --candidates 32 --seeds 1..3 --out " + folder.resolve("tuned.yaml"))
                .exits(0);
        run(model, scenario, "generate tuned --package p").exits(0);

        Files.writeString(folder.resolve("t.yaml"), "scenario: T\nbased_on: s.yaml\nmodel: tuned.yaml");
        run(model, scenario, "simulate t").exits(0);
    }

    @Test
    void anotherModelMustFit() throws IOException {
        Files.writeString(folder.resolve("cart.yaml"), CART);
        assertThat(run(
                                "model: M\nstates: [x]\ninputs: [push]\ndynamics: {x: push}\nsample_time: 0.2\nestimator: cart.yaml",
                                "",
                                "derive m")
                        .exits(2)
                        .err())
                .isEqualTo("""
                cart.yaml:4:10: the estimator needs the input 'u', and m.yaml has none of that name; add it there, or make it a signal here
                cart.yaml:7:14: this estimator steps every 0.1 s, and the controllers of m.yaml every 0.2 s; give both one sample_time
                """);
        assertThat(run("model: M\nstates: [x]\ndynamics: {x: 1}\nestimator: m.yaml", "", "derive m")
                        .exits(2)
                        .err())
                .isEqualTo(
                        "m.yaml:4:12: 'm.yaml' is no model with an estimator of its own; name one that has, or write the estimator out here\n");
    }

    @Test
    void verifyFindsAWrongEntryOfAJacobian() throws IOException {
        Files.writeString(folder.resolve("d.yaml"), "derivation: m.yaml\nestimator: {A: [[0, 1], [0, 1]], H: [1, 0]}");
        assertThat(run(CART, "", "verify d --json").exits(1).json().get("mismatches"))
                .extracting(one ->
                        one.get("entry").asText() + ": " + one.get("slip").asText())
                .containsExactly("estimator.A[2,2]: the sign is wrong");
    }
}

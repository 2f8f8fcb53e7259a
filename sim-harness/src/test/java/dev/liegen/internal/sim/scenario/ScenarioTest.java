package dev.liegen.internal.sim.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.liegen.internal.numeric.RoundedEvaluator;
import dev.liegen.internal.sim.Scenarios;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioTest {
    @TempDir
    Path folder;

    @Test
    void theTimeOfASampleIsTheNearestDouble() throws IOException {
        Clock clock = Scenarios.load(folder, "duration: 100\nstep: 0.025").clock;
        assertThat(List.of(clock.samples(), clock.steps(), clock.time(3), clock.time(700)))
                .isEqualTo(List.of(1000L, 4, 0.3, 70.0));
    }

    @Test
    void drawsAreSeededUniformAndIndependent() throws IOException {
        Variation variation = Scenarios.load(folder, "duration: 1\nvary: {model.k: 50%, initial.x: [1, 3]}").variation;
        List<Map<String, Double>> draws = LongStream.range(0, 2000)
                .mapToObj(seed -> variation.draw(seed, Map.of()))
                .toList();
        assertThat(variation.draw(7, Map.of())).isEqualTo(draws.get(7));
        assertThat(draws).allMatch(draw -> draw.values().stream().allMatch(value -> Math.abs(value - 2) <= 1));
        assertThat(draws.stream()
                        .filter(draw -> draw.get("model.k") > 2 && draw.get("initial.x") > 2)
                        .count())
                .isBetween(440L, 560L);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
step: 0.03 | s.yaml:4:7: sample_time, 0.1 s, is not a whole number of steps; choose a step that divides it
initial: {y: 1} | s.yaml:4:11: 'y' is not a state of the plant; use x
references: {r: 1} | s.yaml:4:14: 'r' is not a reference of the model; there are none, so remove it
attack: {u: x} | s.yaml:4:13: this depends on 'x'; it must be an expression in t, with numbers and parameters
parameters: {k: 1} | s.yaml:4:14: 'k' is also defined at m.yaml:2:14, and a scenario's parameters are its own; rename it, or change that one with --set or a file 'based_on' it
sensors: {u: {delay: 1}} | s.yaml:4:11: 'u' is not something that the controllers measure; use x
expect: {mian: [{lost: true}]} | s.yaml:4:10: 'mian' is not a controller of the model; did you mean 'main'?
""")
    void refuses(String line, String message) {
        assertThatThrownBy(() -> Scenarios.load(folder, "duration: 1\n" + line))
                .message()
                .satisfies(text ->
                        assertThat(text.replace(folder + File.separator, "")).isEqualTo(message));
    }

    @Test
    void aScenarioHasFunctionsAndTablesOfItsOwn() throws IOException {
        Scenario scenario = Scenarios.load(
                folder,
                "duration: 1\nfunctions: {twice(a): 2*a}\ntables: {ramp: {x: [0, 1], values: [0, 6]}}\nattack: {u: twice(ramp(t))}");
        assertThat(new RoundedEvaluator(t -> 0.25).value(scenario.wiring.attacks.get("u")))
                .isEqualTo(3);
    }
}

package dev.liegen.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import dev.liegen.internal.Models;
import dev.liegen.internal.compile.DeepStack;
import dev.liegen.internal.emit.Source;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.SpecFiles;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExaminationTest {
    private static final String PLAIN = "model: M\nstates: [x]\ninputs: [u]\ndynamics: {x: u - x}\nsample_time: 0.1\n";

    /** The comment of the last class, in one line. */
    private static String header(String yaml) {
        List<Source> sources = Models.inFile(
                yaml,
                file -> DeepStack.call(
                        () -> Sources.of(List.of(file), Models.JAVA, List.of(), true, new SpecFiles(new Problems()))));
        return Iterables.getLast(sources).text().replaceAll("\\s*\\n \\* ", " ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            nominal: {u: "if(x > 1e7, 1, if(x == 3, 2, x))"}                                   | All of its 4 branches were taken. That is
            nominal: {u: "if(sin(x) > 2, 1, x)"}                                               | Of its 2 branches, 1 was never taken. That is
            memory: {n: {next: "if(n > 1e6, 0, n + 1)"}}, nominal: {u: n - x}                  | All of its 2 branches were taken. That is
            memory: {tick: {next: "if(tick + 0.1 > 0.3, 0, tick + 0.1)"}}, nominal: {u: tick}  | All of its 2 branches were taken. That is
            memory: {m: {initial: 0.25, next: "3*(m + 0.1) - 1.05"}}, nominal: {u: m}          | the method. That is
            constraints: {band: "[u, -u] <= [1, 2]"}, nominal: {u: x}                          | the method. That is
            constraints: {band: "[u, u] <= [1, 2]"}, nominal: {u: x}                           | is 1 of the 2 pieces of band while it is active. That is
            """)
    void theHeaderSaysWhatWasLeftOut(String controller, String words) {
        assertThat(header(PLAIN + "controllers: {main: {law: qp, " + controller + "}}"))
                .contains(words);
    }

    @Test
    void aGoalFarOutOfReachIsNoFault() {
        assertThat(header("""
                model: M
                states: [x, y]
                inputs: {a: {min: -1, max: 1}, b: {min: -1, max: 1}, c: {min: 0, max: 1}}
                dynamics: {x: a + c, y: a + 1.1*b}
                outputs: {px: x, py: y}
                operating_point: {y: 5e8}
                sample_time: 0.01
                tracking: {px: {reference: 0, bandwidth: 3}, py: {reference: 0, bandwidth: 3}}
                controllers: {main: {law: pd, limits: enforce}}
                """)).contains("This text was compiled");
    }

    @Test
    void aLongHistoryIsFilledAndALongWaitIsSatOut() {
        assertThat(header(PLAIN + """
                estimator: {measurements: {x: {deviation: 1, latency: 30, gate: 3}}, process: {x: 1}}
                controllers: {main: {law: qp, nominal: {u: -x}, on_fault: {command: {u: 1}, after: 40, latch: true}}}
                """)).contains("branches").doesNotContain("could not be tried");
    }

    @Test
    void aHistoryIsFilledWhereSmallReadingsLeaveTheDomain() {
        assertThat(header("""
                model: M
                states: [h]
                dynamics: {h: -0.1*sqrt(h)}
                operating_point: {h: 1}
                sample_time: 0.1
                estimator: {measurements: {p: {is: 9810*h, deviation: 30, latency: 1}}, process: {h: 1e-4}}
                """)).contains("branches").doesNotContain("could not be tried");
    }

    @Test
    void aControllerThatRefusesEverySampleIsNotChecked() {
        assertThat(header(PLAIN + "controllers: {main: {law: qp, nominal: {u: sqrt(1e-18 - (x - 7)^2)}}}"))
                .contains("NOT CHECKED");
    }
}

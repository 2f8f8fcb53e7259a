package dev.liegen.internal.emit.c;

import static org.assertj.core.api.Assertions.assertThat;

import dev.liegen.internal.Models;
import dev.liegen.internal.support.Tools;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds generated C and its runtime to the required rules of MISRA C 2012, as far as cppcheck's addon sees them. */
@Tag("slow")
class MisraTest {
    /** The advisory rules that the code does not follow, and 5.7, which the addon misreports. The manual gives the reasons. */
    private static final Set<String> DEVIATIONS =
            Set.of("2.5", "5.7", "5.9", "8.7", "8.9", "12.1", "12.3", "15.5", "18.4", "19.2", "20.1", "20.10");
    /** It has every kind of statement, and every solver. */
    private static final String MODEL = """
model: All
parameters: {k: 2}
tunable: [k]
states: [x, y, z]
inputs: {a: {min: -k, max: k}, b: {}, c: {}, d: {}}
disturbances: [w1, w2, w3]
tables: {curve: {x: [0, 1, 2], values: [0, 1, 3], spline: true}}
dynamics:
  x: curve(x) + a + b*sin(y) + c*cos(y) + w1 + x*w2 + y*w3
  y: mod(y, 2) + b + x*a + c + d + w2 + z*w1 + x*w3
  z: if(x == 1, y, z) + c + z*a + y*b + w3 + y*w1 + z*w2
outputs: {x: x, y: y, z: z}
sample_time: 0.01
observer: {x: &o {bandwidth: 5}, y: *o, z: *o}
tracking: {x: {reference: 0, bandwidth: k, angle: true}, y: &t {reference: 0, bandwidth: 1}, z: *t}
controllers: {main: {law: pd, barriers: {wall: {keep: x <= 1, bandwidth: 1}}}}
""";

    private static final String LATE = """
model: Late
states: [x]
dynamics: {x: sin(x)}
sample_time: 0.1
estimator: {measurements: {x: {deviation: 1, latency: 0.3, gate: 3}}}
""";

    @TempDir
    Path folder;

    private Set<String> brokenRules() throws Exception {
        String findings = Tools.run(
                        folder,
                        "cppcheck -q --addon=misra --std=c99 -D__GNUC__ -D__GCC_IEC_559=2 -D__FLT_EVAL_METHOD__=0 --template={id} *.c")
                .exits(0)
                .out();
        return findings.lines()
                .map(id -> id.replace("misra-c2012-", ""))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    @ParameterizedTest
    @ValueSource(strings = {"double", "single"})
    void onlyTheListedRulesAreReported(String precision) throws Exception {
        Models.generate(
                folder,
                Models.backend("c", precision),
                Files.writeString(folder.resolve("m.yaml"), MODEL),
                Files.writeString(folder.resolve("late.yaml"), LATE),
                Files.writeString(
                        folder.resolve("rig.yaml"),
                        "plant: Rig\nparameters: {k: 2}\nstates: {x: k, v: 0}\ndefinitions: {a: -k*sin(x)}\ndynamics: {x: v, v: a}"));
        assertThat(brokenRules()).isNotEmpty().isSubsetOf(DEVIATIONS);
        // Rule 5.7 itself: no tag is defined twice.
        assertThat(Tools.run(folder, "grep -ohE '(struct|union|enum) [A-Za-z0-9_]+ [{]' *.c *.h | cut -d' ' -f2")
                        .exits(0)
                        .out()
                        .lines())
                .isNotEmpty()
                .doesNotHaveDuplicates();
    }

    @Test
    void theManualListsEachDeviation() {
        DEVIATIONS.forEach(rule -> assertThat(Path.of("../docs/c.md"))
                .content()
                .containsPattern("\\| (.*, )?" + Pattern.quote(rule) + "[, ]"));
    }

    @Test
    void aMissingBraceIsSeen() throws Exception {
        Files.writeString(
                folder.resolve("f.c"),
                "static int f(int x) {\n    int y = 0;\n    if (x > 0) y = 1;\n    return y;\n}\n");
        assertThat(brokenRules()).contains("15.6");
    }
}

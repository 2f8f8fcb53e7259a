package dev.liegen.internal.emit;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.liegen.internal.Models;
import dev.liegen.internal.compile.Evaluator;
import dev.liegen.internal.support.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Long code is cut into parts. An irregular sum puts those cuts beside every kind of statement. */
class LongCodeTest {
    private static final int TERMS = 300;

    @TempDir
    Path folder;

    private Path model;
    private final Map<String, Double> point = new HashMap<>(Map.of("x", 0.0));
    private double alpha;

    @BeforeEach
    void writeModel() throws IOException {
        Random random = new Random(1);
        StringJoiner sum = new StringJoiner(" + ");

        for (int k = 0; k < TERMS; k++) {
            double a = random.nextDouble(-2, 2);
            int kind = random.nextInt(4);
            sum.add((kind == 0 ? "exp(a)" : kind == 1 ? "a^3" : "sin(a)/(2 + cos(a))").replace("a", "a" + k));
            alpha += kind == 0 ? Math.exp(a) : kind == 1 ? a * a * a : Math.sin(a) / (2 + Math.cos(a));
            point.put("a" + k, a);
        }
        String signals = IntStream.range(0, TERMS).mapToObj(k -> "a" + k).collect(joining(", "));
        model = Files.writeString(
                folder.resolve("sum.yaml"),
                "model: Sum\nstates: [x]\nsignals: [%s]\ninputs: [u]\ndynamics: {x: u + %s}\noutputs: {y: x}"
                        .formatted(signals, sum));
    }

    @ParameterizedTest
    @ValueSource(strings = {"java", "c"})
    void noCutChangesAValue(String target) {
        assertThat(new Evaluator(Models.design(model), Models.backend(target, "double"))
                        .at(point::get)
                        .alpha(0))
                .isCloseTo(alpha, within(1e-10));
    }

    @Test
    @Tag("slow")
    void noCutLeavesALocalUnusedOrUnset() throws Exception {
        Models.generate(folder, Models.backend("c", "double"), model);
        assertThat(folder.resolve("SumNormalForm.c")).content().contains("liegen_evaluate_10(");
        Tools.run(folder, Tools.STRICT + "-O1 -c SumNormalForm.c").exits(0);
    }
}

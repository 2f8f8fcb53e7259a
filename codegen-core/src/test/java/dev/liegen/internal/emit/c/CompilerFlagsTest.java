package dev.liegen.internal.emit.c;

import static org.assertj.core.api.Assertions.assertThat;

import dev.liegen.internal.Models;
import dev.liegen.internal.support.Tools;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Generated C under the flags that users build with. */
@Tag("slow")
class CompilerFlagsTest {
    private static final String MODEL = """
        model: Duct
        parameters: {most: 5}
        tunable: [most]
        states: [I, J]
        inputs: {u: {min: -most, max: most}}
        dynamics: {I: u - sqrt(I^2 - J^2), J: sin(J) + cos(J)}
        outputs: {y: I}
        operating_point: {I: 2, J: 1}
        sample_time: 0.01
        tracking: {y: {reference: -50, bandwidth: 1}}
        controllers:
          main: {law: pd}
          turn: {law: qp, nominal: {u: sin(J) + 2*cos(J)}}
        """;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "gcc -O3 -march=native",
                "gcc -O2 -funsafe-math-optimizations",
                "clang -O2 -march=native",
                "clang -O2 -ffast-math -fno-finite-math-only"
            })
    void theResultsStayRight(String compiler, @TempDir Path folder) throws Exception {
        Tools.copy(folder, "flags.c");
        for (String precision : List.of("double", "single")) {
            Models.generate(folder, Models.backend("c", precision), Files.writeString(folder.resolve("m.yaml"), MODEL));
            Tools.run(folder, compiler + " -Wall -Werror *.c -lm -o flags").exits(0);
            assertThat(Tools.run(folder, "./flags").exits(0).out())
                    .isEqualTo("unused 0, wrong 0, limited -1 OK, crossed BAD_PARAMETER\n");
        }
    }
}

package dev.liegen.internal.emit.c;

import static org.assertj.core.api.Assertions.assertThat;

import dev.liegen.internal.Models;
import dev.liegen.internal.compile.Generator;
import dev.liegen.internal.emit.Sketch;
import dev.liegen.internal.emit.Source;
import dev.liegen.internal.ir.Program;
import dev.liegen.internal.numeric.Precision;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How C spells names, comments, numbers and the terms of a normal form. */
class CTextTest {
    @ParameterizedTest
    @CsvSource({
        "speed, speed",
        "int, int_",
        "sinf, sinf_",
        "M_PI, M_PI_",
        "liegen_x, liegen_x_",
        "ω2, u03C92",
        "a-b, a_b",
        "\u0080, u0080"
    })
    void aNameIsOneThatCAndCppTake(String name, String spelled) {
        assertThat(CNames.identifier(name)).isEqualTo(spelled);
    }

    @Test
    void aTextCannotLeaveItsComment() {
        assertThat(CNames.text("a */ b /* c ??/ d\\")).isEqualTo("a * / b / * c ? ?/ d/");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
DOUBLE | x/3 | 0.3333333333333333 * x
SINGLE | x/3 | 0.333333333f * x
SINGLE | 2*x | 2.0f * x
SINGLE | 1e30*x | 1e30f * x
DOUBLE | abs(x) | fabs(x)
SINGLE | abs(x) | fabsf(x)
DOUBLE | if(x == y, a, 1) | 'x == y ? a : isnan(x) || isnan(y) ? LIEGEN_NAN : 1.0'
""")
    void aValue(Precision precision, String value, String code) {
        assertThat(Sketch.sampled().results(value).c(precision)).contains("self->state.r = " + code + ";\n");
    }

    @ParameterizedTest
    @CsvSource({"DOUBLE, 0", "SINGLE, 1"})
    void theRuntimeKnowsItsPrecision(Precision precision, int single) {
        List<Source> runtime = CWriter.runtime(precision);
        assertThat(runtime.get(0).text()).contains("#define LIEGEN_SINGLE " + single + "\n");
        assertThat(runtime.get(1).text()).startsWith("/* " + Source.HEADER).contains("liegen_solve_qp(");
    }

    /** Two outputs of degrees 1 and 2, three inputs and two disturbances. Gamma is minus the last row of each output's Dc. */
    @Test
    void theTermsOfANormalFormAreArrays() {
        Program form = new Generator(Models.design("""
                model: M
                states: [int, int_, v]
                inputs: [a, b, c]
                disturbances: [w1, w2]
                dynamics: {int: a + 2*w1 + 3*w2, int_: v, v: b + c + 5*w1 + 7*w2}
                outputs: {y: int, z: int_}
                """)).normalForm();
        Members members = new Members(form.blueprint());
        assertThat(IntStream.of(1, 2, 6, 8, 14, 20).mapToObj(members::path))
                .containsExactly("measured.int__", "measured.int_", "xi[2]", "alpha[1]", "B[1][2]", "Dc[2][1]");
        assertThat(members.gammas)
                .isEqualTo(Map.of(15, "Gamma[0][0]", 16, "Gamma[0][1]", 19, "Gamma[1][0]", 20, "Gamma[1][1]"));
        assertThat(CWriter.write(form, Precision.DOUBLE, "m").get(1).text())
                .contains(
                        "for (long k = 0; k < 6; k++) {\n        if (!isfinite(self->B[k / 3][k % 3])) { return LIEGEN_NOT_FINITE; }");
    }
}

package dev.liegen.internal.calculus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.liegen.internal.Models;
import dev.liegen.internal.expr.Op;
import dev.liegen.internal.expr.Rational;
import dev.liegen.runtime.NormalForm;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SlopesTest {
    @ParameterizedTest
    @CsvSource({"SIN, 0, sin", "ACOSH, 0, acosh", "ATAN2, 0, atan2", "ATAN2, 1, atan2"})
    void aSlopeThatIsAMillionthOffIsRefused(Op op, int spoilt, String name) {
        assertThatCode(() -> Slopes.check(op, Slopes::of)).doesNotThrowAnyException();
        assertThatThrownBy(() -> Slopes.check(
                        op, (call, i) -> Slopes.of(call, i).times(Rational.of(i == spoilt ? 1.000001 : 1))))
                .hasMessage("the slope of " + name + " is wrong");
    }

    /** Alpha is the slope of the term times a'. The table 'line' is 2 x, and 'saddle' is x y, both on [0, 2]; the others peak at 1. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
line(a) | 0.5 | 2
line(a) | 3 | 0
line(-a) | -0.5 | -2
saddle(a, 1.5) | 0.5 | 1.5
saddle(0.25, a) | 0.5 | 0.25
saddle(a, 2*a) | 0.5 | 2
peak(a) - peak(2 - a) | 1 | 0
peak(a) + abs(a - 1) | 1 | 0
peak(1 - a) - peak(1 + a) | 0 | 0
ridge(1, 1 - a) - ridge(1, 1 + a) | 0 | 0
line(1 + floor(a)/4 + floor(-a)/4 + a) | 0 | 2
saddle(1, 1 + max(a, 0) - if(a < 0, -a, 0)) | 0 | 1
""")
    void aTableHasTheSlopeOfTheSideThatAllKinksTake(String term, double a, double slope) {
        NormalForm form = Models.at(Models.withRate("b + " + term) + """
                        tables:
                          line: {x: [0, 2], values: [0, 4]}
                          peak: {x: [0, 1, 2], values: [0, 1, 0]}
                          ridge: {x: [0, 2], y: [0, 1, 2], values: [[0, 1, 0], [0, 1, 0]]}
                          saddle: {x: [0, 2], y: [0, 2], values: [[0, 0], [0, 4]]}
                        """, Map.of("a", a, "b", 1.0));
        assertThat(form.alpha(0) / form.xi(1)).isCloseTo(slope, within(1e-15));
    }
}

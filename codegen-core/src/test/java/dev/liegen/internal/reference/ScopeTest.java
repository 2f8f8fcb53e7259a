package dev.liegen.internal.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.liegen.internal.Models;
import dev.liegen.internal.spec.ModelSpec;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values are closed forms. */
class ScopeTest {
    private static Scope at(String more, Arithmetic arithmetic, double x, double y) {
        ModelSpec spec = Models.spec("model: M\nstates: [x, y]\ninputs: [u]\n" + more, ModelSpec.class);
        return new ControlSystem(
                        spec,
                        Models.noOverrides(),
                        new Findings(List.of(), List.of(), Set.of(), Map.of(), false, false, Map.of()))
                .at(arithmetic, Map.of("x", x, "y", y));
    }

    private static double value(String expression, Arithmetic arithmetic, double x, double y) {
        return at("""
dynamics: {x: y, y: -x + u}
functions: {'square(a)': a*a}
tables:
  line: {x: [0, 1, 3], values: [0, 2, 3]}
  curve: {x: [0, 1, 2], values: [0, 1, 0], spline: true}
definitions: {e: '%s'}
""".formatted(expression), arithmetic, x, y).get("e").only().value;
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
-x^2 + 6/y/x; -3
diff(x^y, x); 12
diff(x^y, y); 5.545177444479562
diff(diff(x^3*y^2, x), y); 72
diff(diff(diff(1/x, x), x), x); -0.375
diff(atan2(y, x), x); -0.23076923076923078
diff(cbrt(4*x), x); 0.3333333333333333
diff(square(x*y), x); 36
ddt(x^2 + y^2); 0
ddt(ddt(ddt(x))); -3
diff(abs(1 - x) + min(x, y) + clamp(x, 0, 1), x); 2
mod(-x, y) + wrap(2*pi + 1) + floor(-x/y); 1
if(x > y or log(x) > 0, 1, 0); 1
solve([[x, 1], [1, y]], [1, 8])[2]; 3
cross([x, 0, 0], [0, y, 0])[3] + norm([y, 4]); 11
jacobian([x*y, y^2], [x, y])[1, 2]; 2
line(x) + line_dx(x) + line(9); 6
curve(x/4); 0.6875
""")
    void evaluatesAndDifferentiatesAtTwoAndThree(String expression, double expected) {
        assertThat(value(expression, Arithmetic.plain(), 2, 3)).isCloseTo(expected, within(1e-13));
    }

    @Test
    void constantsStayExact() {
        assertThat(value("(0.1 + 0.2 - 0.3)*1e20", Arithmetic.noisy(1, 1e-3), 0, 0))
                .isZero();
    }

    @Test
    void noiseShowsWhatCancels() {
        assertThat(value("x + y", Arithmetic.noisy(1, 1e-12), 1e9, 1e9)).isCloseTo(2e9, withinPercentage(1e-9));
        assertThat(Math.abs(value("(x + 1) - y", Arithmetic.noisy(1, 1e-12), 1e9, 1e9) - 1))
                .isGreaterThan(1e-5);
    }

    @Test
    void aDerivativeExactlyOnAKinkIsNoted() {
        Arithmetic beside = Arithmetic.plain();
        Arithmetic on = Arithmetic.plain();
        value("diff(max(x, y), x)", beside, 1, 2);
        value("diff(max(x, y), x)", on, 2, 2);
        assertThat(beside.hasMetAKink()).isFalse();
        assertThat(on.hasMetAKink()).isTrue();
    }

    /** With T = (1 + x^2) y^2/2 and V = x^3: (1 + x^2) y' + x y^2 + 3 x^2 = 5. */
    @Test
    void solvesLagrangesEquations() {
        Scope at = at(
                "mechanics: {coordinates: {x: y}, kinetic: (1 + x^2)*y^2/2, potential: x^3, forces: {x: 5 + u}}",
                Arithmetic.plain(),
                2,
                3);
        assertThat(at.rate("x").value).isEqualTo(3);
        assertThat(at.rate("y").value).isCloseTo(-5, within(1e-14));
    }
}

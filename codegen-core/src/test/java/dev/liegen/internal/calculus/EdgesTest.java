package dev.liegen.internal.calculus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.liegen.internal.Expressions;
import dev.liegen.internal.expr.Expr;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where the chain rule gives 0/0, infinity/infinity or the wrong side, all three ways to differentiate give the true slope. */
class EdgesTest {
    private final Expressions text = new Expressions();
    private final Expr x = text.of("x");

    private void assertIs(String way, Expr actual, double at, double y, double expected) {
        assertThat(Expressions.at(actual, at, y))
                .as(way)
                .isCloseTo(expected, within(1e-12 * Math.abs(expected) + 1e-300));
    }

    private void assertSlope(String function, double at, double y, String slope) {
        Expr f = text.of(function);
        double expected = Expressions.at(text.of(slope), at, y);
        assertIs("forward", Derivative.by(x).of(f), at, y, expected);
        assertIs("Taylor", new Taylor(Map.of(x, text.graph.one)).derivative(f, 1), at, y, expected);
        assertIs(
                "reverse",
                Gradient.of(List.of(f), List.of(text.graph.one), List.of(x)).get(0),
                at,
                y,
                expected);
    }

    /** At 800 a double cannot hold exp(x), and at 400 not its square. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
1/(1 + exp(x)) | 400 | -exp(-400)
1/(1 + exp(x)) | 800 | 0
1/(1 + exp(x))^2 | 300 | -2*exp(-600)
x/(1 + exp(-x)) | -800 | 0
x/(1 + exp(-x)) | 800 | 1
exp(x)/(1 + exp(x)) | 400 | exp(-400)
3*exp(x)/(2 + exp(x)) | 700 | 6*exp(-700)
exp(x)/(exp(x) + exp(2*x) + 1) | 300 | -exp(-300)
exp(x)/(1 + exp(-x)) | 1 | (exp(1) + 2)/(1 + exp(-1))^2
exp(x)*(1 + exp(x)) | 1 | exp(1) + 2*exp(2)
x/(1 + x*exp(x)) | 1 | (1 - exp(1))/(1 + exp(1))^2
1/(x + exp(1)) | 1 | -1/(1 + exp(1))^2
1/(1 + x*exp(1)) | 0 | -exp(1)
1/(1 + cosh(x)) | 400 | -2*exp(-400)
1/(3 + 2*cosh(x)) | -400 | exp(-400)
1/(2 + sinh(x)) | 1 | -cosh(1)/(2 + sinh(1))^2
1/(2 + sinh(x)) | -400 | -2*exp(-400)
1/(1 + cosh(x)^2) | 1 | -sinh(2)/(1 + cosh(1)^2)^2
1/(1 + cosh(x)^2) | 800 | 0
1/(1 + 2^x) | 1 | -2*log(2)/9
1/cosh(x) | 400 | -2*exp(-400)
1/cosh(x) | 800 | 0
x/cosh(1) | 1 | 1/cosh(1)
sinh(x)/cosh(x) | 200 | 4*exp(-400)
sinh(x)/cosh(x) | 400 | 0
log(cosh(x)) | 700 | 1
log(1 + exp(x)) | 800 | 1
log(exp(-x) + 2*exp(3*x)) | 800 | 3
log10(1 + exp(x)) | 800 | 1/log(10)
log(exp(x) - 1) | 1 | exp(1)/(exp(1) - 1)
log(3 - exp(x)) | 1 | -exp(1)/(3 - exp(1))
log(x + exp(x)) | 1 | 1
sqrt(1 + exp(x)) | 0 | 1/sqrt(8)
sqrt(1 + exp(9*x)) | 709/9 | 4.5*exp(354.5)
(1 + exp(x))^0.25 | 0 | 0.25*2^-0.75
2^(1 + exp(x)) | 0 | 4*log(2)
atan(1 + exp(x)) | 0 | 0.2
exp(-exp(x)) | 800 | 0
tanh(exp(x)) | 800 | 0
sin(exp(x)) | 1 | exp(1)*cos(exp(1))
""")
    void inTheTails(String function, String at, String slope) {
        assertSlope(function, Expressions.at(text.of(at), 0, 0), 0, slope);
    }

    /** With y = 0. The slope at the tip of a norm counts as 0. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
sqrt(x^2 + y^2) | 0 | 0
sqrt(x^2 + y^2) | -2 | -1
sqrt(2*x^2 + x*y + y^2) | 0 | 0
sqrt(x^4 + y^2) + x | 0 | 1
sqrt(x^2/a + y^2) | 0 | 0
(x^2 + y^2)^0.75 | 0 | 0
(x^2 + y^2)^0.75 | 4 | 3
sqrt(x)^2 | 0 | 1
3*sqrt(x)^2*cos(x) | 0 | 3
sqrt(x)^3 | 0 | 0
sqrt(x)^3 | 4 | 3
sqrt(2)^3*x | 0 | sqrt(8)
x*cbrt(x) | 0 | 0
x*x^0.25 | 0 | 0
sin(x)*sqrt(abs(x)) | 0 | 0
x*sqrt(abs(x)) | -4 | 3
x*sqrt(x + y) | 0 | 0
x*x^1.25 | 0 | 0
x*(x + 1)^-0.5 | 0 | 1
sqrt(max(x, 0)) | -1 | 0
sqrt(max(x, 0)) | 4 | 0.25
sqrt(max(x, y)) | -1 | 0
acos(min(x, 1)) | 2 | 0
atan2(max(x, 0), max(x, 0)^2) | -1 | 0
""")
    void atTheFootOfARoot(String function, double at, String slope) {
        assertSlope(function, at, 0, slope);
    }

    /** These have no finite slope at x = 0, and a 0 there would be a wrong number without a warning. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
sqrt(x) | 0
sqrt(x + y^2) | 0
sqrt(x^2 + x) | 0
sqrt(x*y) | 1
sqrt(x/y^2) | 1
sqrt(x*log(2)^2) | 1
sqrt(x*y - x^2) | 1
sqrt(x*y^2) | 1
sqrt((x + 1)^2 - y^2) | 1
sqrt((x + 1)^2 - 1) | 1
cbrt(x^2) | 0
(x^2)^0.25 | 0
cos(x)*sqrt(x) | 0
sqrt(x)*cbrt(x) | 0
sqrt(max(x, y)) | -1
""")
    void anInfiniteSlopeStaysInfinite(String function, double y) {
        Expr slope = Derivative.by(x).of(text.of(function));
        assertThat(Double.isFinite(Expressions.at(slope, 0, y))).isFalse();
    }

    /** Each function is smooth at the point, though its parts are not. With y = 0. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
if(x > 0, x, 0) + if(x < 0, x, 0) | 0 | 1
if(x >= 0, x, 0) + if(x <= 0, x, 0) | 0 | 1
if(-3*x < 0, x, 0) + if(-3*x > 0, x, 0) | 0 | 1
if(x > y, x - y, 0) + if(x < y, x - y, 0) | 0 | 1
if(x*y > 0, x, 0) + if(x*y < 0, x, 0) | 0 | 1
if(x^2 > 0, x, 0) | 0 | 1
if(-x^2 < 0, x, 0) | 0 | 1
if(x^3 > 0, x, 0) + if(x^3 < 0, x, 0) | 0 | 1
if(sin(x) > 0, x, 0) + if(sin(x) < 0, x, 0) | 0 | 1
if(abs(x) > 0, x, 0) | 0 | 1
if(-2*abs(x) < 0, x, 0) | 0 | 1
if(max(x, 2*x) > 0, x, 0) + if(max(x, 2*x) < 0, x, 0) | 0 | 1
if(min(x, 0) < 0, 0, x) + min(x, 0) | 0 | 1
if(max(x, 0) > 0, x, 0) + min(x, 0) | 0 | 1
if(max(-x, 0) > 0, x, 0) + max(x, 0) | 0 | 1
if(max(x, 1) == 1, x, 0) | 0 | 1
if(max(x, 1) > 1, 0, x) | 0 | 1
if(max(x, 1) < 1, 0, x) | 0 | 1
if(floor(x) == 0, x, 0) | 0.5 | 1
if(floor(x) < 0, 0, x) | 0.5 | 1
if(x^2 == 0, 0, x) | 0 | 1
if(x == y, 0, x - y) | 0 | 1
if(x == 0, 1, sin(x)/x) | 0 | 0
x*(floor(x) + floor(-x)) | 2 | -1
x*(floor(x - y) + floor(y - x)) | 2 | -1
x*floor(-x^2) | 0 | -1
x*floor(pi) | 0 | 3
abs(x) - abs(-x) + abs(x - y) - abs(y - x) + x | 0 | 1
""")
    void onAKink(String function, double at, String slope) {
        assertSlope(function, at, 0, slope);
    }

    /** The tip of a norm has no slope, but its square is smooth. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
norm([x, y])^2 | 2
3*cos(x)*norm([x, y])^2 | 6
norm([x, y])^3 | 0
""")
    void aPowerOfANormHasItsCurvatureAtTheTip(String function, double curvature) {
        Expr f = text.of(function);
        assertIs("forward", Derivative.by(x).of(Derivative.by(x).of(f)), 0, 0, curvature);
        assertIs("Taylor", new Taylor(Map.of(x, text.graph.one)).derivative(f, 2), 0, 0, curvature);
    }

    /** A field that jumps is differentiated beside its jump, and only the last step takes it as written. */
    @Test
    void aFieldThatJumpsIsTakenAsWrittenInTheLastStep() {
        Taylor taylor = new Taylor(Map.of(x, text.of("2 + x + sign(x)")));
        assertIs("rate", taylor.derivative(x, 1), 0, 0, 2);
        assertIs("second", taylor.derivative(x, 2), 0, 0, 2);
        assertIs("third", taylor.derivative(x, 3), 0, 0, 2);
        assertIs("square", taylor.derivative(text.of("x^2"), 2), 0, 0, 2 * 3 * 2);
    }

    @Test
    void theFactorOfAnInputStaysAsWritten() {
        Expr factor = Derivative.factorOf(text.of("y")).of(text.of("if(x > 0, 2*y, 3*y) + sign(x)*y + x"));
        assertIs("factor", factor, 0, 0, 3);
    }
}

package dev.liegen.internal.emit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The statements of small programs, as Java prints them. */
class PrintingTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
x*y + a | r = a + x * y;
x*y + a, x*y - a | t1 = x * y; r = a + t1; r = t1 - a;
x/(y*a) | r = x / (a * y);
(x - y)*a | r = a * (x - y);
-x*y | r = -(x * y);
sin(x), cos(x) | sin_x = sinCos.reduce(x) ? sinCos.sin() : Math.sin(x); cos_x = sinCos.reduced() ? sinCos.cos() : Math.cos(x); r = sin_x; r = cos_x;
a*exp(x) + y | exp_x = Math.exp(x); r = y + a * exp_x;
x^2 + x^2*y^3 | t1 = x * x * (1.0 + y * (y * y)); r = t1;
max(x, 0) | r = 0.0 >= x ? 0.0 : x;
min(x, 1) | r = x >= 1.0 ? 1.0 : x;
if(x < y, a, 1) | r = x < y ? a : x >= y ? 1.0 : Double.NaN;
if(x == y, a, 1) | `r = x == y ? a : Double.isNaN(x) || Double.isNaN(y) ? Double.NaN : 1.0;`
if(x == 0, 1, a/x) | r = x == 0.0 ? 1.0 : a / x;
-(x + y)*a | r = -(a * (x + y));
x - (y - a)^3 | t1 = y - a; r = x - t1 * (t1 * t1);
a*if(x < 0, 0, x) | r = a * (x < 0.0 ? 0.0 : x);
x^2*y, x^2*a | x_squared = x * x; r = y * x_squared; r = x_squared * a;
sin(x + y)*a | t1 = Math.sin(x + y); r = a * t1;
atan2(x, y)*a | t1 = Math.atan2(x, y); r = a * t1;
if(a < 0, sin(x), a) | r = a < 0.0 ? Math.sin(x) : a;
abs(x)*wrap(y) | wrap_y = wrap(y); r = Math.abs(x) * wrap_y;
""")
    void aValueGetsALocalOnlyWhereThatHelpsAndNaNTakesNeitherSide(String expressions, String code) {
        assertThat(Sketch.function(expressions).statements()).isEqualTo(code);
    }

    @Test
    void namesDifferAndAreLegal() {
        Names names = new Names(name -> name.equals("int") ? "int_" : name);
        assertThat(Stream.of("x", "x", "x", "x", "int", "int_").map(names::claim))
                .containsExactly("x", "x_", "x__", "x_4", "int_", "int__");
    }

    @ParameterizedTest
    @CsvSource({"JVM, 600, 7600", "JVM, 601, 2000", "JVM, 25000, 7600", "C, 800, 2147483647", "C, 801, 2000"})
    void longCodeGetsShortMethods(Host host, int values, int bytes) {
        assertThat(host.methodBytes(values)).isEqualTo(bytes);
    }
}

package dev.liegen.internal.control;

import static dev.liegen.internal.Models.assertNear;
import static org.assertj.core.api.Assertions.assertThat;

import dev.liegen.internal.Expressions;
import dev.liegen.internal.Models;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.Problems;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The pieces h &gt;= 0 of a comparison, by their values at x = 2, y = 3, a = 5 and b = 7. The inputs are a and b, and c is tunable. */
class PiecesTest {
    private final Model model = Models.design(
                    "model: M\nparameters: {c: 11}\ntunable: [c]\nstates: [x, y]\ninputs: [a, b]\ndynamics: {x: a, y: b}")
            .model;
    private final Problems problems = model.scope.problems;
    private final Settings settings = new Settings(model);

    private double[] pieces(String comparison) {
        return Pieces.of(
                        Formula.parse(comparison, "text", problems),
                        "a row",
                        settings,
                        model.scope,
                        model.inputVariables())
                .stream()
                .mapToDouble(h -> Expressions.at(h, 2, 3))
                .sorted()
                .toArray();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
x <= 9 and y > 1 | 2, 7
[x, y] <= 9 | 6, 7
9 >= [x, y] | 6, 7
[x, y] <= [4, 9] | 2, 6
abs(x) <= 9 | 7, 11
abs(x) >= 9 | -7
abs(x) + 2*abs(y) <= 9 | 1, 5, 13, 17
abs(x)*y <= 9 | 3
abs(x)^2 + abs(y)^3 <= 9 | -22
min(x, y) >= 1 | 1, 2
min(x, y) <= 1 | -1
max(x, y) <= 9 | 6, 7
max(x, y) >= 9 | -6
min(x, 5) >= 1 | 1
min(x, 1) >= 1 | 1
min(x, 0) >= 1 | -1, 1
max(abs(x), y) <= 9 | 6, 7, 11
c*(abs(x) + y) <= 99 | 44, 88
c*(x + y) <= 99 | 44
norm([x, y]) <= 9 | 9 - sqrt(13)
norm([a, b]) >= 9 | sqrt(74) - 9
sqrt(4*a^2) <= 9 | -1, 19
sqrt(a^2 - b^2 + 28) <= 9 | 7
sqrt(a^2 + b) <= 9 | 9 - sqrt(32)
norm([a, b, x]) <= 9 | 9 - sqrt(78)
""")
    void splitsWhatIsTheLeastOfSeveral(String comparison, String values) {
        assertNear(pieces(comparison), values);
    }

    /** Its corners lie on the circle, at multiples of 15 degrees. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
norm([a - 5, b]) <= 7
norm([a/5, b/7]) <= sqrt(2)
sqrt(a^2 + 75) <= 10
""")
    void aBoundOnANormOfTheInputsIsAPolygonInsideIt(String onACorner) {
        double[] sides = pieces(onACorner);
        assertThat(sides).hasSize(24);
        assertNear(Arrays.copyOf(sides, 2), "0, 0");
        assertThat(sides[2]).isGreaterThan(0.05);
    }

    @Test
    void aTunableWeightMustKeepTheSignForWhichItWasSplit() {
        pieces("c*(x + a) <= 1");
        assertThat(settings.conditions).isEmpty();
        pieces("(c - 1)*abs(x) <= 1");
        assertThat(settings.conditions).singleElement().hasToString("if(0 < c - 1, 1, 0)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
x < 1 or y < 1 | a row keeps an inequality; write a >= b or a <= b, and join several with 'and'
[x, y] <= [1, 2, 3] | this compares a vector of 2 with a vector of 3; give both sides one size, or make one a number
[x, y] <= [[1, 2], [3, 4]] | this compares a vector of 2 with a 2 by 2 matrix; give both sides one size, or make one a number
""")
    void refuses(String comparison, String message) {
        assertThat(pieces("x < 5 and (" + comparison + ")")).isEmpty();
        assertThat(problems.all()).singleElement().asString().endsWith(": " + message);
    }

    @Test
    void tooManyPiecesAreRefused() {
        assertThat(pieces(IntStream.range(0, 11)
                        .mapToObj(k -> "abs(x - " + k + ")")
                        .collect(Collectors.joining(" + ", "", " <= 1"))))
                .isEmpty();
        assertThat(problems.all())
                .singleElement()
                .hasToString("text:1:1: this passes the limit of 2000 pieces; use fewer abs, min and max in one sum");
    }
}

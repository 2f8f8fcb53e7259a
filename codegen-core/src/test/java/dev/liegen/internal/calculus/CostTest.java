package dev.liegen.internal.calculus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.liegen.internal.Expressions;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Op;
import dev.liegen.internal.expr.Walk;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A guard or a tie-break is paid for in every sample, so a derivative has only those that it needs. */
class CostTest {
    private final Expressions text = new Expressions();
    private final Expr x = text.of("x");

    private static long branches(Expr e) {
        return Walk.order(List.of(e)).stream()
                .filter(node -> node.op.isBranch())
                .count();
    }

    /** Where the side of a tie is known beforehand, a branch stays one branch. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
x/(1 + x^2) | 0
x/(exp(x)*y) | 0
(x + exp(x))^2 | 0
1/(1 + exp(x)) | 0
1/(1 + cosh(x)^2) | 1
x*sqrt(y) | 0
sqrt(x)/x^2 | 0
sqrt(x + y)/(1 + x) | 0
sqrt(x^2 + y^2) | 1
sqrt(x^2 - y^2) | 2
if(x < 0, a*x, b*x) | 1
if(-x < 0, a*x, b*x) | 1
if(x == 0, a*x, b*x) | 0
if(pi*x < 1, a*x, b*x) | 1
if(-pi*x < 1, a*x, b*x) | 1
if(floor(y) < 1, a*x, b*x) | 1
if(3*max(x, 2*x) < 1, a*x, b*x) | 2
if(-3*max(x, 2*x) < 1, a*x, b*x) | 2
""")
    void aSlopeHasThisManyBranches(String function, int count) {
        Expr slope = Derivative.by(x).of(text.of(function));
        assertThat(branches(slope)).as("%s", slope).isEqualTo(count);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
2^x/y | 2^x*log(2)/y
exp(2*x)/(y + exp(y)) | 2*exp(2*x)/(y + exp(y))
""")
    void whatCannotOverflowStaysAsWritten(String function, String slope) {
        Expr actual = Derivative.by(x).of(text.of(function));
        assertThat(calls(actual)).isEqualTo(calls(text.of(slope)));
        assertThat(Expressions.at(actual, 1, 3)).isCloseTo(Expressions.at(text.of(slope), 1, 3), within(1e-14));
    }

    private static Set<Expr> calls(Expr e) {
        return Walk.order(List.of(e)).stream()
                .filter(node -> node.op.isFunction() || node.op == Op.POW)
                .collect(Collectors.toSet());
    }

    /** In forward mode each of the n variables would run through all n levels. */
    @ParameterizedTest
    @ValueSource(strings = {"sin", "product"})
    void aGradientCostsAFewTimesItsFunction(String kind) {
        List<Expr> variables = IntStream.range(0, 40)
                .mapToObj(k -> text.graph.variable("z" + k))
                .toList();
        Expr nested = x;
        for (Expr z : variables)
            nested = kind.equals("sin")
                    ? nested.plus(z).apply(Op.SIN)
                    : nested.plus(text.graph.one).times(z).apply(Op.SIN);
        assertThat(Walk.size(Gradient.of(List.of(nested), List.of(text.graph.one), variables)))
                .isLessThan(8 * Walk.size(List.of(nested)));
    }
}

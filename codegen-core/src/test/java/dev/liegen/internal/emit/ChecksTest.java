package dev.liegen.internal.emit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.liegen.internal.Expressions;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.ir.Action;
import dev.liegen.internal.ir.BlueprintBuilder;
import dev.liegen.internal.ir.Slot;
import dev.liegen.runtime.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The checks of a sampled class, and what they let its branches assume. */
class ChecksTest {
    private final Sketch sketch = Sketch.sampled();
    private final BlueprintBuilder builder = sketch.builder;
    private final Expressions text = sketch.text;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
x, y | if(x < y, a, 1) | r = x < y ? a : 1.0;
x | if(x < y, a, 1) | r = x < y ? a : x >= y ? 1.0 : Double.NaN;
x | if(x == y, a, 1) | r = x == y ? a : Double.isNaN(y) ? Double.NaN : 1.0;
x | if(abs(x) < 2, a, 1) | t1 = Math.abs(x); r = t1 < 2.0 ? a : 1.0;
x | if(abs(y) < 2, a, 1) | t1 = Math.abs(y); r = t1 < 2.0 ? a : t1 >= 2.0 ? 1.0 : Double.NaN;
x | if(abs(y) < 2, 0, y) | t1 = Math.abs(y); r = t1 < 2.0 ? 0.0 : y;
x | if(y < x, 1, a*y) | r = y < x ? 1.0 : y * a;
x | exp(x) + a | r = a + exp(x);
""")
    void aBranchGuardsAgainstNaNOnlyWhereNothingElseDoes(String checked, String value, String code) {
        builder.requireFinite(text.list(checked), Status.BAD_MEASUREMENT);
        assertThat(sketch.results(value).statements())
                .isEqualTo("if (!Double.isFinite(" + checked.replace(",", " +") + ")) return Status.BAD_MEASUREMENT; "
                        + code);
    }

    @Test
    void aCheckThatCannotFailIsLeftOut() {
        builder.require(text.graph.one, Status.SINGULAR);
        builder.act(new Action.Flag<>(text.graph.zero, Status.CLAMPED));
        builder.act(new Action.RequireFinite<>(text.list("2, x, x"), Status.NOT_FINITE));
        builder.require(text.of("if(x < y, 1, 0)"), Status.SINGULAR);
        builder.require(text.of("if(x < y, 0, 1)"), Status.BAD_PARAMETER);
        builder.act(new Action.Flag<>(text.of("if(0 < x, 1, 0)"), Status.CLAMPED));
        assertThat(sketch.statements())
                .isEqualTo("if (!Double.isFinite(x)) return Status.NOT_FINITE; if (!(x < y)) return Status.SINGULAR; "
                        + "if (!((x < y ? 0.0 : x >= y ? 1.0 : Double.NaN) == 1.0)) return Status.BAD_PARAMETER; "
                        + "if (0.0 < x) flag(Status.CLAMPED);");
    }

    @Test
    void manyValuesAreSummedInGroups() {
        builder.requireFinite(text.list("x, y, a, x*y, a*y"), Status.NOT_FINITE);
        assertThat(sketch.statements())
                .isEqualTo("if (!Double.isFinite((x + y + a + x * y) + (y * a))) return Status.NOT_FINITE;");
    }

    /** Two states swap, and one is a state and so surely finite. */
    @Test
    void everyNewStateIsComputedBeforeTheFirstIsStored() {
        Expr b = builder.add(new Slot(text.of("b"), null, 0, true, ""));
        Expr c = builder.add(new Slot(text.of("c"), null, 0, true, ""));
        builder.store(b, text.of("2*c"));
        builder.store(c, text.of("if(b < 1, 3, 4)"));
        assertThat(sketch.statements()).isEqualTo("t1 = 2.0 * c; t2 = b < 1.0 ? 3.0 : 4.0; r = t1; // b r = t2; // c");
    }

    @Test
    void aTitleWithoutLinesIsLeftOutAndALongEquationIsCut() {
        builder.section("Empty.");
        builder.section("Full.");
        builder.result("r", null, "", builder.define("long_one", text.of("x*y"), "term + ".repeat(99)));
        builder.section("Last.");
        assertThat(sketch.statements())
                .startsWith("// Full. // long_one = term + term")
                .endsWith("... long_one = x * y; r = long_one;")
                .hasSizeLessThan(380);
    }
}

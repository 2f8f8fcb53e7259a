package dev.liegen.internal.emit;

import static dev.liegen.internal.Models.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.liegen.internal.Expressions;
import dev.liegen.internal.Models;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.ir.Slot;
import dev.liegen.internal.numeric.Precision;
import dev.liegen.runtime.Observer;
import dev.liegen.runtime.Status;
import dev.liegen.runtime.internal.AbstractFunction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each kind of statement, often enough for the code to be long and so to be cut into methods of 2,000 bytes. */
class CuttingTest {
    private static final int TERMS = 200;

    /** The first result is used again by the last, many methods later. */
    private static Sketch repeating(String term) {
        return Sketch.function(IntStream.rangeClosed(1, TERMS)
                .mapToObj(k -> term.replace("k", "(x + " + k + ")"))
                .collect(Collectors.joining(", ", "", ", y*" + term.replace("k", "(x + 1)"))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"a*k/(k - y)", "if(k < y, a, 2*k)", "sin(k)*cos(k)", "a*abs(k)*exp(k/99)"})
    void noMethodPassesItsSizeAndEachValueStaysRight(String term, @TempDir Path folder) throws IOException {
        Sketch sketch = repeating(term);
        assertThat(Bytecode.longestMethod(Bytecode.of(
                        List.of(Files.writeString(folder.resolve("C.java"), sketch.java())
                                .toString()),
                        "")))
                .isBetween(500, 2_000);
        AbstractFunction function = (AbstractFunction) Models.create(sketch.program(), Models.JAVA);
        given(function, "x=0.5 y=3.25 a=5").evaluate();
        double first = Expressions.at(sketch.text.of(term.replace("k", "(x + 1)")), 0.5, 3.25);
        assertThat(function.get(4 + TERMS)).isCloseTo(3.25 * first, within(1e-12));
    }

    /** The second half of the routine reads b after its slot has the new value. */
    @Test
    void aStateThatHasBeenStoredIsNotLoadedAgain() {
        Sketch sketch = Sketch.sampled();
        sketch.builder.store(
                sketch.builder.add(new Slot(sketch.text.of("b"), null, 3, true, "")), sketch.text.of("b + 1"));
        sketch.results(IntStream.rangeClosed(1, 2 * TERMS)
                .mapToObj(k -> "b*(x + " + k + ")")
                .collect(Collectors.joining(", ")));
        Observer observer = (Observer) Models.create(sketch.program(), Models.JAVA);
        assertThat(given(observer, "x=0").step(0)).isEqualTo(Status.OK);
        assertThat(List.of(observer.get(4), observer.get(4 + 2 * TERMS))).containsExactly(4.0, 3.0 * 2 * TERMS);
    }

    @Test
    void inCThePartsRunInTurnUntilOneFails() {
        Sketch sketch = Sketch.sampled()
                .results(IntStream.rangeClosed(1, 2 * TERMS)
                        .mapToObj(k -> "y*(x + " + k + ")")
                        .collect(Collectors.joining(", ")));
        assertThat(sketch.c(Precision.DOUBLE))
                .containsSubsequence(
                        "#define LIEGEN_LONG\n",
                        "LIEGEN_APART liegen_status liegen_observe_1(C *self) {\n",
                        "    return LIEGEN_OK;\n}\n\nLIEGEN_APART liegen_status liegen_observe_2(C *self) {\n",
                        """
                        static liegen_status liegen_observe(C *self) {
                            liegen_status status = LIEGEN_OK;
                            if (status == LIEGEN_OK) { status = liegen_observe_1(self); }
                            if (status == LIEGEN_OK) { status = liegen_observe_2(self); }
                        """,
                        "(self); }\n    return status;\n}\n");
    }

    /** More values pass between its methods than a class has room for fields. */
    @Test
    @Tag("slow")
    void valuesPastTheFieldsAreKeptInAnArray() {
        int many = 3_200;
        Sketch sketch = Sketch.function("0");
        Expr x = sketch.text.of("x");
        List<Expr> shared = IntStream.rangeClosed(1, many)
                .mapToObj(k -> sketch.builder.define("shared", x.times(k + 1)))
                .toList();
        shared.forEach(value -> sketch.builder.result("r", null, "", value));
        AbstractFunction function = (AbstractFunction) Models.create(sketch.program(), Models.JAVA);
        given(function, "x=2").evaluate();
        assertThat(sketch.java()).contains("work = new double[");
        assertThat(IntStream.rangeClosed(1, many)).allMatch(k -> function.get(4 + k) == 2 * (k + 1));
    }
}

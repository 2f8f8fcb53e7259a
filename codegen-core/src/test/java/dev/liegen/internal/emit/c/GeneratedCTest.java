package dev.liegen.internal.emit.c;

import static dev.liegen.internal.support.Tools.SANITIZED;
import static dev.liegen.internal.support.Tools.STRICT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.liegen.internal.Models;
import dev.liegen.internal.compile.Backend;
import dev.liegen.internal.support.Cases;
import dev.liegen.internal.support.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class GeneratedCTest {
    /** Between them they hold every law, table and solver. */
    private static final List<String> SPECS = List.of(
            "quadrotor/model",
            "gallery/hexarotor",
            "gallery/joystick",
            "gallery/balance",
            "gallery/motor",
            "language/pitch",
            "language/functions",
            "language/triple-pendulum",
            "traps/names",
            "gallery/six-joint-arm");

    @TempDir
    Path folder;

    private void generate(String precision, List<Path> models) {
        Models.generate(folder, Models.backend("c", precision), models.toArray(Path[]::new));
    }

    /** A program that steps every controller and observer through wild measurements, written into their struct. */
    private void writeDriver() throws IOException {
        StringBuilder includes = new StringBuilder();
        StringBuilder calls = new StringBuilder();
        for (String file : Stream.of(folder.toFile().list())
                .filter(name -> name.matches("(?!liegen_).*\\.h"))
                .sorted()
                .toList()) {
            includes.append("#include \"" + file + "\"\n");
            calls.append((file.endsWith("NormalForm.h") ? "EVALUATE(" : "STEP(") + file.replace(".h", ")\n"));
        }
        Files.writeString(folder.resolve("classes.inc"), includes);
        Files.writeString(folder.resolve("calls.inc"), calls);
        Tools.copy(folder, "wild.c");
    }

    @ParameterizedTest
    @ValueSource(strings = {"double", "single"})
    void allModelsLinkIntoOneStrictProgramThatTheSanitizersPass(String precision) throws Exception {
        generate(
                precision,
                SPECS.stream().map(model -> Cases.file(model + ".yaml")).toList());
        Tools.run(
                        folder,
                        "cppcheck -q --error-exitcode=1 --enable=warning,portability --std=c99 liegen_runtime.c Joystick*.c Pitch*.c")
                .exits(0);
        Tools.run(folder, STRICT + "-O1 -c *.c").exits(0);
        List<String> symbols =
                Tools.run(folder, "nm -P *.o").exits(0).out().lines().toList();
        assertThat(symbols).as("mutable globals").noneMatch(line -> line.matches("\\S+ [BbCD] .*"));
        assertThat(symbols)
                .filteredOn(line -> line.matches("(?!liegen_|_)\\S+ U.*"))
                .isNotEmpty()
                .as("only libm")
                .allMatch(line -> line.matches(
                        "(mem(set|cpy|move)|(a?(sin|cos|tan)h?|sincos|atan2|exp|log(10)?|sqrt|cbrt|pow|hypot|floor|fmod|frexp|ldexp|fm(ax|in))"
                                + (precision.equals("single") ? "f" : "") + ") U.*"));
        writeDriver();
        Tools.run(folder, SANITIZED + "*.c -lm -o wild").exits(0);
        assertThat(Tools.run(folder, "./wild").exits(0).out())
                .contains("OK", "INFEASIBLE", "BAD_MEASUREMENT", "NOT_FINITE");
    }

    @Test
    void namesAndTitlesStayTextAlsoForCpp() throws Exception {
        generate("double", List.of(Files.writeString(folder.resolve("a *\\ ??= b.yaml"), """
model: Odd
parameters: {NAN: 2, double: 1}
tunable: [double]
states: [int, errno, self, y1, new, M_PI, isfinite, ω, int_]
inputs: [EOF]
dynamics: {int: errno*NAN*double + self*y1*new*M_PI*isfinite*ω*int_, errno: EOF, self: 1, y1: 1, new: 1, M_PI: 1, isfinite: 1, ω: 1, int_: 1}
outputs: {return: int}
sample_time: 0.01
tracking: {return: {reference: 0, bandwidth: 1}}
controllers: {main: {law: pd}}
""")));
        Files.writeString(folder.resolve("main.cpp"), """
                #include <cerrno>
                #include <cmath>
                #include <cstdio>
                #include "OddMainController.h"
                int main() {
                    OddMainController c;
                    OddMainController_init(&c);
                    return OddMainController_step(&c, 0) != LIEGEN_BAD_MEASUREMENT;
                }
                """);
        Tools.run(folder, STRICT + "-c *.c").exits(0);
        Tools.run(folder, "c++ -Wall -Wextra -Werror main.cpp *.o -o odd").exits(0);
        Tools.run(folder, "./odd").exits(0);
        assertThat(Tools.run(folder, "cc -ffast-math -c OddMainController.c")
                        .exits(1)
                        .out())
                .contains("would delete the checks");
    }

    private double[] sineErrors(String compiler) throws Exception {
        Tools.run(folder, compiler + "sine.c liegen_runtime.c -lm -o sine").exits(0);
        return Stream.of(Tools.run(folder, "./sine").exits(0).out().split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    @Test
    void theSineKeepsItsDigitsAndSurvivesACompilerThatReordersSums() throws Exception {
        generate("double", List.of(Cases.file("gallery/pvtol.yaml")));
        Tools.copy(folder, "sine.c");
        assertThat(sineErrors(STRICT + "-O2 ")[0]).isLessThanOrEqualTo(3);
        assertThat(sineErrors("cc -O2 -funsafe-math-optimizations ")[1]).isLessThan(1e-10);
    }

    @Test
    void aConstantThatAFloatCannotHoldIsRefusedByName() throws IOException {
        Path model = Files.writeString(
                folder.resolve("m.yaml"),
                "model: M\nparameters: {k_B: 1.38e-43}\nstates: [x]\ninputs: [u]\ndynamics: {x: k_B*x + u}\noutputs: {y: x}");
        assertThat(Models.messages(model, Backend.of("c", "single", null)))
                .singleElement()
                .asString()
                .startsWith("m.yaml:2:")
                .contains("k_B", "is outside the range of a float");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.003, 0.002, 0.7})
    void aSamplesTimeIsItsNumberTimesTheSampleTime(double step) throws Exception {
        generate(
                "double",
                List.of(Files.writeString(
                        folder.resolve("m.yaml"),
                        "model: M\nstates: [x]\ninputs: [u]\ndynamics: {x: u}\ncontrollers: {main: {law: qp}}\nsample_time: "
                                + step)));
        Files.writeString(folder.resolve("main.c"), """
                #include <stdio.h>
                #include "MMainController.h"
                int main(void) { return printf("%.17g", MMainController_time(1000000)) < 0; }
                """);
        Tools.run(folder, "cc *.c -lm -o time").exits(0);
        assertThat(Double.parseDouble(Tools.run(folder, "./time").exits(0).out()))
                .isCloseTo(1e6 * step, within(1e-9));
    }
}

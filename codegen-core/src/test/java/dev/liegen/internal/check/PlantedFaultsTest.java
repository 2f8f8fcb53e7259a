package dev.liegen.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.liegen.internal.Models;
import dev.liegen.internal.compile.Backend;
import dev.liegen.internal.spec.BadInput;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.SpecFiles;
import dev.liegen.internal.support.Cases;
import dev.liegen.internal.support.Tools;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Changes one line of the generator's source, compiles that, and generates with it. */
class PlantedFaultsTest {
    private static final String MODEL = """
model: Probe
parameters: {mass: 3, stiffness: 5}
tunable: [stiffness]
states: [q, v]
inputs: {u: {min: -400, max: 400}}
disturbances: [w]
references: [goal]
mechanics:
  coordinates: {q: v}
  kinetic: mass*v^2/2
  potential: stiffness*q^2/2 - cos(q)
  forces: {q: stiffness*u/mass + w + v/(4 + q^2)}
outputs: {y: q + 1/(5 + q^2) + cbrt(7 + q^2)/9}
sample_time: 0.02
observer: {v: {bandwidth: 12}}
tracking: {y: {reference: goal, bandwidth: 3}}
controllers:
  main: {law: pd}
  safe: {law: pd, barriers: {wall: {keep: q <= 0.1, bandwidth: 2}}}
""";

    @TempDir
    Path folder;

    /** Runs inside the loader that holds the fault. */
    public static final class Generating implements BinaryOperator<String> {
        @Override
        public String apply(String target, String model) {
            Problems problems = new Problems();
            try {
                Models.inFile(
                        model,
                        file -> Sources.of(
                                List.of(file),
                                Backend.of(target, "double", "p"),
                                List.of(),
                                true,
                                new SpecFiles(problems)));
                return "written " + problems.all();
            } catch (Mismatch mismatch) {
                return mismatch.problem().toString();
            } catch (IllegalStateException | BadInput selfTest) {
                return selfTest.getMessage();
            }
        }
    }

    private String generate(String target, String file, String right, String wrong) throws Exception {
        return generate(target, MODEL, file, right, wrong);
    }

    private String generate(String target, String model, String file, String right, String wrong) throws Exception {
        if (target.equals("c")) Tools.need("cc");
        Path source = Path.of("src/main/java/dev/liegen/internal", file + ".java");
        String text = Files.readString(source);
        assertThat(text).as("the line to spoil").containsOnlyOnce(right);
        Path spoilt = Files.writeString(folder.resolve(source.getFileName()), text.replace(right, wrong));
        assertThat(javax.tools.ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-encoding",
                                "UTF-8",
                                "-d",
                                folder.toString(),
                                spoilt.toString()))
                .isZero();
        URL[] path = {folder.toUri().toURL(), home(Sources.class), home(getClass())};
        try (URLClassLoader loader = new URLClassLoader(path, getClass().getClassLoader()) {
            @Override
            protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
                if (!name.startsWith("dev.liegen.internal.")) return super.loadClass(name, resolve);
                Class<?> loaded = findLoadedClass(name);
                return loaded != null ? loaded : findClass(name);
            }
        }) {
            @SuppressWarnings("unchecked")
            BinaryOperator<String> generating = (BinaryOperator<String>) loader.loadClass(Generating.class.getName())
                    .getConstructor()
                    .newInstance();
            return generating.apply(target, model);
        }
    }

    private static URL home(Class<?> type) {
        return type.getProtectionDomain().getCodeSource().getLocation();
    }

    @ParameterizedTest(name = "{1}: {3}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
java | model/Mechanics | .minus(spec.potential() | .plus(spec.potential() | NormalForm gives alpha[1]
java | calculus/Derivative | .times(product.power(index)) | .times(Math.abs(product.power(index))) | gives
java | calculus/Taylor | k - j)).negate() | k - j)) | NormalForm gives
java | control/Channel | g.dot(errors, c).negate() | g.dot(errors, c) | MainController gives the pseudo control v_y
java | control/Barrier | poles.subList(0, j))) | poles.subList(0, j))).times(2) | SafeController gives
java | control/Observed | c.get(degree - j).times(error) | c.get(degree - j).times(error).negate() | Observer gives the estimate w_hat
java | compile/Linker | one.operands.stream() | com.google.common.collect.Lists.reverse(one.operands).stream() | NormalForm gives
java | emit/CodePrinter | " - " + at(PRODUCT | " - " + at(SUM | gives
c | emit/c/CPrinter | " = -" + slot(slot) | " = " + slot(slot) | NormalForm gives Gamma[1,1]
c | emit/c/CFunctions | follow = parameters.isEmpty() | follow = true | gives
""")
    void aFaultIsStopped(String target, String file, String right, String wrong, String finding) throws Exception {
        assertThat(generate(target, file, right, wrong))
                .contains(finding, "where the reference has", "nothing was written", " q = ");
    }

    /** None of these shows in a few samples near the operating point. */
    @ParameterizedTest(name = "{1}: {3}")
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            gallery/rover    # control/estimator/Correction   # .plus(reading.variance()) # .plus(g.zero)
            gallery/rover    # control/estimator/LateReadings # graph.number(depth)       # graph.number(depth - 1)
            gallery/rover    # control/estimator/EstimatorRun # .filter(Sensor::optional) # .filter(sensor -> false)
            gallery/rover    # emit/java/ClassWriter          # calls.add(status ? "if (( # calls.add(status && i > 0 ? "if ((
            gallery/motor    # control/Pieces                 # 2L * k + 1                # 2L * (k % 23) + 1
            gallery/ellipses # optimize/Thresholds            # .pow(-1)).pow(2)          # .pow(-1))
            quadrotor/model  # control/law/RclfLaw            # rho, g.number(sample.precision().largestGain) # rho, g.number(5)
            quadrotor/model  # control/law/RclfLaw            # sample.precision().deepestDecay # 7
            traps/abs-twice  # emit/CodePrinter               # ` + " : " + a + " >= "`   # ` + " : " + a + " > "`
            traps/dead-zone  # emit/CodePrinter               # -> spreads(side, value.operand(3), 3) # -> true
            """)
    void aFaultThatHidesIsStopped(String model, String file, String right, String wrong) throws Exception {
        assertThat(generate("java", Files.readString(Cases.file(model + ".yaml")), file, right, wrong))
                .contains("nothing was written");
    }

    @Test
    void aWrongSlopeFailsItsOwnTest() throws Exception {
        assertThat(generate("java", "calculus/Slopes", "Rational.of(1, 3)", "Rational.of(2, 3)"))
                .isEqualTo("the slope of cbrt is wrong");
    }

    @Test
    void aWrongLoweringFailsTheAudit() throws Exception {
        assertThat(generate("java", "optimize/lower/Lowering", "plus, minus), false)", "plus, minus), true)"))
                .contains("please report");
    }

    @ParameterizedTest
    @ValueSource(strings = {"java", "c"})
    void aHarmlessChangeIsNot(String target) throws Exception {
        assertThat(generate(target, "calculus/Slopes", "Rational.of(1, 3)", "Rational.of(2, 6)"))
                .isEqualTo("written []");
    }
}

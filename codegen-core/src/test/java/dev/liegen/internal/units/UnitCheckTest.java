package dev.liegen.internal.units;

import static org.assertj.core.api.Assertions.assertThat;

import dev.liegen.internal.Models;
import dev.liegen.internal.spec.ModelSpec;
import dev.liegen.internal.spec.Problem;
import dev.liegen.internal.spec.Problems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnitCheckTest {
    private static final String MODEL = """
            model: M
            parameters: {l: 1, m: 1, n: 2, free: 1, w: 1, spin: 1, slope: 1, lead: 1}
            states: [x, v, th]
            inputs: [F]
            dynamics: {x: v, v: F/m, th: w}
            functions: {"side(a, angle)": a*sin(angle)}
            tables: {drag: {x: [0, 1], values: [0, 1]}}
            units: {l: m, m: kg, n: 1, w: rad/s, spin: rpm, slope: deg, lead: km/h, x: m, v: m/s, th: rad, F: N}
            """;
    private static final String LOST = "; look for a lost factor, or correct the units";

    private static List<Problem> problems(String yaml) {
        Problems problems = new Problems();
        UnitCheck.of(Models.spec(yaml, ModelSpec.class), problems);
        return problems.all();
    }

    private static List<String> messages(String further) {
        return problems(MODEL + further).stream()
                .map(problem -> problem.place().line() + ": " + problem.message())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x + 1",
                "x + 2*v",
                "x + free*v",
                "x + drag(v)*v",
                "lead/3.6 - v",
                "sin(slope*deg)",
                "sin(t) + x",
                "x - cos(2*t)",
                "x - v*t + l*sin(w*t + th)",
                "x + l*th",
                "sqrt(x*l) + cbrt(l^3) + (x^2)^(1/2) + l^2*x^-1 + x^n",
                "norm([x, 0, l]) + hypot(x, l) + clamp(x, 0, l) + if(v > 0, x, l) + abs(x)*sign(v)",
                "ddt(x) + diff(x*v, x) + l*w*atan2(x, l) + jacobian([x*v, l], [x, v])[1, 1]",
                "([[l, 0], [0, m]]*[w, l])[1] + v",
                "cross([x, l, 0], [w, w, w])[3] + dot([x, th], [w, v]) + (transpose([x, l])*[w, w])[1]",
                "solve([[m, m], [m, m]], [F, F])[1] + ddt(v) + (inverse([[m, 0], [0, m]])*[F, F])[2]",
                "side(l, th) + side(v, th)/w",
            })
    void passesWhatIsRightOrNotKnown(String formula) {
        assertThat(messages("definitions: {d: \"" + formula + "\"}")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x + v                     | 'd' adds m and m/s
            x + sin(th)               | 'd' adds m and 1
            x - v*t^2                 | 'd' adds m and m s
            1 + x - F/m               | 'd' adds m and m/s^2
            if(x < v, 1, 0)           | 'd' compares m and m/s
            if(x < l, x, v)           | 'd' chooses between m and m/s
            max(x, v)                 | 'd' takes max of m and m/s
            atan2(x, v)               | 'd' takes atan2 of m and m/s
            norm([x, v])              | 'd' adds m and m/s
            ([x, v] + [l, l])[1]      | 'd' adds m/s and m
            [[l, l], [l, l]]*[x, v]   | 'd' adds m^2 and m^2/s
            [x, v][2] + l             | 'd' adds m/s and m
            sqrt(x) + l               | 'd' adds m^0.5 and m
            ddt(x) + side(l, th)      | 'd' adds m/s and m
            exp(x)                    | in 'd', the argument of exp must have the unit 1, which a radian has, and 'x' is in m
            2^(x*l)                   | in 'd', an exponent must have the unit 1, which a radian has, and this is in m^2
            """)
    void refusesWhatDiffersInDimension(String formula, String message) {
        assertThat(messages("definitions: {d: \"" + formula + "\"}")).containsExactly("9: " + message + LOST);
    }

    @Test
    void givesTheFactorWhereOnlyTheScaleDiffers() {
        assertThat(messages("definitions: {d: lead - v}"))
                .containsExactly("9: 'd' adds km/h and m/s, which differ by a factor of 3.6;"
                        + " nothing is converted, so write that factor out, or correct the units");
        assertThat(messages("definitions: {d: cos(slope)}"))
                .containsExactly(
                        "9: in 'd', the argument of cos must have the unit 1, which a radian has, and 'slope' is in deg,"
                                + " which differ by a factor of 57.2958; multiply it by deg");
        assertThat(messages("definitions: {d: sin(spin*t)}"))
                .singleElement()
                .asString()
                .contains("factor of 9.5493");
    }

    @Test
    void followsDefinitionsAndFunctions() {
        assertThat(messages("definitions:\n  gap: x - l\n  d: gap + v"))
                .containsExactly("11: 'd' adds m and m/s" + LOST);
        assertThat(messages("definitions: {d: \"side(l, slope)\"}"))
                .singleElement()
                .asString()
                .matches("6: in 'side' .as it is called at .*:9:19., the argument of sin .*");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            operating_point: {x: v}                                       | the operating point of 'x' must be in m, and this is in m/s
            signals: {lead2: {rate: x + v}}                               | the rate of 'lead2' adds m and m/s
            sample_time: l                                                | sample_time must be in s, and this is in m
            tracking: {x: {reference: [l, l], bandwidth: w}}              | the reference of 'x' must be in m/s, and this is in m
            observer: {x: {bandwidth: l}}                                 | a bandwidth must be in 1/s, and this is in m
            estimator: {measurements: {x: {is: v}}}                       | the measurement 'x' must be in m, and this is in m/s
            estimator: {measurements: {x: {deviation: m}}}                | the deviation of 'x' must be in m, and this is in kg
            controllers: {c: {law: qp, nominal: {F: m*v}}}                | the nominal 'F' must be in N, and this is in kg m/s
            controllers: {c: {law: qp, constraints: {k: F < m}}}          | the constraint 'k' compares N and kg
            controllers: {c: {law: qp, barriers: {k: {keep: x_hat < v, bandwidth: 1}}}} | the barrier 'k' compares m and m/s
            controllers: {c: {law: lqr, angles: [x]}}                     | an angle that is wrapped must be in rad, and this is in m
            outer_loop: {provides: {x: v}}                                | 'x' must be in m, and this is in m/s
            mechanics: {coordinates: {x: v}, kinetic: m*v^2, potential: F}  | the potential energy must be in kg m^2/s^2, and this is in N
            mechanics: {coordinates: {th: w}, kinetic: m*v^2, forces: {th: F}} | the force on 'th' must be in kg m^2/s^2, and this is in N
            """)
    void checksEachPartOfAModel(String part, String message) {
        assertThat(messages(part)).containsExactly("9: " + message + LOST);
    }

    @Test
    void aNameOfTheUsersIsNoEstimate() {
        assertThat(messages("definitions: {x_hat: x/abs(x), d: x_hat + th}\nsignals: [v_hat]\noutputs: {y: v_hat + x}"))
                .isEmpty();
    }

    @Test
    void aRateIsPerUnitOfT() {
        String tank = "model: M\nstates: [V]\ninputs: [q]\ndynamics: {V: q}\nunits: {V: L, q: L/min";
        assertThat(problems(tank + "}"))
                .extracting(Problem::message)
                .containsExactly(
                        "the rate of 'V' must be in 0.001 m^3/s, and this is in L/min, which differ by a factor of 60;"
                                + " nothing is converted, so write that factor out, or correct the units");
        assertThat(problems(tank + ", t: min}")).isEmpty();
        assertThat(problems(tank + ", t: m}"))
                .extracting(Problem::message)
                .contains("t is the time; give it a unit such as s, min or h, or 1 in a normalised model");
    }

    @Test
    void refusesWhatItCannotRead() {
        assertThat(problems(MODEL.replace("F: N}", "Fx: N, F: newtons}")))
                .extracting(Problem::message)
                .containsExactly(
                        "'Fx' is not a name of this file; did you mean 'x'?",
                        "'newtons' is no unit that liegen knows; write one like N m s, m/s^2, km/h, deg or 1,"
                                + " or leave it out and name it under 'about'");
    }

    @Test
    void endsOnCycles() {
        assertThat(problems(MODEL.replace("a*sin(angle)", "\"side(a*l, angle)\"")
                        + "definitions: {a: b*l, b: a*l, c: \"side(l, th)\"}"))
                .isEmpty();
    }

    @Test
    void captionsReachTheCodeAsText(@TempDir Path folder) throws Exception {
        Path spec = Files.writeString(
                folder.resolve("m.yaml"),
                MODEL + "outputs: {y: x}\nabout: {x: \"height, down\", v: \"*/ <b> \\\\u000a\", l: arm}");
        Models.generate(folder, Models.JAVA, spec);
        Models.generate(folder, Models.backend("c", "double"), spec);
        assertThat(folder.resolve("MNormalForm.h"))
                .content()
                .contains("/* the state x: height, down, in m */", "v: * / <b> /u000a, in m/s */", "l = 1 (arm, in m)");
        assertThat(folder.resolve("p/MNormalForm.java"))
                .content()
                .contains("Sets the state x: height, down, in m.", "v: *&#47; &lt;b&gt; &#92;u000a, in m/s");
    }
}

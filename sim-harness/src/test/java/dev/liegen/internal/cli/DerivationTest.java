package dev.liegen.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DerivationTest {
    private static final Path QUADROTOR = Run.spec("quadrotor/model.yaml");

    @TempDir
    Path folder;

    private Run verify(Path model, String body) throws IOException {
        return Run.of(
                "verify", Files.writeString(folder.resolve("d.yaml"), "derivation: " + model + "\n" + body), "--json");
    }

    private static List<String> mismatches(Run run) throws IOException {
        return run.json().get("mismatches").findValuesAsText("entry");
    }

    @Test
    void findsThePublishedMistakes() throws IOException {
        assertThat(Run.of("verify", Run.spec("wrong/flexible-joint.derivation.yaml"))
                        .exits(1)
                        .out())
                .contains("derivation.yaml:8:5: xi[4] is different", "lacks a factor x3", "yours: ", "ours: ", "at ");
        Run gamma = Run.of("verify", Run.spec("wrong/gamma-as-gains.derivation.yaml"), "--json")
                .exits(1);
        assertThat(mismatches(gamma)).containsExactly("gains[2,2]", "gains[2,3]");
        assertThat(gamma.out()).contains("Gamma is given for the gains");
    }

    /** Each seed spoils one entry, and rewrites all the others into equal forms. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16})
    void namesExactlyTheEntryThatWasChanged(int seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        List<String> entries = new ArrayList<>(List.of(
                "f_dot*sin(theta)/m + f*omega*cos(theta)/m", "f_dot*cos(theta)/m + -f*omega*sin(theta)/m",
                "2*f_dot*omega*cos(theta)/m + -f*omega^2*sin(theta)/m",
                        "-2*f_dot*omega*sin(theta)/m + -f*omega^2*cos(theta)/m"));
        List<String> equal = List.of(
                "(@)*(sin(x)^2 + cos(x)^2)",
                "((@)*f + m)/f - m/f",
                "(@)/3 + 2*(@)/3",
                "(@) + sin(2*z) - 2*sin(z)*cos(z)",
                "log(exp((@)/1e9))*1e9");
        int spoiled = random.nextInt(4);
        for (int i = 0; i < 4; i++) {
            String entry = entries.get(i);
            entries.set(
                    i,
                    i != spoiled
                            ? equal.get(random.nextInt(equal.size())).replace("@", entry)
                            : List.of(
                                            "-(" + entry + ")",
                                            "1.5*(" + entry + ")",
                                            entry.substring(0, entry.indexOf(" + ")),
                                            entry.replace("f_dot", "vz"))
                                    .get(seed % 4));
        }
        Run run = verify(
                        Run.spec("gallery/pvtol.yaml"),
                        "xi: [x, vx, f*sin(theta)/m, " + entries.get(0) + ", z, vz, f*cos(theta)/m - g, "
                                + entries.get(1) + "]\nalpha: " + entries.subList(2, 4))
                .exits(1);
        assertThat(mismatches(run))
                .containsExactly(
                        List.of("xi[4]", "xi[8]", "alpha[1]", "alpha[2]").get(spoiled));
        assertThat(run.json().at("/mismatches/0/slip").asText())
                .contains(List.of("sign", "1.5 times", "missing term", "vz stands for f_dot")
                        .get(seed % 4));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (Caf - Ca)*q/V - rate                       | proved
            (Caf - Ca)*q/V - exp(log(k0) - E_over_R/T)*Ca | sampled
            (Caf - Ca)*V/q - rate                       | different
            (Caf - Ca)*q/V - rate + 1e-40*T             | different
            (Caf - Ca)*q/V - rate + if(T > 7777.7 and T < 7777.8, 1, 0) | different
            (Caf - Ca)*q/V - rate + log(-1 - T^2)       | different
            """)
    void givesAnHonestVerdict(String entry, String verdict) throws IOException {
        assertThat(verify(Run.spec("gallery/cstr.yaml"), "xi:\n  - Ca\n  - " + entry)
                        .json()
                        .at("/entries/1/verdict")
                        .asText())
                .isEqualTo(verdict);
    }

    @Test
    void seesATransposedMatrixAndRefusesAWrongShape() throws IOException {
        Path model = Run.spec("gallery/unicycle-extended.yaml");
        assertThat(verify(model, "B: [[cos(theta), sin(theta)], [-v*sin(theta), v*cos(theta)]]")
                        .exits(1)
                        .out())
                .contains("transposed with B[2,1]");
        assertThat(verify(model, "B: [[1, 2]]").exits(2).err()).contains("d.yaml:2:1: B has the wrong shape", "2 by 2");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "quadrotor/model",
                "gallery/two-link-arm",
                "gallery/induction-motor",
                "scale/chain-8",
                "traps/abs-twice",
                "traps/dead-zone",
                "traps/names",
                "traps/powers",
                "traps/nested"
            })
    void acceptsOurOwnDerivation(String model) {
        assertThat(Run.of("derive", Run.spec(model + ".yaml"), "--out", folder)
                        .exits(0)
                        .out()
                        .lines())
                .hasSizeLessThan(90);
        Run.of("verify", folder.resolve("generated.derivation.yaml")).exits(0);
    }

    @Test
    void showsTheStructure() {
        assertThat(Run.of("derive", QUADROTOR, "--sweep", "chi=0*deg..180*deg")
                        .exits(0)
                        .out())
                .contains(
                        "lambda1, lambda2\n",
                        "R33 = 0",
                        "-1.94291 +- 17.4849j, -0.768 (stable)",
                        "stable for chi from 52.734 to 140.305 degrees",
                        "singular near chi = 140.669");
        assertThat(Run.of("derive", Run.spec("gallery/cart-pole.yaml")).exits(0).err())
                .contains("warning: the zero dynamics are unstable");
    }

    @Test
    void tidiesSquaresOfSinesAndSeesThatASumOfThemIsPositive() throws IOException {
        Path model = Files.writeString(
                folder.resolve("m.yaml"),
                "model: M\nstates: [a]\ninputs: [u]\ndynamics: {a: a*sin(a)^2 + a*cos(a)^2 + (1 + sin(a)^2)*u}\noutputs: {y: a}\n");
        assertThat(Run.of("derive", model).exits(0).out())
                .contains("alpha[1] = a\n")
                .containsPattern("det B vanishes +nowhere");
    }

    @Test
    void breaksALongSumInLatex() {
        Run.of("derive", QUADROTOR, "--out", folder).exits(0);
        assertThat(folder.resolve("derivation.tex")).content().containsOnlyOnce("\\\\\n&\\quad + ");
    }

    @Test
    void looksInsideAHelperForWhereBVanishes() throws IOException {
        Path model = Files.writeString(folder.resolve("m.yaml"), """
                model: Tank
                parameters: {A: 0.5, k: 0.05}
                states: [a, b]
                inputs: [q]
                dynamics: {a: (q - k*sqrt(a - b))/A, b: k*(sqrt(a - b) - sqrt(b))/A}
                outputs: {y: b}
                """);
        assertThat(Run.of("derive", model).exits(0).out()).containsPattern("det B vanishes +nowhere");
    }

    @ParameterizedTest
    @CsvSource({"3.1416, true", "3.1, false"})
    void judgesARoundedOperatingPointByItsTerms(String angle, boolean equilibrium) throws IOException {
        Path model = Files.writeString(
                folder.resolve("m.yaml"),
                Files.readString(Run.spec("gallery/cart-pole.yaml")).replace("theta: pi", "theta: " + angle));
        assertThat(Run.of("derive", model, "--json").json().get("equilibrium").asBoolean())
                .isEqualTo(equilibrium);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
faults/far-window    | alpha[1]
faults/narrow-domain | alpha[1] B[1,1]
language/crane       | dynamics[w]
""")
    void findsWhatASampleOrADomainCouldHide(String model, String wrong) throws IOException {
        Run run =
                Run.of("verify", Run.spec(model + ".derivation.yaml"), "--json").exits(1);
        assertThat(String.join(" ", mismatches(run))).isEqualTo(wrong);
        assertThat(run.out()).doesNotContain("1 times");
    }

    @ParameterizedTest
    @CsvSource({"v^2*2 - 2*v^2 - 5*v + 6*(1 - x), 0", "-6*v + 6*(1 - x), 1"})
    void checksTheRowOfABarrier(String rest, int code) throws IOException {
        Path model = Files.writeString(folder.resolve("wall.yaml"), """
model: Wall
states: [x, v]
inputs: [u]
dynamics: {x: v, v: u}
sample_time: 0.01
controllers: {main: {law: qp, barriers: {wall: {keep: x <= 1, bandwidth: [2, 3]}}}}
""");
        verify(
                        model,
                        "barriers: {main: {wall: {relative_degree: 2, derivatives: [1 - x, -v, -u], slopes: [-1], row: -u + "
                                + rest + "}}}")
                .exits(code);
    }
}

package dev.liegen.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands on a whole folder, as a build calls them. */
class FoldersTest {
    private static final String MODEL =
            "model: M\nstates: [x]\ninputs: [u]\ndynamics: {x: u}\noutputs: {y: x}\nsample_time: 0.1\ncontrollers: {main: {law: qp, nominal: {u: 1}}}\nunits: {x: m, u: m/s}";

    @TempDir
    Path specs;

    @TempDir
    Path out;

    private void write(String name, String text) throws IOException {
        Files.writeString(specs.resolve(name), text);
    }

    @Test
    void generateRemovesTheClassesOfAModelThatIsGone() throws IOException {
        write("m.yaml", MODEL);
        Run.of("generate", specs, "--out", out, "--package", "p").exits(0);
        write("m.yaml", MODEL.replace("{x: u}", "{x: w}"));
        Run.of("generate", specs, "--out", out, "--package", "p").exits(2);
        assertThat(out.resolve("p").toFile().list())
                .containsExactlyInAnyOrder("MMainController.java", "MNormalForm.java");
        write("m.yaml", MODEL.replace("model: M", "model: N"));
        Run.of("generate", specs, "--out", out, "--package", "p").exits(0);
        assertThat(out.resolve("p").toFile().list())
                .containsExactlyInAnyOrder("NMainController.java", "NNormalForm.java");
    }

    @Test
    void twoFoldersMayShareTheirOutput(@TempDir Path more) throws IOException {
        write("m.yaml", MODEL);
        Files.writeString(more.resolve("n.yaml"), MODEL.replace("model: M", "model: N"));
        for (Path folder : List.of(specs, more))
            Run.of("generate", folder, "--out", out, "--target", "c", "--unchecked")
                    .exits(0);
        assertThat(out.resolve("MNormalForm.c")).exists();
        Files.delete(specs.resolve("m.yaml"));
        Run.of("generate", specs, "--out", out, "--target", "c").exits(0);
        assertThat(out.toFile().list((in, name) -> name.endsWith(".c")))
                .containsExactlyInAnyOrder("NMainController.c", "NNormalForm.c", "liegen_runtime.c");
    }

    @Test
    void oneFailureFailsTheFolderAndTheRestAreStillChecked() throws IOException {
        write("m.yaml", MODEL);
        assertThat(Run.of("verify", specs).exits(0).err())
                .contains("warning: no file here is for verify, so nothing was checked");
        write("a.yaml", "derivation: m.yaml\nB: [[2]]");
        write("b.yaml", "derivation: m.yaml\nB: [[1]]");
        assertThat(Run.of("verify", specs).exits(1).out()).hasLineCount(2).contains("b.yaml: ");
        write("c.yaml", "scenario: C\nmodel: m.yaml\nduration: 1\nexpect: {main: [{always: x < 0.5}]}");
        write("d.yaml", "scenario: D\nmodel: m.yaml\nduration: 1\nplot: [x, x/u]");
        assertThat(Run.of("simulate", specs, "--out", out).exits(1).err()).contains("c.yaml:4:17: main fails");
        assertThat(out.resolve("d/report.html"))
                .content()
                .contains("\"name\":\"x\",\"unit\":\"m\"", "\"name\":\"x/u\",\"unit\":\"s\"");
    }

    @Test
    void aNameThatMeansTwoThingsIsReadInEachFileAsThatMeansIt() throws IOException {
        write("m.yaml", MODEL.replace("outputs: {y: x}", "definitions: {s: 2*x}\noutputs: {y: s + x}"));
        write(
                "p.yaml",
                "plant: P\nstates: {x: 0}\ninputs: [u]\ndefinitions: {s: u}\ndynamics: {x: s}\nunits: {s: m/s}");
        write(
                "a.yaml",
                "scenario: A\nmodel: m.yaml\nplant: p.yaml\nduration: 1\nexpect: {main: [{always: y >= x and s <= u}]}");
        assertThat(Run.of("simulate", specs, "--out", out).exits(0).err()).isEmpty();
    }

    @Test
    void aScenarioAndItsPlantKeepToTheModelsUnits() throws IOException {
        write("m.yaml", MODEL);
        write("p.yaml", "plant: P\nstates: {x: 0}\ninputs: [u]\ndynamics: {x: 1000*u}\nunits: {x: mm}");
        write("a.yaml", "scenario: A\nmodel: m.yaml\nplant: p.yaml\nduration: 1");
        write("b.yaml", "scenario: B\nmodel: m.yaml\nduration: 1\nexpect: {main: [{always: x < u}]}");
        assertThat(Run.of("simulate", specs, "--out", out)
                        .exits(2)
                        .err()
                        .replace(specs + "/", "")
                        .lines())
                .containsExactly(
                        "b.yaml:4:30: this condition compares m and m/s; look for a lost factor, or correct the units",
                        "p.yaml:5:12: 'x' is in mm here, and in m at m.yaml:8:12, which differ by a factor of 1000; nothing is converted, so make the two alike");
    }
}

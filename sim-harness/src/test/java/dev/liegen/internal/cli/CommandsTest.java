package dev.liegen.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.liegen.internal.emit.Source;
import dev.liegen.internal.support.Cases;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the commands that do not fly add to the core: their options, their output and their exit codes. */
class CommandsTest {
    private static final Path PENDULUM = Cases.file("traps/pendulum.yaml");
    private static final Path POINTS = Cases.file("traps/pendulum.points.json");

    @TempDir
    Path folder;

    @Test
    void evalRefusesPointsThatDoNotFit() throws IOException {
        Path points = Files.writeString(
                folder.resolve("p.json"), "[\n{\"angle\": 1, \"rat\": 2},\n{\"angle\": 0,5, \"rate\": 2}]");
        assertThat(Run.of("eval", PENDULUM, "--at", points).exits(2).err())
                .contains(
                        "p.json:2:1: this point has no value for 'rate'",
                        "did you mean 'rate'",
                        "p.json:3:13",
                        "decimal comma");
    }

    @Test
    void setChangesAParameterAndRefusesAnUnknownOne() throws IOException {
        assertThat(Run.of("eval", PENDULUM, "--at", POINTS, "--set", "mass=1/2")
                        .exits(0)
                        .json()
                        .at("/points/0/B/0/0")
                        .asDouble())
                .isEqualTo(8);
        assertThat(Run.of("derive", PENDULUM, "--set", "mas=1").exits(2).err()).contains("did you mean 'mass'");
    }

    @ParameterizedTest
    @CsvSource({"model: Pendulum, model: Pendulum.", "'rate]', 'rate, a*/b]'"})
    void aFaultyNameNeverReachesTheCompilerAndNothingIsWritten(String right, String wrong) throws IOException {
        Path model = Files.writeString(
                folder.resolve("m.yaml"), Files.readString(PENDULUM).replace(right, wrong));
        assertThat(Run.of("eval", model, "--at", POINTS).exits(2).err()).contains("is not a name");
        Run.of("generate", model, "--out", folder.resolve("out"), "--package", "p")
                .exits(2);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void generateOverwritesNoFileOfTheUser() throws IOException {
        Path own =
                Files.writeString(Files.createDirectory(folder.resolve("p")).resolve("PendulumObserver.java"), "mine");
        assertThat(Run.of("generate", PENDULUM, "--out", folder, "--package", "p")
                        .exits(2)
                        .err())
                .isEqualToIgnoringNewLines(
                        own
                                + ": liegen did not generate this file, and will not overwrite it; move it, or rename the model");
        assertThat(own).hasContent("mine");
        assertThat(folder.resolve("p").toFile().list()).hasSize(1);
    }

    @Test
    void verifyEndsWithOneForAMismatchAsTextAndAsJson() throws IOException {
        Path derivation = Cases.file("wrong/gamma-as-gains.derivation.yaml");
        assertThat(Run.of("verify", derivation).exits(1).out())
                .contains("gains[2,2] is different", "Gamma is given for the gains");
        assertThat(Run.of("verify", derivation, "--json")
                        .exits(1)
                        .json()
                        .get("mismatches")
                        .findValuesAsText("entry"))
                .containsExactly("gains[2,2]", "gains[2,3]");
    }

    @Test
    void deriveSweepsAndWritesWhatVerifyAccepts() throws IOException {
        assertThat(Run.of("derive", PENDULUM, "--sweep", "mass=0.1..1", "--json", "--out", folder)
                        .exits(0)
                        .json()
                        .at("/sweep/parameter")
                        .asText())
                .isEqualTo("mass");
        Run.of("verify", folder.resolve("generated.derivation.yaml")).exits(0);
    }

    @Test
    void initWritesAProjectThatWorksAndOverwritesNothing() throws IOException {
        Run.of("init", folder.resolve("new")).exits(0);
        assertThat(folder.resolve("new/pom.xml")).content().contains(">" + Source.version() + "<");
        Files.writeString(folder.resolve("new/pom.xml"), "mine");
        Run.of("init", folder.resolve("new")).exits(2);
        assertThat(folder.resolve("new/pom.xml")).hasContent("mine");
        assertThat(Run.of("--version").exits(0).out()).isEqualToIgnoringNewLines("liegen " + Source.version());
    }

    @Test
    void outputThatCannotBeWrittenIsAFailure() throws IOException {
        Writer closed = Writer.nullWriter();
        closed.close();
        StringWriter err = new StringWriter();
        assertThat(Main.run(closed, err, "--version")).isEqualTo(2);
        assertThat(err.toString()).contains("could not be written");
    }

    @Test
    void aFolderThatCannotBeMadeIsNamedInPlainWords(@TempDir Path own) throws IOException {
        Path file = Files.writeString(own.resolve("file"), "");
        assertThat(Run.of(
                                "generate",
                                Cases.file("pitfalls/dead-time.yaml"),
                                "--package",
                                "p",
                                "--out",
                                file.resolve("out"))
                        .exits(2)
                        .err())
                .contains(file + ": it is a file, not a folder")
                .doesNotContain("Exception");
    }
}

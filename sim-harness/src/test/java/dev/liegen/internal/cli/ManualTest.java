package dev.liegen.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.liegen.internal.spec.Keys;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.SpecFiles;
import dev.liegen.internal.support.Cases;
import dev.liegen.internal.support.Golden;
import dev.liegen.internal.support.Tools;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs what the manual and the project of 'init' show. */
class ManualTest {
    @TempDir
    Path folder;

    static List<String> blocks(String page, String language) throws IOException {
        return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(Files.readString(Path.of("..", page)))
                .results()
                .map(block -> block.group(1))
                .toList();
    }

    @Test
    void theTutorialWorks() throws Exception {
        List<String> names = List.of("tank.yaml", "tank.derivation.yaml", "fill.yaml");
        for (int i = 0; i < names.size(); i++)
            Files.writeString(
                    folder.resolve(names.get(i)),
                    blocks("docs/tutorial.md", "yaml").get(i));
        Run.of("verify", folder.resolve(names.get(1))).exits(0);
        Run.of("simulate", folder.resolve(names.get(2)), "--out", folder).exits(0);
        Run.of("generate", folder.resolve(names.get(0)), "--out", folder, "--package", "plant.control")
                .exits(0);
        Path program = Files.writeString(
                folder.resolve("Pump.java"), blocks("docs/tutorial.md", "java").get(0));
        Golden.assertKept(
                "TankMainController.java", Files.readString(folder.resolve("plant/control/TankMainController.java")));
        assertThat(ToolProvider.findFirst("javac")
                        .orElseThrow()
                        .run(
                                System.out,
                                System.err,
                                "-proc:none",
                                "-sourcepath",
                                folder.toString(),
                                program.toString()))
                .isZero();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            Object pump = loader.loadClass("Pump").getConstructor().newInstance();
            // At rest on its goal, the pump makes up the outflow.
            assertThat((double) pump.getClass()
                            .getMethod("flow", double.class, double.class, double.class)
                            .invoke(pump, 0, 2, 1))
                    .isCloseTo(0.05, within(1e-12));
        }
    }

    static Stream<Path> guides() {
        return Stream.of(Path.of("../docs/guide").toFile().listFiles())
                .map(File::toPath)
                .filter(page -> page.toString().endsWith(".md"))
                .sorted();
    }

    /** A block whose first line is a comment with a file's name is that file. Each scenario among them must pass without a warning. */
    @ParameterizedTest
    @MethodSource("guides")
    void theExamplesOfAGuideWork(Path page) throws IOException {
        List<Path> files = new ArrayList<>();
        for (String block : blocks("docs/guide/" + page.getFileName(), "(?:yaml|xml)")) {
            Matcher name = Pattern.compile("(?:#|<!--) (\\S+\\.\\w+)( -->)?\n").matcher(block);
            if (name.lookingAt()) files.add(Files.writeString(folder.resolve(name.group(1)), block));
        }
        assertThat(files).isNotEmpty();
        for (String block : blocks("docs/guide/" + page.getFileName(), "sh"))
            for (String line : block.lines()
                    .filter(one -> one.startsWith("liegen generate "))
                    .toList())
                Run.of(Stream.of(line.split(" +"))
                                .skip(1)
                                .map(word -> word.matches(".*\\.yaml|generated|\\.") ? folder.resolve(word) : word)
                                .toArray())
                        .exits(0);
        for (Path file : files) {
            if (file.toString().endsWith(".scenario.yaml"))
                assertThat(Run.of("simulate", file, "--out", folder).exits(0).err())
                        .isEmpty();
            if (file.toString().endsWith(".derivation.yaml"))
                Run.of("verify", file).exits(0);
        }
    }

    @Test
    void theIndexNamesEveryModelOfTheGallery() throws IOException {
        assertThat(Files.readString(Cases.MODELS.resolve("gallery/README.md")))
                .contains(Stream.of(Cases.MODELS.resolve("gallery").toFile().list())
                        .filter(name -> name.matches("[^.]+\\.yaml"))
                        .map(name -> "(" + name + ")")
                        .toList());
    }

    @Test
    void thePageOnCLeadsToAProgramThatRuns() throws Exception {
        Path model = Files.writeString(
                folder.resolve("pendulum.yaml"), blocks("docs/c.md", "yaml").get(0));
        Run.of("generate", model, "--target", "c", "--precision", "single", "--out", folder.resolve("generated"))
                .exits(0);
        Files.writeString(folder.resolve("main.c"), blocks("docs/c.md", "c").get(0));
        String build = blocks("docs/c.md", "sh")
                .get(0)
                .lines()
                .filter(line -> line.startsWith("cc "))
                .findFirst()
                .orElseThrow();
        assertThat(Tools.run(folder, build).exits(0).out()).isEmpty();
        assertThat(Tools.run(folder, "./pendulum").exits(0).out())
                .isEqualTo(blocks("docs/c.md", "text").get(0));
    }

    @Test
    void pythonDrivesAControllerAsTheGuideShows() throws Exception {
        String python = Tools.optional("PYTHON", "python3", "-c 'import fmpy'");
        String page = "docs/guide/shipping.md";
        Run.of(
                        "generate",
                        Files.writeString(
                                folder.resolve("servo.yaml"),
                                blocks(page, "yaml").get(0)),
                        "--target",
                        "fmu",
                        "--out",
                        folder)
                .exits(0);
        Files.writeString(folder.resolve("drive.py"), blocks(page, "python").get(0));
        assertThat(Tools.shell(folder, python + " drive.py").exits(0).out())
                .isEqualTo(blocks(page, "text").get(0));
    }

    @Test
    void theReadmeShowsRealCode() throws IOException {
        Path spec = Files.writeString(
                folder.resolve("m.yaml"), blocks("README.md", "yaml").get(0));
        Run.of("generate", spec, "--out", folder, "--package", "p").exits(0);
        List<String> java = blocks("README.md", "java");
        assertThat(Files.readString(folder.resolve("p/PendulumNormalForm.java")))
                .containsIgnoringWhitespaces(java.get(0));
        assertThat(Files.readString(Cases.file("src/test/java/dev/liegen/models/QuadrotorTest.java")))
                .containsIgnoringWhitespaces(java.get(1));
    }

    /** Each example is laid over a file that has the keys which are needed, and must then read without an error. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            '## Model'        | model    | '@'
            '### Mechanics'   | model    | 'mechanics: {@}'
            '### Tracking'    | model    | 'tracking: {y: {@}}'
            '### Controller'  | model    | 'controllers: {main: {@}}'
            '### Robot'       | model    | 'robot: {@}'
            '### Estimator'   | model    | 'estimator: {@}'
            '| Measurement'   | model    | 'estimator: {measurements: {x: {@}}}'
            '## Plant'        | plant    | '@'
            '| `actuators` | The flaws' | plant | 'sensors: {x: {@}}'
            '## Scenario'     | scenario | '@'
            """)
    void everyKeyOfTheReferenceHasAnExampleThatReads(String start, String kind, String nesting) throws IOException {
        String joints = Stream.of("shoulder", "elbow", "finger")
                .map(joint -> """
                <joint name="#" type="continuous"><parent link="hand"/><child link="#_link"/></joint>
                <link name="#_link"><inertial><mass value="1"/><inertia ixx="1" iyy="1" izz="1"/></inertial></link>
                """.replace("#", joint))
                .collect(Collectors.joining());
        Files.writeString(folder.resolve("arm.urdf"), "<robot><link name='hand'/>" + joints + "</robot>");
        for (String table : List.of("lift.csv", "road.csv")) Files.writeString(folder.resolve(table), "0,1\n1,2");
        Files.writeString(folder.resolve("navigation.yaml"), "model: N\nstates: [x]\nestimator: {measurements: [x]}");
        Files.writeString(folder.resolve("model.yaml"), """
                model: M
                states: [x]
                inputs: [u]
                mechanics: {coordinates: {}, kinetic: 0}
                robot: {file: arm.urdf}
                tracking: {y: {reference: 0, bandwidth: 1}}
                controllers: {main: {law: pd}}
                estimator: {measurements: {x: {}}}
                """.replace(
                        "robot: {file: arm.urdf}\n", nesting.startsWith("robot") ? "robot: {file: arm.urdf}\n" : ""));
        Files.writeString(folder.resolve("plant.yaml"), "plant: P\nstates: {x: 0}");
        Files.writeString(folder.resolve("scenario.yaml"), "scenario: S\nmodel: model.yaml\nduration: 1");
        List<String[]> rows = Files.readString(Path.of("../docs/specs.md"))
                .lines()
                .dropWhile(line -> !line.startsWith(start))
                .dropWhile(line -> !line.startsWith("|--"))
                .skip(1)
                .takeWhile(line -> line.startsWith("|"))
                .map(line -> line.substring(2, line.length() - 2).split(" \\| ", -1))
                .toList();
        assertThat(rows)
                .isNotEmpty()
                .allSatisfy(cells -> assertThat(cells).doesNotContain("").hasSizeGreaterThan(3));
        for (String[] cells : rows) {
            String example = cells[cells.length - 1];
            if (example.startsWith("[")) continue;
            String entry = (cells[0].contains(",") ? "" : cells[0].split("`", -1)[1] + ": ") + example.replace("`", "");
            Problems problems = new Problems();
            new SpecFiles(problems)
                    .read(Files.writeString(
                            folder.resolve("heir.yaml"),
                            "based_on: " + kind + ".yaml\n" + nesting.replace("@", entry)));
            assertThat(problems.all()).as(entry).isEmpty();
        }
    }

    @Test
    void initOverwritesNothing() throws IOException {
        Path own = Files.writeString(folder.resolve("pom.xml"), "mine");
        assertThat(Run.of("init", folder).exits(2).err()).contains("pom.xml: this file exists");
        assertThat(own).hasContent("mine");
        assertThat(folder.toFile().list()).hasSize(1);
    }

    @ParameterizedTest
    @EnumSource
    void theSchemaAndTheReferenceKnowTheReadersKeys(Keys keys) throws IOException {
        Run.of("init", folder).exits(0);
        JsonNode part = new ObjectMapper()
                .readTree(folder.resolve("liegen.schema.json").toFile())
                .at("/definitions/" + keys.name().toLowerCase(Locale.ROOT));
        assertThat(part.get("properties").fieldNames()).toIterable().containsExactlyInAnyOrderElementsOf(keys.all());
        assertThat(part.get("required"))
                .extracting(JsonNode::asText)
                .containsExactlyInAnyOrderElementsOf(keys.required());
        assertThat(part.get("properties")).allMatch(key -> key.has("description"));
        assertThat(Files.readString(Path.of("../docs/specs.md")))
                .contains(keys.all().stream().map(key -> "`" + key + "`").toList());
    }
}

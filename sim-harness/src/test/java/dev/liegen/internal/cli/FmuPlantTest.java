package dev.liegen.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.ObjectArrays;
import dev.liegen.internal.support.Cases;
import dev.liegen.internal.support.Tools;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Flies a unit that shares no code with our exporter, and one that we exported. */
class FmuPlantTest {
    private static final String XML = "modelDescription.xml";
    private static final String DESCRIPTION = """
            <?xml version="1.0"?>
            <fmiModelDescription fmiVersion="2.0" modelName="cart" guid="1">
              <CoSimulation modelIdentifier="cart" canHandleVariableCommunicationStepSize="true"/>
              <UnitDefinitions><Unit name="newton"><BaseUnit kg="1" m="1" s="-2"/></Unit></UnitDefinitions>
              <TypeDefinitions><SimpleType name="Speed"><Real unit="m.s-1"/></SimpleType></TypeDefinitions>
              <ModelVariables>
                <ScalarVariable name="x" valueReference="0" causality="output" initial="exact"><Real start="0"/></ScalarVariable>
                <ScalarVariable name="body.v[1]" valueReference="1"><Real declaredType="Speed"/></ScalarVariable>
                <ScalarVariable name="F" valueReference="2" causality="input"><Real start="0" unit="newton"/></ScalarVariable>
                <ScalarVariable name="slope" valueReference="3" causality="input"><Real start="0.5"/></ScalarVariable>
                <ScalarVariable name="body.m" valueReference="4" causality="parameter"><Real start="2"/></ScalarVariable>
                <ScalarVariable name="guess" valueReference="5" initial="approx"><Real start="1"/></ScalarVariable>
                <ScalarVariable name="wheels" valueReference="0" causality="parameter"><Integer start="4"/></ScalarVariable>
                <ScalarVariable name="whole" valueReference="0" causality="output"><Boolean/></ScalarVariable>
                <ScalarVariable name="maker" valueReference="0"><String/></ScalarVariable>
              </ModelVariables>
            </fmiModelDescription>
            """;
    private static final String MODEL = """
            model: Cart
            parameters: {m: 2}
            states: [x, v]
            inputs: [F]
            dynamics: {x: v, v: F/m}
            sample_time: 0.1
            controllers: {main: {law: qp, nominal: {F: 2.5}}}
            units: {v: m/s, F: N}
            """;

    @TempDir
    Path folder;

    private final Map<String, String> entries = new HashMap<>();

    @BeforeEach
    void writeTheCart() throws IOException {
        Tools.need("cc");
        entries.putAll(Map.of(XML, DESCRIPTION, "sources/cart.c", Files.readString(Path.of("src/test/c/cart.c"))));
        pack();
        Files.writeString(folder.resolve("m.yaml"), MODEL);
        Files.writeString(
                folder.resolve("base.yaml"),
                "scenario: S\nmodel: m.yaml\nplant: cart.fmu\nduration: 2\nfmu_names: {v: 'body.v[1]', m: body.m}");
    }

    private void pack() throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve("cart.fmu")))) {
            for (Map.Entry<String, String> entry : entries.entrySet()) {
                ZipEntry file = new ZipEntry(entry.getKey());
                file.setTime(0);
                zip.putNextEntry(file);
                zip.write(entry.getValue().getBytes(UTF_8));
            }
        }
    }

    private Run run(String command, String keys, String... options) throws IOException {
        Path scenario = Files.writeString(folder.resolve("s.yaml"), "based_on: base.yaml\n" + keys);
        Run run = Run.of(ObjectArrays.concat(new Object[] {command, scenario, "--out", folder}, options, Object.class));
        return new Run(
                run.code(), run.out(), run.err().replace(folder + "/", "").strip());
    }

    private double last(String log, String column) throws IOException {
        List<String> rows = Files.readAllLines(folder.resolve(log));
        return Double.parseDouble(rows.get(rows.size() - 1)
                .split(",", -1)[List.of(rows.get(0).split(",", -1)).indexOf(column)]);
    }

    /** x = x0 + (F - slope) t^2/(2 m). */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                                | model.m=1    | 2
            'signals: {slope: 1.5}'           | plant.m=0.5  | 4
            'initial: {x: -3}'                | wheels=3     | -1
            'vary: {initial.x: [5, 5]}'       | m=4          | 6
            'actuators: {F: {gain: 1.8}}'     | initial.x=1  | 5
            'vary: {m: [1, 1]}'               | wheels=4     | 4
            """)
    void theScenarioReachesItsInputsParametersAndStarts(String keys, String set, double x) throws IOException {
        assertThat(run("simulate", keys, "--set", set, "--seeds", "1..4")
                        .exits(0)
                        .err())
                .doesNotContain("FMU");
        assertThat(last("main.csv", "x")).isCloseTo(x, within(1e-12));
        assertThat(last("main.csv", "whole")).isEqualTo(set.equals("wheels=3") ? 0 : 1);
    }

    /** F = 3 t, so v = (3 t^2/2 - slope t)/m. */
    @Test
    void anExtendedInputIsIntegratedBeforeTheUnit() throws IOException {
        Files.writeString(folder.resolve("m.yaml"), MODEL.replace("{F: 2.5}", "{F_dot1: 3}") + "extend: {F: 1}");
        run("simulate", "").exits(0);
        assertThat(last("main.csv", "v")).isCloseTo(2.5, within(1e-12));
    }

    @Test
    void marginsMovesItsParameters() throws IOException {
        assertThat(run("margins", "expect: {main: [{always: x < 4}]}", "--json", "--of", "plant.m")
                        .exits(0)
                        .json()
                        .at("/controllers/main/plant.m/0")
                        .asDouble())
                .isCloseTo(1, within(0.01));
    }

    /** Only a force from 2.4 to 2.6 brings the cart to between 1.9 and 2.1. */
    @Test
    void tuneSearchesAgainstIt() throws IOException {
        Files.writeString(
                folder.resolve("m.yaml"),
                MODEL.replace("{m: 2}", "{m: 2, push: 1}").replace("{F: 2.5}", "{F: push}"));
        Path scenario = Files.writeString(
                folder.resolve("s.yaml"), "based_on: base.yaml\nexpect: {main: [{from: 2, always: abs(x - 2) < 0.1}]}");
        assertThat(Run.of("tune", scenario, "--of", "push=1..5", "--json")
                        .exits(0)
                        .json()
                        .at("/parameters/push")
                        .asDouble())
                .isBetween(2.4, 2.6);
    }

    @Test
    void aRefusedStepLosesTheFlightAndSaysWhy() throws IOException {
        assertThat(run("simulate", "initial: {x: 99}").exits(1).err())
                .startsWith(
                        "base.yaml:3:8: warning: at t = 1.4 cart.fmu failed with fmi2Error from fmi2DoStep, and said: off the rails;"
                                + " that flight counts as lost");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            without: [fmu_names.v]        | m=2        | m.yaml:3:13: the controllers measure 'v', and cart.fmu has no number of that name; map one of its variables under 'fmu_names', as in {v: "body.v"}
            fmu_names: {v: body.v}        | m=2        | s.yaml:2:16: the FMU has no number named 'body.v'; did you mean 'body.m'?
            fmu_names: {push: F}          | m=2        | m.yaml:4:10: cart.fmu has no input 'F', and the two are wired by name; map one of its variables under 'fmu_names', as in {F: "body.F"}
            initial: {v: 1}               | m=2        | s.yaml:2:14: the FMU computes the start of 'body.v[1]', so it cannot be given; set the parameter that it follows
            initial: {guess: 2}           | m=2        | base.yaml:3:8: the FMU took the start 2 of 'guess' as a guess, and began at 7; set the parameter that it follows
            duration: 1                   | wheels=2.5 | base.yaml:3:8: cart.fmu takes a whole number for 'wheels', and was to get 2.5; give it such a value
            duration: 1                   | plant.m=-1.5 | base.yaml:3:8: cart.fmu failed with fmi2Error from fmi2ExitInitializationMode, and said: the mass is -1.5, on 4 wheels (100%)
            plant: m.fmu                  | m=2        | s.yaml:2:8: there is no file m.fmu; check the path
            without: [plant]              | m=2        | base.yaml:5:1: 'fmu_names' is for a plant that is an FMU; name one under 'plant', or remove this
            """)
    void refusesAScenarioThatDoesNotFit(String keys, String set, String message) throws IOException {
        Files.writeString(folder.resolve("m.yaml"), MODEL.replace("{F: 2.5}", "{F: 2.5 - v/1e9}"));
        assertThat(run("simulate", keys, "--set", set).exits(2).err()).isEqualTo(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "2.0"        | "3.0"         | base.yaml:3:8: cart.fmu is for the version '3.0' of the FMI standard; export it as FMI 2.0 co-simulation
            CoSimulation | ModelExchange | base.yaml:3:8: cart.fmu is for model exchange, which brings no solver; export it as FMI 2.0 co-simulation
            r="cart"     | r="../x"      | cart.fmu/modelDescription.xml:3:1: the modelIdentifier '../x' is no name; export the unit again
            m.s-1        | km/h          | cart.fmu/modelDescription.xml:8:1: 'v' is in km/h here, and in m/s at m.yaml:8:12, which differ by a factor of 3.6; nothing is converted, so make the two alike
            m="1"        | m="2"         | cart.fmu/modelDescription.xml:9:1: 'F' is in newton here, and in N at m.yaml:8:20; nothing is converted, so make the two alike
            """)
    void refusesADescriptionThatDoesNotFit(String old, String other, String message) throws IOException {
        entries.put(XML, DESCRIPTION.replace(old, other));
        pack();
        assertThat(run("simulate", "").exits(2).err()).isEqualTo(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            binaries/win64/cart.dll   | has no sources, and no binaries/linux64/cart.so for this machine, only binaries for win64; export it for linux64, or with its sources
            binaries/linux64/cart.so  | has a binary that this machine cannot load (
            sources/all.c             | has no binary for this machine, and its sources cannot be built: the C compiler
            ../cart.c                 | holds '../cart.c', which would be written outside its folder; do not trust it, and export it again
            a\\..\\..\\cart.c         | holds 'a\\..\\..\\cart.c', which would be written outside its folder
            /cart.c                   | holds '/cart.c', which would be written outside its folder
            """)
    @EnabledOnOs(OS.LINUX)
    void refusesAnArchiveThatCannotRun(String path, String message) throws IOException {
        entries.remove("sources/cart.c");
        entries.put(path, "nothing that runs");
        pack();
        assertThat(run("margins", "").exits(2).err())
                .startsWith("base.yaml:3:8: cart.fmu " + message)
                .hasLineCount(1);
    }

    @Test
    void refusesAnArchiveThatIsTooLargeOrNone() throws IOException {
        ByteBuffer zip =
                ByteBuffer.wrap(Files.readAllBytes(folder.resolve("cart.fmu"))).order(ByteOrder.LITTLE_ENDIAN);
        // The unpacked size of the first entry of the central directory.
        zip.putInt(zip.getInt(zip.limit() - 6) + 24, Integer.MAX_VALUE);
        Files.write(folder.resolve("cart.fmu"), zip.array());
        assertThat(run("simulate", "").exits(2).err())
                .endsWith(
                        "cart.fmu is too large: unpacked it passes the limit of 1024 MiB or of 20000 files; export it for this machine alone");
        Files.writeString(folder.resolve("cart.fmu"), "text");
        assertThat(run("simulate", "").exits(2).err()).contains("cart.fmu cannot be read as a zip archive");
    }

    @Test
    void theQuadrotorFliesBehindTheFmiAsItDoesInTheHarness() throws IOException {
        Run.of("generate", Cases.file("quadrotor/plant.yaml"), "--target", "fmu", "--out", folder)
                .exits(0);
        String base = "based_on: " + Cases.file("quadrotor/gate-attack.yaml")
                + "\nwithout: [expect]\nduration: 6\nvary: {plant.m_v: 5%}\nactuators: {u2: {delay: 0.001}}\n";
        double[] ends = new double[2];
        for (int k = 0; k < 2; k++) {
            Path scenario =
                    Files.writeString(folder.resolve("q.yaml"), base + (k == 0 ? "" : "plant: QuadrotorPlant.fmu"));
            Run.of("simulate", scenario, "--no-noise", "--controllers", "baseline", "--out", folder)
                    .exits(0);
            ends[k] = last("baseline.csv", "X");
        }
        assertThat(ends[1]).isCloseTo(ends[0], within(1e-9)).isBetween(0.5, 1.5);
    }

    private void edit(String entry, String from, String to) throws IOException {
        assertThat(entries.get(entry)).contains(from);
        entries.put(entry, entries.get(entry).replace(from, to));
        pack();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "canBeInstantiatedOnlyOncePerProcess=\"true\""})
    void eachFlightHasFreshStatics(String flag) throws IOException {
        edit(XML, "modelIdentifier=", flag + " modelIdentifier=");
        entries.merge(
                "sources/cart.c",
                "",
                (text, none) -> text.replaceFirst(
                        "(?s)(fmi2Instantiate\\(.*?\\{)", "$1 static int made; if (made++) return 0;"));
        pack();
        run("simulate", "sensors: {x: {deviation: 1e-3}}", "--seeds", "1..6").exits(0);
    }

    @Test
    void aBuildDescriptionNamesTheSourcesAndTheirFlags() throws IOException {
        entries.put(
                "sources/deep/cart.c",
                "#include \"needed.h\"\n#if LEVEL != 2 || defined(NEVER)\n#error flags\n#endif\n"
                        + entries.remove("sources/cart.c"));
        entries.putAll(Map.of(
                "sources/more/needed.h",
                "",
                "sources/other.c",
                "#error not listed",
                "sources/buildDescription.xml",
                """
                <fmiBuildDescription><BuildConfiguration modelIdentifier="cart"><SourceFileSet>
                <SourceFile name="deep/cart.c"/><IncludeDirectory name="more"/>
                <PreprocessorDefinition name="LEVEL" value="2"/><PreprocessorDefinition name="NEVER" optional="true"/>
                </SourceFileSet></BuildConfiguration></fmiBuildDescription>"""));
        pack();
        run("simulate", "").exits(0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            C  | K="1" offset="273.15"                | °C    | 0 |
            Hz | s="-1" rad="1" factor="6.283185307"  | rad/s | 2 | a factor of 6.28319
            Hz | s="-1" rad="1" factor="6.283185307"  | Hz    | 0 |
            Hz | s="-1"                               | rad/s | 0 | Hz counts turns
            """)
    void aUnitGoesByItsBaseUnits(String name, String base, String ours, int exit, String words) throws IOException {
        edit(XML, "kg=\"1\" m=\"1\" s=\"-2\"", base);
        edit(XML, "newton", name);
        Files.writeString(
                folder.resolve("m.yaml"), MODEL.replaceAll("(?m)^units:.*", "") + "\nunits: {F: " + ours + "}");
        String said = run("simulate", "").exits(exit).err();
        if (words == null) assertThat(said).isEmpty();
        else assertThat(said).contains(words);
    }

    @Test
    void aFixedStepLongerThanTheSampleIsNamed() throws IOException {
        edit(XML, " canHandleVariableCommunicationStepSize=\"true\"/>", "/><DefaultExperiment stepSize=\"1\"/>");
        assertThat(run("simulate", "").err()).contains("its own of 1 is longer than the sample");
    }

    @Test
    void anInfiniteStartStays() throws IOException {
        entries.put(XML, DESCRIPTION.replaceFirst("(name=\"body.m\".*?start=\")[^\"]*", "$1INF"));
        pack();
        assertThat(run("margins", "expect: {main: [{always: m > 1e300}]}")
                        .exits(0)
                        .out())
                .doesNotContain("plant.m");
    }

    @Test
    void aDescriptionWithManyEscapesIsRead() throws IOException {
        edit(XML, "modelName=\"cart\"", "modelName=\"cart\" description=\"" + "&lt;".repeat(200_000) + "\"");
        System.setProperty("jdk.xml.totalEntitySizeLimit", "100000");
        try {
            run("simulate", "").exits(0);
        } finally {
            System.clearProperty("jdk.xml.totalEntitySizeLimit");
        }
    }
}

package dev.liegen.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the tool against values from an independent implementation in SymPy. */
class ExpectedValuesTest {
    static List<String> models() throws IOException {
        return Run.cases(".expected.json");
    }

    static List<String> traces() throws IOException {
        return Run.cases(".csv").stream()
                .filter(name -> name.contains(".traces"))
                .toList();
    }

    private static void compare(JsonNode actual, JsonNode expected, String where) {
        if (expected.isNumber()) {
            assertThat(actual.asDouble(Double.NaN))
                    .as(where)
                    .isCloseTo(
                            expected.asDouble(),
                            within(expected.asDouble() == 0 ? 1e-12 : 1e-9 * Math.abs(expected.asDouble())));
        } else if (expected.isArray()) {
            assertThat(actual).as(where).hasSameSizeAs(expected);
            for (int i = 0; i < expected.size(); i++) compare(actual.get(i), expected.get(i), where + "[" + i + "]");
        } else {
            expected.fieldNames()
                    .forEachRemaining(name -> compare(actual.path(name), expected.get(name), where + "." + name));
        }
    }

    @ParameterizedTest
    @MethodSource("models")
    void valuesAndStructure(String model) throws IOException {
        JsonNode expected =
                new ObjectMapper().readTree(Run.spec(model + ".expected.json").toFile());
        JsonNode values = Run.of("eval", Run.spec(model + ".yaml"), "--at", Run.spec(model + ".points.json"))
                .exits(0)
                .json();
        for (String key : List.of("relative_degree", "points")) compare(values.get(key), expected.get(key), key);
        if (!expected.has("singular_at_operating_point")) return;
        JsonNode structure =
                Run.of("derive", Run.spec(model + ".yaml"), "--json").exits(0).json();
        assertThat(structure.get("singular_at_operating_point")).isEqualTo(expected.get("singular_at_operating_point"));
        if (!expected.has("zeros")) return;
        assertThat(structure.get("zeros")).hasSameSizeAs(expected.get("zeros"));
        for (int k = 0; k < 2 * expected.get("zeros").size(); k++) {
            assertThat(structure.get("zeros").get(k / 2).get(k % 2).asDouble())
                    .isCloseTo(expected.get("zeros").get(k / 2).get(k % 2).asDouble(), within(1e-6));
        }
    }

    @ParameterizedTest
    @MethodSource("traces")
    void flightsWithoutNoise(String trace, @TempDir Path out) throws IOException {
        Map<String, double[]> recorded = columns(Run.spec(trace + ".csv"));
        String[] parts = trace.split("\\.traces.", -1);
        Run.of(
                        "simulate",
                        Run.spec(parts[0] + ".yaml"),
                        "--out",
                        out,
                        "--no-noise",
                        "--controllers",
                        parts[1],
                        "--log-every",
                        recorded.get("t")[1])
                .exits(0);
        Map<String, double[]> actual = columns(out.resolve(parts[1] + ".csv"));
        recorded.forEach((name, expected) -> assertThat(actual.get(name))
                .as(name)
                .containsExactly(
                        expected,
                        within(1e-9
                                + 1e-5
                                        * Arrays.stream(expected)
                                                .map(Math::abs)
                                                .max()
                                                .orElseThrow())));
    }

    static Map<String, double[]> columns(Path csv) throws IOException {
        List<String[]> rows = Files.readAllLines(csv).stream()
                .map(line -> line.split(",", -1))
                .toList();
        return IntStream.range(0, rows.get(0).length)
                .boxed()
                .collect(Collectors.toMap(
                        j -> rows.get(0)[j],
                        j -> rows.stream()
                                .skip(1)
                                .mapToDouble(row -> Double.parseDouble(row[j]))
                                .toArray()));
    }

    /** The lower of the counts of SymPy's and CasADi's code, or our own tighter budget. */
    @ParameterizedTest
    @CsvSource({
        "quadrotor/model, 58",
        "gallery/flexible-joint, 20",
        "gallery/pvtol, 24",
        "gallery/induction-motor, 74",
        "gallery/maglev, 22",
        "gallery/cstr, 19",
        "gallery/cart-pole, 9",
        "gallery/quadrotor-14, 157",
        "gallery/two-link-arm, 90",
        "scale/chain-4, 135",
        "scale/chain-6, 430",
        "scale/chain-8, 950",
        "scale/chain-12, 3000"
    })
    void operationsInTheBytecode(String model, int most, @TempDir Path out) throws IOException {
        String code = GeneratedCodeTest.disassemble(Run.spec(model + ".yaml"), out, "NormalForm");
        long count = Pattern.compile(": d(add|sub|mul|div)\\b|java/lang/Math\\.")
                .matcher(code)
                .results()
                .count();
        assertThat(count)
                .isPositive()
                .isLessThanOrEqualTo(most)
                .isEqualTo(Run.of("derive", Run.spec(model + ".yaml"), "--json")
                        .json()
                        .get("operations")
                        .asLong());
    }
}

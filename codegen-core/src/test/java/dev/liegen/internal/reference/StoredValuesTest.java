package dev.liegen.internal.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.liegen.internal.Models;
import dev.liegen.internal.spec.ModelSpec;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.SpecFiles;
import dev.liegen.internal.support.Cases;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/**
 * Holds the reference against the stored values from SymPy. With -Dexpect=FOLDER/NAME it also writes that case's values, as
 * the reference has them, to target/expected.json.
 */
class StoredValuesTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Pattern TERM = Pattern.compile("(\\w+)\\[(\\d+)(?:,(\\d+))?]");

    /** Empty where the reference has no opinion: exactly on a kink, or where a value overflows on the way. */
    private static Optional<ObjectNode> valuesAt(ModelSpec spec, List<Integer> degrees, JsonNode point) {
        Arithmetic arithmetic = Arithmetic.plain();
        Machine machine = new Reference(
                        spec,
                        Models.noOverrides(),
                        new Findings(degrees, List.of(), Set.of(), Map.of(), false, false, Map.of()))
                .normalForm()
                .apply(arithmetic);
        Map<String, Double> values = new HashMap<>();
        machine.atFirst().forEach(parameter -> values.put(parameter.name(), parameter.value()));
        point.properties()
                .forEach(entry -> values.put(entry.getKey(), entry.getValue().asDouble()));
        ObjectNode terms = JSON.createObjectNode();
        for (Reading reading : machine.step(values, offered -> List.of())) {
            Matcher term = TERM.matcher(reading.name());
            if (!Double.isFinite(reading.value())) return Optional.empty();
            if (reading.kind() != Reading.Kind.TERM || !term.matches()) continue;
            ArrayNode rows = terms.withArrayProperty(term.group(1));
            if (term.group(3) == null) rows.add(reading.value());
            else
                (term.group(3).equals("1") ? rows.addArray() : (ArrayNode) rows.get(rows.size() - 1))
                        .add(reading.value());
        }
        return Optional.of(terms).filter(all -> arithmetic.isTame(1e100) && !arithmetic.hasMetAKink());
    }

    private static JsonNode read(String path) throws IOException {
        return JSON.readTree(Cases.file(path).toFile());
    }

    private static ModelSpec spec(String model) {
        return new SpecFiles(new Problems()).read(Cases.file(model + ".yaml"), ModelSpec.class);
    }

    private static void compare(JsonNode actual, JsonNode expected, String where) {
        if (actual.isNumber())
            assertThat(actual.asDouble())
                    .as(where)
                    .isCloseTo(expected.asDouble(), within(1e-9 * (1 + Math.abs(expected.asDouble()))));
        else for (int k = 0; k < actual.size(); k++) compare(actual.get(k), expected.get(k), where + "[" + k + "]");
    }

    @Test
    void theReferenceAgreesWithSymPyWhereverItHasAValue() throws IOException {
        int compared = 0;
        for (String model : Cases.endingIn(".expected.json")) {
            JsonNode expected = read(model + ".expected.json");
            JsonNode points = read(model + ".points.json");
            List<Integer> degrees = JSON.readerForListOf(Integer.class).readValue(expected.get("relative_degree"));
            for (int k = 0; k < points.size(); k++) {
                JsonNode stored = expected.get("points").get(k);
                Optional<ObjectNode> terms = valuesAt(spec(model), degrees, points.get(k));
                terms.ifPresent(all -> all.properties().stream()
                        .filter(term -> stored.has(term.getKey()))
                        .forEach(term ->
                                compare(term.getValue(), stored.get(term.getKey()), model + " " + term.getKey())));
                if (terms.isPresent()) compared++;
            }
        }
        assertThat(compared).isGreaterThanOrEqualTo(100);
    }

    @Test
    @EnabledIfSystemProperty(named = "expect", matches = ".+")
    void writesTheValuesOfANewCase() throws IOException {
        String model = System.getProperty("expect");
        List<Integer> degrees = Models.design(Cases.file(model + ".yaml")).terms.degrees();
        List<ObjectNode> points = new ArrayList<>();
        for (JsonNode point : read(model + ".points.json")) {
            Optional<ObjectNode> terms = valuesAt(spec(model), degrees, point);
            assertThat(terms).as("a value at %s", point).isPresent();
            points.add(terms.orElseThrow());
        }
        JSON.writeValue(
                new File("target/expected.json"),
                new TreeMap<>(Map.of("relative_degree", degrees, "points", points, "source", "liegen's reference")));
    }
}

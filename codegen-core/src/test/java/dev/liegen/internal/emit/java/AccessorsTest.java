package dev.liegen.internal.emit.java;

import static org.assertj.core.api.Assertions.assertThat;

import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.ir.Slot;
import dev.liegen.runtime.Role;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccessorsTest {
    private static Stream<String> methods(Role role, String... names) {
        Graph graph = new Graph();
        return Accessors.of(
                        Stream.of(names)
                                .map(name -> new Slot(graph.variable(name), role, 0, false, ""))
                                .toList(),
                        true)
                .stream()
                .map(method -> method.name() + " "
                        + method.code().toString().replaceAll("\\s+", " ").strip());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
MEASUREMENT | setX values[0] = value;
REFERENCE | setX values[0] = value;
INPUT | setX values[0] = value;
PARAMETER | setX values[0] = value; retune(); getX return values[0];
PSEUDO_CONTROL | setX values[0] = value; getX return values[0];
COMMAND | getX return values[0];
INTEGRATOR | ''
| ''
""")
    void eachRoleHasItsOwn(Role role, String expected) {
        assertThat(methods(role, "x").collect(Collectors.joining(" "))).isEqualTo(expected);
    }

    @Test
    void namesThatDifferInTheirFirstLetterAloneKeepIt() {
        assertThat(methods(Role.COMMAND, "x", "X", "class").map(method -> method.substring(0, method.indexOf(' '))))
                .containsExactly("get_x", "get_X", "get_class");
    }

    @Test
    void aDescriptionStaysText() {
        assertThat(Javadoc.text("<b> & @see \\u000a */")).isEqualTo("&lt;b&gt; &amp; &#64;see &#92;u000a *&#47;");
    }
}

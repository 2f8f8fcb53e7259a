package dev.liegen.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Units that fit by their dimensions, and still give a wrong number. */
class UnitPitfallsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            hertz-for-radians | 0 | Hz counts turns and rad/s radians, which differ by a factor of 6.28319
            hertz-for-rpm     | 2 | must be in rpm, and this is in Hz, which differ by a factor of 60;
            radiating-celsius | 0 | a temperature in °C stands in a power
            noise-unit        | 2 | must be in m, and this is in mm
            compass-degrees   | 2 | must be in rad, and this is in deg
            """)
    void theSlipIsNamed(String name, int exit, String words) {
        assertThat(new Pitfalls(folder).run("derive " + name).exits(exit).err()).contains(words);
    }

    @Test
    void smallUnitsAreKnown() {
        assertThat(new Pitfalls(folder).run("derive small-units").exits(0).err())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            exp(-1/(8.3*T))               | 1    | 0 | °C stands in a divisor
            T*T                           | 1    | 0 | °C stands in a power
            (T + 273.15)^4 + 1/(T - wall) | 1    | 0 |
            sin(f*t)                      | 1    | 0 | the argument of sin must be in radians
            sin(2*pi*f*t) + exp(-f*t)     | 1    | 0 |
            max(f, turns)                 | q    | 0 |
            1                             | fine | 2 | must be in K^2/s, and this is in mK^2/s
            1                              | sq   | 0 | a variance needs a factor of sample_time
            """)
    void onlyWhatIsKnownToBeWrongIsNamed(String definition, String process, int exit, String words) throws IOException {
        String said = new Pitfalls(folder)
                .with("m.yaml", """
                model: M
                parameters: {f: 1, turns: 1, wall: 1, q: 1, fine: 1, sq: 1}
                states: [T]
                definitions: {d: "%s"}
                dynamics: {T: 0}
                units: {T: °C, wall: °C, f: Hz, turns: rps, q: K^2/s, fine: mK^2/s, sq: K^2}
                sample_time: 0.1
                estimator: {measurements: {y: {is: T, deviation: 1}}, process: {T: %s}}
                """.formatted(definition, process))
                .run("derive m")
                .exits(exit)
                .err();
        if (words == null) assertThat(said).isEmpty();
        else assertThat(said).contains(words);
    }
}

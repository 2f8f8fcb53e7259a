package dev.liegen.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.liegen.internal.Models;
import dev.liegen.internal.compile.Backend;
import dev.liegen.internal.compile.DeepStack;
import dev.liegen.internal.spec.BadInput;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.SpecFiles;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The system property 'models' sets how many random specs are tried, and 'first' the seed of the first. */
class NoFalseAlarmTest {
    private static final long FIRST = Long.getLong("first", 0);
    private static final long MODELS = Long.getLong("models", 40);

    /** A spec that the generator refuses counts as unchecked. */
    private static boolean isChecked(String yaml, Backend backend) {
        try {
            return Models.inFile(
                            yaml,
                            file -> DeepStack.call(() ->
                                    Sources.of(List.of(file), backend, List.of(), true, new SpecFiles(new Problems()))))
                    .stream()
                    .noneMatch(source -> source.text().contains("NOT CHECKED"));
        } catch (BadInput refused) {
            return false;
        }
    }

    /** A QP whose aims have no slopes, and two observers within rounding of the edge of a root. */
    @ParameterizedTest
    @ValueSource(longs = {2714, 2762, 2778})
    void aDegeneratePointIsNoFault(long seed) {
        assertThat(isChecked(RandomSpec.model(seed), Models.JAVA)).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"java, double, 1", "c, double, 8", "c, single, 4"})
    void randomSpecsAgreeWithTheReference(String target, String precision, int oneIn) {
        Backend backend = Models.backend(target, precision);
        List<String> alarms = new ArrayList<>();
        long tried = MODELS / oneIn;
        long checked = 0;
        for (long seed = FIRST; seed < FIRST + tried; seed++) {
            String yaml = target.equals("java") && seed % 10 == 9 ? RandomSpec.plant(seed) : RandomSpec.model(seed);
            try {
                if (isChecked(yaml, backend)) checked++;
            } catch (Mismatch alarm) {
                alarms.add(alarm.problem() + "\n" + yaml);
            }
        }
        System.out.printf("%s %s: %d of %d random specs were checked%n", target, precision, checked, tried);
        assertThat(alarms).isEmpty();
        assertThat(checked).isGreaterThanOrEqualTo(tried * 3 / 4);
    }
}

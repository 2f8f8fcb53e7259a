package dev.liegen.internal.units;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnitTextTest {
    private static Unit unit(String text) {
        return UnitText.read(text).orElseThrow();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            N m s        | kg m^2/s
            N*m          | kg m^2/s^2
            Nm/rad       | kg m^2/s^2
            mNm          | 0.001 kg m^2/s^2
            kg·m²        | kg m^2
            kgm^2        | kg m^2
            kg.m2.s-1    | kg m^2/s
            m s⁻²        | m/s^2
            m / s ** 2   | m/s^2
            m/s/s        | m/s^2
            1/s          | 1/s
            /min         | 0.0166667/s
            km/h         | 0.277778 m/s
            deg          | 0.0174533
            °/s          | 0.0174533/s
            rpm          | 0.10472/s
            Ω            | kg m^2/(s^3 A^2)
            kohm         | 1000 kg m^2/(s^3 A^2)
            uF           | 1e-6 s^4 A^2/(kg m^2)
            µs           | 1e-6 s
            ms           | 0.001 s
            g            | 0.001 kg
            mL           | 1e-6 m^3
            kWh          | 3600000 kg m^2/s^2
            mbar         | 100 kg/(m s^2)
            psi          | 6894.76 kg/(m s^2)
            slug ft^2    | 1.35582 kg m^2
            J/kg K       | m^2/(s^2 K)
            W/m²·K       | kg/(s^3 K)
            N*m/rad*s    | kg m^2/s
            (m/s^2)^2 s  | m^2/s^3
            m/sqrt(Hz)   | m s^0.5
            s^(-1/2)     | 1/s^0.5
            %            | 0.01
            1            | 1
            -            | 1
            """)
    void readsWhatEngineersType(String text, String inBaseUnits) {
        assertThat(unit(text).written("")).hasToString(inBaseUnits);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "furlong", "m/", "m^", "(m", "m)", "10 m", "m,s", "km^999", "m//s"})
    void refusesTheRest(String text) {
        assertThat(UnitText.read(text)).isEmpty();
    }

    @Test
    void aKelvinMayBeAddedToADegreeCelsiusAndIsNotTheSame() {
        assertThat(unit("°C").fits(unit("K"))).isTrue();
        assertThat(unit("°C").isSameAs(unit("K"))).isFalse();
        assertThat(unit("degC/s").isSameAs(unit("K/s"))).isTrue();
        assertThat(unit("degF").gapTo(unit("K"))).isEqualTo(", which differ by a factor of 1.8");
    }
}

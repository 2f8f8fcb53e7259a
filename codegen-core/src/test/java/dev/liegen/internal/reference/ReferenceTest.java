package dev.liegen.internal.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import dev.liegen.internal.Models;
import dev.liegen.internal.spec.ModelSpec;
import dev.liegen.internal.spec.PlantSpec;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The expected values follow from the manual's equations on paper. */
class ReferenceTest {
    private static final String MODEL = """
model: M
states: [x, v]
inputs: {u: {max: 10}}
disturbances: [w]
dynamics: {x: v, v: -x^3 + 2*u + 3*w}
outputs: {y: x}
sample_time: 0.1
observer: {v: {bandwidth: 6}}
tracking: {y: {reference: 5, bandwidth: 2}}
controllers:
  main: {law: pd}
  safe: {law: pd, barriers: {wall: {keep: x <= 3, bandwidth: 1}}}
""";
    private static final Map<String, Double> POINT = Map.of("x", 2.0, "v", 1.0, "u", 0.0, "t", 0.0);

    private static Reference reference(int degree) {
        return new Reference(
                Models.spec(MODEL, ModelSpec.class),
                Models.noOverrides(),
                new Findings(List.of(degree), List.of(1), Set.of(), Map.of(), false, false, Map.of()));
    }

    private static Map<String, Double> step(Machine machine, Map<String, Double> values) {
        return machine.step(values, offered -> List.of()).stream()
                .collect(Collectors.toMap(Reading::name, reading -> reading.value() + 0.0));
    }

    private static Map<String, Double> controller(String name) {
        Findings.OfController found = new Findings.OfController(Map.of("wall", List.of(2)), Map.of(), List.of());
        return step(reference(2).controller(name, found, List.of(POINT)).apply(Arithmetic.plain()), POINT);
    }

    @Test
    void givesTheNormalForm() {
        assertThat(step(reference(2).normalForm().apply(Arithmetic.plain()), POINT))
                .contains(
                        entry("xi[1]", 2.0),
                        entry("xi[2]", 1.0),
                        entry("alpha[1]", -8.0),
                        entry("B[1,1]", 2.0),
                        entry("Dc[2,1]", 3.0),
                        entry("Gamma[1,1]", -3.0));
    }

    @Test
    void aRelativeDegreeThatIsTooHighLeavesAResidual() {
        assertThat(step(reference(3).normalForm().apply(Arithmetic.plain()), POINT))
                .containsEntry("the factor of u in derivative 2 of y", 2.0);
    }

    /** v = -4 (2 - 5) - 4 = 8, and u = (8 + 8)/2. */
    @Test
    void pdCancelsTheDrift() {
        assertThat(controller("main")).contains(entry("v_y", 8.0), entry("u", 8.0));
    }

    /** h + 2 h' + h'' = 1 - 2 + 8 - 2 u >= 0. */
    @Test
    void aBarrierCutsTheCommand() {
        assertThat(controller("safe")).contains(entry("barrier_wall", 1.0), entry("u", 3.5));
    }

    /** z falls to 1 - 0.8 while v stays, so w_hat' = 36*0.8/3. */
    @Test
    void theObserverBlamesWhatItDidNotPredict() {
        Machine observer = reference(2).observer().apply(Arithmetic.plain());
        assertThat(step(observer, POINT)).containsEntry("w_hat", 0.0);
        assertThat(step(observer, POINT).get("w_hat")).isCloseTo(0.96, within(1e-14));
    }

    @Test
    void aPlantTakesOneRungeKuttaStep() {
        Machine plant = Reference.plant(
                        Models.spec("plant: P\nstates: {x: 1}\ninputs: [u]\ndynamics: {x: x + u}", PlantSpec.class),
                        Models.noOverrides(),
                        List.of(),
                        Map.of())
                .apply(Arithmetic.plain());
        assertThat(step(plant, Map.of("x", 1.0, "u", 0.0, "t", 0.0, Reference.SECONDS, 1.0))
                        .get("x"))
                .isCloseTo(1 + 1 + 1 / 2.0 + 1 / 6.0 + 1 / 24.0, within(1e-15));
    }
}

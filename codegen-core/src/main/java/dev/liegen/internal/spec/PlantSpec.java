package dev.liegen.internal.spec;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A plant file. A state's formula is its initial value, and a sensor's its noise power. */
public record PlantSpec(
        Path file,
        Name name,
        Table<Formula> parameters,
        Table<Formula> states,
        List<Name> inputs,
        List<Name> signals,
        Table<Formula> definitions,
        Table<Formula> dynamics,
        Optional<Formula> step,
        Table<Formula> sensors)
        implements Spec {

    static PlantSpec read(Path file, Reader reader, Section root) {
        return new PlantSpec(
                file,
                root.name("plant"),
                root.formulas("parameters"),
                root.formulas("states"),
                root.names("inputs"),
                root.names("signals"),
                root.formulas("definitions"),
                root.formulas("dynamics"),
                root.formula("step"),
                root.table("sensors", pair -> reader.section(pair, Keys.SENSOR).requiredFormula("noise_power")));
    }
}

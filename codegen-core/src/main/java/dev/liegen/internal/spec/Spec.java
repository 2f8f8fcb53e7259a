package dev.liegen.internal.spec;

import java.nio.file.Path;

/** One of the four kinds of file. */
public sealed interface Spec permits ModelSpec, PlantSpec, ScenarioSpec, DerivationSpec {
    Path file();
}

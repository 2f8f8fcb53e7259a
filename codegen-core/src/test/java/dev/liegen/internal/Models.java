package dev.liegen.internal;

import dev.liegen.internal.compile.Compiled;
import dev.liegen.internal.compile.Evaluator;
import dev.liegen.internal.compile.Generator;
import dev.liegen.internal.control.Design;
import dev.liegen.internal.spec.ModelSpec;
import dev.liegen.internal.spec.Overrides;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.SpecFiles;
import dev.liegen.internal.target.Source;
import dev.liegen.runtime.Component;
import dev.liegen.runtime.Controller;
import dev.liegen.runtime.NormalForm;
import dev.liegen.runtime.Role;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Models from text, compiled and ready to run. */
public final class Models {
    private Models() {}

    public static Design design(String yaml) {
        try {
            Path file = Files.writeString(Files.createTempFile("model", ".yaml"), yaml);
            try {
                Problems problems = new Problems();
                return Design.of(
                        new SpecFiles(problems).read(file, ModelSpec.class),
                        new Overrides(List.of(), problems),
                        problems);
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A double integrator with this as the first rate. */
    public static String withRate(String rate) {
        return "model: M\nstates: [a, b]\ninputs: [u]\ndynamics:\n  a: " + rate + "\n  b: u\noutputs: {y: a}\n";
    }

    public static NormalForm at(String yaml, Map<String, Double> point) {
        return new Evaluator(design(yaml)).at(point::get);
    }

    /** The first controller of a model. */
    public static Controller controller(String yaml) {
        Design design = design(yaml);
        Source source = new Generator(design, "p").controller(design.controllers.get(0));
        return Compiled.of(List.of(source)).create(source, Controller.class);
    }

    public static void set(Component component, Role role, Map<String, Double> values) {
        values.forEach((name, value) -> component.set(component.slot(role, name), value));
    }

    public static double get(Component component, Role role, String name) {
        return component.get(component.slot(role, name));
    }
}

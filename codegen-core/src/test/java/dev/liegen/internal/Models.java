package dev.liegen.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.liegen.internal.check.Sources;
import dev.liegen.internal.compile.Backend;
import dev.liegen.internal.compile.DeepStack;
import dev.liegen.internal.compile.Evaluator;
import dev.liegen.internal.compile.Generator;
import dev.liegen.internal.compile.JavaBackend;
import dev.liegen.internal.compile.Staging;
import dev.liegen.internal.design.Design;
import dev.liegen.internal.emit.Source;
import dev.liegen.internal.ir.Program;
import dev.liegen.internal.numeric.Precision;
import dev.liegen.internal.spec.ModelSpec;
import dev.liegen.internal.spec.Overrides;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.Spec;
import dev.liegen.internal.spec.SpecFiles;
import dev.liegen.internal.support.Tools;
import dev.liegen.runtime.Component;
import dev.liegen.runtime.Controller;
import dev.liegen.runtime.NormalForm;
import dev.liegen.runtime.Role;
import dev.liegen.runtime.Status;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Models from text, compiled and ready to run. */
public final class Models {
    public static final Backend JAVA = new JavaBackend("p");

    private Models() {}

    /** Hands a file with this text to some work, and deletes it afterwards. */
    public static <T> T inFile(String yaml, Function<Path, T> work) {
        try {
            Path file = Files.writeString(Files.createTempFile("model", ".yaml"), yaml);
            try {
                return work.apply(file);
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static <T extends Spec> T spec(String yaml, Class<T> kind) {
        return inFile(yaml, file -> new SpecFiles(new Problems()).read(file, kind));
    }

    public static Overrides noOverrides() {
        return new Overrides(List.of(), new Problems());
    }

    public static Design design(String yaml) {
        return design(yaml, Precision.DOUBLE);
    }

    public static Design design(String yaml, Precision precision) {
        return Design.of(spec(yaml, ModelSpec.class), noOverrides(), precision, new Problems());
    }

    /** With its warnings in {@link Design#problems}. */
    public static Design design(Path file) {
        Problems problems = new Problems();
        return Design.of(
                new SpecFiles(problems).read(file, ModelSpec.class), noOverrides(), Precision.DOUBLE, problems);
    }

    /** What generating a file's classes says, without its folder. */
    public static List<String> messages(Path file, Backend backend) {
        Problems problems = new Problems();
        DeepStack.call(() ->
                problems.attempt(own -> Sources.of(List.of(file), backend, List.of(), false, new SpecFiles(own))));
        return problems.all().stream()
                .map(problem -> problem.toString().replace(file.getParent() + File.separator, ""))
                .toList();
    }

    /** The same for a text, whose messages start with the line. */
    public static List<String> messages(String yaml) {
        return inFile(
                yaml,
                file -> messages(file, JAVA).stream()
                        .map(message -> message.replace(file.getFileName() + ":", ""))
                        .toList());
    }

    /** Writes the classes of some files, unchecked, and returns their paths. */
    public static List<String> generate(Path folder, Backend backend, Path... specs) {
        List<Source> sources = DeepStack.call(
                () -> Sources.of(List.of(specs), backend, List.of(), false, new SpecFiles(new Problems())));
        Staging.write(folder, sources.stream().collect(Collectors.toMap(Source::path, Source::text)));
        return sources.stream()
                .map(source -> folder.resolve(source.path()).toString())
                .toList();
    }

    /** For code that will be run, and so skips the test where there is no C compiler. */
    public static Backend backend(String target, String precision) {
        if (target.equals("c")) Tools.need("cc");
        return Backend.of(target, precision, "p");
    }

    /** A double integrator with this as the first rate. */
    public static String withRate(String rate) {
        return "model: M\nstates: [a, b]\ninputs: [u]\ndynamics:\n  a: " + rate + "\n  b: u\noutputs: {y: a}\n";
    }

    public static NormalForm at(String yaml, Map<String, Double> point) {
        return new Evaluator(design(yaml), JAVA).at(point::get);
    }

    /** The first controller of a model. */
    public static Controller controller(String yaml) {
        return controller(yaml, JAVA);
    }

    public static Controller controller(String yaml, Backend backend) {
        return controller(design(yaml), backend);
    }

    public static Controller controller(Design design, Backend backend) {
        return (Controller) create(new Generator(design).controller(design.controllers.get(0)), backend);
    }

    public static Component create(Program program, Backend backend) {
        return backend.load(List.of(program)).create(program);
    }

    public static void set(Component component, Role role, Map<String, Double> values) {
        values.forEach((name, value) -> component.set(component.slot(role, name), value));
    }

    public static double get(Component component, Role role, String name) {
        return component.get(component.slot(role, name));
    }

    /** Sets what a text such as "x=1 v=2" names, of whichever role it is. */
    public static <T extends Component> T given(T component, String values) {
        for (String value : values.split(" +", -1)) {
            String name = value.substring(0, value.indexOf('='));
            Role role = Arrays.stream(Role.values())
                    .filter(one -> one.writable() && component.names(one).contains(name))
                    .findFirst()
                    .orElseThrow();
            set(component, role, Map.of(name, Double.parseDouble(value.substring(name.length() + 1))));
        }
        return component;
    }

    public static double[] all(Component component, Role role) {
        return component.names(role).stream()
                .mapToDouble(name -> get(component, role, name))
                .toArray();
    }

    /** The commands of a sample at t = 0 that must be OK. */
    public static double[] commands(Controller controller, String values) {
        assertThat(given(controller, values).step(0)).isEqualTo(Status.OK);
        return all(controller, Role.COMMAND);
    }

    /** Each number is within 1e-12 of its expression in a text such as "1/3, 2". */
    public static void assertNear(double[] actual, String expected) {
        assertThat(actual)
                .containsExactly(
                        new Expressions()
                                .list(expected).stream()
                                        .mapToDouble(e -> Expressions.at(e, 0, 0))
                                        .toArray(),
                        within(1e-12));
    }
}

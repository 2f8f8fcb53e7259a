package dev.liegen.internal.check;

import dev.liegen.internal.compile.Backend;
import dev.liegen.internal.compile.Compiler;
import dev.liegen.internal.compile.Generator;
import dev.liegen.internal.compile.JavaBackend;
import dev.liegen.internal.design.Design;
import dev.liegen.internal.design.PlantDesign;
import dev.liegen.internal.design.ShippedPlant;
import dev.liegen.internal.emit.Source;
import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.ir.Blueprint;
import dev.liegen.internal.ir.Contract;
import dev.liegen.internal.ir.Program;
import dev.liegen.internal.model.Scope;
import dev.liegen.internal.numeric.Precision;
import dev.liegen.internal.spec.ModelSpec;
import dev.liegen.internal.spec.Overrides;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.PlantSpec;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.Spec;
import dev.liegen.internal.spec.SpecFiles;
import dev.liegen.internal.units.Legend;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** The classes of several specs, generated and checked for one package or folder. */
public final class Sources {
    /** A class with its files, and the spec that it came from. */
    public record Generated(
            Program program, Backend backend, List<Source> files, Spec spec, Place place, Legend legend) {}

    /** Which classes to make, and in what. Without a backend for them, plants are read and passed over. */
    public record Order(Backend ofModels, Optional<Backend> ofPlants, Predicate<Contract> wanted, boolean check) {
        /** Every class. A plant computes in doubles, and the C of one folder has one precision. */
        public static Order of(Backend backend, boolean check) {
            return new Order(
                    backend,
                    Optional.of(backend).filter(own -> own.precision() == Precision.DOUBLE),
                    contract -> true,
                    check);
        }
    }

    private final Order order;
    private final Overrides overrides;
    private final Map<String, Place> owners = new HashMap<>();
    private final List<Generated> classes = new ArrayList<>();

    private Sources(Order order, Overrides overrides) {
        this.order = order;
        this.overrides = overrides;
    }

    /** The files of every class, and what they share. */
    public static List<Source> of(
            List<Path> paths, Backend backend, List<String> assignments, boolean check, SpecFiles files) {
        List<Source> sources = new ArrayList<>();
        classes(paths, Order.of(backend, check), assignments, files).forEach(one -> sources.addAll(one.files()));
        if (!sources.isEmpty()) sources.addAll(backend.support());
        return sources;
    }

    /**
     * Takes models and plants, and passes over other kinds. Reports the errors of every file before it ends the run.
     *
     * @throws Mismatch if it is to check the code, and that differs from the reference
     */
    public static List<Generated> classes(List<Path> paths, Order order, List<String> assignments, SpecFiles files) {
        Problems problems = files.problems();
        Sources sources = new Sources(order, new Overrides(assignments, problems));
        problems.check();
        for (Path file : paths) {
            problems.attempt(own -> {
                Spec spec = files.into(own).read(file);
                if (spec instanceof ModelSpec model) sources.add(model, own);
                if (spec instanceof PlantSpec plant) sources.add(plant, own);
                return spec;
            });
        }
        problems.check();
        sources.overrides.reportUnused();
        problems.check();
        return sources.classes;
    }

    private void add(ModelSpec model, Problems problems) {
        Design design = Design.of(model, overrides, order.ofModels().precision(), problems);
        List<Program> programs = new Generator(design).all();
        if (programs.isEmpty())
            problems.warning(
                    model.name().place(),
                    "this model has no outputs, observers, estimator or controllers, so it gives no class");
        List<Subject> subjects = Subject.of(design, programs).stream()
                .filter(subject ->
                        order.wanted().test(subject.program().blueprint().contract()))
                .toList();
        write(subjects, order.ofModels(), model, model.name().place(), design.legend, problems);
    }

    private void add(PlantSpec plant, Problems problems) {
        PlantDesign design = PlantDesign.of(plant, new Scope(new Graph(), problems), overrides);
        problems.check();
        order.ofPlants().ifPresent(backend -> {
            Place place = plant.name().place();
            Blueprint blueprint = backend instanceof JavaBackend
                    ? design.blueprint()
                    : ShippedPlant.of(plant, design, overrides, problems);
            Subject subject = Subject.of(plant, overrides, Compiler.quickly(blueprint, place, problems));
            write(List.of(subject), backend, plant, place, design.legend(), problems);
        });
    }

    private void write(
            List<Subject> subjects, Backend backend, Spec spec, Place place, Legend legend, Problems problems) {
        String origin = String.valueOf(spec.file().getFileName());
        CheckedSources sources = new CheckedSources(subjects, backend, origin, place, problems);
        for (Program program : order.check() && !subjects.isEmpty() ? sources.checked() : sources.unchecked()) {
            List<Source> files = backend.write(program, origin);
            files.forEach(file -> claim(file, place, problems));
            classes.add(new Generated(program, backend, files, spec, place, legend));
        }
    }

    /** Names that differ only by case clash too, as files on Windows and macOS. */
    private void claim(Source source, Place owner, Problems problems) {
        Place other = owners.putIfAbsent(source.path().toLowerCase(Locale.ROOT), owner);
        if (other != null)
            throw problems.fatal(
                    owner,
                    "this spec and the one at " + other + " both give the class "
                            + source.path().replaceAll(".*/|\\.\\w+$", "") + "; rename one");
    }
}

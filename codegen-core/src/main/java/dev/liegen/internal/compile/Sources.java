package dev.liegen.internal.compile;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.liegen.internal.control.Design;
import dev.liegen.internal.control.PlantDesign;
import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.model.Scope;
import dev.liegen.internal.spec.BadInput;
import dev.liegen.internal.spec.ModelSpec;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Overrides;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.PlantSpec;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.Spec;
import dev.liegen.internal.spec.SpecFiles;
import dev.liegen.internal.spec.Words;
import dev.liegen.internal.target.Source;
import dev.liegen.internal.target.java.ClassWriter;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The classes of several specs, generated into one package. */
public final class Sources {
    private Sources() {}

    /** Takes models and plants, and passes over other kinds. Reports the errors of every file before it ends the run. */
    public static List<Source> of(List<Path> files, String packageName, List<String> assignments, Problems problems) {
        if (!javax.lang.model.SourceVersion.isName(packageName)) {
            throw problems.fatal(
                    Place.of("package " + Words.quote(packageName)),
                    "this is not the name of a Java package; write one like com.example.control");
        }
        Overrides overrides = new Overrides(assignments, problems);
        problems.check();
        Map<String, Name> owners = new HashMap<>();
        List<Source> sources = new ArrayList<>();
        for (Path file : files) {
            problems.attempt(own -> {
                Spec spec = new SpecFiles(own).read(file);
                if (spec instanceof ModelSpec model) {
                    claim(
                            new Generator(Design.of(model, overrides, own), packageName).all(),
                            model.name(),
                            owners,
                            sources,
                            own);
                } else if (spec instanceof PlantSpec plant) {
                    PlantDesign design = PlantDesign.of(plant, new Scope(new Graph(), own), overrides);
                    own.check();
                    claim(
                            List.of(Generator.plain(design.blueprint(), packageName, plant.name())),
                            plant.name(),
                            owners,
                            sources,
                            own);
                }
                return spec;
            });
        }
        problems.check();
        overrides.reportUnused();
        problems.check();
        return sources;
    }

    /** Ends the run if one of the paths holds a file that liegen did not generate. */
    public static void refuseToOverwrite(Path directory, Collection<String> paths) {
        for (String path : paths) {
            try (InputStream in = Files.newInputStream(directory.resolve(path))) {
                if (new String(in.readNBytes(100), UTF_8).startsWith("// " + ClassWriter.HEADER)) continue;
            } catch (IOException | InvalidPathException absent) {
                continue;
            }
            throw new BadInput(
                    Place.of(directory.resolve(path)),
                    "liegen did not generate this file, and will not overwrite it; move it, or rename the model");
        }
    }

    /** Names that differ only by case clash too, as files on Windows and macOS. */
    private static void claim(
            List<Source> fresh, Name owner, Map<String, Name> owners, List<Source> sources, Problems problems) {
        for (Source source : fresh) {
            Name other = owners.putIfAbsent(source.className().toLowerCase(Locale.ROOT), owner);
            if (other != null)
                throw problems.fatal(
                        owner.place(),
                        "this spec and the one at " + other.place() + " both give the class " + source.className()
                                + "; rename one");
            sources.add(source);
        }
    }
}

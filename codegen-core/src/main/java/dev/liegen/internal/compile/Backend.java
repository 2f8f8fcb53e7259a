package dev.liegen.internal.compile;

import dev.liegen.internal.emit.Source;
import dev.liegen.internal.ir.Program;
import dev.liegen.internal.numeric.Precision;
import dev.liegen.internal.spec.BadInput;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.Words;
import dev.liegen.runtime.internal.Slots;
import java.util.Collection;
import java.util.List;
import javax.lang.model.SourceVersion;
import org.jspecify.annotations.Nullable;

/** A target language: how its files are written, and how they are compiled and run. */
public interface Backend {
    /** Makes instances of compiled programs. */
    interface Loaded {
        Slots create(Program program);
    }

    Precision precision();

    /** {@code origin} is the spec's file. */
    List<Source> write(Program program, String origin);

    /** What all programs of one folder share. */
    List<Source> support();

    Loaded load(Collection<Program> programs);

    /** Compiles the very text that {@link #write} gives. */
    Loaded loadAsWritten(Collection<Program> programs, String origin);

    /** From the words of the command line or the plugin. The package matters only to Java that is written out. The code of an FMU is C. */
    static Backend of(String target, String precision, @Nullable String packageName) {
        if (!precision.matches("double|single"))
            throw new BadInput(
                    Place.of("precision " + Words.quote(precision)), "this is no precision; write double or single");
        if (target.matches("(?i)c|fmu"))
            return new CBackend(precision.equals("single") ? Precision.SINGLE : Precision.DOUBLE);
        if (!target.equalsIgnoreCase("java"))
            throw new BadInput(Place.of("target " + Words.quote(target)), "this is no target; write java or c");
        if (precision.equals("single"))
            throw new BadInput(
                    Place.of("precision 'single'"), "generated Java computes in doubles; choose the target c as well");
        if (packageName == null)
            throw new BadInput(
                    Place.of("package"), "Java classes need a package; give --package, or packageName in the plugin");
        if (!SourceVersion.isName(packageName))
            throw new BadInput(
                    Place.of("package " + Words.quote(packageName)),
                    "this is not the name of a Java package; write one like com.example.control");
        return new JavaBackend(packageName);
    }
}

package dev.liegen.internal.compile;

import static java.util.Objects.requireNonNull;

import dev.liegen.internal.emit.Source;
import dev.liegen.internal.emit.java.ClassWriter;
import dev.liegen.internal.ir.Program;
import dev.liegen.internal.numeric.Precision;
import dev.liegen.internal.spec.BadInput;
import dev.liegen.internal.spec.Place;
import dev.liegen.runtime.internal.Slots;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Java classes, compiled and loaded in memory. */
public record JavaBackend(String packageName) implements Backend {
    private static final int KEPT = 24;
    /** A watch meets most sources again, and by then HotSpot has compiled their classes. */
    private static final Map<Source, Class<?>> RECENT = new ConcurrentHashMap<>();

    @Override
    public Precision precision() {
        return Precision.DOUBLE;
    }

    @Override
    public List<Source> write(Program program, String origin) {
        return List.of(ClassWriter.write(program, packageName, origin));
    }

    @Override
    public List<Source> support() {
        return List.of();
    }

    @Override
    public Loaded load(Collection<Program> programs) {
        // A package for each, since a plant may have the name of any other class.
        IdentityHashMap<Program, Source> sources = new IdentityHashMap<>();
        for (Program program : programs)
            sources.put(program, ClassWriter.write(program, packageName + sources.size(), "memory"));
        return load(sources);
    }

    @Override
    public Loaded loadAsWritten(Collection<Program> programs, String origin) {
        IdentityHashMap<Program, Source> sources = new IdentityHashMap<>();
        for (Program program : programs) sources.put(program, ClassWriter.write(program, packageName, origin));
        return load(sources);
    }

    /** Starts the compiler, which takes most of a second, on a thread that ends with it. */
    public static void warmUp() {
        if (!hasCompiler()) return;
        Thread thread = new Thread(
                () -> Javac.load(
                        List.of(
                                new Source(
                                        "Warm.java",
                                        "class Warm { Object o = dev.liegen.runtime.Status.OK; double f(double x) { return x < 1 ? Math.abs(x) : 2 * x; } }"))),
                "liegen-javac");
        thread.setDaemon(true);
        thread.start();
    }

    public static boolean hasCompiler() {
        return ModuleLayer.boot().findModule("jdk.compiler").isPresent();
    }

    private static Loaded load(IdentityHashMap<Program, Source> sources) {
        if (!hasCompiler()) {
            throw new BadInput(
                    Place.of(System.getProperty("java.home")),
                    "this Java runtime has no compiler, and liegen compiles the classes that it generates; install a JDK 17 or later, and point JAVA_HOME at it");
        }
        Map<Source, Class<?>> classes = new HashMap<>(RECENT);
        classes.keySet().retainAll(sources.values());
        List<Source> fresh = sources.values().stream()
                .filter(source -> !classes.containsKey(source))
                .toList();
        if (!fresh.isEmpty()) classes.putAll(Javac.load(fresh));
        if (RECENT.size() > KEPT) RECENT.clear();
        RECENT.putAll(classes);
        return program -> create(requireNonNull(classes.get(sources.get(program))));
    }

    private static Slots create(Class<?> type) {
        try {
            return type.asSubclass(Slots.class).getConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("cannot create " + type.getName(), e);
        }
    }
}

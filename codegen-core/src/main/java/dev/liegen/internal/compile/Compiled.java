package dev.liegen.internal.compile;

import static java.util.Objects.requireNonNull;

import dev.liegen.internal.spec.BadInput;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.target.Source;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Generated classes, compiled and loaded in memory. */
public final class Compiled {
    private static final int KEPT = 24;
    /** A watch meets most sources again, and by then HotSpot has compiled their classes. */
    private static final Map<Source, Class<?>> RECENT = new ConcurrentHashMap<>();

    private final Map<Source, Class<?>> classes = new HashMap<>(RECENT);

    private Compiled() {}

    public static Compiled of(Collection<Source> sources) {
        if (ModuleLayer.boot().findModule("jdk.compiler").isEmpty()) {
            throw new BadInput(
                    Place.of(System.getProperty("java.home")),
                    "this Java runtime has no compiler, and liegen compiles the classes that it generates; install a JDK 17 or later, and point JAVA_HOME at it");
        }
        Compiled compiled = new Compiled();
        compiled.classes.keySet().retainAll(sources);
        List<Source> fresh = sources.stream()
                .filter(source -> !compiled.classes.containsKey(source))
                .toList();
        if (!fresh.isEmpty()) compiled.classes.putAll(Javac.load(fresh));
        if (RECENT.size() > KEPT) RECENT.clear();
        RECENT.putAll(compiled.classes);
        return compiled;
    }

    public <T> T create(Source source, Class<T> type) {
        try {
            return requireNonNull(classes.get(source))
                    .asSubclass(type)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("cannot create " + source.className(), e);
        }
    }
}

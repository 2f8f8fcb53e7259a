package dev.liegen.internal.compile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.liegen.internal.emit.Source;
import dev.liegen.internal.spec.BadInput;
import dev.liegen.internal.spec.Place;
import dev.liegen.runtime.Status;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** Generated classes, compiled and loaded in memory. */
public final class Compiled extends ClassLoader {
    private final Map<String, ByteArrayOutputStream> classes = new HashMap<>();

    private Compiled() {
        super(Status.class.getClassLoader());
    }

    public static Compiled of(Collection<Source> sources) {
        return of(sources, List.of("-g:none"));
    }

    public static Compiled of(Collection<Source> sources, List<String> options) {
        if (ModuleLayer.boot().findModule("jdk.compiler").isEmpty()) {
            throw new BadInput(
                    Place.of(System.getProperty("java.home")),
                    "this Java runtime has no compiler, and liegen compiles the classes that it generates; install a JDK 17 or later, and point JAVA_HOME at it");
        }
        return new Javac().compile(sources, options);
    }

    /** Apart, so that a runtime without the compiler's classes can still load the outer class and say so. */
    private static final class Javac {
        private final Compiled compiled = new Compiled();

        Compiled compile(Collection<Source> sources, List<String> options) {
            JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
            StringWriter messages = new StringWriter();
            try (JavaFileManager files =
                    new ForwardingJavaFileManager<JavaFileManager>(
                            compiler.getStandardFileManager(null, Locale.ROOT, UTF_8)) {
                        @Override
                        public JavaFileObject getJavaFileForOutput(
                                Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
                            return new Memory(name, kind, "");
                        }
                    }) {
                String runtime = Path.of(Status.class
                                .getProtectionDomain()
                                .getCodeSource()
                                .getLocation()
                                .toURI())
                        .toString();
                List<String> all = Stream.concat(
                                Stream.of("-proc:none", "-implicit:none", "-classpath", runtime), options.stream())
                        .toList();
                List<Memory> units = sources.stream()
                        .map(source -> new Memory(source.qualifiedName(), JavaFileObject.Kind.SOURCE, source.text()))
                        .toList();
                if (compiler.getTask(messages, files, null, all, null, units).call()) return compiled;
            } catch (IOException | URISyntaxException e) {
                throw new IllegalStateException("cannot run the compiler", e);
            }
            throw new IllegalStateException("generated code does not compile:\n" + messages);
        }

        private final class Memory extends SimpleJavaFileObject {
            private final String className;
            private final String text;

            Memory(String className, Kind kind, String text) {
                super(URI.create("memory:///" + className.replace('.', '/') + kind.extension), kind);
                this.className = className;
                this.text = text;
            }

            @Override
            public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                return text;
            }

            @Override
            public OutputStream openOutputStream() {
                return compiled.classes.computeIfAbsent(className, absent -> new ByteArrayOutputStream());
            }
        }
    }

    public byte[] bytes(Source source) {
        return requireNonNull(classes.get(source.qualifiedName())).toByteArray();
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        ByteArrayOutputStream code = classes.get(name);
        if (code == null) throw new ClassNotFoundException(name);
        return defineClass(name, code.toByteArray(), 0, code.size());
    }

    public <T> T create(Source source, Class<T> type) {
        try {
            return loadClass(source.qualifiedName())
                    .asSubclass(type)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("cannot create " + source.className(), e);
        }
    }
}

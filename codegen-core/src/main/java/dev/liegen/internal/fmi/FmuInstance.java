package dev.liegen.internal.fmi;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.jna.CallbackReference;
import com.sun.jna.Function;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import dev.liegen.internal.fmi.Description.Variable;
import dev.liegen.internal.spec.BadInput;
import dev.liegen.internal.spec.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** One run of an FMU, from its instantiation to its end. It belongs to one thread. A call that fails ends the run, but for a step. */
public final class FmuInstance implements AutoCloseable {
    private static final List<String> STATUSES =
            List.of("fmi2OK", "fmi2Warning", "fmi2Discard", "fmi2Error", "fmi2Fatal", "fmi2Pending");
    private static final int WARNING = 1;
    private static final int FATAL = 4;
    private static final int CO_SIMULATION = 1;

    /** Variables that are read or set together, by one call for each type. */
    public static final class Batch {
        @SuppressWarnings("ArrayRecordComponent") // JNA takes arrays, and no part is ever compared.
        private record Part(String type, int[] positions, int[] references) {}

        private final List<Variable> variables;
        private final List<Part> parts = new ArrayList<>();

        public Batch(List<Variable> variables) {
            this.variables = variables;
            for (String type : variables.stream().map(Variable::type).distinct().toList()) {
                int[] positions = IntStream.range(0, variables.size())
                        .filter(k -> variables.get(k).type().equals(type))
                        .toArray();
                parts.add(new Part(
                        type,
                        positions,
                        Arrays.stream(positions)
                                .map(k -> variables.get(k).reference())
                                .toArray()));
            }
        }
    }

    private final String identifier;
    private final FmuArchive archive;
    private final NativeLibrary library;
    private final Runnable release;
    private final FmuLog log = new FmuLog();
    private final Map<String, Function> functions = new HashMap<>();
    /** The unit may keep the addresses that it was given. */
    private final List<Memory> kept = new ArrayList<>();

    private final Pointer component;
    private boolean running;
    private int worst;

    FmuInstance(Description description, FmuArchive archive, NativeLibrary library, Path resources, Runnable release) {
        identifier = description.identifier();
        this.archive = archive;
        this.library = library;
        this.release = release;
        Pointer made = function("Instantiate").invokePointer(new Object[] {
            text(identifier),
            CO_SIMULATION,
            text(description.guid()),
            text(resources.toUri().toString()),
            callbacks(),
            0,
            0
        });
        if (made == null) throw failure("no instance from fmi2Instantiate");
        component = made;
        // Some units say why they fail only if asked to.
        Pointer[] troubles = description.troubles().stream().map(this::text).toArray(Pointer[]::new);
        if (troubles.length > 0)
            function("SetDebugLogging").invokeInt(new Object[] {component, 1, size(troubles.length), troubles});
    }

    private Memory memory(long bytes) {
        Memory memory = new Memory(bytes);
        memory.clear();
        kept.add(memory);
        return memory;
    }

    private Memory text(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        Memory memory = memory(bytes.length + 1L);
        memory.write(0, bytes, 0, bytes.length);
        return memory;
    }

    /** The logger, calloc and free; then stepFinished and the environment, which stay null. */
    private Memory callbacks() {
        NativeLibrary c = NativeLibrary.getInstance(Platform.C_LIBRARY_NAME);
        Memory table = memory(5L * Native.POINTER_SIZE);
        Pointer[] entries = {CallbackReference.getFunctionPointer(log), c.getFunction("calloc"), c.getFunction("free")};
        table.write(0, entries, 0, entries.length);
        return table;
    }

    private static Object size(int count) {
        return Native.SIZE_T_SIZE == Long.BYTES ? (Object) (long) count : (Object) count;
    }

    /** Sources that bring their own headers put the identifier before each name. */
    private Function function(String name) {
        return functions.computeIfAbsent(
                name,
                absent -> find("fmi2" + name)
                        .or(() -> find(identifier + "_fmi2" + name))
                        .orElseThrow(() -> archive.refusal(
                                "lacks the function fmi2" + name + "; export it as FMI 2.0 co-simulation")));
    }

    private Optional<Function> find(String symbol) {
        try {
            return Optional.of(library.getFunction(symbol));
        } catch (UnsatisfiedLinkError missing) {
            return Optional.empty();
        }
    }

    private int invoke(String name, Object... arguments) {
        int status = function(name).invokeInt(arguments);
        worst = Math.max(worst, status);
        return status;
    }

    private void call(String name, Object... arguments) {
        int status = invoke(name, arguments);
        if (status < 0 || status > WARNING) throw failure(outcome(status, name));
    }

    private static String outcome(int status, String name) {
        return (status >= 0 && status < STATUSES.size() ? STATUSES.get(status) : "the status " + status) + " from fmi2"
                + name;
    }

    private String said() {
        String text = log.take();
        return text.isEmpty() ? ", and logged no reason" : ", and said: " + text;
    }

    private BadInput failure(String outcome) {
        return archive.refusal("failed with " + outcome + said());
    }

    /** After this, parameters and starts are fixed, and inputs may be set. */
    public void beginInitialising() {
        call("SetupExperiment", component, 0, 0.0, 0.0, 0, 0.0);
        call("EnterInitializationMode", component);
    }

    public void endInitialising() {
        call("ExitInitializationMode", component);
        running = true;
    }

    public void set(Batch batch, double[] values) {
        for (Batch.Part part : batch.parts) {
            double[] reals = new double[part.positions().length];
            Arrays.setAll(reals, k -> restored(batch.variables.get(part.positions()[k]), values[part.positions()[k]]));
            Object passed = part.type().equals("Real")
                    ? reals
                    : IntStream.range(0, reals.length)
                            .map(k -> whole(batch.variables.get(part.positions()[k]), reals[k]))
                            .toArray();
            call("Set" + part.type(), component, part.references(), size(reals.length), passed);
        }
    }

    /** No spec holds an infinite start, so the largest number has stood for it. */
    private static double restored(Variable variable, double value) {
        return Double.isInfinite(variable.start()) && value == Math.copySign(1e308, variable.start())
                ? variable.start()
                : value;
    }

    private int whole(Variable variable, double value) {
        boolean truth = variable.type().equals("Boolean");
        if (truth ? value == 0 || value == 1 : value == (int) value) return (int) value;
        throw archive.refusal("takes " + (truth ? "0 or 1" : "a whole number") + " for " + Words.quote(variable.name())
                + ", and was to get " + Words.number(value) + "; give it such a value");
    }

    public void get(Batch batch, double[] values) {
        for (Batch.Part part : batch.parts) {
            int count = part.positions().length;
            double[] reals = new double[count];
            int[] wholes = new int[count];
            boolean real = part.type().equals("Real");
            call("Get" + part.type(), component, part.references(), size(count), real ? reals : wholes);
            for (int k = 0; k < count; k++) values[part.positions()[k]] = real ? reals[k] : wholes[k];
        }
    }

    /** Returns why the step failed, after which the instance is of no more use. */
    public Optional<String> step(double t, double seconds) {
        int status = invoke("DoStep", component, t, seconds, 1);
        if (status == 0 || status == WARNING) return Optional.empty();
        running = false;
        if (status == FATAL) throw failure(outcome(status, "DoStep") + " at t = " + Words.number(t));
        return Optional.of("at t = " + Words.number(t) + " " + archive.file().getFileName() + " failed with "
                + outcome(status, "DoStep") + said());
    }

    /** What it has logged as a warning and nobody has been told of; empty if nothing. */
    public String warnings() {
        return log.take();
    }

    /** The standard allows no call after a fatal error, so it is then not freed. */
    @Override
    public void close() {
        try {
            if (worst >= FATAL) return;
            if (running && worst <= WARNING) invoke("Terminate", component);
            function("FreeInstance").invokeVoid(new Object[] {component});
        } finally {
            release.run();
        }
    }
}

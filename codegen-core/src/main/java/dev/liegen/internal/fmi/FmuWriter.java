package dev.liegen.internal.fmi;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.liegen.internal.check.Sources;
import dev.liegen.internal.compile.CCompiler;
import dev.liegen.internal.emit.Source;
import dev.liegen.internal.emit.c.CWriter;
import dev.liegen.internal.ir.Contract;
import dev.liegen.internal.spec.BadInput;
import dev.liegen.internal.spec.PlantSpec;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.Words;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.text.StringSubstitutor;

/** Packs the checked C of one class, the C of the standard's functions round it, its description and a library. */
public final class FmuWriter {
    static final String DESCRIPTION = "modelDescription.xml";
    static final String HEADER = "fmi2Functions.h";
    private static final LocalDateTime NO_DATE = LocalDateTime.of(2000, 1, 1, 0, 0);
    /** The declaration of a function or a table of the runtime that is not static. */
    private static final Pattern EXTERNAL =
            Pattern.compile("(?m)^(?!static|typedef)\\w[\\w *]*?\\b(liegen_\\w+)[(\\[]");

    private final Sources.Generated generated;
    private final Contract contract;
    private final String type;
    private final String head;
    private final List<Exported> variables;
    private final double step;

    public FmuWriter(Sources.Generated generated) {
        this.generated = generated;
        contract = generated.program().blueprint().contract();
        type = CWriter.typeName(generated.program());
        head = generated.files().get(0).text().lines().findFirst().orElseThrow();
        variables = Exported.of(generated.program().blueprint());
        step = contract instanceof Contract.OfPlant plant ? plant.step() : contract.sampleTime();
    }

    /** Controllers, estimators and plants. */
    public static boolean packs(Contract contract) {
        return !(contract instanceof Contract.OfNormalForm || contract instanceof Contract.OfObserver);
    }

    public String fileName() {
        return type + ".fmu";
    }

    public byte[] archive(Problems problems) {
        warnOfWhatIsLeftOut(problems);
        // The GUID is the digest of the files as they are without one.
        List<Source> draft = sources("");
        DescriptionWriter description = new DescriptionWriter(
                generated.program(),
                variables,
                generated.legend(),
                step,
                draft.stream()
                        .map(Source::path)
                        .filter(path -> path.endsWith(".c"))
                        .toList());
        String guid = "{" + UUID.nameUUIDFromBytes((description.text("") + draft).getBytes(UTF_8)) + "}";
        List<Source> sources = sources(guid);
        Map<String, byte[]> entries = new LinkedHashMap<>();
        entries.put(DESCRIPTION, description.text(guid).getBytes(UTF_8));
        sources.forEach(
                source -> entries.put("sources/" + source.path(), source.text().getBytes(UTF_8)));
        try {
            sources.add(new Source(HEADER, resource(HEADER)));
            entries.put(Machine.binary(type), CCompiler.ofEnvironment().library(sources));
        } catch (BadInput failure) {
            problems.warning(
                    generated.place(),
                    fileName() + " holds sources and no binary: "
                            + failure.problems().get(0).message());
        }
        return zip(entries);
    }

    private void warnOfWhatIsLeftOut(Problems problems) {
        if (generated.spec() instanceof PlantSpec plant)
            Stream.of(plant.hardware().sensors(), plant.hardware().actuators())
                    .filter(parts -> !parts.isEmpty())
                    .forEach(
                            parts -> problems.warning(
                                    parts.place(),
                                    "an FMU holds a plant's dynamics, and not this; give it in the scenario that flies the FMU"));
        generated
                .legend()
                .unit("t")
                .filter(time -> time.factor() != 1)
                .ifPresent(time -> problems.warning(
                        generated.place(),
                        "the time of " + fileName() + " runs in " + time
                                + ", and other tools will take it for seconds"));
    }

    static String resource(String name) {
        return Source.resource(FmuWriter.class, name);
    }

    private List<Source> sources(String guid) {
        List<Source> sources = new ArrayList<>(generated.files());
        generated.backend().support().forEach(file -> sources.add(file.path().endsWith(".h") ? prefixed(file) : file));
        String wrapper = Stream.of("instance.c", contract.isSampled() ? "sampled.c" : "plant.c", "functions.c")
                .map(FmuWriter::resource)
                .collect(Collectors.joining("\n", head + "\n", ""));
        String table = variables.stream()
                .map(one -> "    {offsetof(liegen_model, " + one.member() + "), offsetof(liegen_model, " + one.rate()
                        + "), " + one.kindInC() + ", \"" + one.member() + "\"},")
                .collect(Collectors.joining("\n"));
        sources.add(new Source(
                type + "_fmi.c",
                new StringSubstitutor(Map.of(
                                "type", type,
                                "guid", guid,
                                "count", variables.size(),
                                "step", Double.isNaN(step) ? "0" : Words.exact(step),
                                "variables", table))
                        .replace(wrapper)));
        return sources;
    }

    /** An importer may link the sources of several units into one program, and each has its own copy of the runtime. */
    private Source prefixed(Source header) {
        String renamed = EXTERNAL.matcher(header.text())
                .results()
                .map(function -> "#define " + function.group(1) + " " + type + "_" + function.group(1) + "\n")
                .collect(Collectors.joining());
        return new Source(
                header.path(),
                header.text().replace("#define LIEGEN_RUNTIME_H\n", "#define LIEGEN_RUNTIME_H\n\n" + renamed));
    }

    /** Its comment marks it as ours. */
    private byte[] zip(Map<String, byte[]> entries) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setComment(head);
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                ZipEntry file = new ZipEntry(entry.getKey());
                file.setTimeLocal(NO_DATE);
                zip.putNextEntry(file);
                zip.write(entry.getValue());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}

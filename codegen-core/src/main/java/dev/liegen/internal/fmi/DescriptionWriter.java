package dev.liegen.internal.fmi;

import com.google.common.collect.Iterables;
import com.google.common.collect.Streams;
import com.google.common.xml.XmlEscapers;
import dev.liegen.internal.emit.Source;
import dev.liegen.internal.emit.c.CWriter;
import dev.liegen.internal.fmi.Exported.Kind;
import dev.liegen.internal.ir.Program;
import dev.liegen.internal.spec.Words;
import dev.liegen.internal.units.Legend;
import dev.liegen.internal.units.Unit;
import dev.liegen.runtime.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes modelDescription.xml. It holds no date, so that a spec gives the same bytes each time. */
record DescriptionWriter(Program program, List<Exported> variables, Legend legend, double step, List<String> sources) {
    /** Our note on a state whose start is computed, and may be set all the same. */
    static final String SETTABLE = "Settable";

    private static final String STATUS = "status";

    String text(String guid) {
        List<String> lines = new ArrayList<>();
        if (!Double.isNaN(step))
            lines.add(element("DefaultExperiment", List.of(), "startTime", "0", "stepSize", Words.exact(step)));
        lines.addAll(0, List.of(coSimulation(), units(), logCategories()));
        lines.addAll(List.of(element("ModelVariables", scalars()), structure()));
        return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                + element(
                        "fmiModelDescription",
                        lines,
                        "fmiVersion",
                        "2.0",
                        "modelName",
                        program.blueprint().name(),
                        "guid",
                        guid,
                        "description",
                        program.description().get(0) + " " + program.claim(),
                        "generationTool",
                        "liegen " + Source.version(),
                        "variableNamingConvention",
                        "flat",
                        "numberOfEventIndicators",
                        "0");
    }

    /** The attributes come as names and values in turn. One whose value is empty is left out, but for a list of dependencies. */
    private static String element(String tag, List<String> children, String... attributes) {
        StringBuilder text = new StringBuilder("<" + tag);
        for (int k = 0; k < attributes.length; k += 2) {
            if (attributes[k + 1].isEmpty() && !attributes[k].equals("dependencies")) continue;
            String plain = Words.printable(attributes[k + 1]).replaceAll("\\p{Cs}", "?");
            text.append(" " + attributes[k] + "=\""
                    + XmlEscapers.xmlAttributeEscaper().escape(plain) + "\"");
        }
        String inner = String.join("", children);
        return text + (inner.isEmpty() ? "/>\n" : ">\n" + inner.indent(2) + "</" + tag + ">\n");
    }

    /** The schema allows no empty list. */
    private static String unlessEmpty(String tag, List<String> children) {
        return children.isEmpty() ? "" : element(tag, children);
    }

    private String coSimulation() {
        return element(
                "CoSimulation",
                List.of(element(
                        "SourceFiles",
                        sources.stream()
                                .map(name -> element("File", List.of(), "name", name))
                                .toList())),
                "modelIdentifier",
                CWriter.typeName(program),
                "canHandleVariableCommunicationStepSize",
                "true",
                "canNotUseMemoryManagementFunctions",
                "true",
                "canGetAndSetFMUstate",
                "true");
    }

    private static String logCategories() {
        return element(
                "LogCategories",
                Stream.of("logStatusWarning", "logStatusError")
                        .map(name -> element("Category", List.of(), "name", name))
                        .toList());
    }

    private String units() {
        Map<String, Unit> used = new TreeMap<>();
        variables.forEach(one -> legend.unit(one.slot().name()).ifPresent(unit -> used.put(unit.text(), unit)));
        return unlessEmpty(
                "UnitDefinitions",
                used.values().stream()
                        .map(unit -> element("Unit", baseUnit(unit), "name", unit.text()))
                        .toList());
    }

    /** The standard has only whole powers. */
    private static List<String> baseUnit(Unit unit) {
        List<String> attributes = new ArrayList<>();
        for (String base : Iterables.concat(Unit.BASES, List.of(Unit.RADIAN))) {
            double power = unit.power(base);
            if (power != Math.rint(power)) return List.of();
            if (power != 0) attributes.addAll(List.of(base, Long.toString((long) power)));
        }
        if (unit.factor() != 1) attributes.addAll(List.of("factor", Words.exact(unit.factor())));
        if (unit.offset() != 0) attributes.addAll(List.of("offset", Words.exact(unit.offset())));
        return List.of(element("BaseUnit", List.of(), attributes.toArray(new String[0])));
    }

    private boolean hasStatus() {
        return program.blueprint().contract().isSampled();
    }

    private List<String> scalars() {
        List<String> scalars = new ArrayList<>();
        for (Exported one : variables) {
            String real = element(
                    "Real",
                    List.of(),
                    "unit",
                    legend.unit(one.slot().name()).map(Unit::text).orElse(""),
                    "start",
                    one.kind().initial.equals("calculated") ? "" : Words.exact(one.start()));
            scalars.add(scalar(one.name(), scalars.size(), one.slot().description(), one.kind(), real));
        }
        if (hasStatus()) {
            String codes = Streams.mapWithIndex(Stream.of(Status.values()), (status, k) -> k + " " + status)
                    .collect(Collectors.joining(", "));
            scalars.add(scalar(
                    variables.stream().anyMatch(one -> one.name().equals(STATUS)) ? "liegen." + STATUS : STATUS,
                    scalars.size(),
                    "the worst of the last step's samples: " + codes,
                    Kind.RESULT,
                    element("Integer", List.of())));
        }
        return scalars;
    }

    private static String scalar(String name, int reference, String description, Kind kind, String type) {
        String note = element(
                "Annotations", List.of(element("Tool", List.of(element(SETTABLE, List.of())), "name", "liegen")));
        return element(
                "ScalarVariable",
                kind == Kind.FOLLOWING_STATE ? List.of(type, note) : List.of(type),
                "name",
                name,
                "valueReference",
                Integer.toString(reference),
                "description",
                description,
                "causality",
                kind.causality,
                "variability",
                kind.variability,
                "initial",
                kind.initial);
    }

    /** No result of a sampled class follows an input at once, so it closes no algebraic loop. */
    private String structure() {
        List<String> outputs = new ArrayList<>();
        List<String> unknowns = new ArrayList<>();
        for (int k = 0; k < variables.size(); k++) {
            Exported one = variables.get(k);
            Predicate<Exported> feeds = other -> other.kind().causality.equals("input")
                    && one.reads().contains(other.slot().variable());
            if (one.kind().causality.equals("output")) outputs.add(unknown(k, feeds));
            if (one.kind() != Kind.LOCAL && one.kind().initial.equals("calculated"))
                unknowns.add(unknown(k, feeds.or(other -> other.kind().initial.equals("exact"))));
        }
        if (hasStatus())
            Stream.of(outputs, unknowns).forEach(list -> list.add(unknown(variables.size(), other -> false)));
        return element(
                "ModelStructure", List.of(unlessEmpty("Outputs", outputs), unlessEmpty("InitialUnknowns", unknowns)));
    }

    /** Indices count from 1. */
    private String unknown(int variable, Predicate<Exported> dependsOn) {
        return element(
                "Unknown",
                List.of(),
                "index",
                Integer.toString(variable + 1),
                "dependencies",
                IntStream.range(0, variables.size())
                        .filter(k -> dependsOn.test(variables.get(k)))
                        .mapToObj(k -> Integer.toString(k + 1))
                        .collect(Collectors.joining(" ")));
    }
}

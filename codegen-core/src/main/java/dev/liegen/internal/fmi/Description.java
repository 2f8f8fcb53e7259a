package dev.liegen.internal.fmi;

import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.SourceText;
import dev.liegen.internal.spec.Words;
import dev.liegen.internal.spec.XmlElement;
import dev.liegen.internal.units.Unit;
import dev.liegen.internal.units.UnitText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What an FMU says of itself. {@code step} is its default step, or NaN, and {@code troubles} are its log's categories for warnings and errors. Its variables of text are left out. */
public record Description(
        String guid,
        String tool,
        String identifier,
        boolean takesAnyStep,
        boolean runsAlone,
        double step,
        List<String> sources,
        List<String> troubles,
        List<Variable> variables) {
    /** {@code type} is Real, Integer or Boolean. {@code start} is NaN if it has none. */
    public record Variable(
            String name,
            int reference,
            String type,
            String causality,
            boolean settable,
            double start,
            Optional<Unit> unit,
            Place place) {
        public boolean isInput() {
            return causality.equals("input");
        }

        public boolean isParameter() {
            return causality.equals("parameter");
        }

        /** Whether the unit gives its value, and does not take it. */
        public boolean isResult() {
            return !isInput() && !isParameter();
        }
    }

    static Description of(FmuArchive archive, Problems problems) {
        XmlElement root = XmlElement.parse(
                SourceText.text(archive.description()), archive.file() + "/" + FmuWriter.DESCRIPTION, problems);
        String version = root.attribute("fmiVersion").orElse("");
        if (!version.matches("2\\.0(\\.\\d+)?"))
            throw archive.refusal("is for the version " + Words.quote(version)
                    + " of the FMI standard; export it as FMI 2.0 co-simulation");
        XmlElement simulation = root.child("CoSimulation")
                .orElseThrow(() -> archive.refusal(
                        "is for model exchange, which brings no solver; export it as FMI 2.0 co-simulation"));
        String identifier = simulation.attribute("modelIdentifier").orElse("");
        if (!identifier.matches("\\w[\\w.-]*"))
            throw problems.fatal(
                    simulation.place(),
                    "the modelIdentifier " + Words.quote(identifier) + " is no name; export the unit again");
        return new Description(
                root.attribute("guid").orElse(""),
                root.attribute("generationTool").orElse(""),
                identifier,
                number(simulation, "canHandleVariableCommunicationStepSize", 0) == 1,
                number(simulation, "canBeInstantiatedOnlyOncePerProcess", 0) == 1,
                root.child("DefaultExperiment")
                        .map(one -> number(one, "stepSize", Double.NaN))
                        .orElse(Double.NaN),
                within(simulation, "SourceFiles")
                        .flatMap(file -> file.attribute("name").stream())
                        .toList(),
                within(root, "LogCategories")
                        .flatMap(category -> category.attribute("name").stream())
                        .filter(name -> name.matches("logStatus(Warning|Discard|Error|Fatal)"))
                        .toList(),
                variables(root, problems));
    }

    private static Stream<XmlElement> within(XmlElement parent, String list) {
        return parent.child(list).stream().flatMap(found -> found.children().stream());
    }

    private static double number(XmlElement element, String attribute, double otherwise) {
        String text = element.attribute(attribute).orElse("").strip();
        if (text.matches("true|false")) return text.equals("true") ? 1 : 0;
        if (text.matches("(?i)[-+]?inf(inity)?"))
            return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        return text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?") ? Double.parseDouble(text) : otherwise;
    }

    private static List<Variable> variables(XmlElement root, Problems problems) {
        Map<String, String> unitsOfTypes = new HashMap<>();
        within(root, "TypeDefinitions")
                .forEach(type -> type.child("Real")
                        .flatMap(real -> real.attribute("unit"))
                        .ifPresent(
                                unit -> unitsOfTypes.put(type.attribute("name").orElse(""), unit)));
        Map<String, Optional<Unit>> units = new HashMap<>();
        within(root, "UnitDefinitions")
                .forEach(unit -> units.put(unit.attribute("name").orElse(""), unit(unit)));
        List<Variable> variables = new ArrayList<>();
        for (XmlElement scalar : within(root, "ModelVariables").toList()) {
            XmlElement type = scalar.children().stream()
                    .filter(child -> child.tag().matches("Real|Integer|Boolean|Enumeration"))
                    .findFirst()
                    .orElse(null);
            if (type == null) continue;
            double reference = number(scalar, "valueReference", Double.NaN);
            if (!(reference >= 0 && reference < 0x1p32))
                throw problems.fatal(scalar.place(), "this variable has no valueReference; export the unit again");
            variables.add(new Variable(
                    scalar.attribute("name").orElse(""),
                    (int) (long) reference,
                    type.tag().replace("Enumeration", "Integer"),
                    scalar.attribute("causality").orElse("local"),
                    (type.attribute("start").isPresent()
                                    && !scalar.attribute("variability")
                                            .orElse("")
                                            .equals("constant")
                                    && !scalar.attribute("initial").orElse("").equals("calculated"))
                            || scalar.child("Annotations")
                                    .flatMap(all -> all.child("Tool"))
                                    .flatMap(tool -> tool.child(DescriptionWriter.SETTABLE))
                                    .isPresent(),
                    number(type, "start", Double.NaN),
                    type.attribute("unit")
                            .or(() -> type.attribute("declaredType").map(unitsOfTypes::get))
                            .flatMap(name -> units.computeIfAbsent(name, UnitText::read)),
                    scalar.place()));
        }
        return variables;
    }

    /** By its base units, and by its name where an exporter has left those out. A name that agrees with them also tells a hertz from a radian. */
    private static Optional<Unit> unit(XmlElement definition) {
        String name = definition.attribute("name").orElse("");
        Optional<Unit> named = UnitText.read(name);
        return definition
                .child("BaseUnit")
                .filter(base -> !base.attributes().isEmpty())
                .map(base -> {
                    Map<String, Double> powers = new HashMap<>(Map.of(Unit.RADIAN, number(base, Unit.RADIAN, 0)));
                    Unit.BASES.forEach(symbol -> powers.put(symbol, number(base, symbol, 0)));
                    Unit based = new Unit(powers, number(base, "factor", 1), number(base, "offset", 0), name);
                    return named.filter(own -> own.hasScaleOf(based) && Math.abs(own.offset() - based.offset()) < 0.01)
                            .orElse(based);
                })
                .or(() -> named);
    }
}

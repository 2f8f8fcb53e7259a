package dev.liegen.internal.control;

import dev.liegen.internal.analysis.Lie;
import dev.liegen.internal.analysis.Regularity;
import dev.liegen.internal.analysis.Terms;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.numeric.PointValues;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.ModelSpec;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.Syntax;
import dev.liegen.internal.spec.Table;
import dev.liegen.internal.spec.Words;
import dev.liegen.runtime.Status;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** The checks that concern a model as a whole. */
final class Soundness {
    private Soundness() {}

    static void checkDeclarations(Model model, List<ControllerDesign> controllers) {
        ModelSpec spec = model.spec;
        Problems problems = model.scope.problems;
        for (Name name : spec.tunable()) {
            if (!spec.parameters().has(name.text())) {
                problems.error(
                        name.place(),
                        name.quoted() + " is not a parameter, so it cannot be tunable; "
                                + Words.suggest(
                                        name.text(),
                                        Name.texts(spec.parameters().names())));
            } else if (!model.scope.get(name.text()).isBroken()
                    && !model.parameters.contains(model.graph.variable(name.text()))) {
                problems.error(
                        name.place(),
                        "only a single number can be tunable; make the entries of " + name.quoted()
                                + " parameters of their own");
            }
        }
        if (model.inputs.size() != model.outputs.size() || model.outputs.isEmpty()) {
            problems.error(
                    spec.outputs().place(),
                    "a model needs as many outputs as free inputs, and at least one, but here are "
                            + Words.count(model.outputs.size(), "output") + " for "
                            + Words.count(model.inputs.size(), "free input") + " at "
                            + spec.inputs().place() + "; add an output, or make an input {fixed: value}");
        }
        if (model.sampleTime.isEmpty()
                && (!controllers.isEmpty() || !spec.observer().isEmpty())) {
            problems.error(
                    controllers.isEmpty()
                            ? spec.observer().place()
                            : spec.controllers().place(),
                    "controllers and observers are sampled; add 'sample_time'");
        }
        Map<String, Name> classes = new HashMap<>();
        for (ControllerDesign controller : controllers) {
            Name first = classes.putIfAbsent(controller.className().toLowerCase(Locale.ROOT), controller.name);
            if (first != null) {
                problems.error(
                        controller.name.place(),
                        controller.name.quoted() + " gives the same class or file name as " + first.quoted() + " at "
                                + first.place() + "; rename one");
            }
        }
    }

    /** The relative degrees, with 0 after an error. */
    static List<Integer> degrees(Lie lie) {
        Model model = lie.model;
        List<Integer> degrees = new ArrayList<>();
        for (int i = 0; i < model.outputs.size(); i++) {
            Expr output = model.outputs.get(i);
            Name name = model.outputName(i);
            boolean defined = output.isDefined() && model.zeroTest.isDefinedSomewhere(output);
            degrees.add(defined ? lie.degree(output) : 0);
            if (output.isDefined() && degrees.get(i) == 0) {
                model.scope.problems.error(
                        name.place(),
                        defined
                                ? "no input reaches the output " + name.quoted()
                                        + ", so it has no relative degree; check the dynamics, or choose another output"
                                : "the output " + name.quoted()
                                        + " has no real value at any point tried; check its roots and logarithms, or give an operating_point inside its domain");
            }
        }
        return degrees;
    }

    static void checkMatrices(Design design) {
        Model model = design.model;
        ModelSpec spec = model.spec;
        Problems problems = model.scope.problems;
        BiConsumer<Place, String> report = design.controllers.isEmpty() ? problems::warning : problems::error;
        List<List<Expr>> b = design.terms.get(Terms.Term.B);
        boolean given = !spec.operatingPoint().isEmpty();
        Place point = given ? spec.operatingPoint().place() : spec.outputs().place();
        String remedy = given
                ? "; choose another operating_point or other outputs"
                : ", which is 0 unless given; add an operating_point";
        if (Regularity.singularEverywhere(b, model)) {
            List<String> early = IntStream.range(0, b.size())
                    .filter(j -> b.stream().anyMatch(row -> !row.get(j).isZero()))
                    .mapToObj(j -> model.inputs.get(j).name().text())
                    .toList();
            report.accept(
                    spec.outputs().place(),
                    "B is singular everywhere, so the inputs at "
                            + spec.inputs().place() + " cannot steer these outputs one by one; "
                            + "delay an input that acts too early, as in 'extend: {" + early.get(0)
                            + ": 1}', or choose other outputs");
        } else if (model.operatingPoint.values().stream().allMatch(Expr::isDefined)) {
            Status status = design.regularityAtOperatingPoint();
            if (status == Status.SINGULAR) report.accept(point, "B is singular at the operating point" + remedy);
            if (status == Status.NOT_FINITE && given)
                report.accept(point, "B has no value at the operating point, which counts as singular" + remedy);
            if (status == Status.NOT_FINITE && !given)
                problems.warning(point, "B has no value at the operating point" + remedy);
        }
        if (design.observers.isEmpty()
                || design.observers.size() != model.disturbances.size()
                || design.observers.stream().anyMatch(one -> one.degree() == 0)) return;
        List<List<Expr>> matrix = Observed.matrix(design.observers, design.lie);
        if (Regularity.singularEverywhere(matrix, model)) {
            problems.error(
                    spec.observer().place(),
                    "the observers do not exist: Do is singular everywhere, so these quantities cannot tell the disturbances apart; observe others");
        } else if (Regularity.at(matrix, new PointValues(model.operatingPoint)::of) == Status.SINGULAR) {
            problems.warning(
                    spec.observer().place(),
                    "Do is singular at the operating point, where the observers and their controllers stop" + remedy);
        }
    }

    /** The names that indices use, directly or through other names. */
    static Set<String> indexNames(ModelSpec spec) {
        List<Table<Formula>> tables =
                List.of(spec.parameters(), spec.definitions(), spec.dynamics(), spec.outputs(), spec.operatingPoint());
        Set<String> names = new HashSet<>();
        tables.forEach(
                table -> table.rows().forEach(row -> collectIndices(row.value().syntax(), names)));
        for (int size = 0; size < names.size(); ) {
            size = names.size();
            tables.subList(0, 2)
                    .forEach(table -> table.rows().stream()
                            .filter(row -> names.contains(row.name().text()))
                            .forEach(row -> names.addAll(row.value().syntax().names())));
        }
        return names;
    }

    private static void collectIndices(Syntax syntax, Set<String> names) {
        if (syntax.kind() == Syntax.Kind.INDEX)
            syntax.arguments().stream().skip(1).forEach(index -> names.addAll(index.names()));
        syntax.arguments().forEach(argument -> collectIndices(argument, names));
    }
}

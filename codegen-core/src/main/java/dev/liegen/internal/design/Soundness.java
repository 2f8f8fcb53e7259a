package dev.liegen.internal.design;

import dev.liegen.internal.analysis.Lie;
import dev.liegen.internal.analysis.Regularity;
import dev.liegen.internal.analysis.Terms;
import dev.liegen.internal.control.Observed;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Rational;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.numeric.PointValues;
import dev.liegen.internal.spec.EstimatorSpec;
import dev.liegen.internal.spec.ModelSpec;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.Words;
import dev.liegen.runtime.Status;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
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
        if (problems.errors() == 0 && model.states.isEmpty())
            problems.error(spec.name().place(), "the model has no states; list them under 'states'");
        if (problems.errors() == 0 && model.inputs.isEmpty() && spec.estimated().isEmpty())
            problems.error(
                    spec.inputs().place(), "the model has no free input; list one under 'inputs', or remove a 'fixed'");
        if (model.inputs.size() < model.outputs.size()) {
            problems.error(
                    spec.outputs().place(),
                    "a model needs at least as many free inputs as outputs, but here are "
                            + Words.count(model.outputs.size(), "output") + " for "
                            + Words.count(model.inputs.size(), "free input") + " at "
                            + spec.inputs().place()
                            + "; remove an output, or keep such goals as 'lyapunov' functions of the law qp, or as weights of lqr");
        }
        if (model.sampleTime.isEmpty()
                && (!controllers.isEmpty() || !spec.observer().isEmpty())) {
            problems.error(
                    controllers.isEmpty()
                            ? spec.observer().place()
                            : spec.controllers().place(),
                    "controllers and observers are sampled; add 'sample_time'");
        }
        if (model.sampleTime.isEmpty() && spec.estimated().isPresent())
            problems.error(
                    spec.estimator()
                            .map(EstimatorSpec::place)
                            .orElse(spec.name().place()),
                    "an estimator is sampled; add 'sample_time'");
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
        boolean given = !design.model.spec.operatingPoint().isEmpty();
        String remedy = given
                ? "; choose another operating_point or other outputs"
                : ", which is 0 unless given; add an operating_point";
        if (!design.model.outputs.isEmpty()) checkB(design, given, remedy);
        checkObservers(design, remedy);
    }

    private static void checkB(Design design, boolean given, String remedy) {
        Model model = design.model;
        ModelSpec spec = model.spec;
        Problems problems = model.scope.problems;
        BiConsumer<Place, String> report =
                design.controllers.stream().anyMatch(ControllerDesign::tracks) ? problems::error : problems::warning;
        List<List<Expr>> b = design.terms.get(Terms.Term.B);
        Place point = given ? spec.operatingPoint().place() : spec.outputs().place();
        if (Regularity.singularEverywhere(b, model)) {
            int early = IntStream.range(0, model.inputs.size())
                    .filter(j -> b.stream().anyMatch(row -> !row.get(j).isZero()))
                    .findFirst()
                    .orElse(0);
            report.accept(
                    spec.outputs().place(),
                    "B is singular everywhere, so the inputs at "
                            + spec.inputs().place() + " cannot steer these outputs one by one; "
                            + "delay an input that acts too early, as in 'extend: {"
                            + model.inputs.get(early).name().text() + ": 1}', or choose other outputs");
        } else if (model.operatingPoint.values().stream().allMatch(Expr::isDefined)) {
            Status status = Regularity.at(b, new PointValues(model.operatingPoint)::of);
            if (status == Status.SINGULAR && !blamesTunables(design, report))
                report.accept(point, "B is singular at the operating point" + remedy + singularJoints(model, b));
            if (status == Status.NOT_FINITE && given)
                report.accept(point, "B has no value at the operating point, which counts as singular" + remedy);
            if (status == Status.NOT_FINITE && !given)
                problems.warning(point, "B has no value at the operating point" + remedy);
        }
    }

    /** For a robot: the joints that must move to make B regular. All are moved, and then as many as can be are put back. */
    private static String singularJoints(Model model, List<List<Expr>> b) {
        List<Name> joints =
                model.spec.equations().robot().map(robot -> robot.names("q")).orElse(List.of());
        Map<Expr, Expr> point = new HashMap<>(model.operatingPoint);
        List<Expr> places =
                joints.stream().map(name -> model.graph.variable(name.text())).toList();
        places.forEach(q -> point.merge(q, model.graph.number(Rational.of(3 + places.indexOf(q) % 4, 10)), Expr::plus));
        BooleanSupplier regular = () -> Regularity.at(b, new PointValues(point)::of) == Status.OK;
        if (places.isEmpty() || !regular.getAsBoolean()) return "";
        List<String> needed = new ArrayList<>();
        for (Expr q : places) {
            Expr moved = Objects.requireNonNull(point.put(q, model.operatingPoint.getOrDefault(q, model.graph.zero)));
            if (regular.getAsBoolean()) continue;
            point.put(q, moved);
            needed.add(q.name + " = " + Words.number(model.operatingValue(q)));
        }
        return ". The robot leaves this singularity by a move from " + Words.list(needed);
    }

    /** Where B is singular at every state for the values that the tunable parameters have, no operating point helps. */
    private static boolean blamesTunables(Design design, BiConsumer<Place, String> report) {
        Model model = design.model;
        List<List<Expr>> b = design.terms.get(Terms.Term.B);
        List<List<Expr>> folded = b.stream()
                .map(row -> row.stream()
                        .map(model.parameters::fold)
                        .map(model.zeroTest::clean)
                        .toList())
                .toList();
        if (folded.equals(b) || !Regularity.singularEverywhere(folded, model)) return false;
        List<Expr> lost = IntStream.range(0, b.size())
                .filter(i -> folded.get(i).stream().allMatch(Expr::isZero))
                .mapToObj(b::get)
                .flatMap(List::stream)
                .toList();
        List<Expr> blamed = Walk.variables(
                        lost.isEmpty() ? b.stream().flatMap(List::stream).toList() : lost)
                .stream()
                .filter(model.parameters::contains)
                .toList();
        if (blamed.isEmpty()) return false;
        report.accept(
                model.scope.place(blamed.get(0).name),
                "with the tunable "
                        + Words.list(blamed.stream()
                                .map(p -> p.name + " = " + Words.number(model.parameters.value(p)))
                                .toList())
                        + ", B is singular at every state: that value changes a relative degree, which generated code fixes for all values; give it another value, or take it out of 'tunable'");
        return true;
    }

    private static void checkObservers(Design design, String remedy) {
        Model model = design.model;
        ModelSpec spec = model.spec;
        Problems problems = model.scope.problems;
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
}

package dev.liegen.internal.design;

import static java.util.Objects.requireNonNull;

import dev.liegen.internal.analysis.Lie;
import dev.liegen.internal.analysis.Poles;
import dev.liegen.internal.analysis.Terms;
import dev.liegen.internal.control.Observed;
import dev.liegen.internal.control.OuterLoop;
import dev.liegen.internal.control.Settings;
import dev.liegen.internal.control.Tracking;
import dev.liegen.internal.control.estimator.EstimatorAnalysis;
import dev.liegen.internal.control.estimator.EstimatorDesign;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.ir.Blueprint;
import dev.liegen.internal.model.Affinity;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.model.Scope;
import dev.liegen.internal.model.StructuralNames;
import dev.liegen.internal.numeric.Precision;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.Limits;
import dev.liegen.internal.spec.ModelSpec;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Overrides;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.Table;
import dev.liegen.internal.units.Legend;
import dev.liegen.internal.units.UnitCheck;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A model, checked and derived. Building one reports all that is wrong with its file. */
public final class Design {
    public final Model model;
    public final Legend legend;
    public final Overrides overrides;
    public final Precision precision;
    public final List<Tracking> tracking;
    public final List<ControllerDesign> controllers;
    public final Lie lie;
    public final Terms terms;
    public final List<Observed> observers;
    public final OuterLoop outerLoop;
    /** Empty without an estimator, and beside an error. */
    public final Optional<EstimatorAnalysis> estimator;
    /** The terms by each method that is worth trying. */
    public final Map<Lie.Method, Terms> forms = new EnumMap<>(Lie.Method.class);

    public final ModelClasses classes;
    private final Problems problems;
    private @Nullable Blueprint estimatorClass;

    private Design(ModelSpec spec, Overrides overrides, Precision precision, Problems problems) {
        this.overrides = overrides;
        this.precision = precision;
        this.problems = problems;
        model = new Model(
                spec,
                new Scope(new Graph(), problems),
                overrides,
                Overrides.Side.MODEL,
                row -> Name.texts(spec.tunable()).contains(row.name().text()));
        legend = UnitCheck.of(spec, problems);
        Optional<EstimatorDesign> filter = EstimatorDesign.of(model, overrides);
        controllers = spec.controllers().rows().stream()
                .map(row -> new ControllerDesign(model, row))
                .toList();
        Settings settings = new Settings(model);
        tracking = Tracking.of(settings, controllers.stream().anyMatch(ControllerDesign::tracks));
        List<Observed> observed = Observed.read(settings);
        outerLoop = new OuterLoop(model);
        filter.ifPresent(own -> own.checkWiring(outerLoop));
        Soundness.checkDeclarations(model, controllers);

        int before = problems.errors();
        Affinity.checkRates(model);
        boolean defined = Stream.concat(model.rates.values().stream(), model.signalRates.values().stream())
                .allMatch(Expr::isDefined);
        if (problems.errors() > before || !defined || model.states.isEmpty() || model.inputs.isEmpty())
            problems.check();
        estimator = filter.filter(own -> problems.errors() == 0).map(EstimatorAnalysis::new);

        lie = Lie.of(model);
        List<Integer> degrees = Soundness.degrees(lie);
        observers = observed.stream()
                .map(one -> one.quantity().isDefined() ? one.withDegree(lie) : one)
                .toList();
        if (degrees.contains(0) || degrees.size() > model.inputs.size()) problems.check();
        for (int i = 0; i < tracking.size(); i++) tracking.get(i).check(model.outputName(i), degrees.get(i), settings);
        terms = Terms.of(lie, degrees, poles());

        Map<Lie.Method, Lie> ways = new EnumMap<>(Lie.Method.class);
        for (Lie.Method method : methods()) {
            ways.put(method, lie.by(method));
            forms.put(method, Terms.of(requireNonNull(ways.get(method)), degrees, poles()));
        }
        Map.Entry<Lie.Method, Terms> shortest = Collections.min(
                forms.entrySet(),
                Comparator.comparingInt(form -> Walk.size(form.getValue().values())));
        classes = new ModelClasses(
                requireNonNull(ways.get(shortest.getKey())),
                shortest.getValue(),
                tracking,
                observers,
                outerLoop,
                settings,
                precision,
                estimator);
    }

    /** Ends the run if the file has an error. */
    public static Design of(ModelSpec spec, Overrides overrides, Precision precision, Problems problems) {
        Design design = unchecked(spec, overrides, precision, problems);
        problems.check();
        return design;
    }

    /** Goes on past errors that leave the normal form whole; they are among the problems. */
    public static Design unchecked(ModelSpec spec, Overrides overrides, Precision precision, Problems problems) {
        try {
            Design design = new Design(spec, overrides, precision, problems);
            boolean sound = problems.errors() == 0;
            Soundness.checkMatrices(design);
            if (sound) design.controllers.forEach(controller -> controller.build(design.classes));
            design.model.parameters.refuseFrozen(design.model::isTunable);
            if (sound && problems.errors() == 0 && spec.estimator().isPresent())
                design.estimatorClass = design.classes.estimator();
            design.model.parameters.refuseDesigned(name -> Stream.concat(Stream.of(spec), spec.sensing().stream())
                    .anyMatch(model -> Name.texts(model.tunable()).contains(name)));
            design.estimator
                    .map(found -> found.design.equations.model)
                    .ifPresent(model -> model.parameters.refuseFrozen(model::isTunable));
            Cautions.give(design);
            return design;
        } catch (Limits.Exceeded exceeded) {
            throw problems.fatal(spec.name().place(), exceeded.reason());
        }
    }

    /** Whether the names, the normal form and the operating point are free of whatever errors the file has. */
    public boolean isWhole() {
        ModelSpec spec = model.spec;
        return Stream.of(List.of(spec.name()), spec.states(), spec.signals().names(), spec.references(), spec.tunable())
                        .flatMap(List::stream)
                        .allMatch(name -> name.isWellFormed() && !name.text().equals("t"))
                && Stream.of(
                                terms.values(),
                                model.operatingPoint.values(),
                                poles().stream()
                                        .flatMap(one -> one.coefficients(one.count()).stream())
                                        .toList())
                        .flatMap(Collection::stream)
                        .allMatch(Expr::isDefined)
                && problems.all().stream()
                        .allMatch(
                                problem -> problem.warning() || problem.place().line() > 0);
    }

    /** Of a model whose estimator is its own. */
    public Optional<Blueprint> estimatorClass() {
        return Optional.ofNullable(estimatorClass);
    }

    private List<Poles> poles() {
        return tracking.stream().map(Tracking::poles).toList();
    }

    /** The terms as the chain rule gives them. */
    public Terms unsimplified() {
        return Terms.of(Lie.unsimplified(model), terms.degrees(), poles());
    }

    public List<Integer> disturbanceDegrees() {
        return observers.stream().map(Observed::degree).toList();
    }

    public double sampleTime() {
        return classes.sampleTime();
    }

    /** The same model in another graph, with the parameters that the test picks as variables. */
    public Model withSymbols(Predicate<Table.Row<Formula>> symbolic) {
        Set<String> structural = StructuralNames.of(model.spec);
        Model whole = read(symbolic);
        return whole.scope.problems.errors() == 0 || structural.isEmpty()
                ? whole
                : read(symbolic.and(row -> !structural.contains(row.name().text())));
    }

    /** Its problems have been reported of this model already. */
    private Model read(Predicate<Table.Row<Formula>> symbolic) {
        return new Model(model.spec, new Scope(new Graph(), new Problems()), overrides, Overrides.Side.MODEL, symbolic);
    }

    /** The methods worth trying. Past these sizes the others grow too fast to win. */
    public List<Lie.Method> methods() {
        int size = Walk.order(terms.values()).size();
        if (terms.degrees().stream().anyMatch(degree -> degree > 6) || size > 20_000) return List.of(Lie.Method.TAYLOR);
        return size > 3_000
                ? List.of(Lie.Method.REPEATED, Lie.Method.TAYLOR)
                : List.of(Lie.Method.GRADIENT, Lie.Method.REPEATED, Lie.Method.TAYLOR);
    }

    public Problems problems() {
        return problems;
    }
}

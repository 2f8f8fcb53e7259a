package dev.liegen.internal.compile;

import dev.liegen.internal.analysis.Lie;
import dev.liegen.internal.analysis.Terms;
import dev.liegen.internal.control.ControllerDesign;
import dev.liegen.internal.control.Design;
import dev.liegen.internal.control.ModelClasses;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Printer;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.ir.Blueprint;
import dev.liegen.internal.optimize.Optimizer;
import dev.liegen.internal.optimize.Optimizer.Effort;
import dev.liegen.internal.optimize.lower.Lowering;
import dev.liegen.internal.spec.BadInput;
import dev.liegen.internal.spec.Limits;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.target.Source;
import dev.liegen.internal.target.java.ClassWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** From a design to its sources: builds each class by every method worth trying, and writes the cheapest. */
public final class Generator {
    /** Up to this many nodes, the Javadoc of a normal form writes its terms out. */
    private static final int DOCUMENTED = 400;

    /** A form within this factor of the cheapest may still win after the search. */
    private static final double NEAR = 1.25;

    private record Form(Lie lie, Terms terms) {}

    private final Design design;
    private final String packageName;
    private final List<Form> forms = new ArrayList<>();

    public Generator(Design design, String packageName) {
        this.design = design;
        this.packageName = packageName;
        for (Lie.Method method : design.methods()) {
            Lie lie = design.lie.by(method);
            forms.add(
                    method == Lie.Method.TAYLOR
                            ? new Form(design.lie, design.terms)
                            : limited(
                                    design.model.spec.name(),
                                    () -> new Form(lie, Terms.of(lie, design.terms.degrees(), design.bandwidths()))));
        }
    }

    public List<Source> all() {
        List<Source> sources = new ArrayList<>(List.of(normalForm(formulas())));
        if (!design.observers.isEmpty())
            sources.add(cheapest(form -> new ModelClasses(design).observer(form.lie()), Effort.QUICK));
        design.controllers.forEach(controller -> sources.add(controller(controller)));
        return sources;
    }

    /** The same code without the formulas in its Javadoc, for callers that only run or count it. */
    public Source normalForm() {
        return normalForm(List.of());
    }

    private Source normalForm(List<String> formulas) {
        return cheapest(
                form -> new ModelClasses(design).normalForm(form.terms()).describedFurther(formulas), Effort.THOROUGH);
    }

    public Source controller(ControllerDesign controller) {
        return cheapest(form -> controller.blueprint(design, form.lie(), form.terms()), Effort.QUICK);
    }

    /** A class that has one form only, such as a plant. */
    public static Source plain(Blueprint blueprint, String packageName, Name origin) {
        return limited(
                origin,
                () -> write(
                        blueprint,
                        new Optimizer(blueprint.operands(), Set.of(), Effort.NONE).finish(),
                        packageName,
                        origin));
    }

    private Source cheapest(Function<Form, Blueprint> build, Effort effort) {
        Name origin = design.model.spec.name();
        Set<String> tunables = Set.copyOf(Name.texts(design.model.spec.tunable()));
        return limited(origin, () -> {
            Map<List<Expr>, Blueprint> distinct = new LinkedHashMap<>();
            forms.stream().map(build).forEach(blueprint -> distinct.putIfAbsent(blueprint.operands(), blueprint));
            List<Map.Entry<Blueprint, Optimizer>> ranked = distinct.values().stream()
                    .map(blueprint -> Map.entry(blueprint, new Optimizer(blueprint.operands(), tunables, effort)))
                    .sorted(Comparator.comparingInt(entry -> entry.getValue().operations()))
                    .toList();
            double reach = NEAR * ranked.get(0).getValue().operations();
            Map.Entry<Blueprint, Lowering> best = ranked.stream()
                    .filter(entry -> entry.getValue().operations() <= reach)
                    .limit(effort == Effort.THOROUGH ? ranked.size() : 1)
                    .map(entry -> Map.entry(entry.getKey(), entry.getValue().finish()))
                    .min(Comparator.comparingInt(entry -> entry.getValue().operations()))
                    .orElseThrow();
            return write(best.getKey(), best.getValue(), packageName, origin);
        });
    }

    private static Source write(Blueprint blueprint, Lowering program, String packageName, Name origin) {
        return ClassWriter.write(
                blueprint, program, packageName, origin.place().file().replaceFirst("(?s).*[/\\\\]", ""));
    }

    private static <T> T limited(Name origin, Supplier<T> work) {
        try {
            return work.get();
        } catch (Limits.Exceeded exceeded) {
            throw new BadInput(origin.place(), exceeded.reason());
        }
    }

    private List<String> formulas() {
        List<String> lines = new ArrayList<>(List.of(
                "",
                "xi = L_f^k H,  alpha = L_f^r H,  B = L_G L_f^(r-1) H,  Dc = L_Q L_f^k H",
                "Gamma = -Dc_r,  gains = -(c_2 Dc_1 + ... + c_r Dc_(r-1) + Dc_r)"));
        if (Walk.order(design.terms.values()).size() > DOCUMENTED) return lines;
        ReadableTerms formulas = ReadableTerms.of(design, List.of());
        lines.addAll(
                List.of("", "With the spec's parameters and definitions, counting from 1, and without the zeros:"));
        formulas.helpers().forEach((name, value) -> lines.add(name + " = " + Printer.text(value)));
        formulas.entries().stream()
                .filter(entry -> !entry.value().isZero())
                .forEach(entry -> lines.add(entry.name() + " = " + Printer.text(entry.value())));
        return lines;
    }
}

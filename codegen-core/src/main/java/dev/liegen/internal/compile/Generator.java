package dev.liegen.internal.compile;

import com.google.common.base.Suppliers;
import dev.liegen.internal.analysis.Lie;
import dev.liegen.internal.analysis.Terms;
import dev.liegen.internal.design.ControllerDesign;
import dev.liegen.internal.design.Design;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Printer;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.ir.Blueprint;
import dev.liegen.internal.ir.Program;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.optimize.Optimizer;
import dev.liegen.internal.spec.Limits;
import dev.liegen.internal.spec.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** From a design to the checked program of each of its classes. */
public final class Generator {
    /** Up to this many nodes, a normal form's description writes its terms out. */
    private static final int DOCUMENTED = 400;

    private final Design design;
    private final Model model;
    private final Compiler compiler;
    private final Supplier<Model> symbolic;

    public Generator(Design design) {
        this(design, List.of());
    }

    /** With further passes, which are checked like the others. */
    public Generator(Design design, List<UnaryOperator<List<Expr>>> passes) {
        this.design = design;
        model = design.model;
        compiler =
                new Compiler(model.sampler, design.precision, model.spec.name().place(), design.problems(), passes);
        symbolic = Suppliers.memoize(() -> design.withSymbols(row -> true));
    }

    /** With the formulas and the folded parameters in their descriptions. */
    public List<Program> all() {
        List<Program> programs = new ArrayList<>();
        if (!model.outputs.isEmpty()) programs.add(normalForm().noting(formulas()));
        sampled().forEach(blueprint -> programs.add(inFlight(blueprint.captioned(design.legend::caption))));
        return programs.stream()
                .map(program -> program.noting(foldedParameters()))
                .toList();
    }

    private List<String> foldedParameters() {
        List<String> lines = new ArrayList<>();
        model.scope.numbers(model.spec.parameters().names()).forEach((name, value) -> {
            String caption = design.legend.caption(name);
            if (value.isConstant())
                lines.add("  " + name + " = " + Words.exact(model.parameters.value(value))
                        + (caption.isEmpty() ? "" : " (" + caption + ")"));
        });
        if (!lines.isEmpty()) lines.addAll(0, List.of("", "The constants were folded from these parameters:"));
        return lines;
    }

    private List<Blueprint> sampled() {
        List<Blueprint> sampled = new ArrayList<>();
        if (!design.observers.isEmpty()) sampled.add(design.classes.observer());
        design.estimatorClass().ifPresent(sampled::add);
        design.controllers.forEach(controller -> sampled.add(controller.blueprint()));
        return sampled;
    }

    /** For a command that needs only some classes: refuses the model if another could not be generated. */
    public Generator refusingAsGenerateWould() {
        if (design.problems().errors() > 0) return this;
        if (!model.outputs.isEmpty()) compiler.tryOut(design.classes.normalForm(design.terms));
        sampled().forEach(compiler::tryOut);
        return this;
    }

    public Program normalForm() {
        List<Blueprint> forms = design.methods().stream()
                .map(design.forms::get)
                .map(this::normalForm)
                .toList();
        return representable(compiler.compile(forms, normalForm(design.unsimplified()), Optimizer.Effort.THOROUGH));
    }

    private Blueprint normalForm(Terms form) {
        return design.classes.normalForm(form).captioned(design.legend::caption);
    }

    public Program controller(ControllerDesign controller) {
        return inFlight(controller.blueprint());
    }

    private Program inFlight(Blueprint blueprint) {
        return representable(compiler.compile(List.of(blueprint), blueprint, Optimizer.Effort.QUICK));
    }

    private Program representable(Program program) {
        if (program.constants().size() > Limits.CONSTANTS)
            throw design.problems()
                    .fatal(
                            model.spec.name().place(),
                            Limits.tooManyConstants(program.blueprint().name()).reason());
        NumberRange.check(design, program);
        return program;
    }

    private List<String> formulas() {
        List<String> lines = new ArrayList<>(List.of(
                "",
                "xi = L_f^k H,  alpha = L_f^r H,  B = L_G L_f^(r-1) H,  Dc = L_Q L_f^k H",
                "Gamma = -Dc_r,  gains = -(c_2 Dc_1 + ... + c_r Dc_(r-1) + Dc_r)"));
        if (Walk.order(design.terms.values()).size() > DOCUMENTED) return lines;
        ReadableTerms formulas = ReadableTerms.of(design, Lie.of(symbolic.get()), terms -> List.of());
        lines.addAll(
                List.of("", "With the spec's parameters and definitions, counting from 1, and without the zeros:"));
        formulas.helpers().forEach((name, value) -> lines.add(name + " = " + Printer.text(value)));
        formulas.entries().stream()
                .filter(entry -> !entry.value().isZero())
                .forEach(entry -> lines.add(entry.name() + " = " + Printer.text(entry.value())));
        return lines;
    }
}

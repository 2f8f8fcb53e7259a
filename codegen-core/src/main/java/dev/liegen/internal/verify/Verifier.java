package dev.liegen.internal.verify;

import dev.liegen.internal.analysis.Terms.Entry;
import dev.liegen.internal.cas.Symja;
import dev.liegen.internal.compile.Evaluator;
import dev.liegen.internal.control.Design;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Printer;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.model.Tensor;
import dev.liegen.internal.numeric.Estimate;
import dev.liegen.internal.numeric.Point;
import dev.liegen.internal.optimize.Legible;
import dev.liegen.internal.spec.DerivationSpec;
import dev.liegen.internal.spec.Limits;
import dev.liegen.internal.spec.ModelSpec;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Overrides;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.SpecFiles;
import dev.liegen.internal.spec.Words;
import dev.liegen.internal.verify.Claims.Claim;
import dev.liegen.internal.verify.Verdict.Outcome;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Checks a derivation against the symbolic normal form, and against the compiled class. */
public final class Verifier {
    private static final double TOLERANCE = 1e-9;

    private final Claims claims;
    private final Model model;

    private Verifier(Claims claims) {
        this.claims = claims;
        model = claims.model;
    }

    public static List<Verdict> verify(DerivationSpec spec, SpecFiles files, List<String> assignments) {
        Problems problems = files.problems();
        Overrides overrides = new Overrides(assignments, problems);
        ModelSpec model = files.follow(spec, spec.model(), ModelSpec.class);
        Design design = Design.unchecked(model, overrides, problems);
        if (!design.isWhole()) problems.check();
        overrides.reportUnused();
        try {
            return new Verifier(new Claims(spec, design, problems)).check(new Evaluator(design));
        } catch (Limits.Exceeded exceeded) {
            throw problems.fatal(spec.model().place(), exceeded.reason());
        }
    }

    private List<Verdict> check(Evaluator compiled) {
        List<Verdict> verdicts = new ArrayList<>(claims.verdicts);
        Map<Claim, Comparison> comparisons = new LinkedHashMap<>();
        claims.formulas.forEach(claim -> comparisons.put(
                claim, new Comparison(claim.theirs(), claim.entry().value(), model.sampler)));
        Map<String, Expr> wrong = new HashMap<>();
        comparisons.forEach((claim, comparison) -> {
            if (comparison.witness != null) wrong.put(claim.entry().name(), claim.theirs());
        });
        comparisons.forEach((claim, comparison) -> verdicts.add(judge(claim, comparison, compiled, wrong)));
        return verdicts;
    }

    private Verdict judge(Claim claim, Comparison comparison, Evaluator compiled, Map<String, Expr> wrong) {
        Entry entry = claim.entry();
        Comparison.Witness witness = comparison.witness;
        boolean proved = witness == null
                && !comparison.inside.isEmpty()
                && Symja.provesZero(claim.theirs().minus(entry.value()));
        if (witness == null && !proved) witness = comparison.closely();
        if (witness != null) {
            Optional<String> slip =
                    new Slips(entry, claim.theirs(), comparison.inside, model).guess(claims.terms.entries(), wrong);
            return new Verdict(
                    entry.name(),
                    claim.place(),
                    Outcome.DIFFERENT,
                    0,
                    0,
                    difference(claim, witness.point()::value, witness.theirs(), witness.ours(), "ours"),
                    slip);
        }
        int agreeing = 0;
        for (Point point : Stream.concat(comparison.inside.stream(), model.sampler.fixed().stream())
                .distinct()
                .toList()) {
            if (agreeing == 2 * comparison.inside.size()) break;
            // The class has the spec's values of the parameters, except for those that it lets us set.
            ToDoubleFunction<Expr> value =
                    v -> model.parameters.contains(v) && !compiled.names().contains(v.name)
                            ? model.parameters.value(v)
                            : point.value(v);
            Estimate estimate = new Estimate(value);
            Estimate.Instruction theirs = estimate.of(claim.theirs());
            double doubt = 100 * (theirs.error() + estimate.of(entry.value()).error());
            if (!Double.isFinite(theirs.value() + doubt)) continue;
            double actual = entry.term()
                    .read(
                            compiled.at(name -> value.applyAsDouble(model.graph.variable(name))),
                            entry.row(),
                            entry.column());
            if (!(Math.abs(actual - theirs.value()) <= TOLERANCE * Math.abs(theirs.value()) + doubt)) {
                return new Verdict(
                        entry.name(),
                        claim.place(),
                        Outcome.DIFFERENT,
                        0,
                        0,
                        difference(claim, value, theirs.value(), actual, "the compiled class"),
                        Optional.of(
                                "none of yours: the formulas agree, and the compiled class does not; please report this"));
            }
            agreeing++;
        }
        if (agreeing == 0) {
            return new Verdict(
                    entry.name(),
                    claim.place(),
                    Outcome.UNDECIDED,
                    0,
                    0,
                    List.of(
                            "no point was found at which both it and ours have a real value; check its roots and logarithms"),
                    Optional.empty());
        }
        return new Verdict(
                entry.name(),
                claim.place(),
                proved ? Outcome.PROVED : Outcome.SAMPLED,
                comparison.inside.size(),
                agreeing,
                List.of(),
                Optional.empty());
    }

    private List<String> difference(
            Claim claim, ToDoubleFunction<Expr> point, double theirs, double ours, String whose) {
        List<Expr> both = List.of(claim.theirs(), claim.entry().value());
        Map<String, Expr> known = new LinkedHashMap<>();
        for (String name : claims.scope.names()) {
            Tensor value = claims.scope.get(name);
            if (value.shape() == Tensor.Shape.NUMBER
                    && !Name.texts(model.spec.outputs().names()).contains(name)) known.put(name, value.only());
        }
        List<String> lines = new ArrayList<>();
        for (int side = 0; side < 2; side++) {
            Legible readable = Legible.of(List.of(both.get(side)), known, name -> model.fresh(name + "_"));
            lines.add((side == 0 ? "yours: " : "ours:  ")
                    + (readable.helpers().size() > 12
                            ? "too long to show; 'liegen derive --out' writes ours in full"
                            : Printer.text(readable.values().get(0))));
            if (readable.helpers().size() <= 12)
                readable.helpers()
                        .forEach((name, value) -> lines.add("       with " + name + " = " + Printer.text(value)));
        }
        String at = Walk.variables(both).stream()
                .map(v -> v.name + " = " + Words.exact(point.applyAsDouble(v)))
                .collect(Collectors.joining(", "));
        lines.add("at " + (at.isEmpty() ? "every point" : at));
        lines.add("yours is " + Words.exact(theirs) + ", " + whose + " is " + Words.exact(ours));
        return lines;
    }
}

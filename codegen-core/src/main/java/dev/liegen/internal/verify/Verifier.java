package dev.liegen.internal.verify;

import com.google.common.base.Suppliers;
import dev.liegen.internal.cas.Symja;
import dev.liegen.internal.compile.Backend;
import dev.liegen.internal.compile.Evaluator;
import dev.liegen.internal.compile.Generator;
import dev.liegen.internal.design.Design;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Printer;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.numeric.Point;
import dev.liegen.internal.numeric.PointValues;
import dev.liegen.internal.optimize.Legible;
import dev.liegen.internal.spec.DerivationSpec;
import dev.liegen.internal.spec.Limits;
import dev.liegen.internal.spec.ModelSpec;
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
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Checks a derivation against the symbolic result, and its terms of the normal form against the compiled code too. */
public final class Verifier {
    /** A proof is held against this many precise points as well. */
    private static final int BESIDE_A_PROOF = 2;

    private final Claims claims;
    private final Model model;
    private final Supplier<CompiledComparison> compiled;
    private final Map<String, Expr> wrong = new HashMap<>();

    private Verifier(Claims claims, Supplier<CompiledComparison> compiled) {
        this.claims = claims;
        this.compiled = compiled;
        model = claims.model;
    }

    public static List<Verdict> verify(
            DerivationSpec spec, SpecFiles files, List<String> assignments, Backend backend) {
        Problems problems = files.problems();
        Overrides overrides = new Overrides(assignments, problems);
        Design design =
                Design.unchecked(files.follow(spec.model(), ModelSpec.class), overrides, backend.precision(), problems);
        if (!design.isWhole()) problems.check();
        overrides.reportUnused();
        try {
            Generator generator = new Generator(design).refusingAsGenerateWould();
            Claims claims = new Claims(spec, design, problems);
            return new Verifier(
                            claims,
                            Suppliers.memoize(() -> new CompiledComparison(
                                    new Evaluator(generator.normalForm(), backend), claims.model, backend.precision())))
                    .check();
        } catch (Limits.Exceeded exceeded) {
            throw problems.fatal(spec.model().place(), exceeded.reason());
        }
    }

    private List<Verdict> check() {
        List<Verdict> verdicts = new ArrayList<>(claims.verdicts);
        Map<Claim, Comparison> comparisons = new LinkedHashMap<>();
        claims.formulas.forEach(
                claim -> comparisons.put(claim, new Comparison(claim.theirs(), claim.ours(), model.sampler)));
        comparisons.forEach((claim, comparison) -> {
            if (comparison.witness != null) wrong.put(claim.name(), claim.theirs());
        });
        comparisons.forEach((claim, comparison) -> verdicts.add(judge(claim, comparison)));
        return verdicts;
    }

    private Verdict judge(Claim claim, Comparison comparison) {
        Comparison.Witness witness = comparison.witness;
        boolean proved = witness == null
                && !comparison.inside.isEmpty()
                && Symja.provesZero(claim.theirs().minus(claim.ours()));
        if (witness == null) witness = comparison.closely(proved ? BESIDE_A_PROOF : Integer.MAX_VALUE);
        if (witness != null) {
            List<Point> points = Stream.concat(Stream.of(witness.point()), comparison.inside.stream())
                    .toList();
            return different(
                    claim,
                    witness.point()::value,
                    witness.theirs(),
                    "ours is " + Words.exact(witness.ours()),
                    new Slips(claim, points, model).guess(claims.terms.entries(), wrong));
        }
        PointValues atRest = new PointValues(model.operatingPoint);
        if (!Double.isFinite(atRest.of(claim.theirs())) && Double.isFinite(atRest.of(claim.ours()))) {
            return different(
                    claim,
                    model.sampler.centre()::value,
                    Double.NaN,
                    "ours is " + Words.exact(atRest.of(claim.ours())),
                    Optional.of(
                            "yours has no value at the operating point; check its roots, logarithms and divisions"));
        }
        Optional<CompiledComparison.Result> run =
                claim.entry().map(entry -> compiled.get().of(entry, claim.theirs(), comparison.inside));
        CompiledComparison.Mismatch mismatch =
                run.flatMap(CompiledComparison.Result::mismatch).orElse(null);
        if (mismatch != null) {
            return different(
                    claim,
                    mismatch.point(),
                    mismatch.theirs(),
                    "the compiled class is " + Words.exact(mismatch.actual()),
                    Optional.of(
                            "none of yours: the formulas agree, and the compiled class does not; please report this"));
        }
        if (comparison.inside.isEmpty()
                || run.filter(result -> result.agreeing() == 0).isPresent()) {
            return Verdict.of(
                    claim.name(),
                    claim.place(),
                    Outcome.UNDECIDED,
                    List.of(
                            "no point was found at which both it and ours have a real value; check its roots and logarithms"),
                    Optional.empty());
        }
        List<String> narrower = comparison.outsideTheirDomain().stream()
                .map(point -> "its domain is narrower than ours: it has no value at "
                        + point.describe(Walk.variables(claim.theirs())))
                .toList();
        return new Verdict(
                claim.name(),
                claim.place(),
                proved ? Outcome.PROVED : Outcome.SAMPLED,
                comparison.inside.size(),
                run.map(CompiledComparison.Result::agreeing).orElse(0),
                narrower,
                Optional.empty(),
                run.flatMap(CompiledComparison.Result::digits));
    }

    private Verdict different(
            Claim claim, ToDoubleFunction<Expr> point, double theirs, String ours, Optional<String> slip) {
        List<String> lines = new ArrayList<>(written("yours: ", claim.theirs()));
        lines.addAll(written("ours:  ", model.zeroTest.clean(claim.ours())));
        String at = Walk.variables(List.of(claim.theirs(), claim.ours())).stream()
                .map(v -> v.name + " = " + Words.exact(point.applyAsDouble(v)))
                .collect(Collectors.joining(", "));
        lines.add("at " + (at.isEmpty() ? "every point" : at));
        lines.add((Double.isNaN(theirs) ? "yours has no value" : "yours is " + Words.exact(theirs)) + ", " + ours);
        return Verdict.of(claim.name(), claim.place(), Outcome.DIFFERENT, lines, slip);
    }

    private List<String> written(String whose, Expr e) {
        Map<String, Expr> known = model.definitions();
        known.putAll(claims.scope.numbers(claims.scope.definedNames()));
        Legible readable = Legible.of(List.of(e), known, name -> model.fresh(name + "_"));
        if (readable.helpers().size() > 12)
            return List.of(whose + "too long to show; 'liegen derive --out' writes ours in full");
        List<String> lines =
                new ArrayList<>(List.of(whose + Printer.text(readable.values().get(0))));
        readable.helpers().forEach((name, value) -> lines.add("       with " + name + " = " + Printer.text(value)));
        return lines;
    }
}

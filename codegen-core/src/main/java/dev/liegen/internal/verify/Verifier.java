package dev.liegen.internal.verify;

import dev.liegen.internal.algebra.Estimate;
import dev.liegen.internal.algebra.Expr;
import dev.liegen.internal.algebra.Point;
import dev.liegen.internal.algebra.Printer;
import dev.liegen.internal.algebra.Scope;
import dev.liegen.internal.algebra.Symja;
import dev.liegen.internal.algebra.Tensor;
import dev.liegen.internal.algebra.Walk;
import dev.liegen.internal.compile.Evaluator;
import dev.liegen.internal.design.Design;
import dev.liegen.internal.design.Lie;
import dev.liegen.internal.design.Model;
import dev.liegen.internal.design.Observed;
import dev.liegen.internal.design.Terms;
import dev.liegen.internal.design.Terms.Entry;
import dev.liegen.internal.design.Terms.Term;
import dev.liegen.internal.design.Tracking;
import dev.liegen.internal.optimize.Legible;
import dev.liegen.internal.spec.DerivationSpec;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.Limits;
import dev.liegen.internal.spec.ModelSpec;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Overrides;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.Problem;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.SpecFiles;
import dev.liegen.internal.spec.Syntax;
import dev.liegen.internal.spec.Table;
import dev.liegen.internal.spec.Words;
import dev.liegen.internal.verify.Verdict.Outcome;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Checks a derivation against the symbolic normal form, and against the compiled class. */
public final class Verifier {
    private static final double TOLERANCE = 1e-9;

    private record Claim(Entry entry, Expr theirs, Place place) {}

    private final Design design;
    private final Problems problems;
    private final Model model;
    private final Terms terms;
    private final Scope scope;
    private final List<Verdict> verdicts = new ArrayList<>();
    private final List<Claim> claims = new ArrayList<>();
    private final List<Problem> misshapen = new ArrayList<>();

    private Verifier(Design design, Problems problems) {
        this.design = design;
        this.problems = problems;
        // A parameter defined by others stays their formula, so that either may be written.
        Set<String> parameters =
                Set.copyOf(Name.texts(design.model.spec.parameters().names()));
        List<String> tunables = Name.texts(design.model.spec.tunable());
        Lie lie = design.withSymbols(
                        row -> tunables.contains(row.name().text())
                                || Collections.disjoint(row.value().syntax().names(), parameters),
                        problems)
                .by(design.methods().get(0));
        model = lie.model;
        terms = Terms.of(
                lie,
                design.terms.degrees(),
                Tracking.of(model).stream().map(Tracking::bandwidth).toList());
        scope = new Scope(model.graph, problems);
    }

    public static List<Verdict> verify(DerivationSpec spec, SpecFiles files, List<String> assignments) {
        Problems problems = files.problems();
        Overrides overrides = new Overrides(assignments, problems);
        ModelSpec model = files.follow(spec, spec.model(), ModelSpec.class);
        Design design = Design.unchecked(model, overrides, problems);
        if (!design.isWhole()) problems.check();
        overrides.reportUnused();
        try {
            return new Verifier(design, problems).check(spec);
        } catch (Limits.Exceeded exceeded) {
            throw problems.fatal(spec.model().place(), exceeded.reason());
        }
    }

    private List<Verdict> check(DerivationSpec spec) {
        scope.define(spec.definitions());
        for (Name name : spec.definitions().names()) {
            if (model.scope.names().contains(name.text()))
                problems.error(name.place(), Name.twice(name.text(), model.scope.place(name.text())));
        }
        scope.inherit(model.scope, value -> value);
        scope.resolveAll();
        for (Table.Row<Formula> row : spec.terms().rows()) {
            Optional<Term> term = Arrays.stream(Term.values())
                    .filter(one -> one.key.equals(row.name().text()))
                    .findFirst();
            if (term.isPresent()) claim(term.get(), row);
            else
                degrees(
                        row,
                        row.name().text().equals("relative_degree")
                                ? terms.degrees()
                                : design.observers.stream()
                                        .map(Observed::degree)
                                        .toList());
        }
        // With a wrong relative degree the shapes are wrong too, and the degree is the finding.
        if (!misshapen.isEmpty() && verdicts.stream().allMatch(Verdict::passes))
            misshapen.forEach(problem -> problems.error(problem.place(), problem.message()));
        problems.check();
        misshapen.forEach(problem -> problems.warning(problem.place(), problem.message()));
        Evaluator compiled = new Evaluator(design);
        Map<Claim, Comparison> comparisons = new LinkedHashMap<>();
        claims.forEach(claim -> comparisons.put(
                claim, new Comparison(claim.theirs(), claim.entry().value(), model.sampler)));
        Map<String, Expr> wrong = new HashMap<>();
        comparisons.forEach((claim, comparison) -> {
            if (comparison.witness != null) wrong.put(claim.entry().name(), claim.theirs());
        });
        comparisons.forEach((claim, comparison) -> verdicts.add(judge(claim, comparison, compiled, wrong)));
        return verdicts;
    }

    private void degrees(Table.Row<Formula> row, List<Integer> ours) {
        Tensor given = scope.tensor(row.value().syntax());
        if (given.isBroken()) return;
        if (given.entries().size() != ours.size()) {
            problems.error(
                    row.name().place(),
                    row.name().text() + " has the wrong shape: it is " + given.describe() + ", and the model has "
                            + ours.size() + "; give one number for each "
                            + (row.name().text().startsWith("relative") ? "output" : "entry of 'observer'"));
            return;
        }
        for (int i = 0; i < ours.size(); i++) {
            Place place = item(row.value().syntax(), i).place();
            double theirs = scope.constant(model.parameters.fold(given.entries().get(i)), place);
            verdicts.add(new Verdict(
                    row.name().text() + "[" + (i + 1) + "]",
                    place,
                    theirs == ours.get(i) ? Outcome.EQUAL : Outcome.DIFFERENT,
                    0,
                    0,
                    theirs == ours.get(i)
                            ? List.of()
                            : List.of("yours: " + Words.number(theirs), "ours:  " + ours.get(i)),
                    Optional.empty()));
        }
    }

    private static Syntax item(Syntax list, int index) {
        return list.kind() == Syntax.Kind.LIST && index < list.arguments().size() ? list.argument(index) : list;
    }

    private void claim(Term term, Table.Row<Formula> row) {
        Tensor given = scope.tensor(row.value().syntax());
        List<List<Expr>> ours = terms.get(term);
        if (given.isBroken()) return;
        if (ours.isEmpty()) {
            problems.error(
                    row.name().place(),
                    "the model has no " + term.key + ", which needs "
                            + (model.disturbances.isEmpty() ? "disturbances" : "'tracking'") + "; remove it");
            return;
        }
        int columns = ours.get(0).size();
        boolean flat = given.shape() == Tensor.Shape.VECTOR && ours.size() == 1 && given.rows() == columns;
        if (given.shape() == Tensor.Shape.CONDITION
                || (!flat && (given.rows() != ours.size() || given.columns() != columns))) {
            misshapen.add(new Problem(
                    row.name().place(),
                    term.key + " has the wrong shape: it is " + given.describe() + ", and must be "
                            + (term.isVector()
                                    ? "a vector of " + ours.size()
                                    : "a " + ours.size() + " by " + columns + " matrix")
                            + " for the relative degrees " + terms.degrees()
                            + (given.rows() == columns && given.columns() == ours.size()
                                    ? "; transpose it"
                                    : "; add or remove entries"),
                    false));
            return;
        }
        for (int i = 0; i < ours.size(); i++) {
            for (int j = 0; j < columns; j++) {
                Syntax syntax = flat
                        ? item(row.value().syntax(), j)
                        : item(item(row.value().syntax(), i), j);
                Expr theirs = given.entries().get(i * columns + j);
                claims.add(new Claim(new Entry(term, i, j, ours.get(i).get(j)), theirs, syntax.start()));
            }
        }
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
                    new Slips(entry, claim.theirs(), comparison.inside, model).guess(terms.entries(), wrong);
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
            // The class has the spec's values of the parameters, except for those that it lets us set.
            ToDoubleFunction<Expr> value =
                    v -> model.parameters.contains(v) && !compiled.names().contains(v.name)
                            ? model.parameters.value(v)
                            : point.value(v);
            Estimate estimate = new Estimate(value);
            Estimate.Value theirs = estimate.of(claim.theirs());
            double doubt = 100 * (theirs.error() + estimate.of(entry.value()).error());
            if (!Double.isFinite(theirs.value() + doubt) || agreeing == 2 * comparison.inside.size()) continue;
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
        for (String name : scope.names()) {
            Tensor value = scope.get(name);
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

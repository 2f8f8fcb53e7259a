package dev.liegen.internal.verify;

import dev.liegen.internal.analysis.Lie;
import dev.liegen.internal.analysis.Terms;
import dev.liegen.internal.analysis.Terms.Entry;
import dev.liegen.internal.analysis.Terms.Term;
import dev.liegen.internal.control.Design;
import dev.liegen.internal.control.Tracking;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.model.Scope;
import dev.liegen.internal.model.Tensor;
import dev.liegen.internal.spec.DerivationSpec;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.Problem;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.Syntax;
import dev.liegen.internal.spec.Table;
import dev.liegen.internal.spec.Words;
import dev.liegen.internal.verify.Verdict.Outcome;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Reads a derivation, and sets each of its entries beside ours, with the parameters as symbols. */
final class Claims {
    record Claim(Entry entry, Expr theirs, Place place) {}

    final Model model;
    final Terms terms;
    final Scope scope;
    final List<Claim> formulas = new ArrayList<>();
    /** The degrees, which are judged as they are read. */
    final List<Verdict> verdicts = new ArrayList<>();

    private final Design design;
    private final Problems problems;
    private final List<Problem> misshapen = new ArrayList<>();

    Claims(DerivationSpec spec, Design design, Problems problems) {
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
        terms = Terms.of(lie, design.terms.degrees(), Tracking.bandwidths(model));
        scope = new Scope(model.graph, problems);
        read(spec);
    }

    private void read(DerivationSpec spec) {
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
                        row.name().text().equals("relative_degree") ? terms.degrees() : design.disturbanceDegrees());
        }
        // With a wrong relative degree the shapes are wrong too, and the degree is the finding.
        if (!misshapen.isEmpty() && verdicts.stream().allMatch(Verdict::passes))
            misshapen.forEach(problem -> problems.error(problem.place(), problem.message()));
        problems.check();
        misshapen.forEach(problem -> problems.warning(problem.place(), problem.message()));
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
                formulas.add(new Claim(new Entry(term, i, j, ours.get(i).get(j)), theirs, syntax.start()));
            }
        }
    }
}

package dev.liegen.internal.compile;

import dev.liegen.internal.analysis.Lie;
import dev.liegen.internal.analysis.Poles;
import dev.liegen.internal.analysis.Terms;
import dev.liegen.internal.control.Tracking;
import dev.liegen.internal.design.Design;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.optimize.Legible;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The normal form as people read it: parameters as symbols, the user's definitions, and helpers for what is large. */
public record ReadableTerms(Model model, Map<String, Expr> helpers, List<Terms.Entry> entries, List<Expr> extras) {
    /** From the design's model with its parameters as symbols. {@code extras} gives more expressions to write with the same helpers. */
    public static ReadableTerms of(Design design, Lie symbolic, Function<Terms, List<Expr>> extras) {
        Model model = symbolic.model;
        List<Poles> poles = Tracking.poles(model);
        Terms terms = design.methods().stream()
                .filter(method ->
                        method != Lie.Method.TAYLOR || design.methods().size() == 1)
                .map(method -> Terms.of(symbolic.by(method), design.terms.degrees(), poles))
                .min(Comparator.comparingInt(form -> Walk.size(form.values())))
                .orElseThrow();
        List<Terms.Entry> plain = terms.entries();
        Legible readable = Legible.of(
                Stream.concat(terms.values().stream(), extras.apply(terms).stream())
                        .toList(),
                model.definitions(),
                model::fresh);
        List<Terms.Entry> entries = IntStream.range(0, plain.size())
                .mapToObj(i -> new Terms.Entry(
                        plain.get(i).term(),
                        plain.get(i).row(),
                        plain.get(i).column(),
                        readable.values().get(i)))
                .toList();
        return new ReadableTerms(
                model,
                readable.helpers(),
                entries,
                readable.values().subList(plain.size(), readable.values().size()));
    }
}

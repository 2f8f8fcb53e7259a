package dev.liegen.internal.compile;

import dev.liegen.internal.analysis.Lie;
import dev.liegen.internal.analysis.Terms;
import dev.liegen.internal.control.Design;
import dev.liegen.internal.control.Tracking;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.model.Tensor;
import dev.liegen.internal.optimize.Legible;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Problems;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The normal form as people read it: parameters as symbols, the user's definitions, and helpers for what is large. */
public record ReadableTerms(Model model, Map<String, Expr> helpers, List<Terms.Entry> entries, List<Expr> extras) {

    /** Each of {@code extras} gives one more expression to write with the same helpers. */
    public static ReadableTerms of(Design design, List<Function<Terms, Expr>> extras) {
        Lie symbolic = design.withSymbols(row -> true, new Problems());
        Model model = symbolic.model;
        List<Expr> bandwidths = Tracking.bandwidths(model);
        Map<String, Expr> known = new LinkedHashMap<>();
        for (Name name : model.spec.definitions().names()) {
            Tensor value = model.scope.get(name.text());
            if (value.shape() == Tensor.Shape.NUMBER) known.put(name.text(), value.only());
        }
        Terms terms = design.methods().stream()
                .filter(method ->
                        method != Lie.Method.TAYLOR || design.methods().size() == 1)
                .map(method -> Terms.of(symbolic.by(method), design.terms.degrees(), bandwidths))
                .min(Comparator.comparingInt(form -> Legible.size(form.values())))
                .orElseThrow();
        List<Terms.Entry> plain = terms.entries();
        Legible readable = Legible.of(
                Stream.concat(terms.values().stream(), extras.stream().map(extra -> extra.apply(terms)))
                        .toList(),
                known,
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

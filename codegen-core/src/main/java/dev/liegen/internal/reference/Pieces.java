package dev.liegen.internal.reference;

import com.google.common.collect.Lists;
import dev.liegen.internal.spec.Syntax;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Splits a comparison into the smooth pieces h &gt;= 0 that must all hold. It writes each side as the least, or the greatest,
 * of some pieces: abs(a) is the greatest of a and -a, and a sum of two such is the greatest of all sums of their pieces.
 */
record Pieces(Scope at) {
    private static final int POLYGON = 24;

    List<Real> of(Syntax comparison) {
        if (comparison.text().equals("and"))
            return comparison.arguments().stream()
                    .flatMap(side -> of(side).stream())
                    .toList();
        int larger = comparison.text().startsWith(">") ? 0 : 1;
        Term sides = Term.of(comparison);
        return added(split(sides.part(larger), true), negated(split(sides.part(1 - larger), false))).stream()
                .flatMap(List::stream)
                .toList();
    }

    /** For each entry, the pieces that it is the least of, or else the greatest. */
    private List<List<Real>> split(Term term, boolean least) {
        at.arithmetic.spend(1);
        Optional<Term> meaning = meaning(term);
        if (meaning.isPresent()) return split(meaning.get(), least);
        String text = term.syntax.text();
        return switch (term.syntax.kind()) {
            case SUM ->
                term.parts().stream()
                        .map(part -> split(part, least))
                        .reduce(Pieces::added)
                        .orElseThrow();
            case LIST ->
                term.parts().stream()
                        .flatMap(part -> split(part, least).stream())
                        .toList();
            case INDEX -> indexed(term, least);
            case OPERATOR ->
                text.equals("-")
                        ? negated(split(term.part(0), !least))
                        : text.matches("[*/]") ? scaled(term, least) : root(term, least);
            case FUNCTION -> at.names.equations.tables().has(text) ? whole(term) : called(term, least);
            default -> whole(term);
        };
    }

    /** What a name, or a call of one of the spec's functions, stands for. */
    private Optional<Term> meaning(Term term) {
        if (term.syntax.kind() != Syntax.Kind.NAME) return term.body(at.names);
        return Optional.ofNullable(term.arguments.get(term.syntax.text()))
                .or(() -> Optional.ofNullable(at.names.formulas.get(term.syntax.text()))
                        .map(Term::of));
    }

    /** For its kind alone: the slope of a norm or an abs at 0 says nothing of the point. */
    private Value glimpse(Term term) {
        return at.arithmetic.watching(false, () -> at.value(term));
    }

    private List<List<Real>> whole(Term term) {
        return at.value(term).entries().stream().map(List::of).toList();
    }

    private List<List<Real>> indexed(Term term, boolean least) {
        List<List<List<Real>>> rows = Lists.partition(
                split(term.part(0), least), glimpse(term.part(0)).columns());
        List<List<Real>> row = rows.get(Operators.position(at.value(term.part(1))));
        return term.parts().size() == 2 ? row : List.of(row.get(Operators.position(at.value(term.part(2)))));
    }

    private Optional<Real> constant(Term term) {
        List<Real> entries = glimpse(term).entries();
        return Optional.of(entries.get(0))
                .filter(only -> entries.size() == 1 && only.depends == Real.Depends.ON_PARAMETERS);
    }

    /** For a product or a quotient with a constant: that factor, and what it multiplies. */
    private Optional<Map.Entry<Real, Term>> factored(Term term) {
        boolean quotient = term.syntax.text().equals("/");
        return constant(term.part(1))
                .map(factor -> Map.entry(quotient ? Elementary.inverse(factor) : factor, term.part(0)))
                .or(() -> constant(term.part(0))
                        .filter(factor -> !quotient)
                        .map(factor -> Map.entry(factor, term.part(1))));
    }

    private List<List<Real>> scaled(Term term, boolean least) {
        return factored(term)
                .map(product -> split(product.getValue(), least == (product.getKey().value > 0)).stream()
                        .map(pieces -> Matrices.scaled(product.getKey(), pieces))
                        .toList())
                .orElseGet(() -> whole(term));
    }

    private List<List<Real>> called(Term term, boolean least) {
        String name = term.syntax.text();
        if (name.matches("norm|hypot|sqrt")) return root(term, least);
        if (!name.matches(least ? "min|clamp" : "max|abs")
                || glimpse(term).entries().stream().allMatch(entry -> entry.depends == Real.Depends.ON_PARAMETERS))
            return whole(term);
        if (name.equals("abs")) {
            List<List<Real>> own = split(term.part(0), false);
            List<List<Real>> opposite = negated(split(term.part(0), true));
            return Matrices.list(
                    own.size(),
                    k -> Stream.concat(own.get(k).stream(), opposite.get(k).stream())
                            .toList());
        }
        if (name.equals("clamp"))
            return List.of(Stream.concat(
                            Stream.of(Elementary.max(
                                    at.value(term.part(0)).only(),
                                    at.value(term.part(1)).only())),
                            split(term.part(2), true).get(0).stream())
                    .toList());
        return List.of(term.parts().stream()
                .flatMap(part -> split(part, least).get(0).stream())
                .toList());
    }

    /** A norm of inputs that is bounded from above becomes the polygon inside its circle, with corners on the axes. */
    private List<List<Real>> root(Term term, boolean least) {
        if (least || glimpse(term).only().depends != Real.Depends.ON_AN_INPUT) return whole(term);
        String name = term.syntax.text();
        List<Real> sides = (name.matches("norm|hypot")
                        ? term.parts().stream()
                                .flatMap(part -> at.value(part).entries().stream())
                                .toList()
                        : name.equals("sqrt")
                                        || (name.equals("^")
                                                && at.value(term.part(1)).only().value == 0.5)
                                ? squared(term.part(0))
                                : List.<Real>of())
                .stream().filter(side -> !side.isZero()).toList();
        if (sides.size() == 1) return List.of(List.of(sides.get(0), sides.get(0).negate()));
        if (sides.size() != 2) return whole(term);
        double half = Math.PI / POLYGON;
        return List.of(Matrices.list(
                POLYGON,
                k -> sides.get(0)
                        .times(StrictMath.cos((2 * k + 1) * half))
                        .plus(sides.get(1).times(StrictMath.sin((2 * k + 1) * half)))
                        .times(1 / StrictMath.cos(half))));
    }

    /** The values whose squares a term is the sum of. */
    private List<Real> squared(Term term) {
        Optional<Term> meaning = meaning(term);
        if (meaning.isPresent()) return squared(meaning.get());
        String text = term.syntax.text();
        if (term.syntax.kind() == Syntax.Kind.SUM)
            return term.parts().stream().flatMap(part -> squared(part).stream()).toList();
        if (text.equals("^") && at.value(term.part(1)).only().value == 2)
            return at.value(term.part(0)).entries();
        if (glimpse(term).only().depends != Real.Depends.ON_AN_INPUT)
            return List.of(Elementary.of("sqrt", at.value(term).only()));
        Optional<Map.Entry<Real, Term>> product = text.matches("[*/]") ? factored(term) : Optional.empty();
        if (product.isPresent())
            return Matrices.scaled(
                    Elementary.of("sqrt", product.get().getKey()),
                    squared(product.get().getValue()));
        if (text.matches("\\*|dot") && at.value(term.part(0)).equals(at.value(term.part(1))))
            return at.value(term.part(0)).entries();
        throw new Unsupported("the reference does not see the norm at "
                + term.syntax.place().line() + ":" + term.syntax.place().column() + " as a sum of squares");
    }

    private static List<List<Real>> negated(List<List<Real>> entries) {
        return entries.stream()
                .map(pieces -> pieces.stream().map(Real::negate).toList())
                .toList();
    }

    /** A single entry stands for all. */
    private static List<List<Real>> added(List<List<Real>> a, List<List<Real>> b) {
        return Matrices.list(
                Math.max(a.size(), b.size()),
                k -> a.get(k % a.size()).stream()
                        .flatMap(first -> b.get(k % b.size()).stream().map(first::plus))
                        .toList());
    }
}

package dev.liegen.internal.spec;

import java.util.List;
import java.util.stream.Collectors;

/** An expression, or a list of them, with the text that the user wrote. */
public record Formula(Syntax syntax, String text, Place place) {
    /** Reads text that comes from no file, such as a command-line option, which {@code origin} names. */
    public static Formula parse(String text, String origin, Problems problems) {
        SourceText source = new SourceText(origin, text);
        return new Reader(problems)
                .formula(new Node.Scalar(
                        source.text.strip(), source, 0, source.text.codePointCount(0, source.text.length()), false));
    }

    /** An entry of a formula whose value is a vector. */
    public Formula entry(int index) {
        if (syntax.kind() == Syntax.Kind.LIST)
            return new Formula(
                    syntax.argument(index), text, syntax.argument(index).start());
        Syntax position = new Syntax(Syntax.Kind.NUMBER, Integer.toString(index + 1), List.of(), place);
        return new Formula(new Syntax(Syntax.Kind.INDEX, "", List.of(syntax, position), place), text, place);
    }

    /** The expression that is just this name. */
    public static Formula of(Name name) {
        return new Formula(
                new Syntax(Syntax.Kind.NAME, name.text(), List.of(), name.place()), name.text(), name.place());
    }

    public static Formula of(double number, Place place) {
        String text = Words.exact(number);
        return new Formula(new Syntax(Syntax.Kind.NUMBER, text, List.of(), place), text, place);
    }

    static Formula list(List<Formula> items, Place place) {
        return new Formula(
                new Syntax(
                        Syntax.Kind.LIST,
                        "",
                        items.stream().map(Formula::syntax).toList(),
                        place),
                items.stream().map(Formula::text).collect(Collectors.joining(", ", "[", "]")),
                place);
    }

    static Formula call(String function, List<Formula> arguments, Place place) {
        return new Formula(
                new Syntax(
                        Syntax.Kind.FUNCTION,
                        function,
                        arguments.stream().map(Formula::syntax).toList(),
                        place),
                arguments.stream().map(Formula::text).collect(Collectors.joining(", ", function + "(", ")")),
                place);
    }

    /** For a formula whose text needs no brackets. */
    Formula times(Formula other) {
        return new Formula(
                new Syntax(Syntax.Kind.OPERATOR, "*", List.of(syntax, other.syntax), place),
                text + "*" + other.text,
                place);
    }

    Formula minus(Formula other) {
        Syntax negated = new Syntax(Syntax.Kind.OPERATOR, "-", List.of(other.syntax), place);
        return new Formula(
                new Syntax(Syntax.Kind.SUM, "+", List.of(syntax, negated), place),
                text + " - " + (other.syntax.kind() == Syntax.Kind.SUM ? "(" + other.text + ")" : other.text),
                place);
    }

    /** The same as {@link #entry}, with a text that says which. */
    Formula item(int index) {
        Formula entry = entry(index);
        boolean plain = entry.syntax.kind() == Syntax.Kind.NAME || entry.syntax.kind() == Syntax.Kind.NUMBER;
        return new Formula(
                entry.syntax,
                plain
                        ? entry.syntax.text()
                        : (syntax.kind() == Syntax.Kind.NAME ? text : "(" + text + ")") + "[" + (index + 1) + "]",
                entry.place);
    }
}

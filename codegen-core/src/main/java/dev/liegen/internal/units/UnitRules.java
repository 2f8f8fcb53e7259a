package dev.liegen.internal.units;

import dev.liegen.internal.spec.Syntax;
import dev.liegen.internal.spec.Words;
import dev.liegen.internal.units.Measure.Entry;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;

/** What one operator or standard function asks of the units of its parts, and which unit it gives. */
record UnitRules(UnitScope scope, Syntax syntax, List<Measure> parts) {
    private static final Measure ONE = Measure.of(Unit.ONE);

    Measure result() {
        return switch (syntax.kind()) {
            case SUM -> alike("adds").map(Entry::summed);
            case LIST -> list();
            case INDEX -> index();
            case OPERATOR -> operator();
            case FUNCTION -> function();
            case NUMBER, NAME, INVALID -> Measure.ANY;
        };
    }

    private Measure first() {
        return parts.get(0);
    }

    private Measure last() {
        return parts.get(parts.size() - 1);
    }

    private Measure alike(String verb) {
        return scope.alike(parts, syntax.arguments(), verb);
    }

    private Measure list() {
        int columns =
                parts.stream().mapToInt(part -> part.entries().size()).max().orElseThrow();
        return Measure.of(parts.size(), columns, (i, j) -> parts.get(i).at(j));
    }

    /** An index that is no plain number picks an entry that we do not know. */
    private Measure index() {
        IntFunction<Integer> position = k -> (int) constant(syntax.argument(k)).orElse(0) - 1;
        if (parts.size() == 3) return Measure.of(first().at(position.apply(1), position.apply(2)));
        return Measure.of(first().columns(), 1, (i, j) -> first().at(position.apply(1), i));
    }

    private Measure operator() {
        return switch (syntax.text()) {
            case "-" -> first();
            case "*" -> {
                if (first().at(0).shifted() != null) absolute(parts.size() - 1, "a power");
                yield product();
            }
            case "/" -> {
                absolute(parts.size() - 1, "a divisor");
                yield first().map(entry -> entry.times(last().at(0).pow(-1)));
            }
            case "^" -> power();
            case "and", "or", "not" -> Measure.ANY;
            default -> alike("compares").map(entry -> Entry.ANY);
        };
    }

    private void absolute(int part, String where) {
        Optional.ofNullable(parts.get(part).at(0).shifted())
                .ifPresent(unit -> scope.problems.warning(
                        syntax.argument(part).start(),
                        "a temperature in " + unit + " stands in " + where
                                + ", where it must count from absolute zero; add "
                                + Words.number(unit.offset() / unit.factor())
                                + " to it, or if it is a difference give it the unit K"));
    }

    private Measure product() {
        Measure a = first();
        Measure b = last();
        if (a.isSingle()) return b.map(a.at(0)::times);
        if (b.isSingle()) return a.map(b.at(0)::times);
        return Measure.of(
                a.rows(),
                b.columns(),
                (i, j) -> sum(a.columns(), k -> a.at(i, k).times(b.at(k, j))));
    }

    private Entry sum(int count, IntFunction<Entry> term) {
        int before = scope.problems.errors();
        Entry sum = term.apply(0);
        for (int k = 1; k < count && scope.problems.errors() == before; k++)
            sum = scope.alike(sum, term.apply(k), "adds", syntax.place());
        return sum;
    }

    private Measure power() {
        scope.requireOne(last(), syntax.argument(1), "an exponent");
        absolute(0, "a power");
        OptionalDouble exponent = constant(syntax.argument(1));
        return exponent.isPresent() ? first().map(entry -> entry.pow(exponent.getAsDouble())) : Measure.ANY;
    }

    /** Of a number, its negative, or a fraction such as 1/2. */
    private static OptionalDouble constant(Syntax written) {
        if (written.kind() == Syntax.Kind.NUMBER) return OptionalDouble.of(Double.parseDouble(written.text()));
        if (!written.is(Syntax.Kind.OPERATOR, "[-/]")) return OptionalDouble.empty();
        double top = constant(written.argument(0)).orElse(Double.NaN);
        double value = written.text().equals("-")
                ? -top
                : top / constant(written.argument(1)).orElse(Double.NaN);
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    private Measure function() {
        Measure a = first();
        Measure b = last();
        String name = syntax.text();
        if (name.matches("sqrt|cbrt")) absolute(0, "a power");
        return switch (name) {
            case "sin",
                    "cos",
                    "tan",
                    "sec",
                    "csc",
                    "cot",
                    "asin",
                    "acos",
                    "atan",
                    "sinh",
                    "cosh",
                    "tanh",
                    "asinh",
                    "acosh",
                    "atanh",
                    "exp",
                    "log",
                    "log10",
                    "wrap" -> {
                scope.requireOne(a, syntax.argument(0), "the argument of " + name);
                yield Measure.of(new Entry(Unit.ONE, a.at(0).known().isEmpty()));
            }
            case "sign" -> ONE;
            case "atan2" -> alike("takes atan2 of").map(entry -> ONE.at(0));
            case "abs", "floor" -> a;
            case "sqrt" -> a.map(entry -> entry.pow(0.5));
            case "cbrt" -> a.map(entry -> entry.pow(1.0 / 3));
            case "min", "max", "clamp", "mod", "hypot" -> alike("takes " + name + " of");
            case "if" ->
                parts.size() == 3
                        ? scope.alike(parts.subList(1, 3), syntax.arguments().subList(1, 3), "chooses between")
                        : Measure.ANY;
            case "ddt" -> scope.rateOf(a);
            case "diff" -> a.map(entry -> entry.times(b.at(0).pow(-1)));
            case "jacobian" ->
                Measure.of(
                        a.entries().size(),
                        b.entries().size(),
                        (i, j) -> a.at(i).times(b.at(j).pow(-1)));
            case "norm" -> Measure.of(sum(a.entries().size(), a.entries()::get));
            case "dot" ->
                Measure.of(sum(
                        Math.max(a.entries().size(), b.entries().size()),
                        k -> a.at(k).times(b.at(k))));
            case "cross" ->
                Measure.of(3, 1, (i, j) -> sum(2, k -> a.at((i + 1 + k) % 3).times(b.at((i + 2 - k) % 3))));
            case "transpose" -> Measure.of(/* rows= */ a.columns(), /* columns= */ a.rows(), (i, j) -> a.at(j, i));
            case "inverse" -> a.map(entry -> a.common().pow(-1));
            case "solve" -> b.map(entry -> b.common().times(a.common().pow(-1)));
            default -> Measure.ANY;
        };
    }
}

package dev.liegen.internal.units;

import dev.liegen.internal.spec.EquationsSpec;
import dev.liegen.internal.spec.EstimatorSpec;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.Limits;
import dev.liegen.internal.spec.ModelSpec;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.Syntax;
import dev.liegen.internal.spec.Table;
import dev.liegen.internal.spec.Words;
import dev.liegen.internal.units.Measure.Entry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Finds the unit of each expression from those of its names, on the syntax tree, where constants have not yet been folded.
 * It reports only what is known to be wrong. A definition without a unit of its own has that of its formula.
 */
final class UnitScope {
    final Problems problems;
    /** Of t, and of the time in every rate. */
    final Unit time;

    /** What a name has without its formula. */
    private final Function<String, Measure> declared;

    private final Map<String, Table.Row<Formula>> formulas = new HashMap<>();
    private final Map<String, EquationsSpec.FunctionSpec> functions = new HashMap<>();
    private final Map<String, Measure> given = new HashMap<>();
    private final Map<List<Object>, Measure> known = new HashMap<>();
    /** Where we are, as in "the rate of 'v'". */
    private String within = "";

    UnitScope(Function<String, Measure> declared, Unit time, Problems problems) {
        this.declared = declared;
        this.time = time;
        this.problems = problems;
    }

    UnitScope(Legend legend, Problems problems) {
        this(
                name -> legend.unit(name).map(Measure::of).orElse(Measure.ANY),
                legend.unit("t").orElse(Unit.SECOND),
                problems);
    }

    /** The same names, for a part of the spec that adds its own. */
    UnitScope inner() {
        UnitScope inner = new UnitScope(declared, time, problems);
        inner.formulas.putAll(formulas);
        inner.functions.putAll(functions);
        inner.given.putAll(given);
        return inner;
    }

    /** An output that only repeats its name defines nothing. */
    UnitScope define(Table<Formula> named) {
        named.rows().stream()
                .filter(row -> !row.value().text().equals(row.name().text()))
                .forEach(row -> formulas.put(row.name().text(), row));
        return this;
    }

    UnitScope define(EquationsSpec equations) {
        equations.functions().rows().forEach(row -> functions.put(row.name().text(), row.value()));
        return callable(equations).define(equations.definitions());
    }

    /** Takes the calls of a file as they stand, without reading its functions in this scope's names. */
    UnitScope callable(EquationsSpec equations) {
        Stream.concat(equations.tables().names().stream(), equations.functions().names().stream())
                .forEach(call -> given.put(call.text() + "()", Measure.ANY));
        equations.robot().ifPresent(robot -> {
            given.putIfAbsent("position()", Measure.of(3, 1, (i, j) -> Entry.of(Unit.METRE)));
            given.putIfAbsent("rotation()", Measure.of(3, 3, (i, j) -> Entry.of(Unit.ONE)));
        });
        return this;
    }

    /** A measurement without a unit of its own has that of what it measures. */
    UnitScope define(EstimatorSpec estimator) {
        estimator.measurements().rows().stream()
                .filter(row -> declared.apply(row.name().text()).equals(Measure.ANY)
                        && !row.value()
                                .is()
                                .syntax()
                                .names()
                                .contains(row.name().text()))
                .forEach(row -> formulas.putIfAbsent(
                        row.name().text(),
                        new Table.Row<>(row.name(), row.value().is())));
        return this;
    }

    /** The power of a white noise on a quantity is its square times the time. A variance in its place is a common habit, and may be meant. */
    void requirePower(Formula formula, Measure noisy, String what) {
        Measure wanted = noisy.map(entry -> entry.pow(2).times(Entry.of(time)));
        Optional<Unit> has = require(formula, Measure.ANY, what).at(0).known();
        Optional<Unit> needs =
                wanted.at(0).known().filter(unit -> has.isPresent() && has.get().differsOnlyInTime(unit, time));
        if (needs.isEmpty()) require(formula, wanted, what);
        else
            problems.warning(
                    formula.syntax().start(),
                    what + " must be in " + needs.get() + ", and this is in " + has.orElseThrow()
                            + "; it is the power of a white noise, so a variance needs a factor of sample_time");
    }

    /** Checks each definition, used or not. */
    void checkDefinitions() {
        formulas.keySet().stream().sorted().forEach(this::ofName);
    }

    Measure ofName(String name) {
        Measure own = declared.apply(name);
        if (name.equals("t")) return Measure.of(new Entry(time, true));
        Table.Row<Formula> row = formulas.get(name);
        if (row == null)
            return name.equals(ModelSpec.SAMPLE_TIME) && own.equals(Measure.ANY)
                    ? Measure.of(new Entry(time, true))
                    : own;
        return remembered(List.of(name), () -> {
            Measure found = require(row.value(), own, Words.quote(name));
            return own.equals(Measure.ANY) ? found : found.map(entry -> own.at(0));
        });
    }

    Measure rateOf(Measure value) {
        return value.map(entry -> entry.times(Entry.of(time.pow(-1))));
    }

    /** Meanwhile it fits anything, which ends a cycle. */
    private Measure remembered(List<Object> key, Supplier<Measure> measure) {
        if (known.size() < Limits.GRAPH_NODES && known.putIfAbsent(key, Measure.ANY) == null)
            known.put(key, measure.get());
        return known.getOrDefault(key, Measure.ANY);
    }

    /** Checks a formula in itself, and against the unit that {@code what} must have. Returns the formula's own. */
    Measure require(Formula formula, Measure wanted, String what) {
        Measure found = within(what, () -> of(formula.syntax(), Map.of()));
        for (int i = 0; i < Math.max(found.rows(), wanted.rows()); i++) {
            for (int j = 0; j < Math.max(found.columns(), wanted.columns()); j++) {
                Optional<Unit> has = found.at(i, j).known();
                Optional<Unit> needs = wanted.at(i, j).known();
                if (has.isEmpty() || needs.isEmpty()) continue;
                has.get()
                        .doubtBeside(needs.get())
                        .ifPresent(doubt -> problems.warning(
                                formula.syntax().start(),
                                what + " must be in " + needs.get() + ", and this is in " + has.get() + doubt));
                if (has.get().fits(needs.get())) continue;
                problems.error(
                        formula.syntax().start(),
                        what + " must be in " + needs.get() + ", and this is in " + has.get()
                                + has.get().gapTo(needs.get()) + remedy(has.get(), needs.get()));
                return found;
            }
        }
        return found;
    }

    private Measure within(String what, Supplier<Measure> measure) {
        String outer = within;
        within = what;
        Measure found = measure.get();
        within = outer;
        return found;
    }

    private static String remedy(Unit one, Unit other) {
        return one.gapTo(other).isEmpty()
                ? "; look for a lost factor, or correct the units"
                : "; nothing is converted, so write that factor out, or correct the units";
    }

    /** Two parts that must have one unit. {@code verb} says what is done with them. */
    Entry alike(Entry one, Entry other, String verb, Place place) {
        if (one.known().isEmpty()) return other.known().isPresent() ? other : one.equals(other) ? one : Entry.ANY;
        Unit first = one.known().get();
        other.known()
                .ifPresent(unit -> first.doubtBeside(unit)
                        .ifPresent(doubt ->
                                problems.warning(place, within + " " + verb + " " + first + " and " + unit + doubt)));
        Optional<Unit> second = other.known().filter(unit -> !unit.fits(first));
        if (second.isEmpty()) return one;
        problems.error(
                place,
                within + " " + verb + " " + first + " and " + second.get() + first.gapTo(second.get())
                        + remedy(first, second.get()));
        return Entry.ANY;
    }

    /** Entry by entry. After an error the whole fits anything, so that one slip gives one message. */
    Measure alike(List<Measure> parts, List<Syntax> written, String verb) {
        int before = problems.errors();
        Measure all = parts.get(0);
        for (int k = 1; k < parts.size() && problems.errors() == before; k++) {
            Measure left = all;
            Measure right = parts.get(k);
            Measure wider = left.isSingle() ? right : left;
            Place place = written.get(k).start();
            all = Measure.of(
                    wider.rows(), wider.columns(), (i, j) -> alike(left.at(i, j), right.at(i, j), verb, place));
        }
        return problems.errors() == before ? all : all.map(entry -> Entry.ANY);
    }

    /** {@code what} must be a pure number, as "the argument of sin". */
    void requireOne(Measure value, Syntax written, String what) {
        value.at(0)
                .known()
                .filter(unit -> what.matches(".* (sin|cos|tan|wrap)"))
                .flatMap(Unit.ANGLE::doubtBeside)
                .ifPresent(doubt -> problems.warning(
                        written.start(), "in " + within + ", " + what + " must be in radians" + doubt));
        value.at(0)
                .known()
                .filter(unit -> !unit.fits(Unit.ONE))
                .ifPresent(unit -> problems.error(
                        written.start(),
                        "in " + within + ", " + what + " must have the unit 1, which a radian has, and "
                                + (written.kind() == Syntax.Kind.NAME ? Words.quote(written.text()) : "this")
                                + " is in " + unit
                                + unit.gapTo(Unit.ONE)
                                + (unit.fits(Unit.ONE.scaled(Math.PI / 180))
                                        ? "; multiply it by deg"
                                        : remedy(unit, Unit.ONE))));
    }

    private Measure of(Syntax syntax, Map<String, Measure> arguments) {
        if (syntax.kind() == Syntax.Kind.NAME)
            return Optional.ofNullable(arguments.get(syntax.text())).orElseGet(() -> ofName(syntax.text()));
        List<Measure> parts = new ArrayList<>();
        for (Syntax part : syntax.arguments()) parts.add(of(part, arguments));
        if (syntax.kind() == Syntax.Kind.FUNCTION) {
            EquationsSpec.FunctionSpec function = functions.get(syntax.text());
            if (function != null) return call(syntax, function, parts);
            Measure fixed = given.get(syntax.text() + "()");
            if (fixed != null) return fixed;
        }
        return parts.isEmpty() ? Measure.ANY : new UnitRules(this, syntax, parts).result();
    }

    private Measure call(Syntax call, EquationsSpec.FunctionSpec function, List<Measure> parts) {
        List<String> names = Name.texts(function.parameters());
        if (names.size() != parts.size()) return Measure.ANY;
        Map<String, Measure> arguments = new HashMap<>();
        for (int k = 0; k < parts.size(); k++) arguments.put(names.get(k), parts.get(k));
        // A function that calls itself is refused elsewhere. Here its arguments' units could change without end.
        List<Object> running = List.of(call.text(), "running");
        if (known.putIfAbsent(running, Measure.ANY) != null) return Measure.ANY;
        Measure result = remembered(
                List.of(call.text(), parts),
                () -> within(
                        Words.quote(call.text()) + " (as it is called at " + call.place() + ")",
                        () -> of(function.body().syntax(), arguments)));
        known.remove(running);
        return result;
    }
}

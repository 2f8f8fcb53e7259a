package dev.liegen.internal.model;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Sets;
import dev.liegen.internal.calculus.Derivative;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.expr.Rational;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.numeric.PointValues;
import dev.liegen.internal.spec.EquationsSpec;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.Hints;
import dev.liegen.internal.spec.ModelSpec;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.Syntax;
import dev.liegen.internal.spec.Table;
import dev.liegen.internal.spec.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Names and their values. Definitions are resolved in any order. Whatever is wrong is
 * reported once, and comes back as undefined, so that the rest of the file can still be checked.
 */
public final class Scope {
    private record Binding(Name name, Supplier<Tensor> value) {}

    public final Graph graph;
    public final Problems problems;
    /** Hidden, as a rate is, so that a spec may have a name sample_time of its own. */
    private static final String SAMPLE_TIME = "(" + ModelSpec.SAMPLE_TIME + ")'";

    private final Map<String, Binding> bindings = new LinkedHashMap<>();
    private final Map<String, Tensor> values = new HashMap<>();
    private final Set<String> resolving = new LinkedHashSet<>();
    private final List<Table<Formula>> definitions = new ArrayList<>();
    final Calls calls;
    private final Map<Expr, Name> unrated = new HashMap<>();
    private final Map<String, String> remedies = new HashMap<>();
    final Interpretation interpretation;

    public Scope(Graph graph, Problems problems) {
        this.graph = graph;
        this.problems = problems;
        calls = new Calls(problems);
        interpretation = new Interpretation(this);
    }

    /** Gives a name a value, to be computed when it is first needed. */
    public void bind(Name name, Supplier<Tensor> value) {
        Binding other = bindings.putIfAbsent(name.text(), new Binding(name, value));
        if (other != null) {
            Place first = Collections.min(List.of(name.place(), other.name().place()));
            problems.error(
                    Collections.max(List.of(name.place(), other.name().place())), Name.twice(name.text(), first));
        }
    }

    /** Binds a name unless it is taken. */
    public void offer(Name name, Supplier<Tensor> value) {
        bindings.putIfAbsent(name.text(), new Binding(name, value));
    }

    /** Offers every name of another scope, with its value there passed through {@code view}. */
    public void inherit(Scope outer, UnaryOperator<Tensor> view) {
        calls.inherit(outer.calls);
        outer.remedies.forEach(remedies::putIfAbsent);
        outer.bindings
                .values()
                .forEach(binding -> offer(
                        binding.name(),
                        () -> view.apply(outer.get(binding.name().text()))));
    }

    /** What to say to whoever uses a name that exists, but not in this scope. */
    public void explain(Name name, String remedy) {
        remedies.putIfAbsent(name.text(), remedy);
    }

    /** Gives it the functions and tables of a file. They come before any that it inherits later. */
    public void declareCalls(EquationsSpec spec, Parameters parameters) {
        calls.addFunctions(spec.functions());
        Tables.declare(spec.tables(), this, parameters);
    }

    /** Offers the functions and tables of another scope, and makes every table. */
    public void inheritCalls(Scope outer) {
        calls.inherit(outer.calls);
        calls.resolveTables();
    }

    public Expr declare(Name name) {
        Expr variable = graph.variable(name.text());
        bind(name, () -> Tensor.of(variable));
        return variable;
    }

    public List<Expr> declare(List<Name> names) {
        return names.stream().map(this::declare).toList();
    }

    public void define(Table<Formula> more) {
        definitions.add(more);
        more.rows()
                .forEach(row ->
                        bind(row.name(), () -> interpretation.lower(row.value().syntax(), Map.of())));
    }

    public List<Name> definedNames() {
        return definitions.stream().flatMap(table -> table.names().stream()).toList();
    }

    /** The same names, with the definitions read afresh under another meaning of ddt. */
    Scope withTimeDerivative(UnaryOperator<Expr> ddt) {
        Scope other = new Scope(graph, new Problems());
        other.interpretation.timeDerivative = ddt;
        definitions.forEach(other::define);
        other.inherit(this, value -> value);
        return other;
    }

    /** Gives a variable its rate, which ddt uses. It is bound as x', which no spec can write. */
    public void bindRate(Name variable, Place place, Supplier<Expr> rate) {
        offer(
                new Name(variable.text() + "'", place),
                () -> Optional.of(rate.get())
                        .filter(Expr::isDefined)
                        .map(Tensor::of)
                        .orElse(Tensor.BROKEN));
    }

    void bindSampleTime(Formula formula) {
        offer(new Name(SAMPLE_TIME, formula.place()), () -> tensor(formula.syntax()));
    }

    /** Gives a scope that sees another file's names the sample time of this one. */
    public void lendSampleTime(Scope other) {
        if (bindings.containsKey(SAMPLE_TIME))
            other.bindings.put(
                    SAMPLE_TIME, new Binding(new Name(SAMPLE_TIME, place(SAMPLE_TIME)), () -> get(SAMPLE_TIME)));
    }

    boolean hasRate(Expr variable) {
        return variable.equals(graph.time)
                || graph.isParameter(variable)
                || (variable.symbol().serial() == 0 && bindings.containsKey(variable.name + "'"));
    }

    /** Undefined after an error. */
    Expr rateOf(Expr variable) {
        if (variable.equals(graph.time)) return graph.one;
        if (graph.isParameter(variable)) return graph.zero;
        if (!hasRate(variable))
            throw new Operations.Misfit("ddt needs the rate of " + Words.quote(variable.name)
                    + ", which has none; use states, signals and t, and put an input behind 'extend'");
        Tensor rate = get(variable.name + "'");
        return rate.isBroken() ? graph.undefined : rate.only();
    }

    /** Marks a signal whose rate counts as 0 only because none was given. */
    void lacksRate(Name signal) {
        unrated.put(graph.variable(signal.text()), signal);
    }

    /** Warns of each such signal in expressions that {@code by} differentiates in time. */
    void warnOfUnrated(List<Expr> differentiated, String by) {
        for (Expr variable : unrated.isEmpty() ? Set.<Expr>of() : Walk.variables(differentiated)) {
            Name signal = unrated.get(variable);
            if (signal != null)
                problems.warning(
                        signal.place(),
                        "the signal " + signal.quoted() + " has no rate, so " + by
                                + " takes it to stand still; give it {rate: ...} under 'signals', with 0 if it does stand still");
        }
    }

    /** The time derivative along the dynamics. */
    Expr rate(Expr e) {
        warnOfUnrated(List.of(e), "ddt");
        Map<Expr, Expr> field = new HashMap<>();
        for (Expr variable : Walk.variables(e)) field.put(variable, rateOf(variable));
        return new Derivative(field).of(e);
    }

    public Set<String> names() {
        return Sets.filter(Collections.unmodifiableSet(bindings.keySet()), name -> !name.endsWith("'"));
    }

    public Place place(String name) {
        return requireNonNull(bindings.get(name)).name().place();
    }

    /** Those of some names whose value is a single number. */
    public Map<String, Expr> numbers(List<Name> names) {
        Map<String, Expr> numbers = new LinkedHashMap<>();
        for (Name name : names)
            if (get(name.text()).shape() == Tensor.Shape.NUMBER)
                numbers.put(name.text(), get(name.text()).only());
        return numbers;
    }

    /** Resolves every name, to report the errors in those that nothing uses. */
    public void resolveAll() {
        List.copyOf(bindings.keySet()).forEach(this::get);
        calls.resolveTables();
        for (Table.Row<EquationsSpec.FunctionSpec> function : calls.functions()) {
            Syntax body = function.value().body().syntax();
            List<String> parameters = Name.texts(function.value().parameters());
            List<Syntax> links = body.all(Syntax.Kind.FUNCTION).stream()
                    .filter(call -> calls.robotOf(call).isPresent())
                    .map(call -> call.argument(0))
                    .toList();
            body.all(Syntax.Kind.NAME).stream()
                    .filter(name -> !parameters.contains(name.text()) && !links.contains(name))
                    .forEach(this::lookUp);
            body.all(Syntax.Kind.FUNCTION)
                    .forEach(call -> calls.fits(call, isValue(call) || parameters.contains(call.text())));
        }
    }

    /** At the member that is written first. */
    static void reportCycle(String what, List<Name> members, Problems problems) {
        List<Name> cycle = new ArrayList<>(members);
        Collections.rotate(cycle, -cycle.indexOf(Collections.min(cycle, Comparator.comparing(Name::place))));
        problems.error(
                cycle.get(0).place(),
                "these " + what + " form a cycle: " + String.join(" -> ", Name.texts(cycle)) + " -> "
                        + cycle.get(0).text() + "; give one of them a value that does not need the others");
    }

    /** The value of a name that is bound. */
    public Tensor get(String name) {
        Tensor value = values.get(name);
        if (value != null) return value;
        if (!resolving.add(name)) {
            reportCycle(
                    "definitions",
                    resolving.stream()
                            .dropWhile(other -> !other.equals(name))
                            .map(other -> new Name(other, place(other)))
                            .toList(),
                    problems);
            return Tensor.BROKEN;
        }
        value = requireNonNull(bindings.get(name)).value().get();
        resolving.remove(name);
        values.put(name, value);
        return value;
    }

    /** A formula of any shape, every entry of which has a value. */
    public Tensor tensor(Syntax syntax) {
        Tensor value = interpretation.lower(syntax, Map.of());
        if (value.entries().stream().allMatch(Expr::isDefined)) return value;
        Place undefinedAt = interpretation.undefinedAt;
        problems.error(
                syntax.place(),
                "this has no real value: it divides by zero, solves a singular system, or takes a root or logarithm out of range"
                        + (undefinedAt == null || undefinedAt.equals(syntax.place()) ? "" : ", at " + undefinedAt)
                        + "; check the numbers that it uses");
        return Tensor.BROKEN;
    }

    public Expr number(Formula formula) {
        return number(formula.syntax());
    }

    public Expr number(Syntax syntax) {
        return entry(syntax, Operations::number);
    }

    /** 1 where it holds, 0 where it does not, and NaN where it cannot be told. */
    public Expr condition(Syntax syntax) {
        return entry(syntax, Operations::condition);
    }

    private Expr entry(Syntax syntax, Function<Tensor, Expr> pick) {
        Tensor value = tensor(syntax);
        if (!value.isBroken()) value = interpretation.attempt(syntax, tensor -> Tensor.of(pick.apply(tensor)), value);
        return value.isBroken() ? graph.undefined : value.only();
    }

    /** The expression, or undefined with an error if it uses a variable that {@code allowed} refuses. */
    public Expr restrict(Expr e, Place place, Predicate<Expr> allowed, String rule) {
        List<String> refused = Walk.variables(e).stream()
                .filter(allowed.negate())
                .map(variable -> Words.quote(variable.name))
                .toList();
        if (refused.isEmpty()) return e;
        problems.error(place, "this depends on " + Words.list(refused) + "; " + rule);
        return graph.undefined;
    }

    /** The value of a formula that must be a constant, or NaN after an error. */
    public double constant(Expr e, Place place) {
        if (!restrict(
                        e,
                        place,
                        variable -> false,
                        "it must be a constant, so use only numbers and parameters that are not tunable")
                .isDefined()) return Double.NaN;
        double value = PointValues.constant(e);
        if (Double.isFinite(value)) return value;
        problems.error(
                place,
                "this has no real value, or one too large or small for the limits of 1e-308 to 1e308; check the numbers that it uses");
        return Double.NaN;
    }

    /** Whether the name of this call stands for a value. */
    boolean isValue(Syntax call) {
        return bindings.containsKey(call.text()) || call.text().equals("t");
    }

    Tensor lookUp(Syntax syntax) {
        String name = syntax.text();
        if (bindings.containsKey(name)) return get(name);
        if (name.equals("t")) return Tensor.of(graph.time);
        if (name.equals(ModelSpec.SAMPLE_TIME) && bindings.containsKey(SAMPLE_TIME)) return get(SAMPLE_TIME);
        if (name.equals("pi")) return Tensor.of(graph.pi);
        if (name.equals("deg")) return Tensor.of(graph.pi.times(Rational.of(1, 180)));
        if (remedies.containsKey(name)) {
            problems.error(syntax.place(), Words.quote(name) + " cannot be used here: " + remedies.get(name));
            return Tensor.BROKEN;
        }
        List<String> known =
                Stream.concat(names().stream(), Stream.of("pi", "deg")).toList();
        String remedy = calls.has(name)
                ? "it is a function, so write " + name + "(...)"
                : Hints.constant(name)
                        .or(() -> Words.nearest(name, known).map(near -> "did you mean " + Words.quote(near) + "?"))
                        .orElse("define it, or correct the name");
        problems.error(syntax.place(), Words.quote(name) + " is not defined; " + remedy);
        return Tensor.BROKEN;
    }
}

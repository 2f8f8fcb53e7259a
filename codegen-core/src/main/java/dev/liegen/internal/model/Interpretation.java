package dev.liegen.internal.model;

import static java.util.Objects.requireNonNull;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.expr.Lookup;
import dev.liegen.internal.expr.Rational;
import dev.liegen.internal.spec.EquationsSpec;
import dev.liegen.internal.spec.Limits;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.Syntax;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Turns syntax into values, with the names and functions of a scope. */
final class Interpretation {
    /** What ddt means. */
    UnaryOperator<Expr> timeDerivative;
    /** Where a value last became undefined. */
    @Nullable
    Place undefinedAt;

    private final Scope scope;
    private final Graph graph;
    private final Problems problems;
    private final Calls calls;
    private final Map<List<Object>, Tensor> results = new HashMap<>();

    Interpretation(Scope scope) {
        this.scope = scope;
        graph = scope.graph;
        problems = scope.problems;
        calls = scope.calls;
        timeDerivative = scope::rate;
    }

    /** The arguments are those of the function whose body this is part of. */
    Tensor lower(Syntax syntax, Map<String, Tensor> arguments) {
        if (syntax.kind() == Syntax.Kind.INVALID) return Tensor.BROKEN;
        if (syntax.kind() == Syntax.Kind.NAME)
            return arguments.containsKey(syntax.text()) ? arguments.get(syntax.text()) : scope.lookUp(syntax);
        Optional<Robot> robot = calls.robotOf(syntax);
        if (robot.isPresent())
            return attempt(syntax, call -> robot.get().call(call, point -> lower(point, arguments)), syntax);
        List<Tensor> args = new ArrayList<>();
        for (Syntax argument : syntax.arguments()) args.add(lower(argument, arguments));
        if (syntax.kind() == Syntax.Kind.FUNCTION
                && !calls.fits(syntax, scope.isValue(syntax) || arguments.containsKey(syntax.text())))
            return Tensor.BROKEN;
        for (Tensor arg : args) if (arg.isBroken()) return arg;
        Tensor value = attempt(syntax, operands -> apply(syntax, operands), args);
        if (value.entries().contains(graph.undefined)
                && args.stream().noneMatch(arg -> arg.entries().contains(graph.undefined)))
            undefinedAt = syntax.place();
        return value;
    }

    private Tensor apply(Syntax syntax, List<Tensor> args) {
        return switch (syntax.kind()) {
            case NUMBER -> Tensor.of(literal(syntax));
            case SUM -> Operations.sum(args);
            case LIST -> Operations.list(args);
            case INDEX -> Operations.index(args);
            case FUNCTION -> call(syntax.text(), args);
            default -> Operations.operator(syntax.text(), args);
        };
    }

    private Expr literal(Syntax number) {
        Rational value = Rational.of(new BigDecimal(number.text()));
        Literals.of(graph).add(value.value(), number.place());
        return graph.number(value);
    }

    private Tensor call(String name, List<Tensor> args) {
        Optional<EquationsSpec.FunctionSpec> function = calls.function(name);
        if (function.isPresent()) {
            // Kept, because a chain of functions that each call the last one twice would take exponential time.
            List<Object> key = List.of(name, args);
            if (!results.containsKey(key)) {
                Map<String, Tensor> arguments = new HashMap<>();
                for (int i = 0; i < args.size(); i++)
                    arguments.put(function.get().parameters().get(i).text(), args.get(i));
                if (results.size() > Limits.GRAPH_NODES)
                    throw new Limits.Exceeded(
                            "the functions pass the limit of " + Limits.GRAPH_NODES + " calls; make the model smaller");
                results.put(key, lower(function.get().body().syntax(), arguments));
            }
            return requireNonNull(results.get(key));
        }
        Optional<Lookup.Partial> table = calls.table(name);
        if (table.isPresent()) return Operations.lookUp(table.get(), args);
        if (!name.equals("ddt")) return Operations.function(name, args);
        Tensor rate = Operations.numbers(args.get(0)).map(timeDerivative);
        return rate.entries().contains(graph.undefined) && problems.errors() > 0 ? Tensor.BROKEN : rate;
    }

    <T> Tensor attempt(Syntax syntax, Function<T, Tensor> operation, T operands) {
        try {
            return operation.apply(operands);
        } catch (Operations.Misfit misfit) {
            problems.error(syntax.place(), misfit.reason);
        } catch (Limits.Exceeded exceeded) {
            problems.error(syntax.place(), exceeded.reason());
            if (graph.size() > Limits.GRAPH_NODES) problems.check();
        }
        return Tensor.BROKEN;
    }
}

package dev.liegen.internal.control;

import dev.liegen.internal.calculus.Gradient;
import dev.liegen.internal.expr.Cholesky;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Kinks;
import dev.liegen.internal.expr.Op;
import dev.liegen.internal.ir.BlueprintBuilder;
import dev.liegen.runtime.Status;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;

/**
 * The cost {@code (u - n)' W (u - n)} of leaving a command, as variables x in which it is a plain sum of squares: {@code u = S x},
 * with {@code S S' = W^-1}.
 */
public sealed interface Metric {
    /** S. */
    CommandMap commands();

    /** S^-1 u. */
    List<Expr> variablesAt(List<Expr> commands);

    /** If there is a shorter way than through the slopes by u: the slopes by x of the rate of this quantity. */
    default Optional<List<Expr>> slopesOfRate(Expr quantity) {
        return Optional.empty();
    }

    /** Whether x is in roots of kinetic energy, so that {@link #slopesOfRate} has an answer. */
    default boolean isKinetic() {
        return false;
    }

    /** Ends the sample where W is not positive definite. */
    default void require(BlueprintBuilder builder) {}

    private static List<Expr> each(List<Expr> a, List<Expr> b, BinaryOperator<Expr> join) {
        return IntStream.range(0, a.size())
                .mapToObj(j -> join.apply(a.get(j), b.get(j)))
                .toList();
    }

    private static List<Expr> roots(List<Expr> squares) {
        return squares.stream().map(square -> square.apply(Op.SQRT)).toList();
    }

    private static CommandMap map(List<List<Expr>> columns, List<Expr> scales) {
        return new CommandMap(
                Collections.nCopies(scales.size(), scales.get(0).graph.zero),
                IntStream.range(0, scales.size())
                        .mapToObj(k -> columns.get(k).stream()
                                .map(scales.get(k)::times)
                                .toList())
                        .toList());
    }

    private static void requirePositive(Cholesky factors, BlueprintBuilder builder) {
        factors.pivots.forEach(pivot -> builder.require(Kinks.less(builder.graph.zero, pivot), Status.SINGULAR));
    }

    /** One weight for each input. */
    record Diagonal(List<Expr> weights) implements Metric {
        @Override
        public CommandMap commands() {
            return map(
                    CommandMap.identity(weights.get(0).graph, weights.size()),
                    roots(weights).stream().map(root -> root.pow(-1)).toList());
        }

        @Override
        public List<Expr> variablesAt(List<Expr> commands) {
            return each(commands, roots(weights), Expr::times);
        }
    }

    /** W = U D U', so S = U'^-1 D^-1/2. */
    record Whole(Cholesky factors) implements Metric {
        @Override
        public CommandMap commands() {
            List<Expr> pivots = factors.pivots;
            return map(
                    CommandMap.identity(pivots.get(0).graph, pivots.size()).stream()
                            .map(factors::downwards)
                            .toList(),
                    roots(pivots).stream().map(root -> root.pow(-1)).toList());
        }

        @Override
        public List<Expr> variablesAt(List<Expr> commands) {
            return each(
                    IntStream.range(0, commands.size())
                            .mapToObj(k -> commands.get(k).graph.dot(factors.column(k), commands))
                            .toList(),
                    roots(factors.pivots),
                    Expr::times);
        }

        @Override
        public void require(BlueprintBuilder builder) {
            requirePositive(factors, builder);
        }
    }

    /**
     * W^-1 = U D U', so S = U D^1/2. {@code speeds} are those of a mechanism whose mass matrix M that is, and whose forces are the
     * inputs; or none. The rate of a quantity e then has the slopes {@code (de/dv) M^-1 S = (S^-1 de/dv)'}, and M is never inverted.
     */
    record Inverse(Cholesky factors, List<Expr> speeds) implements Metric {
        @Override
        public CommandMap commands() {
            return map(
                    IntStream.range(0, factors.pivots.size())
                            .mapToObj(factors::column)
                            .toList(),
                    roots(factors.pivots));
        }

        @Override
        public List<Expr> variablesAt(List<Expr> commands) {
            return each(factors.upwards(commands), roots(factors.pivots), Expr::over);
        }

        @Override
        public boolean isKinetic() {
            return !speeds.isEmpty();
        }

        @Override
        public Optional<List<Expr>> slopesOfRate(Expr quantity) {
            return !isKinetic()
                    ? Optional.empty()
                    : Optional.of(variablesAt(Gradient.of(List.of(quantity), List.of(quantity.graph.one), speeds)));
        }

        @Override
        public void require(BlueprintBuilder builder) {
            requirePositive(factors, builder);
        }
    }
}

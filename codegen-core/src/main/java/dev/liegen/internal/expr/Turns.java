package dev.liegen.internal.expr;

import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** What a whole turn of one angle does to expressions: each moves by a number of turns, which may be 0, or in some other way. */
public final class Turns {
    private final Map<Expr, Optional<Rational>> known = new HashMap<>();
    private final BitSet seen = new BitSet();
    private boolean met;

    /** The variables all stand for that angle. */
    public Turns(Collection<Expr> angle) {
        angle.forEach(variable -> known.put(variable, Optional.of(Rational.ONE)));
    }

    /** Has a variable stand for a value. */
    public void define(Expr variable, Expr value) {
        known.putIfAbsent(variable, of(value));
    }

    /** Empty if it moves in some other way. */
    public Optional<Rational> of(Expr e) {
        for (Expr node : Walk.order(List.of(e), seen)) known.putIfAbsent(node, count(node));
        return Objects.requireNonNull(known.get(e));
    }

    public boolean leaveAlone(Collection<Expr> exprs) {
        return exprs.stream().map(this::of).toList().stream()
                .allMatch(turns -> turns.filter(count -> count.signum() == 0).isPresent());
    }

    /** Whether so far the angle has stood in a sine, a cosine, a tangent or a wrap. */
    public boolean isUsedAsAngle() {
        return met;
    }

    private Optional<Rational> count(Expr node) {
        List<Rational> counts = node.args.stream()
                .flatMap(arg -> Objects.requireNonNull(known.get(arg)).stream())
                .toList();
        if (counts.size() < node.args.size()) return Optional.empty();
        if (counts.stream().allMatch(count -> count.signum() == 0)) return Optional.of(Rational.ZERO);
        if (node.op == Op.HOLD) return Optional.of(counts.get(0));
        if (node.op == Op.SUM)
            return IntStream.range(0, counts.size())
                    .mapToObj(i -> counts.get(i).times(node.coefficient(i)))
                    .reduce(Rational::plus);
        boolean periodic = Set.of(Op.SIN, Op.COS, Op.TAN, Op.WRAP).contains(node.op)
                || (node.op == Op.MOD && node.arg(1).equals(node.graph.pi.times(2)));
        met |= periodic;
        return Optional.of(Rational.ZERO)
                .filter(none -> periodic && counts.get(0).isInteger());
    }

    /** Whether it is an atan2 or a wrap, or a sum with whole multiples of one. */
    public static boolean jumps(Expr e) {
        if (e.op == Op.SUM)
            return IntStream.range(0, e.args.size())
                    .anyMatch(i -> e.coefficient(i).isInteger() && jumps(e.arg(i)));
        return (e.op == Op.ATAN2 || e.op == Op.WRAP)
                && !Walk.variables(e).stream().allMatch(e.graph::isParameter);
    }
}

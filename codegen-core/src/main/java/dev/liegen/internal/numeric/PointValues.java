package dev.liegen.internal.numeric;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Walk;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Values at one exact point, right to nearly the last digit: in doubles where that is enough, else precisely. */
public final class PointValues {
    private final Map<Expr, Expr> bindings;
    private final RoundedEvaluator evaluator;
    /** By their digits. The entries of a matrix share most of their nodes. */
    private final Map<Integer, PreciseEvaluator> precise = new HashMap<>();

    /** Of the longest number in or below each node that has been measured. */
    private final Map<Expr, Integer> bits = new HashMap<>();

    private final BitSet measured = new BitSet();

    /** Variables stand for expressions, which may use other variables; any other is 0. */
    public PointValues(Map<Expr, Expr> bindings) {
        this.bindings = bindings;
        evaluator = new RoundedEvaluator(bindings, variable -> 0);
    }

    public static double constant(Expr e) {
        return new PointValues(Map.of()).of(e);
    }

    /** Not finite if it has no real value, or none that a double holds. */
    public double of(Expr e) {
        if (e.isZero()) return 0;
        Rounded quick = evaluator.of(e);
        if (quick.isFinite() && quick.error() <= 1e-14 * Math.abs(quick.value())) return quick.value();
        return precisely(List.of(e))
                .value(e)
                .map(value -> value.signum() != 0 && Math.abs(value.doubleValue()) < 1e-308 && e.isConstant()
                        ? Double.NaN
                        : value.doubleValue())
                .orElse(quick.isFinite() && !e.isConstant() && e.explosive ? quick.value() : Double.NaN);
    }

    /** An evaluator with enough digits for these expressions. */
    public PreciseEvaluator precisely(Collection<Expr> exprs) {
        for (Expr node : Walk.order(exprs, measured))
            bits.put(node, Math.max(PreciseEvaluator.ownBits(node), most(node.args)));
        return precise.computeIfAbsent(
                PreciseEvaluator.digitsFor(most(exprs)),
                digits -> new PreciseEvaluator(
                        variable -> bindings.getOrDefault(variable, variable.graph.zero), digits, Map.of()));
    }

    private int most(Collection<Expr> nodes) {
        return nodes.stream().mapToInt(node -> bits.getOrDefault(node, 0)).max().orElse(0);
    }

    /** The size of the terms that a value is the sum of. */
    public double terms(Expr e) {
        return evaluator.of(e).error() / Math.ulp(1.0);
    }
}

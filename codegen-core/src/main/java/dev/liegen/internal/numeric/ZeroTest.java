package dev.liegen.internal.numeric;

import com.google.common.base.Suppliers;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Op;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Whether an expression is zero wherever it is defined. No threshold takes part: 1e-300 is not zero. Calling a term
 * zero by mistake would be silent, so what no point can decide counts as not zero.
 */
public final class ZeroTest {
    /** So many of the fixed points must say zero, where the expression has that many. */
    private static final int ZEROS = 12;

    private static final int RETRIES = 3;

    private static final int SHARED_DIGITS = 100;

    private final Sampler sampler;
    /** Bounds in doubles grow too wide in a large inverse. Its entries share most of their nodes, so they share this too. */
    private final Supplier<PreciseEvaluator> shared;

    private final Map<Expr, Boolean> known = new HashMap<>();

    /** Whether only the precise value has shown some expression not to be zero. It is then asked before the other points. */
    private boolean doublesFailed;

    public ZeroTest(Sampler sampler) {
        this.sampler = sampler;
        shared = Suppliers.memoize(() -> new PreciseEvaluator(sampler.fixed().get(0)::exact, SHARED_DIGITS, Map.of()));
    }

    public boolean isZero(Expr e) {
        return e.op == Op.NUMBER ? e.isZero() : known.computeIfAbsent(e, this::decide);
    }

    /** The expression, or 0 if that is what it comes to. */
    public Expr clean(Expr e) {
        return isZero(e) ? e.graph.zero : e;
    }

    /** Whether some point gives it a real value. */
    public boolean isDefinedSomewhere(Expr e) {
        Predicate<Point> defined = point -> Double.isFinite(point.evaluator.value(e));
        return sampler.fixed().stream().anyMatch(defined)
                || sampler.nearEdges(List.of(e)).stream().anyMatch(defined);
    }

    private boolean decide(Expr e) {
        Predicate<Point> witness = point -> point.evaluator.of(e).isSurelyNotZero();
        if (witness.test(sampler.fixed().get(0))) return false;
        if (!doublesFailed && sampler.fixed().stream().anyMatch(witness)) return false;
        if (shared.get().answer(e) == PreciseEvaluator.Answer.NOT_ZERO) {
            doublesFailed = true;
            return false;
        }
        if (doublesFailed && sampler.fixed().stream().anyMatch(witness)) return false;
        List<Point> points = new ArrayList<>(sampler.nearEdges(List.of(e)));
        if (points.stream().anyMatch(witness)) return false;
        int special = points.size();
        points.addAll(e.isConstant() ? sampler.fixed().subList(0, 1) : sampler.fixed());

        int digits = PreciseEvaluator.digits(List.of(e));
        Set<Map.Entry<Expr, Boolean>> reached = new LinkedHashSet<>();
        List<Point> zeros = new ArrayList<>();
        int retries = RETRIES;
        int plainZeros = 0;
        for (int k = 0; k < points.size() && plainZeros < ZEROS; k++) {
            Point point = points.get(k);
            PreciseEvaluator precise = new PreciseEvaluator(point::exact, digits, Map.of());
            if (precise.answer(e) == PreciseEvaluator.Answer.UNKNOWN && zeros.isEmpty() && retries > 0) {
                Optional<Integer> more = precise.digitsNeeded(e);
                retries -= more.isPresent() ? 1 : 0;
                if (more.isPresent()) precise = new PreciseEvaluator(point::exact, more.get(), Map.of());
            }
            if (precise.answer(e) == PreciseEvaluator.Answer.NOT_ZERO) return false;
            if (precise.answer(e) == PreciseEvaluator.Answer.UNKNOWN) continue;
            reached.addAll(precise.reached);
            zeros.add(point);
            if (k >= special) plainZeros++;
        }
        return !zeros.isEmpty() && !hasUnseenSteps(e) && unreachedAreZero(e, reached, zeros, digits);
    }

    /** A table may be 0 at every point tried, and not between them. */
    private static boolean hasUnseenSteps(Expr e) {
        return e.kinked
                && e.factors().keySet().stream().allMatch(factor -> factor.op != Op.SUM)
                && e.factors().keySet().stream()
                        .anyMatch(factor ->
                                (factor.op == Op.TABLE && factor.partial().table().largest > 0)
                                        || factor.op == Op.FLOOR);
    }

    /** A branch that no point took may be taken in flight. */
    private static boolean unreachedAreZero(
            Expr e, Set<Map.Entry<Expr, Boolean>> reached, List<Point> points, int digits) {
        for (Map.Entry<Expr, Boolean> outcome : reached) {
            if (outcome.getKey().isConstant() || reached.contains(Map.entry(outcome.getKey(), !outcome.getValue())))
                continue;
            for (Point point : points) {
                PreciseEvaluator other =
                        new PreciseEvaluator(point::exact, digits, Map.of(outcome.getKey(), !outcome.getValue()));
                if (other.answer(e) == PreciseEvaluator.Answer.NOT_ZERO) return false;
            }
        }
        return true;
    }
}

package dev.liegen.internal.numeric;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Op;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Whether an expression is zero wherever it is defined. No threshold takes part: 1e-300 is not zero. */
public final class ZeroTest {
    private static final int PRECISE_POINTS = 16;

    private final Sampler sampler;
    private final Map<Expr, Boolean> known = new HashMap<>();

    public ZeroTest(Sampler sampler) {
        this.sampler = sampler;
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
        Predicate<Point> defined = point -> Double.isFinite(point.estimate.value(e));
        return sampler.fixed().stream().anyMatch(defined)
                || sampler.nearEdges(List.of(e)).stream().anyMatch(defined);
    }

    private boolean decide(Expr e) {
        Predicate<Point> witness = point -> point.estimate.of(e).isSurelyNotZero();
        if (sampler.fixed().stream().anyMatch(witness)) return false;
        if (e.isConstant())
            return Precise.constant(e).filter(value -> value.signum() == 0).isPresent();
        List<Point> points = new ArrayList<>(sampler.nearEdges(List.of(e)));
        if (points.stream().anyMatch(witness)) return false;
        int wanted = points.size() + PRECISE_POINTS;
        points.addAll(sampler.fixed());
        int digits = Precise.digits(List.of(e));
        Set<Map.Entry<Expr, Boolean>> reached = new LinkedHashSet<>();
        List<Point> inside = new ArrayList<>();
        for (Point point : points) {
            Precise precise = new Precise(point::exact, digits, Map.of());
            Optional<BigDecimal> value = precise.value(e);
            if (value.isEmpty()) continue;
            if (value.get().signum() != 0) return false;
            reached.addAll(precise.reached);
            inside.add(point);
            if (inside.size() == wanted) break;
        }
        return !inside.isEmpty() && unreachedAreZero(e, reached, inside, digits);
    }

    /** A branch that no point took may be taken in flight. Calling it zero would be silent; the opposite error is not. */
    private static boolean unreachedAreZero(
            Expr e, Set<Map.Entry<Expr, Boolean>> reached, List<Point> points, int digits) {
        for (Map.Entry<Expr, Boolean> outcome : reached) {
            if (outcome.getKey().isConstant() || reached.contains(Map.entry(outcome.getKey(), !outcome.getValue())))
                continue;
            for (Point point : points) {
                Precise other = new Precise(point::exact, digits, Map.of(outcome.getKey(), !outcome.getValue()));
                if (other.value(e).filter(value -> value.signum() != 0).isPresent()) return false;
            }
        }
        return true;
    }
}

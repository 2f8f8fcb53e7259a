package dev.liegen.internal.report;

import dev.liegen.internal.cas.Symja;
import dev.liegen.internal.compile.ReadableTerms;
import dev.liegen.internal.expr.Blocks;
import dev.liegen.internal.expr.Elimination;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.expr.Op;
import dev.liegen.internal.expr.Printer;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.numeric.PointValues;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** det B as a product of factors, and the places where it vanishes. */
final class Determinant {
    private static final int BLOCK = 5;
    private static final int NODES = 1_500;

    private Determinant() {}

    /** Undefined where B is too large to expand, or not square. */
    static Expr of(List<List<Expr>> b, Graph g) {
        if (b.isEmpty() || b.size() != b.get(0).size()) return g.undefined;
        Optional<List<Blocks.Block>> blocks = Blocks.of(b);
        if (blocks.isEmpty()) return g.zero;
        Expr determinant = g.one;
        List<Integer> rows = new ArrayList<>();
        List<Integer> columns = new ArrayList<>();
        for (Blocks.Block block : blocks.get()) {
            if (block.rows().size() > BLOCK) return g.undefined;
            determinant = determinant.times(factored(Elimination.determinant(block.of(b))));
            rows.addAll(block.rows());
            columns.addAll(block.columns());
        }
        return determinant.times(parity(rows) * parity(columns));
    }

    private static long parity(List<Integer> order) {
        long sign = 1;
        for (int i = 0; i < order.size(); i++) {
            for (int j = 0; j < i; j++) if (order.get(j) > order.get(i)) sign = -sign;
        }
        return sign;
    }

    static Expr factored(Expr e) {
        if (Walk.treeSize(e) > NODES) return e;
        Expr result = e;
        for (Map.Entry<Expr, Integer> factor : e.factors().entrySet()) {
            Expr base = factor.getKey();
            if (base.op != Op.SUM || factor.getValue() < 0) continue;
            Expr other = Symja.factor(base);
            if (Walk.treeSize(other) <= Walk.treeSize(base))
                result = result.times(other.over(base).pow(factor.getValue()));
        }
        return result;
    }

    /** The factors that can be 0, given the values of the parameters. */
    static List<Expr> vanishing(Expr determinant, ReadableTerms formulas) {
        List<Expr> factors = new ArrayList<>();
        determinant.factors().forEach((base, power) -> {
            if (power < 0) return;
            Expr meant = base.op == Op.VARIABLE ? formulas.helpers().getOrDefault(base.name, base) : base;
            if (meant.op == Op.PRODUCT || meant.isScaled()) factors.addAll(vanishing(meant, formulas));
            else if (!neverZero(formulas.model().parameters.fold(meant))) factors.add(meant);
        });
        return factors.stream().distinct().toList();
    }

    /** As in "only where x = 0", for a list of expressions that must all be 0. */
    static String whereAllVanish(List<Expr> exprs, ReadableTerms formulas) {
        List<String> conditions = new ArrayList<>();
        for (Expr e : exprs.stream().filter(one -> !one.isZero()).toList()) {
            List<String> factors = vanishing(e, formulas).stream()
                    .map(factor -> Printer.text(factor) + " = 0")
                    .toList();
            if (factors.isEmpty()) return "nowhere";
            conditions.add(
                    exprs.size() > 1 && factors.size() > 1
                            ? "(" + String.join(" or ", factors) + ")"
                            : String.join(", or ", factors));
        }
        return conditions.isEmpty()
                ? "everywhere"
                : "only where "
                        + String.join(" and ", conditions.stream().distinct().toList());
    }

    private static boolean neverZero(Expr e) {
        Range range = Range.of(e);
        return e.op == Op.EXP || range.low() > 0 || range.high() < 0;
    }

    /** Bounds on an expression, whatever its variables are. */
    private record Range(double low, double high) {
        private static final double FAR = Double.POSITIVE_INFINITY;

        static Range of(Expr e) {
            if (e.isConstant()) return new Range(PointValues.constant(e), PointValues.constant(e));
            return switch (e.op) {
                case SIN, COS, TANH -> new Range(-1, 1);
                case EXP, SQRT -> new Range(0, FAR);
                case COSH -> new Range(1, FAR);
                case PRODUCT -> ofProduct(e);
                case SUM -> ofSum(e);
                default -> new Range(-FAR, FAR);
            };
        }

        private static Range ofProduct(Expr e) {
            boolean bounded = e.factors().entrySet().stream()
                    .allMatch(factor -> factor.getValue() > 0
                            && Set.of(Op.SIN, Op.COS, Op.TANH).contains(factor.getKey().op));
            double size = bounded ? 1 : FAR;
            return new Range(e.factors().values().stream().allMatch(power -> power % 2 == 0) ? 0 : -size, size);
        }

        private static Range ofSum(Expr e) {
            double low = e.constant.value();
            double high = low;
            for (int i = 0; i < e.args.size(); i++) {
                Range term = e.arg(i).op == Op.SUM ? new Range(-FAR, FAR) : of(e.arg(i));
                double weight = e.coefficient(i).value();
                low += weight * (weight > 0 ? term.low : term.high);
                high += weight * (weight > 0 ? term.high : term.low);
            }
            return new Range(low, high);
        }
    }
}

package dev.liegen.internal.cas;

import static java.util.Objects.requireNonNull;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.expr.Op;
import dev.liegen.internal.expr.Rational;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.interfaces.IAST;
import org.matheclipse.core.interfaces.IExpr;
import org.matheclipse.core.interfaces.IRational;

/** Carries one small piece of a graph to Symja and back. What Symja need not see inside becomes a symbol. */
final class SymjaForm {
    private static final Map<Op, IExpr> HEADS = new EnumMap<>(Map.ofEntries(
            Map.entry(Op.SIN, F.Sin),
            Map.entry(Op.COS, F.Cos),
            Map.entry(Op.TAN, F.Tan),
            Map.entry(Op.ASIN, F.ArcSin),
            Map.entry(Op.ACOS, F.ArcCos),
            Map.entry(Op.ATAN, F.ArcTan),
            Map.entry(Op.SINH, F.Sinh),
            Map.entry(Op.COSH, F.Cosh),
            Map.entry(Op.TANH, F.Tanh),
            Map.entry(Op.SECH, F.Sech),
            Map.entry(Op.ASINH, F.ArcSinh),
            Map.entry(Op.ACOSH, F.ArcCosh),
            Map.entry(Op.ATANH, F.ArcTanh),
            Map.entry(Op.EXP, F.Exp),
            Map.entry(Op.LOG, F.Log),
            Map.entry(Op.SQRT, F.Sqrt),
            Map.entry(Op.POW, F.Power)));

    private final Graph graph;
    private final List<Expr> atoms;

    SymjaForm(Graph graph, List<Expr> atoms) {
        this.graph = graph;
        this.atoms = new ArrayList<>(atoms);
    }

    static IExpr call(Op op, List<IExpr> args) {
        if (op == Op.ATAN2) return F.ArcTan(args.get(1), args.get(0));
        return F.ast(args.toArray(new IExpr[0]), requireNonNull(HEADS.get(op)));
    }

    /** As a polynomial or a quotient of them, with all else as unknowns. */
    IExpr of(Expr expr) {
        if (expr.op == Op.NUMBER) return number(expr.constant);
        if (expr.op != Op.SUM && expr.op != Op.PRODUCT) {
            if (!atoms.contains(expr)) atoms.add(expr);
            return Symja.symbol(atoms.indexOf(expr));
        }
        boolean sum = expr.op == Op.SUM;
        List<IExpr> args = new ArrayList<>();
        for (int i = 0; i < expr.args.size(); i++) {
            IExpr arg = of(expr.arg(i));
            args.add(sum ? F.Times(number(expr.coefficient(i)), arg) : F.Power(arg, F.ZZ(expr.power(i))));
        }
        if (sum) args.add(number(expr.constant));
        return F.ast(args.toArray(new IExpr[0]), sum ? F.Plus : F.Times);
    }

    /** From whole numbers, because Symja rounds small doubles to 0. */
    private static IExpr number(Rational value) {
        return value.isInteger() ? F.ZZ(value.numerator) : F.QQ(F.ZZ(value.numerator), F.ZZ(value.denominator));
    }

    /** Empty if Symja answered with something that a graph cannot hold, such as a complex number. */
    Optional<Expr> back(IExpr answer) {
        return Optional.of(read(answer)).filter(Expr::isDefined);
    }

    private Expr read(IExpr e) {
        if (e instanceof IRational r) return graph.number(Rational.of(r.toBigNumerator(), r.toBigDenominator()));
        if (e.isPi()) return graph.pi;
        if (e.isE()) return graph.one.apply(Op.EXP);
        if (!(e instanceof IAST ast)) {
            for (int i = 0; i < atoms.size(); i++) if (e.equals(Symja.symbol(i))) return atoms.get(i);
            return graph.undefined;
        }
        if (e.isPower() && e.base().isE()) return read(e.exponent()).apply(Op.EXP);
        if (e.isPower() && e.base().isAST(F.Sec, 2) && e.exponent().equals(F.C2)) {
            return graph.one.plus(read(e.base().first()).apply(Op.TAN).pow(2));
        }
        if (e.isPower() && e.exponent().equals(F.CN1D2))
            return read(e.base()).apply(Op.SQRT).pow(-1);
        List<Expr> args =
                IntStream.range(1, ast.size()).mapToObj(i -> read(ast.get(i))).toList();
        if (e.isPlus()) return graph.sum(args);
        if (e.isTimes()) return graph.product(args);
        if (e.isAST(F.ArcTan, 3)) return graph.call(Op.ATAN2, List.of(args.get(1), args.get(0)));
        for (Map.Entry<Op, IExpr> head : HEADS.entrySet()) {
            if (e.isAST(head.getValue(), head.getKey() == Op.POW ? 3 : 2)) return graph.call(head.getKey(), args);
        }
        return graph.undefined;
    }
}

package dev.liegen.internal.cas;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.numeric.Agreement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.matheclipse.core.basic.Config;
import org.matheclipse.core.eval.EvalEngine;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.interfaces.IExpr;
import org.matheclipse.core.interfaces.ISymbol;
import org.matheclipse.parser.client.ParserConfig;

/** What the graph asks of Symja: the slopes of functions, factors and proofs. No answer is used unchecked. */
public final class Symja {
    static {
        // Before F loads. Pool threads would outlive a build, and names would lose their case.
        Config.JAS_NO_THREADS = true;
        ParserConfig.PARSER_USE_LOWERCASE_SYMBOLS = false;
    }

    private static final List<ISymbol> SYMBOLS = new ArrayList<>();
    private static final Map<IExpr, IExpr> ANSWERS = new HashMap<>();

    private Symja() {}

    /** Loads Symja, which takes about a second, on a thread that ends with it. */
    public static void warmUp() {
        Thread thread = new Thread(() -> evaluate(F.D(F.Sqrt(symbol(0)), symbol(0))), "liegen-symja");
        thread.setDaemon(true);
        thread.start();
    }

    /** Users' names never reach Symja, where some are built in. Two dummies of one name differ, so each is kept. */
    static synchronized ISymbol symbol(int index) {
        while (SYMBOLS.size() <= index) SYMBOLS.add(F.Dummy("x" + (10_000 + SYMBOLS.size())));
        return SYMBOLS.get(index);
    }

    private static synchronized IExpr evaluate(IExpr question) {
        IExpr answer = ANSWERS.get(question);
        if (answer == null) {
            EvalEngine engine = EvalEngine.get();
            engine.setQuietMode(true);
            answer = engine.evaluate(question.copy());
            if (ANSWERS.size() > 10_000) ANSWERS.clear();
            ANSWERS.put(question, answer);
        }
        return answer;
    }

    /** The partial derivative of a function by one of its arguments. */
    public static Expr slope(Expr call, int argument) {
        List<IExpr> symbols = IntStream.range(0, call.args.size())
                .<IExpr>mapToObj(Symja::symbol)
                .toList();
        IExpr slope = evaluate(F.D(SymjaForm.call(call.op, symbols), symbols.get(argument)));
        return new SymjaForm(call.graph, call.args).back(slope).orElseThrow();
    }

    /** The expression multiplied out, with squares of cosines removed, as far as that is cheap. */
    public static Expr expanded(Expr expr) {
        SymjaForm form = new SymjaForm(expr.graph, List.of());
        return Polynomials.of(expr)
                .flatMap(quotient -> form.back(expand(quotient.top(), form)).map(top -> top.over(quotient.bottom())))
                .filter(other -> Agreement.holds(other, expr))
                .orElse(expr);
    }

    /** The expression as a product of irreducible factors, as far as that is cheap. */
    public static Expr factor(Expr expr) {
        Optional<Polynomials.Quotient> quotient = Polynomials.of(expr);
        if (quotient.isEmpty()) return expr;
        SymjaForm form = new SymjaForm(expr.graph, List.of());
        IExpr top = expand(quotient.get().top(), form);
        if (top.leafCount() > 400) return expr;
        return form.back(evaluate(F.Factor(top)))
                .map(factors -> factors.over(quotient.get().bottom()))
                .filter(other -> Agreement.holds(other, expr))
                .orElse(expr);
    }

    /** True only if the expression is zero wherever it is defined. False says nothing. */
    public static boolean provesZero(Expr expr) {
        return expr.isZero()
                || Polynomials.of(expr)
                        .filter(q -> expand(q.top(), new SymjaForm(expr.graph, List.of()))
                                .isZero())
                        .filter(q -> Agreement.holds(expr, expr.graph.zero))
                        .isPresent();
    }

    /** Multiplies out, with functions as unknowns, and removes the squares that an identity gives otherwise. */
    private static IExpr expand(Expr polynomial, SymjaForm form) {
        Expr current = polynomial;
        for (int round = 0; ; round++) {
            IExpr expanded = evaluate(F.ExpandAll(form.of(current)));
            Expr flat = form.back(expanded).orElseThrow();
            Optional<Expr> reduced = Polynomials.reduceSquares(flat);
            if (reduced.isEmpty() || round == 4) return expanded;
            current = reduced.get();
        }
    }
}

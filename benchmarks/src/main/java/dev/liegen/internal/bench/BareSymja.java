package dev.liegen.internal.bench;

import org.matheclipse.core.basic.Config;
import org.matheclipse.core.eval.EvalEngine;
import org.matheclipse.core.expression.F;

/** The least that a program built on Symja must do: one derivative. */
public final class BareSymja {
    private BareSymja() {}

    public static void main(String[] arguments) {
        Config.JAS_NO_THREADS = true;
        System.out.println(EvalEngine.get().evaluate(F.D(F.Sin(F.x), F.x)).leafCount());
    }
}

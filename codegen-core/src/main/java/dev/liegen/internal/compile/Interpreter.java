package dev.liegen.internal.compile;

import dev.liegen.internal.expr.Symbol;
import dev.liegen.internal.ir.Instruction;
import dev.liegen.internal.numeric.Rounded;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Runs instructions at one point, with a bound on the rounding error. */
final class Interpreter {
    private final ToDoubleFunction<Symbol> point;
    private final @Nullable Rounded[] known;

    Interpreter(int instructions, ToDoubleFunction<Symbol> point) {
        this.point = point;
        known = new Rounded[instructions];
    }

    Rounded of(Instruction one) {
        Rounded value = known[one.id];
        if (value == null) {
            value = run(one);
            known[one.id] = value;
        }
        return value;
    }

    private Rounded run(Instruction one) {
        IntFunction<Rounded> arg = index -> of(one.operand(index));
        return switch (one.code) {
            // Few digits mean that nothing was rounded off. Others may carry the rounding of several rescalings.
            case CONSTANT ->
                (float) one.constant == one.constant
                        ? Rounded.exact(one.constant)
                        : Rounded.of(one.constant, 8 * Math.ulp(one.constant));
            case LOAD -> Rounded.exact(point.applyAsDouble(one.symbol()));
            case NEGATE -> arg.apply(0).negate();
            case ADD -> arg.apply(0).plus(arg.apply(1));
            case SUBTRACT -> arg.apply(0).plus(arg.apply(1).negate());
            case MULTIPLY -> arg.apply(0).times(arg.apply(1));
            case DIVIDE -> arg.apply(0).over(arg.apply(1));
            case ABS -> new Rounded(Math.abs(arg.apply(0).value()), arg.apply(0).error());
            case CALL -> Rounded.call(one.function(), arg.apply(0), arg.apply(one.operands.size() - 1));
            case TABLE ->
                Rounded.table(one.partial(), one.operands.stream().map(this::of).toList());
            case IF_LESS, IF_EQUAL ->
                Rounded.branch(
                        one.code == Instruction.Code.IF_LESS,
                        arg.apply(0),
                        arg.apply(1),
                        () -> arg.apply(2),
                        () -> arg.apply(3));
        };
    }
}

package dev.liegen.internal.optimize;

import static java.util.Objects.requireNonNull;

import dev.liegen.internal.algebra.Expr;
import dev.liegen.internal.algebra.Op;
import dev.liegen.internal.optimize.Value.Code;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Straight-line code: each distinct operation once, operands before their users. */
public final class Program {

    public final List<Value> values = new ArrayList<>();
    public final List<Value> roots = new ArrayList<>();

    /** Signs travel with values, so that a negation is spent only where a true value is needed. */
    private record Signed(Value value, boolean negative) {}

    private final Map<Value, Value> numbered = new HashMap<>();
    private final @Nullable Signed[] built;
    private final int[] divisions;
    private final int reciprocalFrom;

    private Program(Bags bags, int reciprocalFrom) {
        this.reciprocalFrom = reciprocalFrom;
        built = new Signed[bags.words.size()];
        divisions = new int[built.length];
        for (Word word : bags.words) {
            if (word.op != Op.PRODUCT) continue;
            word.parts.forEach((part, count) ->
                    divisions[part.id] += count > 0 ? 0 : word.parts.size() == 1 && count == -1 ? reciprocalFrom : 1);
        }
        for (Word root : bags.roots) roots.add(trueValue(root));
    }

    static Program of(List<Expr> roots, Set<String> tunables, int reciprocalFrom, boolean rescale, int order) {
        Net net = new Net(roots);
        if (rescale) Rescale.apply(net);
        Bags bags = new Bags(net, tunables);
        Pairs.apply(bags, order);
        return new Program(bags, reciprocalFrom);
    }

    static int cost(List<Expr> roots) {
        return of(roots, Set.of(), Optimizer.Effort.THOROUGH.divisions, true, 0).operations();
    }

    /** The operations of one evaluation, without those that a setter does. */
    public int operations() {
        int count = 0;
        for (Value value : values) if (value.counts() && !value.slow) count++;
        return count;
    }

    private Value value(Code code, List<Value> operands, double constant, String name, boolean slow) {
        Value fresh = new Value(values.size(), code, operands, constant, name, slow);
        Value known = numbered.putIfAbsent(fresh, fresh);
        if (known == null) values.add(fresh);
        return known == null ? fresh : known;
    }

    private Value constant(double number) {
        return value(Code.CONSTANT, List.of(), number, "", true);
    }

    private Value operation(Code code, String name, Value... operands) {
        boolean slow = true;
        for (Value operand : operands) slow &= operand.slow;
        boolean swap = (code == Code.ADD || code == Code.MULTIPLY) && rank(operands[1]) < rank(operands[0]);
        return value(code, swap ? List.of(operands[1], operands[0]) : List.of(operands), 0, name, slow);
    }

    private static int rank(Value value) {
        return value.code == Code.CONSTANT ? -1 : value.id;
    }

    private Value trueValue(Word word) {
        Signed signed = build(word);
        return signed.negative() ? negate(signed.value()) : signed.value();
    }

    private Value negate(Value value) {
        return value.code == Code.CONSTANT ? constant(-value.constant) : operation(Code.NEGATE, "", value);
    }

    private Signed build(Word word) {
        Signed signed = built[word.id];
        if (signed == null) {
            signed = switch (word.op) {
                case SUM -> sum(word);
                case PRODUCT -> product(word);
                default -> new Signed(other(word), false);
            };
            built[word.id] = signed;
        }
        return signed;
    }

    private Value other(Word word) {
        if (word.op == Op.NUMBER) return constant(word.number);
        if (word.op == Op.VARIABLE) return value(Code.LOAD, List.of(), 0, word.name, word.slow);
        Value[] args = new Value[word.args.size()];
        for (int i = 0; i < args.length; i++) args[i] = trueValue(word.args.get(i));
        return switch (word.op) {
            case IF_LESS ->
                isAbs(args)
                        ? operation(Code.CALL, "abs", args[0].code == Code.NEGATE ? args[2] : args[0])
                        : operation(Code.IF_LESS, "", args);
            case IF_EQUAL -> operation(Code.IF_EQUAL, "", args);

            default -> operation(Code.CALL, word.op.function(), args);
        };
    }

    private static boolean isAbs(Value[] branch) {
        boolean opposite = negates(branch[2], branch[0]) || negates(branch[0], branch[2]);
        return opposite && branch[1].code == Code.CONSTANT && branch[1].constant == 0 && branch[3].id == branch[0].id;
    }

    private static boolean negates(Value a, Value b) {
        return a.code == Code.NEGATE && a.operands.get(0).id == b.id;
    }

    private Signed sum(Word word) {
        Signed sum = null;
        for (Map.Entry<Word, Integer> part : word.parts.entrySet()) {
            Signed plain = build(part.getKey());
            Signed term = new Signed(plain.value(), plain.negative() != (part.getValue() < 0));
            for (int k = 0; k < Math.abs(part.getValue()); k++) sum = sum == null ? term : add(sum, term);
        }
        return requireNonNull(sum);
    }

    private Signed add(Signed a, Signed b) {
        if (a.negative() == b.negative())
            return new Signed(operation(Code.ADD, "", a.value(), b.value()), a.negative());
        Value plus = a.negative() ? b.value() : a.value();
        Value minus = a.negative() ? a.value() : b.value();
        Value reversed = numbered.get(new Value(-1, Code.SUBTRACT, List.of(minus, plus), 0, "", false));
        return reversed != null
                ? new Signed(reversed, true)
                : new Signed(operation(Code.SUBTRACT, "", plus, minus), false);
    }

    private Signed product(Word word) {
        Value above = null;
        Value below = null;
        boolean negative = false;
        for (Map.Entry<Word, Integer> part : word.parts.entrySet()) {
            Signed signed = build(part.getKey());
            boolean divides = part.getValue() < 0 && divisions[part.getKey().id] < reciprocalFrom;
            Value factor = part.getValue() > 0 || divides
                    ? signed.value()
                    : operation(Code.DIVIDE, "", constant(1), signed.value());
            Value power = factor;
            for (int k = 1; k < Math.abs(part.getValue()); k++) power = operation(Code.MULTIPLY, "", power, factor);
            negative ^= signed.negative() && part.getValue() % 2 != 0;
            if (divides) below = below == null ? power : operation(Code.MULTIPLY, "", below, power);
            else above = above == null ? power : operation(Code.MULTIPLY, "", above, power);
        }
        Value top = above == null ? constant(1) : above;
        return new Signed(below == null ? top : operation(Code.DIVIDE, "", top, below), negative);
    }
}

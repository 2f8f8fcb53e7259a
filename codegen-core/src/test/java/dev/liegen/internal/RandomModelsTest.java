package dev.liegen.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.liegen.internal.analysis.Lie;
import dev.liegen.internal.compile.Evaluator;
import dev.liegen.internal.design.Design;
import dev.liegen.internal.numeric.Estimate;
import dev.liegen.runtime.NormalForm;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Holds compiled classes against nested dual numbers, which share no code with the graph or its passes. */
class RandomModelsTest {
    /** A value and its rate, each again a dual; a plain number has no parts. */
    private record Dual(double number, Dual value, Dual rate) {
        static Dual of(double number) {
            return new Dual(number, null, null);
        }

        static Dual of(Dual value, Dual rate) {
            return new Dual(value.number, value, rate);
        }

        Dual part(boolean ofRate) {
            return value == null ? (ofRate ? of(0) : this) : ofRate ? rate : value;
        }

        Dual plus(Dual o) {
            return value == null && o.value == null
                    ? of(number + o.number)
                    : of(part(false).plus(o.part(false)), part(true).plus(o.part(true)));
        }

        Dual times(Dual o) {
            if (value == null && o.value == null) return of(number * o.number);
            return of(
                    part(false).times(o.part(false)),
                    part(true).times(o.part(false)).plus(part(false).times(o.part(true))));
        }

        Dual pow(double p) {
            return p == 0
                    ? of(1)
                    : chain(
                            x -> Math.pow(x, p),
                            x -> x.pow(p),
                            x -> x.pow(p - 1).times(of(p)));
        }

        Dual sin(double phase) {
            return chain(x -> Math.sin(x + phase), x -> x.sin(phase), x -> x.sin(phase + Math.PI / 2));
        }

        Dual exp() {
            return chain(Math::exp, Dual::exp, Dual::exp);
        }

        Dual log() {
            return chain(Math::log, Dual::log, x -> x.pow(-1));
        }

        Dual atan() {
            return chain(Math::atan, Dual::atan, x -> x.pow(2).plus(of(1)).pow(-1));
        }

        Dual chain(DoubleUnaryOperator plain, UnaryOperator<Dual> f, UnaryOperator<Dual> slope) {
            return value == null
                    ? of(plain.applyAsDouble(number))
                    : of(f.apply(value), slope.apply(value).times(rate));
        }
    }

    private record Piece(String text, Function<Dual[], Dual> at) {
        Piece map(String format, UnaryOperator<Dual> f) {
            return new Piece(format.replace("@", text), at.andThen(f));
        }

        Piece with(Piece o, String format, BinaryOperator<Dual> f) {
            return new Piece(format.replace("@", text).replace("&", o.text), x -> f.apply(at.apply(x), o.at.apply(x)));
        }
    }

    private static Piece piece(Random random, int depth, int states) {
        int state = random.nextInt(states);
        int tenths = 1 + random.nextInt(25);
        if (depth == 0)
            return random.nextInt(5) == 0
                    ? new Piece(tenths / 10.0 + "", x -> Dual.of(tenths / 10.0))
                    : new Piece("x" + state, x -> x[state]);
        Piece a = piece(random, depth - 1, states);
        Piece b = piece(random, random.nextInt(depth), states);
        Piece positive = a.map("(1.5 + @^2)", x -> x.pow(2).plus(Dual.of(1.5)));
        return switch (random.nextInt(18)) {
            case 0, 1 -> a.with(b, "(@ + &)", Dual::plus);
            case 2, 3 -> a.with(b, "(@ - " + tenths + "*&/10)", (x, y) -> x.plus(y.times(Dual.of(-tenths / 10.0))));
            case 4, 5, 6 -> a.with(b, "(@*&)", Dual::times);
            case 7 -> b.with(positive, "(@/&)", (x, y) -> x.times(y.pow(-1)));
            case 8 -> a.map("sin(@)", x -> x.sin(0));
            case 9 -> a.map("cos(-@)", x -> x.sin(Math.PI / 2));
            case 10 ->
                a.map(
                        "tanh(@)",
                        x -> x.times(Dual.of(2))
                                .exp()
                                .plus(Dual.of(1))
                                .pow(-1)
                                .times(Dual.of(-2))
                                .plus(Dual.of(1)));
            case 11 -> positive.map("sqrt(3*@)", x -> x.times(Dual.of(3)).pow(0.5));
            case 12 ->
                positive.with(b, "(@^sin(&))", (x, y) -> x.log().times(y.sin(0)).exp());
            case 13 ->
                b.with(positive, "atan2(@, &)", (y, x) -> y.times(x.pow(-1)).atan());
            case 14 ->
                a.map("abs(@ - 0.123)", x -> x.plus(Dual.of(-0.123)).times(Dual.of(Math.signum(x.number - 0.123))));
            case 15 -> a.with(b, "if(@ > 0.217, log(@), &)", (x, y) -> x.number > 0.217 ? x.log() : y);
            case 16 -> positive.map("(@^-1.5)", x -> x.pow(-1.5));
            default -> a.map("(@^3)", x -> x.pow(3));
        };
    }

    private static Function<Dual[], Dual> along(Function<Dual[], Dual> h, List<Function<Dual[], Dual>> field) {
        return x -> h.apply(IntStream.range(0, x.length)
                        .mapToObj(i -> Dual.of(x[i], field.get(i).apply(x)))
                        .toArray(Dual[]::new))
                .part(true);
    }

    @Property(tries = 60, seed = "1", shrinking = ShrinkingMode.OFF)
    void theCompiledClassAgreesWithDualNumbers(@ForAll long seed) {
        Random random = new Random(seed);
        int n = 2 + random.nextInt(3);
        StringBuilder yaml = new StringBuilder("model: M\ninputs: [u]\ndisturbances: [w]\noutputs: {y: x0}\nstates: "
                + IntStream.range(0, n).mapToObj(i -> "x" + i).toList() + "\ndynamics:\n");
        List<Function<Dual[], Dual>> f = new ArrayList<>();
        List<Function<Dual[], Dual>> g = new ArrayList<>();
        List<Function<Dual[], Dual>> q = new ArrayList<>();
        for (int i = 0; i < n; i++) {
            int next = i + 1;
            Piece drift = piece(random, 3, next);
            Piece gain =
                    piece(random, 1, next).map("(2 + sin(@))", x -> x.sin(0).plus(Dual.of(2)));
            Piece load = piece(random, 1, n);
            yaml.append("  x" + i + ": " + drift.text + " + " + gain.text + (next < n ? "*x" + next : "*u") + " + "
                    + load.text + "*w\n");
            f.add(x -> next < n ? drift.at.apply(x).plus(gain.at.apply(x).times(x[next])) : drift.at.apply(x));
            g.add(next < n ? x -> Dual.of(0) : gain.at);
            q.add(load.at);
        }
        Design design = Models.design(yaml.toString());
        assertThat(design.terms.degrees()).containsExactly(n);
        Evaluator evaluator = new Evaluator(design, Models.JAVA);
        for (int trial = 0; trial < 4; trial++) {
            Dual[] x = random.doubles(n, -1, 1).mapToObj(Dual::of).toArray(Dual[]::new);
            NormalForm form = evaluator.at(name -> x[name.charAt(1) - '0'].number);
            BiConsumer<Double, Function<Dual[], Dual>> agree = (actual, h) -> assertThat(actual)
                    .as("%s", yaml)
                    .isCloseTo(h.apply(x).number, within(1e-9 * (1 + Math.abs(actual))));
            Function<Dual[], Dual> h = point -> point[0];
            for (int k = 0; k < n; k++) {
                agree.accept(form.xi(k), h);
                agree.accept(form.dc(k, 0), along(h, q));
                if (k == n - 1) agree.accept(form.b(0, 0), along(h, g));
                h = along(h, f);
            }
            agree.accept(form.alpha(0), h);
            // The class came from one method only, so the others are held against it.
            for (Lie.Method method : Lie.Method.values()) {
                agree.accept(
                        new Estimate(v -> x[v.name.charAt(1) - '0'].number)
                                .value(design.lie.by(method).drift(design.model.outputs.get(0), n)),
                        h);
            }
        }
    }
}

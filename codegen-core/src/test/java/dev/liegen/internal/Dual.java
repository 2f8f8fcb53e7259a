package dev.liegen.internal;

import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;

/** A value and its rate, each again a dual; a plain number has no parts. */
record Dual(double number, Dual value, Dual rate) {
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
                : chain(x -> Math.pow(x, p), x -> x.pow(p), x -> x.pow(p - 1).times(of(p)));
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

    Dual plus(double constant) {
        return plus(of(constant));
    }

    Dual times(double constant) {
        return times(of(constant));
    }

    /** In a form whose slope keeps its digits in both tails. */
    Dual logistic() {
        return chain(
                x -> 1 / (1 + Math.exp(-x)),
                Dual::logistic,
                x -> x.logistic().times(x.times(-1).logistic()));
    }

    Dual tanh() {
        return times(2).logistic().times(2).plus(-1);
    }

    Dual cos() {
        return sin(Math.PI / 2);
    }

    Dual chain(DoubleUnaryOperator plain, UnaryOperator<Dual> f, UnaryOperator<Dual> slope) {
        return value == null
                ? of(plain.applyAsDouble(number))
                : of(f.apply(value), slope.apply(value).times(rate));
    }
}

package dev.liegen.internal.expr;

import dev.liegen.internal.spec.Limits;
import dev.liegen.internal.spec.Words;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Writes an expression as a tree, in the language of specs. Name the shared parts of a large one first. */
public class Printer {
    /** How tightly a piece of text binds. */
    public enum Level {
        SUM,
        PRODUCT,
        POWER,
        ATOM
    }

    public record Piece(String text, Level level) {}

    private static final Printer PLAIN = new Printer();

    public static String text(Expr e) {
        return PLAIN.print(e);
    }

    public final String print(Expr e) {
        return piece(e).text();
    }

    protected String name(String name) {
        return name;
    }

    protected String pi() {
        return "pi";
    }

    protected String brackets(String text) {
        return "(" + text + ")";
    }

    protected Piece decimal(String digits) {
        return new Piece(digits, Level.ATOM);
    }

    protected Piece power(Piece base, Piece exponent) {
        return new Piece(at(Level.ATOM, base) + "^" + at(Level.ATOM, exponent), Level.POWER);
    }

    protected Piece fraction(List<Piece> above, List<Piece> below) {
        String top = above.isEmpty() ? "1" : join(above, "*");
        String bottom = below.size() > 1 ? brackets(join(below, "*")) : join(below, "*");
        return new Piece(below.isEmpty() ? top : top + "/" + bottom, Level.PRODUCT);
    }

    protected Piece call(String function, List<String> args) {
        return new Piece(function + brackets(String.join(", ", args)), Level.ATOM);
    }

    protected final String join(List<Piece> factors, String times) {
        return factors.stream().map(factor -> at(Level.POWER, factor)).collect(Collectors.joining(times));
    }

    protected final String at(Level level, Piece piece) {
        return piece.level().compareTo(level) < 0 ? brackets(piece.text()) : piece.text();
    }

    private Piece piece(Expr e) {
        return switch (e.op) {
            case VARIABLE -> new Piece(name(e.name), Level.ATOM);
            case PI -> new Piece(pi(), Level.ATOM);
            case UNDEFINED -> call("log", List.of("0"));
            case NUMBER, SUM, PRODUCT -> sum(e);
            case HOLD -> piece(e.arg(0));
            case POW -> power(piece(e.arg(0)), piece(e.arg(1)));
            case SECH -> piece(e.arg(0).apply(Op.COSH).pow(-1));
            case IF_LESS, IF_EQUAL, IF_STILL -> Kinks.isLeaning(e) ? piece(e.arg(3)) : branch(e);
            case TABLE ->
                call(
                        e.name,
                        e.args.stream()
                                .limit(e.partial().table().variables())
                                .map(this::print)
                                .toList());
            default -> call(e.op.function(), e.args.stream().map(this::print).toList());
        };
    }

    private Piece branch(Expr e) {
        if (Kinks.isAbs(e)) return call("abs", List.of(print(e.arg(0))));
        List<String> sides = List.of(print(e.arg(0)), print(e.arg(1)));
        if (e.equals(Kinks.sign(e.arg(0)))) return call("sign", sides.subList(0, 1));
        if (e.equals(Kinks.min(e.arg(0), e.arg(1)))) return call("min", sides);
        if (e.equals(Kinks.max(e.arg(1), e.arg(0)))) return call("max", List.of(sides.get(1), sides.get(0)));
        return call(
                "if",
                List.of(String.join(e.op == Op.IF_LESS ? " < " : " == ", sides), print(e.arg(2)), print(e.arg(3))));
    }

    private static Rational coefficient(Expr term) {
        return term.op == Op.NUMBER ? term.constant : term.scale();
    }

    private Piece sum(Expr e) {
        List<Expr> terms = new ArrayList<>(e.terms());
        // A positive term leads where there is one: 1 - x, not -x + 1.
        terms.stream()
                .filter(term -> coefficient(term).signum() > 0)
                .findFirst()
                .ifPresent(lead -> {
                    terms.remove(lead);
                    terms.add(0, lead);
                });
        if (terms.size() == 1 && coefficient(e).signum() >= 0) return magnitude(e);
        StringBuilder text = new StringBuilder();
        for (Expr term : terms) {
            boolean negative = coefficient(term).signum() < 0;
            text.append(text.isEmpty() ? (negative ? "-" : "") : (negative ? " - " : " + "));
            text.append(at(negative ? Level.PRODUCT : Level.SUM, magnitude(term)));
        }
        return new Piece(text.toString(), Level.SUM);
    }

    /** A term without its sign. */
    private Piece magnitude(Expr term) {
        List<Piece> above = new ArrayList<>();
        List<Piece> below = new ArrayList<>();
        Rational size = coefficient(term).abs();
        boolean terminates = BigInteger.TEN
                        .modPow(BigInteger.valueOf(Limits.DIGITS), size.denominator)
                        .signum()
                == 0;
        boolean smallFraction = size.numerator.bitLength() <= 3 && size.denominator.bitLength() <= 3;
        if (!smallFraction && terminates) {
            above.add(decimal(Words.decimal(size.decimal(MathContext.UNLIMITED))));
        } else {
            if (!size.numerator.equals(BigInteger.ONE)) above.add(decimal(size.numerator.toString()));
            if (!size.isInteger()) below.add(decimal(size.denominator.toString()));
        }
        term.factors()
                .forEach((base, power) -> (power > 0 ? above : below)
                        .add(
                                Math.abs(power) == 1
                                        ? piece(base)
                                        : power(piece(base), decimal(Integer.toString(Math.abs(power))))));
        return above.size() + below.size() == 0
                ? decimal("1")
                : above.size() == 1 && below.isEmpty() ? above.get(0) : fraction(above, below);
    }
}

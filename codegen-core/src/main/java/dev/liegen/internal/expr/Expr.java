package dev.liegen.internal.expr;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A node of a {@link Graph}. Nodes of equal structure are one object, so equality costs one comparison. */
public final class Expr {
    private static final Rational[] NO_COEFFICIENTS = {};
    private static final int[] NO_POWERS = {};

    public final Graph graph;
    public final Op op;
    /** Rises in the order of creation, so arguments come before their users. */
    public final int id;

    public final List<Expr> args;
    /** A number's value, a sum's constant, or a variable's serial. */
    public final Rational constant;
    /** A variable's name. */
    public final String name;
    /** One bit for each variable below, modulo 64: a clear bit proves independence. */
    public final long variables;

    /** Whether a branch, or another function with a kink or a jump, lies below. */
    public final boolean kinked;
    /** Whether an exponential lies below. */
    public final boolean explosive;

    private final Lookup.@Nullable Partial partial;
    private final Rational[] coefficients;
    private final int[] powers;
    private final int hash;

    Expr(
            Graph graph,
            Op op,
            List<Expr> args,
            Rational constant,
            String name,
            Rational @Nullable [] coefficients,
            int @Nullable [] powers) {
        this(graph, op, args, constant, name, coefficients, powers, null);
    }

    Expr(
            Graph graph,
            Op op,
            List<Expr> args,
            Rational constant,
            String name,
            Rational @Nullable [] coefficients,
            int @Nullable [] powers,
            Lookup.@Nullable Partial partial) {
        this.partial = partial;
        this.graph = graph;
        this.op = op;
        this.id = graph.size();
        this.args = args;
        this.constant = constant;
        this.name = name;
        this.coefficients = coefficients == null ? NO_COEFFICIENTS : coefficients;
        this.powers = powers == null ? NO_POWERS : powers;
        long bits = op == Op.VARIABLE ? 1L << Math.floorMod((name.hashCode() * 0x9E3779B1) >>> 26, 64) : 0;
        boolean kink = op.isBranch() || op == Op.FLOOR || op == Op.TABLE;
        boolean grows = isExponential() || op.isExplosive();
        int code = op.name().hashCode() + 31 * (name.hashCode() + 31 * constant.hashCode());
        for (Expr arg : args) {
            bits |= arg.variables;
            kink |= arg.kinked;
            grows |= arg.explosive;
            code = code * 0x01000193 + arg.id;
        }
        variables = bits;
        kinked = kink;
        explosive = grows;
        hash = code + 961 * Arrays.hashCode(this.coefficients) + 127 * Arrays.hashCode(this.powers);
    }

    public Expr arg(int index) {
        return args.get(index);
    }

    /** Of a TABLE. */
    public Lookup.Partial partial() {
        return requireNonNull(partial);
    }

    /** Of a VARIABLE. */
    public Symbol symbol() {
        return new Symbol(name, constant.numerator.intValue());
    }

    public Rational coefficient(int index) {
        return coefficients[index];
    }

    public int power(int index) {
        return powers[index];
    }

    /** A sum's terms with their coefficients, then its constant if it has one. Anything else is its own only term. */
    public List<Expr> terms() {
        if (op != Op.SUM) return List.of(this);
        List<Expr> terms = new ArrayList<>();
        for (int i = 0; i < args.size(); i++) terms.add(arg(i).times(coefficient(i)));
        if (constant.signum() != 0) terms.add(graph.number(constant));
        return terms;
    }

    /** The bases of {@link #core()} with their powers. */
    public Map<Expr, Integer> factors() {
        Expr core = core();
        Map<Expr, Integer> factors = new LinkedHashMap<>();
        if (core.op == Op.PRODUCT) for (int i = 0; i < core.args.size(); i++) factors.put(core.arg(i), core.power(i));
        else if (core.op != Op.NUMBER) factors.put(core, 1);
        return factors;
    }

    /** Whether this is a number times one other node. */
    public boolean isScaled() {
        return op == Op.SUM && args.size() == 1 && constant.signum() == 0;
    }

    /** This without its numeric factor. */
    public Expr core() {
        return isScaled() ? arg(0) : this;
    }

    public Rational scale() {
        return isScaled() ? coefficient(0) : Rational.ONE;
    }

    /**
     * Whether this adds two values that carry no rounding, such as x - x0. It is accurate however much cancels, and
     * would not be if its terms were multiplied out or added to others first.
     */
    public boolean isExactPair() {
        if (op != Op.SUM || args.size() + Math.abs(constant.signum()) != 2) return false;
        for (int i = 0; i < args.size(); i++) {
            if (!(arg(i).op == Op.VARIABLE || arg(i).op.isBranch())
                    || !coefficient(i).isUnit()) return false;
        }
        return true;
    }

    /** Whether it is exp(u), or a power such as 10^u whose exponent moves. */
    public boolean isExponential() {
        return op == Op.EXP || (op == Op.POW && !Walk.variables(arg(1)).stream().allMatch(graph::isParameter));
    }

    public boolean isConstant() {
        return variables == 0;
    }

    public boolean isZero() {
        return op == Op.NUMBER && constant.signum() == 0;
    }

    public boolean isDefined() {
        return op != Op.UNDEFINED;
    }

    public Expr plus(Expr other) {
        return graph.sum(List.of(this, other));
    }

    public Expr minus(Expr other) {
        return plus(other.negate());
    }

    public Expr negate() {
        return times(Rational.MINUS_ONE);
    }

    public Expr times(Expr other) {
        return graph.product(List.of(this, other));
    }

    public Expr times(Rational factor) {
        return graph.scaled(factor, this);
    }

    public Expr times(long factor) {
        return times(Rational.of(factor));
    }

    public Expr over(Expr other) {
        return times(other.pow(-1));
    }

    public Expr pow(int exponent) {
        return graph.product(List.of(this), new int[] {exponent});
    }

    public Expr apply(Op function) {
        return graph.call(function, List.of(this));
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Arguments are already unique, and a deep comparison would be exponential.
    public boolean equals(@Nullable Object other) {
        if (this == other) return true;
        if (!(other instanceof Expr that)
                || hash != that.hash
                || op != that.op
                || graph != that.graph
                || args.size() != that.args.size()) return false;
        for (int i = 0; i < args.size(); i++) {
            if (arg(i).id != that.arg(i).id) return false;
        }
        return name.equals(that.name)
                && Objects.equals(partial, that.partial)
                && constant.equals(that.constant)
                && Arrays.equals(powers, that.powers)
                && Arrays.equals(coefficients, that.coefficients);
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        if (Walk.treeSize(this) <= 200) return Printer.text(this);
        List<String> names = Walk.variables(this).stream()
                .map(variable -> variable.name)
                .distinct()
                .toList();
        return "(a long formula"
                + (names.isEmpty() ? "" : " in " + String.join(", ", names.subList(0, Math.min(4, names.size()))))
                + (names.size() > 4 ? " and more)" : ")");
    }
}

package dev.liegen.internal.compile;

import dev.liegen.internal.analysis.Lie;
import dev.liegen.internal.control.OuterLoop;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.expr.Op;
import dev.liegen.internal.expr.Printer;
import dev.liegen.internal.expr.Rational;
import dev.liegen.internal.expr.Walk;
import dev.liegen.internal.ir.Program;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.Words;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Traces a folded constant to a formula in the parameters: the shortest product of them, and of their sums and
 * functions in the model, that has its value. Optimising mixes constants freely, so a few stay untraced.
 */
final class ConstantOrigins {
    private static final int ATOMS = 36;
    private static final int CONSTANTS = 400;
    private static final int MONOMIALS = 60;
    private static final int SMALL = 600;
    /** A number of fewer digits speaks for itself, and would match many formulas by chance. */
    private static final int DIGITS = 5;

    private static final double SAME = 2e-14;
    /** With more, formulas would match by chance. */
    private static final int[] MULTIPLES = {1, 2};

    private static final int PLAIN_DENOMINATOR = 1_000;

    /** A product of up to three factors, by their indices, and the logarithm of its size. */
    private record Product(double log, List<Integer> factors) {}

    private final Model model;
    /** Each atom, and then its reciprocal. */
    private final List<Expr> factors = new ArrayList<>();

    private final List<Double> values = new ArrayList<>();
    private final List<Product> products = new ArrayList<>();
    private final Map<Double, Optional<Expr>> known = new HashMap<>();
    /** The logarithms of the factors, and of the products in rising order. */
    private double[] singles = {};

    private double[] logs = {};

    /** From the model with its parameters as symbols. */
    ConstantOrigins(Model model) {
        this.model = model;
    }

    List<String> table(Program program) {
        if (model.parameters.values.isEmpty() || program.constants().size() > CONSTANTS) return List.of();
        List<String> lines = program.constants().stream()
                .filter(size -> Double.isFinite(size)
                        && new BigDecimal(Words.exact(size))
                                        .stripTrailingZeros()
                                        .precision()
                                >= DIGITS)
                .sorted()
                .flatMap(size ->
                        formula(size).map(formula -> "  " + Words.exact(size) + " = " + Printer.text(formula)).stream())
                .toList();
        return lines.isEmpty()
                ? lines
                : Stream.concat(
                                Stream.of(
                                        "",
                                        "Folded constants, each with the shortest formula in the parameters that has its value:"),
                                lines.stream())
                        .toList();
    }

    /** What to call a constant in a message, and where to point. */
    Map.Entry<String, Place> blame(double number) {
        Optional<Expr> formula = formula(Math.abs(number));
        Optional<Expr> extreme = formula.map(Walk::variables).orElse(model.parameters.values.keySet()).stream()
                .filter(p -> model.parameters.contains(p) && model.parameters.value(p) != 0)
                .max(Comparator.comparingDouble(p -> Math.abs(StrictMath.log10(Math.abs(model.parameters.value(p))))))
                .filter(p ->
                        formula.isPresent() || Math.abs(StrictMath.log10(Math.abs(model.parameters.value(p)))) > 9);
        String name = formula.map(found -> ", which is " + Printer.text(found) + ",")
                .or(() -> extreme.map(p -> ", likely from " + Words.quote(p.name) + ","))
                .orElse("");
        return Map.entry(
                name,
                extreme.map(p -> model.scope.place(p.name))
                        .orElse(model.spec.name().place()));
    }

    private Optional<Expr> formula(double size) {
        if (products.isEmpty()) tabulate();
        return known.computeIfAbsent(size, this::search);
    }

    private Optional<Expr> search(double size) {
        Expr best = null;
        // A fraction such as 1/30 has many long formulas, and only a short one means anything.
        double least = isPlainFraction(size) ? 2.5 : Double.POSITIVE_INFINITY;
        for (int k = 0; k < 2 * MULTIPLES.length; k++) {
            int multiple = MULTIPLES[k / 2];
            double rest = StrictMath.log(k % 2 == 0 ? size / multiple : size * multiple);
            for (int extra = -1; extra < factors.size(); extra++) {
                double wanted = extra < 0 ? rest : rest - singles[extra];
                int from = Arrays.binarySearch(logs, wanted - SAME);
                for (int i = from < 0 ? -from - 1 : from; i < logs.length && logs[i] <= wanted + SAME; i++) {
                    List<Integer> indices = new ArrayList<>(products.get(i).factors());
                    if (extra >= 0) indices.add(extra);
                    double length = indices.size()
                            + (multiple == 1 ? 0 : 1.6)
                            + indices.stream().mapToInt(index -> index).sum() / 1e3;
                    if (length >= least || indices.isEmpty()) continue;
                    least = length;
                    long sign = indices.stream()
                                                    .filter(index -> values.get(index) < 0)
                                                    .count()
                                            % 2
                                    == 0
                            ? 1
                            : -1;
                    best = model.graph
                            .product(indices.stream().map(factors::get).toList())
                            .times(k % 2 == 0 ? Rational.of(sign * multiple) : Rational.of(sign, multiple));
                }
            }
        }
        return Optional.ofNullable(best);
    }

    private static boolean isPlainFraction(double size) {
        return size < PLAIN_DENOMINATOR
                && IntStream.rangeClosed(1, PLAIN_DENOMINATOR)
                        .anyMatch(k -> Math.abs(Math.rint(k * size) / (k * size) - 1) < SAME);
    }

    private void tabulate() {
        for (Map.Entry<Expr, Double> atom : atoms().entrySet()) {
            factors.addAll(List.of(atom.getKey(), atom.getKey().pow(-1)));
            values.addAll(List.of(atom.getValue(), 1 / atom.getValue()));
        }
        singles = values.stream()
                .mapToDouble(value -> StrictMath.log(Math.abs(value)))
                .toArray();
        extend(new Product(0, List.of()), 0);
        products.sort((a, b) -> Double.compare(a.log(), b.log()));
        logs = products.stream().mapToDouble(Product::log).toArray();
    }

    private void extend(Product product, int from) {
        products.add(product);
        for (int i = from; i < factors.size() && product.factors().size() < 3; i++) {
            if (product.factors().contains(i ^ 1)) continue;
            List<Integer> more = new ArrayList<>(product.factors());
            more.add(i);
            extend(new Product(product.log() + singles[i], more), i);
        }
    }

    /** The parameters, the sample time, and the sums and functions of parameters that the model holds or soon forms. */
    private Map<Expr, Double> atoms() {
        List<Expr> roots = Stream.of(model.rates.values(), model.outputs, new OuterLoop(model).provided.values())
                .flatMap(Collection::stream)
                .toList();
        Set<Expr> candidates = new LinkedHashSet<>(model.parameters.values.keySet());
        List<Expr> nodes = Walk.order(roots);
        if (nodes.size() < SMALL) {
            nodes.stream()
                    .filter(node -> (node.op.isFunction() || (node.op == Op.SUM && !node.isScaled())) && isFixed(node))
                    .forEach(candidates::add);
            Lie lie = Lie.of(model).by(Lie.Method.REPEATED);
            for (Expr y : model.outputs) {
                int r = lie.degree(y);
                if (r < 1 || r > 2) continue;
                for (Expr term : Stream.concat(lie.inputs(y, r - 1).stream(), Stream.of(lie.drift(y, r)))
                        .toList())
                    coefficients(term).values().stream()
                            .filter(sum -> sum.terms().size() > 1 && Walk.treeSize(sum) < 30)
                            .forEach(candidates::add);
            }
        }
        Map<Expr, Double> atoms = new LinkedHashMap<>();
        model.sampleTime.ifPresent(
                step -> atoms.put(model.graph.variable("sample_time"), model.parameters.value(step)));
        for (Expr candidate : candidates) {
            double value = model.parameters.value(candidate);
            boolean folded = Walk.variables(candidate).stream().noneMatch(p -> model.isTunable(p.name));
            if (folded
                    && Double.isFinite(value)
                    && value != 0
                    && Math.abs(value) != 1
                    && atoms.size() < ATOMS
                    && (candidate.op == Op.VARIABLE
                            || atoms.values().stream()
                                    .noneMatch(other -> Math.abs(Math.abs(other / value) - 1) < SAME)))
                atoms.put(candidate, value);
        }
        return atoms;
    }

    private boolean isFixed(Expr e) {
        return Walk.variables(e).stream().allMatch(model.parameters::contains);
    }

    /** Multiplied out: the coefficient of each product of what moves. */
    private Map<Expr, Expr> coefficients(Expr e) {
        Graph g = model.graph;
        if (isFixed(e)) return Map.of(g.one, e);
        Map<Expr, Expr> all = new LinkedHashMap<>(e.op == Op.SUM ? Map.of() : Map.of(g.one, g.one));
        if (e.op == Op.SUM && Walk.treeSize(e) < SMALL) {
            for (int i = 0; i < e.args.size(); i++) {
                Rational weight = e.coefficient(i);
                coefficients(e.arg(i))
                        .forEach((monomial, coefficient) -> all.merge(monomial, coefficient.times(weight), Expr::plus));
            }
            return all;
        }
        if (e.op != Op.PRODUCT) return Map.of(e, g.one);
        for (Map.Entry<Expr, Integer> factor : e.factors().entrySet()) {
            Expr power = factor.getKey().pow(factor.getValue());
            Map<Expr, Expr> parts =
                    factor.getValue() == 1 || isFixed(power) ? coefficients(power) : Map.of(power, g.one);
            if (all.size() * parts.size() > MONOMIALS) return Map.of(e, g.one);
            Map<Expr, Expr> before = new LinkedHashMap<>(all);
            all.clear();
            before.forEach((a, ofA) -> parts.forEach((b, ofB) -> all.merge(a.times(b), ofA.times(ofB), Expr::plus)));
        }
        return all;
    }
}

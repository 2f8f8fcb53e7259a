package dev.liegen.internal.compile;

import dev.liegen.internal.expr.Expr;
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
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Traces a folded constant to a formula in the parameters: the shortest product of them, and of their sums and
 * functions in the model, that has its value. Optimising mixes constants freely, so a few stay untraced.
 */
final class ConstantOrigins {
    private static final int CONSTANTS = 400;
    /** A number of fewer digits speaks for itself, and would match many formulas by chance. */
    private static final int DIGITS = 5;

    static final double SAME = 2e-14;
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
        for (Map.Entry<Expr, Double> atom : new Atoms(model).values().entrySet()) {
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
}

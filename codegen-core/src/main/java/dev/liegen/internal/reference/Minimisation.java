package dev.liegen.internal.reference;

import com.google.common.collect.ObjectArrays;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Solves a QP by brute force. Each row adds a weight times the square of its shortfall to one cost; the weights of two
 * ranks lie so far apart that the first always wins; and Newton's method finds the least cost in as many digits as that
 * takes. Hard rows are weighed by distance.
 */
final class Minimisation {
    private static final int ROUNDS = 100;
    /** A hard row that is short by over this share of its terms makes the problem infeasible. */
    private static final double BROKEN = 1e-13;

    record Answer(List<Real> x, boolean feasible) {}

    private final int n;
    private final List<Row> rows;
    /** The slopes of each row, and then its free term. */
    private final List<BigDecimal[]> data;

    private final List<BigDecimal> weights;
    private final MathContext digits;
    /** A lower rank moves the answer by less than this, however it pulls. */
    private final double leak;

    /** Where the hard rows conflict, the answer is that without the soft ones. The aims must fix every variable. */
    static Answer of(List<Row> rows) {
        Answer answer = new Minimisation(rows).solve();
        boolean hopeless = rows.stream().anyMatch(row -> row.isHard() && !hasSlopes(row) && row.free().value < 0);
        if (answer.feasible && !hopeless) return answer;
        if (rows.stream().allMatch(row -> row.relaxation().isEmpty())) return new Answer(answer.x, false);
        return new Answer(
                new Minimisation(rows.stream()
                                .filter(row -> row.relaxation().isEmpty())
                                .toList())
                        .solve()
                        .x,
                false);
    }

    private static boolean hasSlopes(Row row) {
        return row.slopes().stream().anyMatch(slope -> slope.value != 0);
    }

    /** x = target, as aims. */
    static List<Row> near(List<Real> target, Row.Rank rank) {
        List<List<Real>> axes = Matrices.identity(target.get(0).arithmetic, target.size());
        return Matrices.list(
                target.size(), j -> Row.hard("", rank, target.get(j).negate(), axes.get(j)));
    }

    private Minimisation(List<Row> given) {
        n = given.get(0).slopes().size();
        rows = given.stream().filter(Minimisation::hasSlopes).toList();
        List<double[]> numbers = rows.stream().map(Minimisation::weighed).toList();
        boolean finite = numbers.stream().flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)
                && given.stream().allMatch(row -> Double.isFinite(row.free().value));
        data = finite ? exactly(numbers, given.get(0).free().arithmetic) : List.of();
        IntSummaryStatistics decades = numbers.stream()
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .mapToObj(BigDecimal::valueOf)
                .filter(entry -> entry.signum() != 0)
                .mapToInt(entry -> entry.precision() - entry.scale())
                .summaryStatistics();
        int gap = 30 + (finite ? 3 * (decades.getMax() - decades.getMin()) : 0);
        leak = finite ? Math.pow(10, 2 * decades.getMin() - decades.getMax() - 20) : 0;
        List<Row.Rank> ranks = rows.stream().map(Row::rank).distinct().sorted().toList();
        weights = rows.stream()
                .map(row -> BigDecimal.ONE.scaleByPowerOfTen(-gap * ranks.indexOf(row.rank())))
                .toList();
        digits = new MathContext(gap * (2 * ranks.size() + 1));
    }

    private List<BigDecimal[]> exactly(List<double[]> numbers, Arithmetic arithmetic) {
        Dependence dependence = new Dependence(arithmetic);
        List<BigDecimal[]> exact = new ArrayList<>();
        for (double[] row : numbers)
            exact.add(ObjectArrays.concat(dependence.exact(Arrays.copyOf(row, n)), BigDecimal.valueOf(row[n])));
        return exact;
    }

    private static double weight(Row row) {
        return row.isHard()
                ? 1 / row.slopes().stream().mapToDouble(slope -> slope.value).reduce(0, StrictMath::hypot)
                : Math.sqrt(row.relaxation().map(cost -> cost.value).orElse(1.0));
    }

    private static double[] weighed(Row row) {
        double weight = weight(row);
        return Stream.concat(row.slopes().stream(), Stream.of(row.free()))
                .mapToDouble(entry -> weight * entry.value)
                .toArray();
    }

    private Answer solve() {
        Arithmetic arithmetic = rows.get(0).free().arithmetic;
        // Far below any shortfall that the weights can cause, a change of sign is rounding.
        BigDecimal rounding = BigDecimal.ONE.scaleByPowerOfTen(-digits.getPrecision() * 3 / 5);
        BitSet counting = guess(arithmetic.guess);
        BigDecimal[] x = null;
        for (int round = 0; round < ROUNDS && !data.isEmpty(); round++) {
            arithmetic.spend((long) digits.getPrecision() * (rows.size() + n * n) * n / 10);
            BigDecimal[] to = leastSquares(counting);
            if (to == null) break;
            BigDecimal[] there = values(to);
            if (IntStream.range(0, there.length)
                    .allMatch(i -> counting.get(i) == counts(i, there[i])
                            || there[i].abs().compareTo(rounding) < 0)) return answer(to, there, arithmetic);
            x = x == null ? to : between(x, to, lineSearch(values(x), there));
            BigDecimal[] here = values(x);
            for (int i = 0; i < here.length; i++) counting.set(i, counts(i, here[i]));
        }
        return new Answer(Collections.nCopies(n, arithmetic.constant(Double.NaN)), true);
    }

    private BitSet guess(Guess guess) {
        List<Predicate<Row>> kinds = List.of(
                row -> row.isAim() && row.rank() == Row.Rank.FIRST_AIM,
                row -> row.relaxation().isPresent(),
                row -> row.rank() == Row.Rank.LIMIT,
                row -> row.rank() == Row.Rank.CONSTRAINT,
                row -> row.rank() == Row.Rank.BARRIER,
                row -> row.rank() == Row.Rank.SECOND_AIM);
        BitSet active = guess.activeRows(kinds.stream()
                .map(kind ->
                        rows.stream().filter(kind).map(Minimisation::weighed).toList())
                .toList());
        BitSet counting = new BitSet();
        int number = 0;
        for (Predicate<Row> kind : kinds)
            for (int i = 0; i < rows.size(); i++)
                if (kind.test(rows.get(i)))
                    counting.set(i, active.get(number++) || rows.get(i).isAim());
        return counting;
    }

    private BigDecimal[] between(BigDecimal[] from, BigDecimal[] to, BigDecimal share) {
        return IntStream.range(0, n)
                .mapToObj(j -> from[j].add(to[j].subtract(from[j]).multiply(share), digits))
                .toArray(BigDecimal[]::new);
    }

    private Answer answer(BigDecimal[] exact, BigDecimal[] values, Arithmetic arithmetic) {
        List<Real> x = Arrays.stream(exact)
                .map(value -> value.round(MathContext.DECIMAL128).doubleValue())
                .map(value -> arithmetic
                        .measured(Math.abs(value) < leak ? 0 : value, Real.Depends.ON_THE_STATE)
                        .times(arithmetic.constant(1)))
                .toList();
        return new Answer(
                x,
                IntStream.range(0, rows.size())
                        .noneMatch(i -> rows.get(i).isHard()
                                && values[i].signum() < 0
                                && values[i].round(MathContext.DECIMAL64).doubleValue()
                                        < -leak - BROKEN * rows.get(i).terms(x) * weight(rows.get(i))));
    }

    private boolean counts(int row, BigDecimal value) {
        return value.signum() < 0 || rows.get(row).isAim();
    }

    private BigDecimal[] values(BigDecimal[] x) {
        return data.stream()
                .map(row -> IntStream.range(0, n)
                        .mapToObj(j -> row[j].multiply(x[j]))
                        .reduce(row[n], BigDecimal::add))
                .toArray(BigDecimal[]::new);
    }

    /** From the normal equations of the rows that count. Null if those leave x open. */
    private BigDecimal @Nullable [] leastSquares(BitSet counting) {
        // The rows of a rank are summed first, while their numbers are short.
        Map<BigDecimal, List<Integer>> ranks = counting.stream().boxed().collect(Collectors.groupingBy(weights::get));
        BigDecimal[][] system = new BigDecimal[n][n + 1];
        for (BigDecimal[] equation : system) Arrays.fill(equation, BigDecimal.ZERO);
        ranks.forEach((weight, own) -> {
            for (int k = 0; k < n; k++) {
                for (int j = 0; j <= n; j++) {
                    BigDecimal sum = BigDecimal.ZERO;
                    for (int i : own) sum = sum.add(data.get(i)[k].multiply(data.get(i)[j]));
                    system[k][j] = system[k][j].add(sum.multiply(weight));
                }
            }
        });
        for (int k = 0; k < n; k++) {
            if (system[k][k].signum() == 0) return null;
            for (int i = 0; i < n; i++) {
                if (i == k || system[i][k].signum() == 0) continue;
                BigDecimal factor = system[i][k].divide(system[k][k], digits);
                for (int j = k + 1; j <= n; j++)
                    system[i][j] = system[i][j].subtract(factor.multiply(system[k][j]), digits);
            }
        }
        return IntStream.range(0, n)
                .mapToObj(k -> system[k][n].negate().divide(system[k][k], digits))
                .toArray(BigDecimal[]::new);
    }

    /** The share of the way at which the cost is least. Its slope rises, linearly between the corners where a row changes sign. */
    private BigDecimal lineSearch(BigDecimal[] here, BigDecimal[] there) {
        UnaryOperator<BigDecimal> slope = share -> IntStream.range(0, here.length)
                .filter(i -> counts(i, here[i]) || counts(i, there[i]))
                .mapToObj(i -> {
                    BigDecimal change = there[i].subtract(here[i]);
                    BigDecimal value = here[i].add(change.multiply(share));
                    return counts(i, value) ? value.multiply(change).multiply(weights.get(i)) : BigDecimal.ZERO;
                })
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        List<BigDecimal> corners = Stream.concat(
                        Stream.of(BigDecimal.ZERO, BigDecimal.ONE),
                        IntStream.range(0, here.length)
                                .filter(i -> counts(i, here[i]) != counts(i, there[i]))
                                .mapToObj(i -> here[i].divide(here[i].subtract(there[i]), digits)))
                .sorted()
                .toList();
        int low = 0;
        int high = corners.size() - 1;
        if (slope.apply(BigDecimal.ONE).signum() <= 0) return BigDecimal.ONE;
        while (high - low > 1) {
            int middle = (low + high) / 2;
            if (slope.apply(corners.get(middle)).signum() > 0) high = middle;
            else low = middle;
        }
        BigDecimal below = slope.apply(corners.get(low));
        BigDecimal rise = slope.apply(corners.get(high)).subtract(below);
        return rise.signum() == 0
                ? corners.get(low)
                : corners.get(low)
                        .subtract(corners.get(high)
                                .subtract(corners.get(low))
                                .multiply(below)
                                .divide(rise, digits));
    }
}

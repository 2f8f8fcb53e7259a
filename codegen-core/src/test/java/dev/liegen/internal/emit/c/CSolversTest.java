package dev.liegen.internal.emit.c;

import static org.assertj.core.api.Assertions.assertThat;

import dev.liegen.internal.Models;
import dev.liegen.internal.support.Cases;
import dev.liegen.internal.support.Tools;
import dev.liegen.runtime.Status;
import dev.liegen.runtime.internal.Allocator;
import dev.liegen.runtime.internal.LinearSolver;
import dev.liegen.runtime.internal.Qp;
import dev.liegen.runtime.internal.RightInverse;
import dev.liegen.runtime.internal.SafetyFilter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the solvers of the C runtime against those of the Java one, on seeded problems and under the sanitizers. */
@Tag("slow")
class CSolversTest {
    @TempDir
    Path folder;

    private final Random random = new Random(1);
    private final StringBuilder problems = new StringBuilder();
    private final List<Status> statuses = new ArrayList<>();
    private final List<double[]> answers = new ArrayList<>();
    /** What each entry of an answer is multiplied by to be near 1. */
    private final List<double[]> units = new ArrayList<>();

    private interface Entries {
        void set(int row, int column, double value);
    }

    private double[] powersOfTwo(int count, int spread) {
        return random.ints(count, -spread, spread + 1)
                .mapToDouble(power -> Math.scalb(1.0, power))
                .toArray();
    }

    /** Rows that are fresh, repeated, opposite or dependent, each at a scale of its own. A float holds them exactly. */
    private void fill(Entries solver, int from, int to, double[] columns, int spread) {
        double[][] given = new double[to - from][columns.length];
        double[] scales = powersOfTwo(given.length, spread);
        for (int i = 0; i < given.length; i++) {
            int kind = i == 0 ? 9 : random.nextInt(15);
            double[] a = given[random.nextInt(Math.max(1, i))];
            double[] b = given[random.nextInt(Math.max(1, i))];
            for (int j = 0; j < columns.length; j++) {
                given[i][j] = kind == 0
                        ? a[j]
                        : kind == 1 ? -a[j] : kind == 2 ? a[j] + 2 * b[j] : Math.rint(16 * random.nextGaussian()) / 16;
                write(solver, from + i, j, scales[i] * columns[j] * given[i][j]);
            }
        }
    }

    private void write(Entries solver, int row, int column, double value) {
        solver.set(row, column, value);
        problems.append(' ').append(value);
    }

    private void start(char kind, int... sizes) {
        problems.append('\n').append(kind);
        for (int size : Arrays.copyOf(sizes, 6)) problems.append(' ').append(size);
    }

    private void expect(Status status, double[] scales, IntToDoubleFunction result) {
        statuses.add(status);
        units.add(scales);
        answers.add(IntStream.range(0, status.advanced() ? scales.length : 0)
                .mapToDouble(result)
                .toArray());
    }

    private void qp() {
        int n = 1 + random.nextInt(5);
        int[] sizes = {
            n,
            random.nextInt(3) == 0 ? random.nextInt(n) : 0,
            random.nextInt(3),
            2 * random.nextInt(n + 1),
            random.nextInt(3),
            1 + random.nextInt(4)
        };
        start('q', sizes);
        Qp qp = new Qp(n, sizes[1], sizes[2], sizes[3], sizes[4], sizes[5]);
        double[] columns = powersOfTwo(n + 1, 10);
        columns[n] = 1;
        int firstLimit = sizes[1] + sizes[2];
        int rows = Arrays.stream(sizes).skip(1).sum();
        fill(qp::set, 0, firstLimit, columns, 4);
        for (int i = 0; i < sizes[3]; i++)
            for (int j = 0; j <= n; j++)
                write(
                        qp::set,
                        firstLimit + i,
                        j,
                        j == n ? (random.nextInt(3) + i % 2) / columns[i / 2] : j == i / 2 ? 1 - 2 * (i % 2) : 0);
        fill(qp::set, firstLimit + sizes[3], rows, columns, 30);
        for (int j = 0; j <= n; j++)
            write(qp::set, rows, j, j < n ? (float) (3 * random.nextGaussian()) / columns[j] : 0);
        expect(qp.solve(), Arrays.copyOf(columns, n), qp::result);
    }

    private void rightInverse() {
        int rows = 1 + random.nextInt(4);
        int columns = rows + 1 + random.nextInt(3);
        start('r', rows, columns);
        RightInverse solver = new RightInverse(rows, columns);
        double[] scales = powersOfTwo(columns + 1, 10);
        scales[columns] = 0;
        fill(solver::set, 0, rows, scales, 2);
        problems.append(" 0".repeat(columns + 1));
        expect(
                solver.solve(),
                IntStream.range(0, rows * columns)
                        .mapToDouble(k -> scales[k % columns])
                        .toArray(),
                solver::result);
    }

    private void linear() {
        int n = 1 + random.nextInt(6);
        start('l', n);
        LinearSolver solver = new LinearSolver(n, 1);
        fill(solver::set, 0, n, powersOfTwo(n + 1, 0), 60);
        expect(solver.solve(), powersOfTwo(n, 0), solver::result);
    }

    private void earlierFilter() {
        start('f', 3, 1, 2);
        SafetyFilter filter = new SafetyFilter(3, 1, 0, 2);
        for (int k = 0; k < 16; k++)
            write(filter::set, k / 4, k % 4, k == 2 ? -0.25 : k % 4 == 2 || k == 15 ? 0 : random.nextGaussian());
        expect(filter.solve(), powersOfTwo(2, 0), filter::result);
    }

    private void earlierAllocation() {
        int rows = 1 + random.nextInt(4);
        int columns = rows + 1 + random.nextInt(3);
        start('a', rows, columns);
        Allocator allocator = new Allocator(rows, columns);
        fill(allocator::set, 0, rows, powersOfTwo(columns, 0), 2);
        expect(allocator.solve(), powersOfTwo(rows * columns, 0), allocator::result);
    }

    /** The problems whose status differs, or whose answer does by more than this share of its size. */
    private List<String> disagreements(String precision, double share) throws Exception {
        Models.generate(folder, Models.backend("c", precision), Cases.file("gallery/unicycle.yaml"));
        Tools.copy(folder, "solvers.c");
        Files.writeString(folder.resolve("problems"), problems);
        Tools.run(folder, Tools.SANITIZED + "solvers.c liegen_runtime.c -lm -o solvers")
                .exits(0);
        List<String> lines =
                Tools.run(folder, "./solvers < problems").exits(0).out().lines().toList();
        List<String> given = problems.toString().strip().lines().toList();
        assertThat(statuses)
                .hasSameSizeAs(lines)
                .contains(Status.OK, Status.INFEASIBLE, Status.SINGULAR)
                .doesNotContain(Status.UNSOLVED);
        return IntStream.range(0, lines.size())
                .filter(k -> {
                    String[] words = lines.get(k).split(" ", -1);
                    double[] expected = answers.get(k);
                    double[] unit = units.get(k);
                    double size = 1
                            + IntStream.range(0, expected.length)
                                    .mapToDouble(j -> Math.abs(expected[j] * unit[j]))
                                    .sum();
                    return !words[0].equals(statuses.get(k).name())
                            || !IntStream.range(0, expected.length)
                                    .allMatch(j -> Math.abs(Double.parseDouble(words[j + 1]) - expected[j]) * unit[j]
                                            <= share * size);
                })
                .mapToObj(k -> lines.get(k) + " for " + statuses.get(k) + " " + Arrays.toString(answers.get(k)) + " in "
                        + given.get(k))
                .toList();
    }

    @Test
    void bothGiveTheSameStatusAndAnswer() throws Exception {
        for (int k = 0; k < 3_000; k++) {
            qp();
            rightInverse();
            linear();
            earlierFilter();
            earlierAllocation();
        }
        assertThat(disagreements("double", 1e-9)).isEmpty();
    }

    @Test
    void singlePrecisionGivesThemTooInMixedUnits() throws Exception {
        for (int k = 0; k < Integer.getInteger("problems", 3_000); k++) {
            qp();
            rightInverse();
        }
        assertThat(disagreements("single", 1e-3)).isEmpty();
    }
}

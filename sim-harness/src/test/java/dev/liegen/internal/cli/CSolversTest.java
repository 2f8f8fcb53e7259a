package dev.liegen.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.liegen.runtime.Status;
import dev.liegen.runtime.internal.Allocator;
import dev.liegen.runtime.internal.LinearSolver;
import dev.liegen.runtime.internal.SafetyFilter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the solvers of the C runtime against those of the Java one, on seeded problems and under the sanitizers. */
class CSolversTest {
    @TempDir
    Path folder;

    private final Random random = new Random(1);
    private final StringBuilder problems = new StringBuilder();
    private final List<Status> statuses = new ArrayList<>();
    private final List<double[]> answers = new ArrayList<>();

    private interface Entries {
        void set(int row, int column, double value);
    }

    /** Rows that are fresh, repeated, opposite or dependent, each at a scale of its own. */
    private void fill(Entries solver, int rows, int columns, int spread) {
        double[][] given = new double[rows][columns];
        for (int i = 0; i < rows; i++) {
            int kind = i == 0 ? 9 : random.nextInt(15);
            double[] a = given[random.nextInt(Math.max(1, i))];
            double[] b = given[random.nextInt(Math.max(1, i))];
            double scale = Math.scalb(1.0, random.nextInt(2 * spread + 1) - spread);
            for (int j = 0; j < columns; j++) {
                given[i][j] = kind == 0
                        ? a[j]
                        : kind == 1 ? -a[j] : kind == 2 ? a[j] + 2 * b[j] : Math.rint(16 * random.nextGaussian()) / 16;
                write(solver, i, j, scale * given[i][j]);
            }
        }
    }

    private void write(Entries solver, int row, int column, double value) {
        solver.set(row, column, value);
        problems.append(' ').append(value);
    }

    private void expect(Status status, int count, IntToDoubleFunction result) {
        statuses.add(status);
        answers.add(IntStream.range(0, status.advanced() ? count : 0)
                .mapToDouble(result)
                .toArray());
    }

    private void filter() {
        int n = 1 + random.nextInt(5);
        int wishes = random.nextInt(3);
        int constraints = random.nextInt(3);
        int barriers = 1 + random.nextInt(5);
        problems.append("\nf " + n + " " + wishes + " " + constraints + " " + barriers);
        SafetyFilter filter = new SafetyFilter(n, wishes, 0, constraints, barriers);
        int rows = wishes + constraints + barriers;
        fill(filter::set, rows, n + 1, 60);
        for (int j = 0; j <= n; j++) write(filter::set, rows, j, j < n ? 3 * random.nextGaussian() : 0);
        expect(filter.solve(), n, filter::result);
    }

    private void linear() {
        int n = 1 + random.nextInt(6);
        problems.append("\nl " + n + " 1 0 0");
        LinearSolver solver = new LinearSolver(n, 1);
        fill(solver::set, n, n + 1, 60);
        expect(solver.solve(), n, solver::result);
    }

    private void allocation() {
        int rows = 1 + random.nextInt(4);
        int columns = rows + 1 + random.nextInt(3);
        problems.append("\na " + rows + " " + columns + " 0 0");
        Allocator allocator = new Allocator(rows, columns);
        fill(allocator::set, rows, columns, 2);
        expect(allocator.solve(), rows * columns, allocator::result);
    }

    @Test
    void bothGiveTheSameStatusAndAnswer() throws Exception {
        for (int k = 0; k < 3_000; k++) {
            filter();
            linear();
            allocation();
        }
        Run.of("generate", Run.spec("gallery/unicycle.yaml"), "--target", "c", "--out", folder)
                .exits(0);
        Tools.copy(folder, "solvers.c");
        Files.writeString(folder.resolve("problems"), problems);
        Tools.run(folder, GeneratedCTest.SANITIZED + "solvers.c liegen_runtime.c -lm -o solvers")
                .exits(0);
        List<String> lines =
                Tools.run(folder, "./solvers < problems").exits(0).out().lines().toList();
        assertThat(statuses).hasSameSizeAs(lines).contains(Status.OK, Status.INFEASIBLE, Status.SINGULAR);
        for (int k = 0; k < lines.size(); k++) {
            String[] words = lines.get(k).split(" ", -1);
            assertThat(words[0]).as("problem %d", k).isEqualTo(statuses.get(k).name());
            double[] expected = answers.get(k);
            assertThat(Stream.of(words).skip(1).mapToDouble(Double::parseDouble).toArray())
                    .as("problem %d", k)
                    .containsExactly(
                            expected,
                            within(1e-6
                                    * (1
                                            + Arrays.stream(expected)
                                                    .map(Math::abs)
                                                    .sum())));
        }
    }
}

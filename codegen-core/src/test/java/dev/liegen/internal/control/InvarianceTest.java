package dev.liegen.internal.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.liegen.internal.Models;
import dev.liegen.internal.compile.Backend;
import dev.liegen.internal.compile.Generator;
import dev.liegen.internal.design.Design;
import dev.liegen.internal.ir.Program;
import dev.liegen.runtime.Controller;
import dev.liegen.runtime.Role;
import dev.liegen.runtime.Status;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** One physical problem, written in other units, under other names and far from the origin, gives the same commands and statuses. */
@Tag("slow")
class InvarianceTest {
    /** A capital stands for a physical quantity, as the spec would compute it from its own variable. */
    private static final String CART = """
model: Cart
states: [@x, @v, @y, @w]
references: [goal]
inputs: {@a: {min: -2*#a, max: 6*#a}, @b: {min: 0, max: 5*#b}, @c: {min: -3*#c, max: 3*#c}}
disturbances: [load]
dynamics:
  @x: '#x*$V'
  @v: '#v*((2 + cos($Y))*$A + $C/2 - sin($X) + load)'
  @y: '#y*$W'
  @w: '#w*($B - 2 - $A/3 + $C - $W*$V/4)'
operating_point: {@x: %x, @y: %y, @b: 2*#b}
outputs: {along: $X, across: $Y}
sample_time: 0.01
observer: {@v: {bandwidth: 10}}
tracking: {along: {reference: goal, bandwidth: 2}, across: {reference: 0, bandwidth: 3}}
controllers:
""";

    private static final String COSTS = "weights: {@a: 1/#a^2, @b: 4/#b^2, @c: 1/#c^2}";
    private static final String ROWS =
            "barriers: {wall: {keep: '@x <= %x + #x', bandwidth: 3}, lane: {keep: 'abs(@w) <= 1.5*#w', bandwidth: 5}}, constraints: {power: '@a + @b*#a/#b <= 8*#a'}";
    private static final List<String> LAWS = List.of(
            "law: pd, " + COSTS,
            "law: pd, limits: enforce, " + COSTS + ", " + ROWS,
            "law: rclf-qp, limits: enforce, channels: {along: &W {P: [[3, 1], [1, 1]], C: 0.5, theta: 1, alpha: 1}, across: *W}, "
                    + COSTS + ", " + ROWS,
            "law: qp, nominal: {@a: 4*#a*(goal - $X), @b: 3*#b}, lyapunov: {rest: {V: $W^2, rate: 1, relaxation: 10}}, "
                    + COSTS + ", " + ROWS,
            "law: lqr, Q: {@x: 9/#x^2, @y: 4/#y^2}, R: {@a: 1/#a^2, @b: 1/#b^2, @c: 1/#c^2}, " + COSTS + ", " + ROWS);
    private static final String QUANTITIES = "xvywabc";

    /** The variable of a quantity q is origin + unit q. */
    private record Writing(List<String> names, List<Double> units, double origin) {
        static final Writing PLAIN = new Writing(List.of(QUANTITIES.split("", 7)), Collections.nCopies(7, 1.0), 0);

        double origin(int k) {
            return k == 0 || k == 2 ? origin : 0;
        }

        String model() {
            String text = CART
                    + IntStream.range(0, LAWS.size())
                            .mapToObj(k -> "  law" + k + ": {" + LAWS.get(k) + "}\n")
                            .collect(Collectors.joining());
            for (int k = 0; k < names.size(); k++) {
                String q = QUANTITIES.substring(k, k + 1);
                text = text.replace("$" + q.toUpperCase(Locale.ROOT), "((@" + q + " - %" + q + ")/#" + q + ")")
                        .replace("#" + q, "" + units.get(k))
                        .replace("%" + q, "" + origin(k))
                        .replace("@" + q, names.get(k));
            }
            return text;
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // Results are never compared as a whole.
    private record Result(Status status, double[] commands) {}

    private static List<Result> fly(Writing writing, Backend backend) {
        Design design = Models.design(writing.model(), backend.precision());
        List<Program> programs = design.controllers.stream()
                .map(new Generator(design)::controller)
                .toList();
        Backend.Loaded loaded = backend.load(programs);
        Random random = new Random(7);
        List<Result> results = new ArrayList<>();
        for (Program program : programs) {
            Controller controller = (Controller) loaded.create(program);
            for (int sample = 0; sample < 200; sample++) {
                if (sample % 2 == 0) controller.reset();
                // Sixty-fourths, which a float still holds far from the origin.
                for (int k = 0; k < 4; k++)
                    Models.set(
                            controller,
                            Role.MEASUREMENT,
                            Map.of(
                                    writing.names.get(k),
                                    writing.origin(k) + writing.units.get(k) * (random.nextInt(193) - 96.5) / 64));
                Models.set(controller, Role.REFERENCE, Map.of("goal", 0.75));
                Status status = controller.step(0.01 * (sample % 2));
                results.add(new Result(
                        status,
                        IntStream.range(4, 7)
                                .mapToDouble(k -> Models.get(controller, Role.COMMAND, writing.names.get(k))
                                        / writing.units.get(k))
                                .toArray()));
            }
        }
        return results;
    }

    private static final List<Result> PLAIN = fly(Writing.PLAIN, Models.JAVA);

    @Test
    void theSamplesMeetLimitsAndConflicts() {
        assertThat(PLAIN.stream().map(Result::status).distinct()).containsOnly(Status.OK, Status.INFEASIBLE);
        assertThat(PLAIN).anyMatch(result -> result.commands[0] == -2).anyMatch(result -> result.commands[1] == 0);
    }

    static Stream<Arguments> writings() {
        Random random = new Random(3);
        Map<String, Writing> writings = new LinkedHashMap<>();
        for (int seed = 0; seed < Integer.getInteger("writings", 2); seed++)
            writings.put(
                    "units " + seed,
                    new Writing(
                            Writing.PLAIN.names,
                            random.ints(7, -5, 6)
                                    .mapToObj(decade -> 3 * Math.pow(10, decade))
                                    .toList(),
                            0));
        writings.put(
                "names",
                new Writing(List.of("z9", "I", "floor", "a", "y_hat", "double", "self"), Writing.PLAIN.units, 0));
        writings.put("origin", new Writing(Writing.PLAIN.names, Writing.PLAIN.units, 8192));
        return writings.entrySet().stream()
                .flatMap(writing -> Stream.of("java double", "c double", "c single")
                        .map(target -> Arguments.of(writing.getKey(), target, writing.getValue())));
    }

    @ParameterizedTest(name = "{0} in {1}")
    @MethodSource("writings")
    void theWritingDoesNotMatter(String what, String target, Writing writing) {

        List<Result> results = fly(writing, Models.backend(target.split(" ", -1)[0], target.split(" ", -1)[1]));
        for (int k = 0; k < PLAIN.size(); k++) {
            assertThat(results.get(k).status).as("%s, sample %d", what, k).isEqualTo(PLAIN.get(k).status);
            assertThat(results.get(k).commands)
                    .as("%s, sample %d", what, k)
                    .containsExactly(PLAIN.get(k).commands, within(target.endsWith("single") ? 1e-3 : 1e-8));
        }
    }
}

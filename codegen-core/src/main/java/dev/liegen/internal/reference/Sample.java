package dev.liegen.internal.reference;

import dev.liegen.internal.spec.ControllerSpec;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** What a law has in one sample. The disturbances are 0 at {@code at}, and their estimates at {@code estimated}. */
record Sample(
        ControlSystem system,
        ControllerSpec spec,
        Rows rows,
        Memory memory,
        Scope at,
        Scope estimated,
        List<Real> estimates,
        List<Real> applied,
        List<Reading> readings) {
    /** A row that holds by this share of its terms is surely not active. */
    private static final double SLACK = 1e-3;
    /** One that holds by less than this is. */
    private static final double TIGHT = 1e-10;

    /** What a law gives for the first half of a sample, and how it does the second. */
    interface Proposal {
        List<Real> pseudoControls();

        /** The commands before their limits. */
        List<Real> commands(List<Real> sent);

        /** The pseudo-controls that give these commands. */
        List<Real> pseudoControlsFor(List<Real> commands);

        /** Is told what the limits added to each command. */
        default void limited(List<Real> change) {}

        /** The names of the estimates that it keeps in the memory. */
        default List<String> estimates() {
            return List.of();
        }
    }

    Arithmetic arithmetic() {
        return at.arithmetic;
    }

    List<Real> nominal() {
        return system.inputs.stream()
                .map(input -> spec.nominal().get(input).map(estimated::number).orElse(at.arithmetic.zero))
                .toList();
    }

    /** S with S S' = W^-1, so that u = S x costs |x|^2. It is L'^-1 for Cholesky's W = L L'. */
    List<List<Real>> units() {
        List<List<Real>> w = spec.weights()
                .matrix()
                .map(matrix -> estimated.value(matrix).rows())
                .orElseGet(() -> Matrices.diagonal(system.inputs.stream()
                        .map(input -> spec.weights()
                                .diagonal()
                                .get(input)
                                .map(at::number)
                                .orElse(at.arithmetic.constant(1)))
                        .toList()));
        List<List<Real>> lower = new ArrayList<>();
        for (int i = 0; i < w.size(); i++) {
            List<Real> row = new ArrayList<>(Collections.nCopies(w.size(), at.arithmetic.zero));
            lower.add(row);
            for (int j = 0; j <= i; j++) {
                Real rest = w.get(i).get(j).minus(Real.dot(row, lower.get(j)));
                row.set(
                        j,
                        i == j
                                ? Elementary.of("sqrt", rest)
                                : rest.over(lower.get(j).get(j)));
            }
        }
        return Matrices.solveEach(Matrices.transposed(lower), Matrices.identity(at.arithmetic, w.size()), pivot -> {});
    }

    Real relaxation(Table<Formula> entry) {
        return entry.get("relaxation").map(at::number).orElse(at.arithmetic.constant(1000));
    }

    /** Solves the sample's QP, and reports the slack of each row, and which names' rows are idle. */
    Minimisation.Answer minimise(List<Row> all) {
        Minimisation.Answer answer = Minimisation.of(all);
        all.stream()
                .filter(row -> !row.name().isEmpty())
                .collect(Collectors.groupingBy(Row::name, TreeMap::new, Collectors.toList()))
                .forEach((name, own) -> {
                    double[] slacks = own.stream()
                            .mapToDouble(row -> row.at(answer.x()).value / row.terms(answer.x()))
                            .toArray();
                    // Far off, the terms are so large that every row seems tight.
                    boolean clear = answer.feasible()
                            && Arrays.stream(slacks)
                                            .filter(slack -> Math.abs(slack) < TIGHT)
                                            .count()
                                    <= answer.x().size() + 1;
                    for (int k = 0; k < slacks.length; k++)
                        readings.add(new Reading(
                                Reading.Kind.PIECE,
                                name + " " + (k + 1),
                                !clear ? Double.NaN : slacks[k] < TIGHT ? 0 : slacks[k],
                                0));
                    if (Arrays.stream(slacks).allMatch(slack -> slack > SLACK))
                        readings.add(Reading.of(
                                Reading.Kind.ACTIVE, system.derivedName("active_" + name), at.arithmetic.zero));
                });
        return answer;
    }

    void status(String name) {
        readings.add(Reading.status(name));
    }
}

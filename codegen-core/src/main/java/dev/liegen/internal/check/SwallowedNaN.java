package dev.liegen.internal.check;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import dev.liegen.internal.ir.Contract;
import dev.liegen.internal.ir.Slot;
import dev.liegen.internal.spec.Words;
import dev.liegen.runtime.NormalForm;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/** A normal form has no status, so a term that changes with a variable must be NaN where that variable is. */
final class SwallowedNaN {
    private static final int POINTS = 12;

    private SwallowedNaN() {}

    static Optional<Trial.Outcome> in(NormalForm form, Subject subject) {
        List<Slot> slots = subject.program().blueprint().slots();
        int first = ((Contract.OfNormalForm) subject.program().blueprint().contract()).firstTerm();
        Map<Slot, Double> point = subject.points().get(0);
        List<Slot> given = Subject.given(subject.program().blueprint()).stream()
                .filter(slot -> slot.role() != null)
                .toList();
        given.forEach(slot -> form.set(slots.indexOf(slot), requireNonNull(point.get(slot))));
        for (Slot slot : given) {
            DoubleFunction<double[]> terms = value -> {
                form.set(slots.indexOf(slot), value);
                form.evaluate();
                return IntStream.range(first, slots.size())
                        .mapToDouble(form::get)
                        .toArray();
            };
            double[] spoilt = terms.apply(Double.NaN);
            // The first point last, so that the variable is left there.
            List<double[]> sound = Lists.reverse(subject.points().subList(0, POINTS)).stream()
                    .map(other -> terms.apply(requireNonNull(other.get(slot))))
                    .toList();
            for (int k = 0; k < spoilt.length; k++) {
                int term = k;
                if (Double.isFinite(spoilt[k])
                        && sound.stream()
                                        .mapToDouble(values -> values[term] + 0.0)
                                        .filter(Double::isFinite)
                                        .distinct()
                                        .count()
                                > 1)
                    return Optional.of(Trial.Outcome.differing(
                            "gives " + slots.get(first + k).name() + " = " + Words.number(spoilt[k])
                                    + " though it depends on " + slot.name() + ", which is NaN",
                            List.of()));
            }
        }
        return Optional.empty();
    }
}

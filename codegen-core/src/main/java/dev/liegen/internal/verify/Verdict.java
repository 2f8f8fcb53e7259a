package dev.liegen.internal.verify;

import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.Problem;
import dev.liegen.internal.spec.Words;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the check found for one entry of a derivation. {@code details} explain a difference, or qualify a pass. */
public record Verdict(
        String entry,
        Place place,
        Outcome outcome,
        int points,
        int compiledPoints,
        List<String> details,
        Optional<String> slip,
        Optional<Digits> digits) {
    /** How many digits the compiled code keeps in single precision: at the middle point, and at the worst. */
    public record Digits(double typical, double least) {}

    static Verdict of(String entry, Place place, Outcome outcome, List<String> details, Optional<String> slip) {
        return new Verdict(entry, place, outcome, 0, 0, details, slip, Optional.empty());
    }

    public enum Outcome {
        /** Two relative degrees. Ours may rest on sampling, so this is not called proved. */
        EQUAL,
        PROVED,
        SAMPLED,
        DIFFERENT,
        UNDECIDED
    }

    public boolean passes() {
        return outcome != Outcome.DIFFERENT && outcome != Outcome.UNDECIDED;
    }

    public String summary() {
        String compiled =
                compiledPoints == 0 ? "" : "; the compiled class agrees at " + Words.count(compiledPoints, "point");
        compiled += digits.map(kept -> ", and keeps " + Words.number(kept.typical(), 2) + " digits ("
                        + Words.number(kept.least(), 2) + " at worst)")
                .orElse("");
        compiled += details.stream().map(detail -> "; " + detail).collect(Collectors.joining());
        return switch (outcome) {
            case EQUAL -> "equal";
            case PROVED -> "proved equal" + compiled;
            case SAMPLED -> "equal at " + Words.count(points, "point") + ", not proved" + compiled;
            case DIFFERENT -> "different";
            case UNDECIDED -> "could not be evaluated, so it does not pass";
        };
    }

    public static String conclusion(List<Verdict> all) {
        Function<Set<Outcome>, Long> count = outcomes -> all.stream()
                .filter(verdict -> outcomes.contains(verdict.outcome))
                .count();
        long failed = count.apply(Set.of(Outcome.DIFFERENT, Outcome.UNDECIDED));
        return (failed == 0
                        ? (all.size() == 1 ? "The entry passes: " : "All " + all.size() + " entries pass: ")
                        : failed + " of " + all.size() + " entries failed. Of the rest: ")
                + count.apply(Set.of(Outcome.PROVED)) + " proved, " + count.apply(Set.of(Outcome.SAMPLED))
                + " equal at sampled points, "
                + Words.count(count.apply(Set.of(Outcome.EQUAL)), "equal degree") + ".";
    }

    /** The message for a verdict that does not pass. */
    public Problem problem() {
        List<String> lines = Stream.concat(details.stream(), slip.stream().map(text -> "likely slip: " + text))
                .toList();
        return new Problem(
                place,
                entry + " "
                        + (outcome == Outcome.DIFFERENT
                                ? "is different"
                                : "could not be evaluated, so it does not pass"),
                false,
                lines);
    }
}

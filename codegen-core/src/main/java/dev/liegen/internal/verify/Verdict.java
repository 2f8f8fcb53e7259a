package dev.liegen.internal.verify;

import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** What the check found for one entry of a derivation. {@code details} explain a difference. */
public record Verdict(
        String entry,
        Place place,
        Outcome outcome,
        int points,
        int compiledPoints,
        List<String> details,
        Optional<String> slip) {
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
    public List<String> explanation() {
        List<String> lines = new ArrayList<>(
                List.of(place + ": " + entry + " " + (outcome == Outcome.DIFFERENT ? "is different" : summary())));
        details.forEach(detail -> lines.add("    " + detail));
        slip.ifPresent(text -> lines.add("    likely slip: " + text));
        return lines;
    }
}

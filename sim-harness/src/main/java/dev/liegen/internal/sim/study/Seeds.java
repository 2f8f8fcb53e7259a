package dev.liegen.internal.sim.study;

import dev.liegen.internal.spec.BadInput;
import dev.liegen.internal.spec.Place;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The seeds first to last. */
public record Seeds(long first, long last) {
    public static Seeds parse(String text) {
        Matcher range = Pattern.compile("(\\d{1,9})(?:\\.\\.(\\d{1,9}))?").matcher(text.strip());
        if (range.matches()) {
            Seeds seeds = new Seeds(
                    Long.parseLong(range.group(1)), Long.parseLong(range.group(range.group(2) == null ? 1 : 2)));
            if (seeds.count() > 0) return seeds;
        }
        throw new BadInput(
                Place.of("--seeds " + text), "seeds are one whole number or a rising range; write 7 or 1..100");
    }

    public long count() {
        return last - first + 1;
    }

    @Override
    public String toString() {
        return first == last ? Long.toString(first) : first + ".." + last;
    }
}

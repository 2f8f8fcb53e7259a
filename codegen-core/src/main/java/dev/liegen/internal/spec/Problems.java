package dev.liegen.internal.spec;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Collects the problems of a run, so that the user sees them all at once. */
public final class Problems {
    private static final int MOST = 200;

    private final Set<Problem> found = new LinkedHashSet<>();
    private int errors;
    /** Where the warnings go that come after an attempt, from what it built. */
    private @Nullable Problems heir;

    public void error(Place place, String message) {
        found.add(new Problem(place, message, false));
        errors++;
        if (found.size() > MOST) {
            found.add(new Problem(place, "too many errors to go on; mend these and run again", false));
            check();
        }
    }

    public void warning(Place place, String message) {
        found.add(new Problem(place, message, true));
        if (heir != null) heir.warning(place, message);
    }

    /** Grows with every error reported, so that a step can tell whether it went wrong. */
    public int errors() {
        return errors;
    }

    public List<Problem> all() {
        return found.stream().sorted(Comparator.comparing(Problem::place)).toList();
    }

    /** Runs a step with problems of its own, so that earlier errors do not stop it and its errors do not stop the run. */
    public <T> Optional<T> attempt(Function<Problems, T> step) {
        Problems own = new Problems();
        try {
            return Optional.of(step.apply(own));
        } catch (BadInput bad) {
            own.found.addAll(bad.problems());
            return Optional.empty();
        } finally {
            found.addAll(own.found);
            own.heir = this;
            errors += (int)
                    own.found.stream().filter(problem -> !problem.warning()).count();
        }
    }

    /** Ends the run if there was an error. */
    public void check() {
        if (errors > 0) throw new BadInput(all());
    }

    /** Adds an error after which nothing more can be read, and returns the exception that ends the run. */
    public BadInput fatal(Place place, String message) {
        error(place, message);
        return new BadInput(all());
    }
}

package dev.liegen.internal.check;

import dev.liegen.internal.compile.Backend;
import dev.liegen.internal.compile.JavaBackend;
import dev.liegen.internal.ir.Program;
import dev.liegen.internal.numeric.Precision;
import dev.liegen.internal.reference.Unsupported;
import dev.liegen.internal.spec.BadInput;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.Problem;
import dev.liegen.internal.spec.Problems;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * One spec's classes. Each is printed with the claim that it passed, and that very text is compiled and
 * run. Only where less could be done is it printed again, with a claim to match.
 */
final class CheckedSources {
    private static final String REFERENCE = "a second, numeric implementation of the method";
    private static final String TRUSTED = " That is a sample, not a proof, and it trusts the reading of the spec.";

    private final Backend backend;
    private final String origin;
    private final Place place;
    private final Problems problems;
    private final List<Subject> subjects;
    private final List<Program> programs;

    CheckedSources(List<Subject> subjects, Backend backend, String origin, Place place, Problems problems) {
        this.subjects = subjects;
        this.backend = backend;
        this.origin = origin;
        this.place = place;
        this.problems = problems;
        programs = subjects.stream()
                .map(subject -> subject.program().assuring(ran("This text") + TRUSTED))
                .toList();
    }

    private static String ran(String what) {
        return what + " was compiled, and at seeded points it agreed with " + REFERENCE + ".";
    }

    List<Program> unchecked() {
        return programs.stream()
                .map(program -> program.assuring(
                        "This code was NOT CHECKED against the reference, because it was generated as unchecked."))
                .toList();
    }

    /** @throws Mismatch if a class differs from the reference */
    List<Program> checked() {
        Optional<Backend.Loaded> own = load(backend);
        boolean single = backend.precision() == Precision.SINGLE;
        // Floats are too coarse for a strict check, so the same program runs in Java too.
        Optional<Backend.Loaded> twin = !(backend instanceof JavaBackend) && (single || own.isEmpty())
                ? load(new JavaBackend("twin"))
                : Optional.empty();
        return IntStream.range(0, programs.size())
                .mapToObj(k -> assured(subjects.get(k), programs.get(k), own, twin))
                .toList();
    }

    private Optional<Backend.Loaded> load(Backend target) {
        try {
            return Optional.of(target.loadAsWritten(programs, origin));
        } catch (BadInput failure) {
            Problem cause = failure.problems().get(0);
            if (canRun(target))
                throw new Mismatch(place, "the code of this spec does not compile", List.of(cause.message()));
            problems.warning(
                    cause.place(),
                    "the generated " + (target instanceof JavaBackend ? "Java" : "C")
                            + " was not run beside the reference: " + cause.message());
            return Optional.empty();
        }
    }

    /** Whether the target works here without any of our classes. */
    private boolean canRun(Backend target) {
        try {
            target.loadAsWritten(List.of(), origin);
            return true;
        } catch (BadInput failure) {
            return false;
        }
    }

    private Program assured(
            Subject subject, Program program, Optional<Backend.Loaded> own, Optional<Backend.Loaded> twin) {
        boolean single = backend.precision() == Precision.SINGLE;
        Set<String> untried = new LinkedHashSet<>();
        String ofTheText = "This code was NOT CHECKED against the reference, for want of a compiler.";
        String ofTheTwin = "";
        try {
            if (twin.isPresent()) {
                untried.addAll(Examination.of(
                        subject,
                        () -> twin.get().create(program),
                        single ? Tolerance.SINGLE_IN_DOUBLES : Tolerance.DOUBLE,
                        place));
                ofTheTwin = " " + ran("The same program in Java");
            }
            if (own.isPresent()) {
                untried.addAll(Examination.of(
                        subject, () -> own.get().create(program), single ? Tolerance.SINGLE : Tolerance.DOUBLE, place));
                return program.assuring(ran("This text") + limits(untried));
            }
        } catch (Unsupported unsupported) {
            String because = (ofTheTwin.isEmpty() ? "" : " in single precision") + ", because " + unsupported.reason();
            problems.warning(place, subject.name() + " was not checked against the reference" + because);
            ofTheText = "This code was NOT CHECKED against the reference" + because + ".";
        }
        return program.assuring(ofTheText + (ofTheTwin.isEmpty() ? "" : ofTheTwin + limits(untried)));
    }

    private static String limits(Set<String> untried) {
        return (untried.isEmpty() ? "" : " What could not be tried is " + String.join(", and ", untried) + ".")
                + TRUSTED;
    }
}

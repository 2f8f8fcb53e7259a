package dev.liegen.internal.check;

import com.google.common.base.Suppliers;
import com.google.common.collect.Streams;
import dev.liegen.internal.compile.Backend;
import dev.liegen.internal.compile.DeepStack;
import dev.liegen.internal.compile.JavaBackend;
import dev.liegen.internal.ir.Program;
import dev.liegen.internal.numeric.Precision;
import dev.liegen.internal.reference.Unsupported;
import dev.liegen.internal.spec.BadInput;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.Problem;
import dev.liegen.internal.spec.Problems;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * One spec's classes. Each is printed with the claim that it passed, and that very text is compiled and
 * run. Then only its claim is rewritten, to say what was done.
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
        // Whichever class needs the code first compiles all, while the reference goes ahead with the others.
        Supplier<Compiled> compiled = Suppliers.memoize(this::compile);
        List<Claim> claims = DeepStack.together(IntStream.range(0, programs.size())
                .mapToObj(k -> new FutureTask<>(() -> claim(subjects.get(k), programs.get(k), compiled)))
                .toList());
        claims.forEach(claim -> claim.warning().ifPresent(warning -> problems.warning(place, warning)));
        return Streams.zip(programs.stream(), claims.stream().map(Claim::sentences), Program::assuring)
                .toList();
    }

    /** Floats are too coarse for a strict check, so the same program runs in Java too; as it does for want of a C compiler. */
    private Compiled compile() {
        Optional<Backend.Loaded> own = load(backend);
        boolean needsTwin =
                !(backend instanceof JavaBackend) && (backend.precision() == Precision.SINGLE || own.isEmpty());
        return new Compiled(own, needsTwin ? load(new JavaBackend("twin")) : Optional.empty());
    }

    private record Compiled(Optional<Backend.Loaded> own, Optional<Backend.Loaded> twin) {}

    private record Claim(String sentences, Optional<String> warning) {}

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

    private Claim claim(Subject subject, Program program, Supplier<Compiled> compiled) {
        boolean single = backend.precision() == Precision.SINGLE;
        Optional<Examination.Gaps> ofTheTwin = Optional.empty();
        Optional<String> because = Optional.empty();
        try {
            if (!(backend instanceof JavaBackend))
                ofTheTwin = compiled.get()
                        .twin()
                        .map(java -> Examination.of(
                                subject,
                                () -> java.create(program),
                                single ? Tolerance.SINGLE_IN_DOUBLES : Tolerance.DOUBLE,
                                place));
            // Java is examined while it compiles.
            if (backend instanceof JavaBackend
                    ? JavaBackend.hasCompiler()
                    : compiled.get().own().isPresent()) {
                Examination.Gaps gaps = Examination.of(
                        subject,
                        () -> compiled.get().own().orElseThrow().create(program),
                        single ? Tolerance.SINGLE : Tolerance.DOUBLE,
                        place);
                return new Claim(ran("This text") + limits(gaps), because);
            }
        } catch (Unsupported unsupported) {
            because = Optional.of(
                    (ofTheTwin.isEmpty() ? "" : " in single precision") + ", because " + unsupported.reason());
        }
        return new Claim(
                "This code was NOT CHECKED against the reference" + because.orElse(", for want of a compiler") + "."
                        + ofTheTwin
                                .map(gaps -> " " + ran("The same program in Java") + limits(gaps))
                                .orElse(""),
                because.map(reason -> subject.name() + " was not checked against the reference" + reason));
    }

    private static String limits(Examination.Gaps gaps) {
        String branches = gaps.untaken() == 0
                ? " All of its " + gaps.branches() + " branches were taken."
                : " Of its " + gaps.branches() + " branches, " + gaps.untaken()
                        + (gaps.untaken() == 1 ? " was" : " were") + " never taken.";
        return (gaps.branches() == 0 ? "" : branches)
                + (gaps.untried().isEmpty()
                        ? ""
                        : " What could not be tried is " + String.join(", and ", gaps.untried()) + ".")
                + TRUSTED;
    }
}

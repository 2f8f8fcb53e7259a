package dev.liegen.internal.cli;

import dev.liegen.internal.check.Mismatch;
import dev.liegen.internal.compile.DeepStack;
import dev.liegen.internal.design.Design;
import dev.liegen.internal.numeric.Precision;
import dev.liegen.internal.ship.SpecFolder;
import dev.liegen.internal.spec.ModelSpec;
import dev.liegen.internal.spec.Overrides;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.Problem;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.Spec;
import dev.liegen.internal.spec.SpecFiles;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** What the commands share: --set, and how problems become messages and exit codes. */
abstract class Subcommand implements Callable<Integer> {
    @picocli.CommandLine.Spec
    @SuppressWarnings("NullAway.Init") // picocli sets it.
    CommandSpec command;

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            description =
                    "Another value for a parameter or for sample_time; model.NAME or plant.NAME changes one side alone.")
    List<String> assignments = new ArrayList<>();

    private final Set<Problem> told = new HashSet<>();

    /** Returns the exit code. */
    abstract int run(SpecFiles files);

    PrintWriter out() {
        return command.commandLine().getOut();
    }

    PrintWriter err() {
        return command.commandLine().getErr();
    }

    /** Prints the problems so far, ahead of long work. */
    final void tell(Problems problems) {
        problems.all().stream().filter(told::add).forEach(err()::println);
    }

    @Override
    public Integer call() {
        return once(file -> {});
    }

    final int once(Consumer<Path> opening) {
        Problems problems = new Problems();
        try {
            return DeepStack.call(() ->
                    problems.attempt(own -> run(new SpecFiles(own, opening))).orElse(2));
        } catch (Mismatch mismatch) {
            err().println(mismatch.problem());
            return 3;
        } catch (OutOfMemoryError e) {
            err().println(
                            "liegen ran out of memory; give it more, as with LIEGEN_OPTS=-Xmx4g, or make the model smaller");
            return 2;
        } catch (RuntimeException | StackOverflowError e) {
            err().println("liegen has a fault; please report this, with the files that you gave it:");
            e.printStackTrace(err());
            return 3;
        } finally {
            out().flush();
            tell(problems);
            told.clear();
        }
    }

    /** Checks each spec of one kind in a folder, and returns the exit code. */
    final <T extends Spec> int each(
            Path folder, Class<T> kind, SpecFiles files, BiFunction<T, SpecFiles, List<Problem>> check) {
        AtomicInteger count = new AtomicInteger();
        List<Problem> failures =
                SpecFolder.each(SpecFolder.specs(folder, files.problems()), kind, files, (spec, own) -> {
                    count.incrementAndGet();
                    return check.apply(spec, own);
                });
        failures.forEach(err()::println);
        if (count.get() == 0 && files.problems().errors() == 0)
            files.problems()
                    .warning(Place.of(folder), "no file here is for " + command.name() + ", so nothing was checked");
        files.problems().check();
        return failures.isEmpty() ? 0 : 1;
    }

    /** The model in a file, with the values of --set. Its errors that leave the normal form whole do not end the run. */
    final Design design(Path file, SpecFiles files, Precision precision) {
        Overrides overrides = new Overrides(assignments, files.problems());
        Design design = Design.unchecked(files.read(file, ModelSpec.class), overrides, precision, files.problems());
        overrides.reportUnused();
        return design;
    }
}

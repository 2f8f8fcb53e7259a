package dev.liegen.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.liegen.internal.compile.Staging;
import dev.liegen.internal.report.Json;
import dev.liegen.internal.sim.report.TuningReport;
import dev.liegen.internal.sim.scenario.Request;
import dev.liegen.internal.sim.scenario.Scenario;
import dev.liegen.internal.sim.study.Fleet;
import dev.liegen.internal.sim.study.Seeds;
import dev.liegen.internal.sim.study.Tuning;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.ModelSpec;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Overrides;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.SpecFiles;
import dev.liegen.internal.spec.Words;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "tune",
        description = "Searches parameters of the model for the values under which a scenario passes best.")
final class TuneCommand extends Subcommand {
    private static final Pattern RANGE = Pattern.compile("\\s*(?:model\\.)?([^=\\s]+)\\s*=(.+?)\\.\\.(.+)");
    private static final int CANDIDATES_FOR_EACH = 160;
    private static final int MOST_SEEDS = 100_000;

    @Mixin
    Flights flights = new Flights();

    @Option(
            names = "--of",
            paramLabel = "NAME=LOW..HIGH",
            required = true,
            split = ",(?![^(]*\\))",
            splitSynopsisLabel = ",",
            description = "The model's parameters to search, each with its range.")
    List<String> ranges = new ArrayList<>();

    @Option(
            names = "--seeds",
            paramLabel = "FIRST..LAST",
            description = "The seeds to search on; the result is judged on those that follow. Default: 1..20.")
    @Nullable
    String seeds;

    @Option(
            names = "--candidates",
            paramLabel = "COUNT",
            description = "About how many sets of values to try. Default: 160 for each parameter.")
    @Nullable
    Integer candidates;

    @Option(names = "--json", description = "Print the result as JSON.")
    boolean json;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Write the values as a model file based on the original. In a folder it is tuned.yaml.")
    @Nullable
    Path out;

    @Override
    int run(SpecFiles files) {
        Problems problems = files.problems();
        List<Matcher> parts = ranges.stream().map(RANGE::matcher).toList();
        for (int i = 0; i < parts.size(); i++)
            if (!parts.get(i).matches())
                problems.error(Place.of("--of " + ranges.get(i)), "write a range as name=low..high");
        if (candidates != null && candidates < 1)
            problems.error(Place.of("--candidates"), "the number of candidates must be positive");
        Optional<Seeds> given = Optional.ofNullable(seeds).map(Seeds::parse);
        if (given.filter(range -> range.count() > MOST_SEEDS).isPresent())
            problems.error(Place.of("--seeds"), "this passes the limit of " + MOST_SEEDS + " seeds; search on fewer");
        Optional<Path> file = Optional.ofNullable(out)
                .map(path -> path.toString().matches("(?is).*\\.ya?ml") ? path : path.resolve("tuned.yaml"));
        file.ifPresent(path -> Stream.of(path, ofEstimator(path)).forEach(each -> refuseToOverwrite(each, problems)));
        problems.check();

        List<String> open = parts.stream()
                .map(part -> Overrides.Side.MODEL.qualified(part.group(1)))
                .toList();
        Scenario scenario = flights.load(
                files, new Request(assignments, flights.controllers, flights.target.backend(), open, false, true));
        List<Tuning.Axis> axes =
                parts.stream().map(part -> axis(part, scenario, problems)).toList();
        if (Set.copyOf(open).size() < open.size())
            problems.error(Place.of("--of"), "a parameter is named twice; give each one range");
        file.filter(path -> isBase(path, scenario) || isBase(ofEstimator(path), scenario))
                .ifPresent(path -> problems.error(
                        Place.of(path), "the scenario's model is read from this file; write to another"));
        problems.check();

        for (String name : open)
            scenario.variation
                    .replacing(name)
                    .ifPresent(entry -> problems.warning(
                            entry.place(),
                            "this draw replaces whatever value tune tries for " + name
                                    + "; vary it by a percentage, or leave it out of --of"));
        tell(problems);
        Tuning.Result result;
        try (Fleet fleet = new Fleet(scenario, Flights.cores())) {
            Seeds range = given.orElse(new Seeds(1, scenario.isRandom() ? 20 : 1));
            result = new Tuning(
                            fleet,
                            axes,
                            range,
                            candidates != null ? candidates : CANDIDATES_FOR_EACH * axes.size(),
                            Flights.progress(err()))
                    .run();
        }
        TuningReport report = new TuningReport(scenario, axes, result);
        out().print(json ? Json.pretty(report.json()) : report.text());
        file.ifPresent(path -> write(path, report));
        scenario.doubts.all().forEach(doubt -> problems.warning(doubt.place(), doubt.message()));
        result.doubts().forEach(doubt -> problems.warning(Place.of(flights.file), doubt));
        result.failing().forEach(err()::println);
        if (!result.searched().passes())
            err().println(
                            flights.file
                                    + ": no values were found that pass on every seed; widen the ranges, name other parameters, or try more --candidates");
        else if (!result.fresh().passes())
            problems.warning(
                    Place.of(flights.file), "the tuned values fail on some fresh seeds; search on more with --seeds");
        return result.searched().passes() ? 0 : 1;
    }

    private static Tuning.Axis axis(Matcher range, Scenario scenario, Problems problems) {
        Place place = Place.of("--of " + range.group());
        String name = range.group(1);
        ToDoubleFunction<String> number = text -> scenario.wiring.nominal(Formula.parse(text, place.file(), problems));
        Tuning.Axis axis =
                new Tuning.Axis(name, number.applyAsDouble(range.group(2)), number.applyAsDouble(range.group(3)));
        ModelSpec model = scenario.wiring.design.model.spec;
        List<String> parameters = Stream.concat(Stream.of(model), model.sensing().stream())
                .flatMap(one -> Name.texts(one.parameters().names()).stream())
                .toList();
        if (!parameters.contains(name))
            problems.error(
                    place, Words.quote(name) + " is not a parameter of the model; " + Words.suggest(name, parameters));
        else scenario.wiring.knobs.check(new Name(Overrides.Side.MODEL.qualified(name), place), problems);
        if (axis.low() >= axis.high()) problems.error(place, "the range is empty; put its lower end first");
        return axis;
    }

    private static void refuseToOverwrite(Path file, Problems problems) {
        try (InputStream in = Files.newInputStream(file)) {
            if (!new String(in.readNBytes(100), UTF_8).startsWith(TuningReport.HEADER))
                problems.error(
                        Place.of(file), "tune did not write this file, and will not overwrite it; choose another name");
        } catch (IOException absent) {
            // There is nothing to lose.
        }
    }

    /** The new file is based on the model, so it can be neither that nor one of its bases. */
    private static boolean isBase(Path file, Scenario scenario) {
        List<Path> read = new ArrayList<>();
        new SpecFiles(new Problems(), read::add).read(scenario.wiring.design.model.spec.file());
        return read.stream()
                .anyMatch(path -> path.toAbsolutePath()
                        .normalize()
                        .equals(file.toAbsolutePath().normalize()));
    }

    /** Where the values go for an estimator that is another model's. */
    private static Path ofEstimator(Path file) {
        return file.resolveSibling(String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", ".estimator$0"));
    }

    private void write(Path file, TuningReport report) {
        Path folder = requireNonNull(file.toAbsolutePath().getParent());
        Staging.write(
                folder,
                report.modelFiles(
                        folder,
                        String.valueOf(file.getFileName()),
                        String.valueOf(ofEstimator(file).getFileName())));
        err().println("Wrote " + file);
    }
}

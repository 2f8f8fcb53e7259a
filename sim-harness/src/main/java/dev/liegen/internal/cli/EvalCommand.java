package dev.liegen.internal.cli;

import static java.util.Objects.requireNonNull;

import dev.liegen.internal.analysis.Terms;
import dev.liegen.internal.analysis.Terms.Term;
import dev.liegen.internal.compile.Backend;
import dev.liegen.internal.compile.Evaluator;
import dev.liegen.internal.design.Design;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.model.Scope;
import dev.liegen.internal.report.Json;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.SpecFiles;
import dev.liegen.internal.spec.Table;
import dev.liegen.runtime.NormalForm;
import dev.liegen.runtime.Status;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "eval", description = "Evaluates the normal form at points, with the compiled generated class.")
final class EvalCommand extends Subcommand {
    @Parameters(paramLabel = "MODEL", description = "A model file.")
    Path model = Path.of("");

    @Option(
            names = "--at",
            paramLabel = "POINTS",
            required = true,
            description = "A JSON list of points, each with a number for every state and signal.")
    Path points = Path.of("");

    @Mixin
    TargetOptions target = new TargetOptions();

    @Override
    int run(SpecFiles files) {
        Problems problems = files.problems();
        List<Table<Formula>> given = files.points(points);
        Backend backend = target.backend();
        Design design = design(model, files, backend.precision());
        if (design.model.outputs.isEmpty())
            throw problems.fatal(
                    design.model.spec.name().place(),
                    "this model has no outputs, and so no normal form to evaluate; add 'outputs'");
        if (!design.isWhole()) problems.check();
        Evaluator evaluator = new Evaluator(design, backend);
        List<Map<String, Double>> values = given.stream()
                .map(point -> read(point, design.model, evaluator, problems))
                .toList();
        problems.check();
        List<Map<String, Object>> results = new ArrayList<>();
        for (int i = 0; i < values.size(); i++) {
            Map<String, Double> point = values.get(i);
            NormalForm form = evaluator.at(name -> requireNonNull(point.get(name)));
            if (form.status() != Status.OK)
                problems.warning(
                        given.get(i).place(), "this point lies outside the model's domain, so some terms are null");
            results.add(terms(design.terms, form));
        }
        out().print(Json.pretty(Json.object("relative_degree", design.terms.degrees(), "points", results)));
        return 0;
    }

    private static Map<String, Double> read(Table<Formula> point, Model model, Evaluator evaluator, Problems problems) {
        // No term depends on an input or a disturbance, so a point may hold them.
        point.allow(
                Stream.concat(
                                evaluator.names().stream(),
                                Stream.of(
                                                model.inputVariables(),
                                                model.disturbances,
                                                model.references,
                                                List.of(model.graph.time))
                                        .flatMap(List::stream)
                                        .map(v -> v.name))
                        .toList(),
                "a state, a signal or a tunable parameter",
                problems);
        Scope numbers = new Scope(new Graph(), problems);
        Map<String, Double> values = new HashMap<>();
        for (String name : evaluator.names()) {
            point.get(name)
                    .map(formula -> numbers.constant(numbers.number(formula), formula.place()))
                    .or(() -> evaluator.fallback(name))
                    .ifPresentOrElse(
                            value -> values.put(name, value),
                            () -> problems.error(point.place(), "this point has no value for '" + name + "'; add one"));
        }
        return values;
    }

    private static Map<String, Object> terms(Terms terms, NormalForm form) {
        Map<String, Object> result = new LinkedHashMap<>();
        terms.matrices()
                .forEach((Term term, List<List<Expr>> rows) -> result.put(
                        term.key,
                        IntStream.range(0, rows.size())
                                .mapToObj(i -> term.isVector()
                                        ? term.read(form, i, 0)
                                        : IntStream.range(0, rows.get(i).size())
                                                .mapToObj(j -> term.read(form, i, j))
                                                .toList())
                                .toList()));
        return result;
    }
}

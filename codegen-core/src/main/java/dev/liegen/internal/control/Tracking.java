package dev.liegen.internal.control;

import dev.liegen.internal.calculus.Taylor;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.model.Tensor;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.ModelSpec;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** What an output follows: its reference with as many derivatives as are given, and the bandwidth of its poles. */
public record Tracking(List<Expr> reference, Expr bandwidth) {

    /** One for each output, or none for a model without tracking. */
    public static List<Expr> bandwidths(Model model) {
        return of(new Settings(model)).stream().map(Tracking::bandwidth).toList();
    }

    static List<Tracking> of(Settings gains) {
        Model model = gains.model;
        Problems problems = model.scope.problems;
        Table<ModelSpec.Tracked> table = model.spec.tracking();
        table.allow(Name.texts(model.spec.outputs().names()), "an output", problems);
        if (table.isEmpty() && model.spec.controllers().isEmpty()) return List.of();
        List<Tracking> all = new ArrayList<>();
        for (Name output : model.spec.outputs().names()) {
            Optional<ModelSpec.Tracked> tracked = table.get(output.text());
            if (tracked.isPresent()) {
                all.add(read(gains, tracked.get()));
            } else {
                problems.error(
                        table.isEmpty() ? model.spec.controllers().place() : table.place(),
                        "the output " + output.quoted() + ", defined at " + output.place()
                                + ", is missing from 'tracking'; give it {reference, bandwidth}");
                all.add(new Tracking(List.of(model.graph.undefined), model.graph.undefined));
            }
        }
        return all;
    }

    private static Tracking read(Settings gains, ModelSpec.Tracked tracked) {
        Model model = gains.model;
        Formula formula = tracked.reference();
        Tensor given = model.scope.tensor(formula.syntax());
        List<Expr> entries =
                given.shape() == Tensor.Shape.VECTOR ? given.entries() : List.of(model.scope.number(formula));
        Predicate<Expr> allowed = v -> v.equals(model.graph.time)
                || model.references.contains(v)
                || model.signals.contains(v)
                || model.parameters.contains(v);
        Expr bandwidth = gains.positive(tracked.bandwidth(), "the bandwidth");
        if (model.parameters.value(bandwidth.times(model.sampleTime.orElse(model.graph.zero))) >= 1) {
            model.scope.problems.warning(
                    tracked.bandwidth().place(),
                    "the bandwidth times sample_time is 1 or more, so the sampled loop may be unstable; lower one of them");
        }
        return new Tracking(
                entries.stream()
                        .map(
                                entry -> model.scope.restrict(
                                        entry,
                                        formula.place(),
                                        allowed,
                                        "a reference may use only t, references, signals and parameters; move feedback to 'outer_loop'"))
                        .toList(),
                bandwidth);
    }

    /** Derivative k of the reference. Past those given, the last is differentiated in t with all names held. */
    Expr derivative(int k) {
        int last = reference.size() - 1;
        Graph g = bandwidth.graph;
        return k <= last
                ? reference.get(k)
                : new Taylor(Map.of(g.time, g.one)).derivative(reference.get(last), k - last);
    }
}

package dev.liegen.internal.control;

import dev.liegen.internal.analysis.Terms;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Graph;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** From pseudo-controls to commands. Each method adds its actions to the routine that is being built. */
public interface Steering {
    List<Expr> commands(List<Expr> v);

    /** The same for any v. Its further variables move spare inputs without moving the outputs, and are best at 0. */
    CommandMap map();

    /** u = base + B^-1 (v + offset), or with spare inputs the solution nearest the preference. */
    static Steering solving(SampleContext sample, List<Expr> base, List<Expr> offset, Preference preference) {
        List<List<Expr>> b = sample.terms().get(Terms.Term.B);
        return b.size() == base.size()
                ? new Inversion(sample, base, offset)
                : new Allocation(sample, base, offset, preference);
    }

    /** Cancels the model: B u = v + ref^(r) - alpha + Gamma w_hat. */
    static Steering cancelling(SampleContext sample, List<Channel> channels, Preference preference) {
        Optional<Steering> torque = ComputedTorque.of(sample, channels);
        if (torque.isPresent()) return torque.get();
        Graph g = sample.builder().graph;
        List<Expr> offset = new ArrayList<>();
        for (int i = 0; i < channels.size(); i++) {
            Expr rejection = sample.estimates().isEmpty()
                    ? g.zero
                    : g.dot(sample.terms().get(Terms.Term.GAMMA).get(i), sample.estimates());
            offset.add(g.sum(List.of(
                    sample.terms().get(Terms.Term.ALPHA).get(i).get(0).negate(),
                    channels.get(i).referenceRate(),
                    rejection)));
        }
        return solving(sample, Collections.nCopies(sample.model().inputs.size(), g.zero), offset, preference);
    }

    static List<Expr> sum(List<Expr> a, List<Expr> b) {
        return IntStream.range(0, a.size())
                .mapToObj(i -> a.get(i).plus(b.get(i)))
                .toList();
    }
}

package dev.liegen.internal.reference;

import dev.liegen.internal.spec.FeedbackSpec;
import dev.liegen.internal.spec.Name;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;

/** The nominal command of lqr and place, n = u_ff - K [e; sums], and the step of its sums. */
record StateFeedback(ControlSystem system, FeedbackSpec spec, List<Findings.Gain> gains) {
    /** Of a command: a cut below this is rounding. */
    private static final double ROUNDING = 1e-12;

    /** The operating point of one design. */
    Scope point(Scope now, int design) {
        Map<String, Real> changed = new HashMap<>();
        spec.schedule()
                .rows()
                .forEach(row -> changed.put(
                        row.name().text(), now.value(row.value()).entries().get(design)));
        return system.resting(now, gains.get(design).trimmed(), changed);
    }

    /** Between what the two nearest designs have; beyond the ends, what those have. */
    private List<Real> scheduled(Scope at, boolean atTheGoal, IntFunction<List<Real>> ofDesign) {
        if (spec.schedule().isEmpty()) return ofDesign.apply(0);
        List<Real> points = at.value(spec.schedule().values().get(0)).entries();
        String entry = spec.schedule().names().get(0).text();
        Real present =
                spec.goal().get(entry).filter(goal -> atTheGoal).map(at::number).orElseGet(() -> at.variable(entry));
        int above = (int)
                points.stream().filter(point -> point.value <= present.value).count();
        if (above == 0 || above == points.size()) return ofDesign.apply(Math.max(0, above - 1));
        List<Real> low = ofDesign.apply(above - 1);
        return Matrices.plus(
                low,
                Matrices.scaled(
                        present.minus(points.get(above - 1))
                                .over(points.get(above).minus(points.get(above - 1))),
                        Matrices.minus(ofDesign.apply(above), low)));
    }

    private List<Real> resting(Scope at, List<String> names) {
        return scheduled(
                at,
                true,
                design -> names.stream().map(point(at, design)::variable).toList());
    }

    private List<List<Real>> matrix(Scope at, Function<Findings.Gain, List<List<Double>>> which) {
        return Matrices.list(
                which.apply(gains.get(0)).size(),
                i -> scheduled(
                        at,
                        false,
                        design -> which.apply(gains.get(design)).get(i).stream()
                                .map(at.arithmetic::constant)
                                .toList()));
    }

    private List<Real> goal(Scope at) {
        List<Real> resting = resting(at, system.states);
        return Matrices.list(
                resting.size(),
                i -> spec.goal().get(system.states.get(i)).map(at::number).orElse(resting.get(i)));
    }

    /** [e; sums]. */
    private List<Real> errors(Scope at) {
        List<Real> errors = new ArrayList<>(
                Matrices.minus(system.states.stream().map(at::variable).toList(), goal(at)));
        for (String angle : Name.texts(spec.angles()))
            errors.set(system.states.indexOf(angle), Elementary.wrap(errors.get(system.states.indexOf(angle))));
        spec.sums().forEach(sum -> errors.add(at.variable(sum.text())));
        return errors;
    }

    Real costToGo(Scope at) {
        List<Real> errors = errors(at);
        return Real.dot(errors, Matrices.apply(matrix(at, Findings.Gain::p), errors))
                .times(at.number(system.sampleTime.orElseThrow()));
    }

    private boolean regulates(Scope at) {
        return spec.when().map(when -> at.number(when).value != 0).orElse(true);
    }

    List<Real> nominal(Scope at) {
        if (!regulates(at))
            return system.inputs.stream()
                    .map(input -> spec.otherwise().get(input).map(at::number).orElse(at.arithmetic.zero))
                    .toList();
        return Matrices.minus(feedforward(at), Matrices.apply(matrix(at, Findings.Gain::k), errors(at)));
    }

    /** Time and the signals move, and the states are held. */
    private record Passing(List<String> states) implements Field {
        @Override
        public Real rate(Scope at, String variable) {
            return states.contains(variable) ? at.arithmetic.zero : at.rate(variable);
        }
    }

    private List<Real> feedforward(Scope at) {
        if (!spec.solvesFeedforward()) {
            List<Real> resting = resting(at, system.inputs);
            return Matrices.list(
                    resting.size(),
                    j -> spec.feedforward()
                            .get(system.inputs.get(j))
                            .map(at::number)
                            .orElse(resting.get(j)));
        }
        Scope there = at.with(system.states, goal(at));
        List<Real> lacking = Matrices.minus(
                at.along(new Passing(system.states)).derivatives(this::goal, 1),
                system.states.stream().map(there::rate).toList());
        List<List<Real>> columns = system.inputs.stream()
                .map(input -> system.states.stream()
                        .map(state -> new Field.Column(input).rate(there, state))
                        .toList())
                .toList();
        return Matrices.solve(
                Matrices.times(columns, Matrices.transposed(columns)), Matrices.apply(columns, lacking), pivot -> {});
    }

    /** Sum j rests where (n - u) . (-K_j e_j) is positive by more than 1e-9 of the product of those two lengths. */
    void sum(Scope at, Memory memory, List<Real> nominal, List<Real> commands) {
        if (spec.integrate().isEmpty()) return;
        List<Real> errors = errors(at);
        List<Real> summed = spec.integrate().stream()
                .map(state -> errors.get(system.states.indexOf(state.text())))
                .toList();
        List<List<Real>> gain = matrix(at, Findings.Gain::k);
        double[] cuts = new double[commands.size()];
        for (int j = 0; j < cuts.length; j++) {
            double cut = nominal.get(j).value - commands.get(j).value;
            double least = Math.max(system.findings.single() ? 1e-5 : ROUNDING, at.arithmetic.rounding())
                    * Math.abs(commands.get(j).value);
            if (Math.abs(cut) > least) cuts[j] = cut;
            // Near that threshold, the order of the operations decides.
            if (Math.abs(cut) > least / 10 && Math.abs(cut) < 10 * least) at.arithmetic.meetKink();
        }
        for (int k = 0; k < summed.size(); k++) {
            double along = 0;
            double cut = 0;
            double push = 0;
            for (int j = 0; j < cuts.length; j++) {
                double asked = -gain.get(j).get(system.states.size() + k).value * summed.get(k).value;
                along += cuts[j] * asked;
                cut = Math.hypot(cut, cuts[j]);
                push = Math.hypot(push, asked);
            }
            memory.rate(
                    OwnMemory.key(spec.sums().get(k).text()),
                    along > 1e-9 * cut * push || !regulates(at) ? at.arithmetic.zero : summed.get(k));
        }
    }
}

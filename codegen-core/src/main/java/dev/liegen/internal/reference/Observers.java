package dev.liegen.internal.reference;

import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.ModelSpec;
import dev.liegen.internal.spec.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * The extended state observers. With h_j = L_f^(j-1) h, eps = h - z_1 and z_(s+1) = L_f^s h:
 *
 * <pre>
 * z_j'   = z_(j+1) + L_G h_j u + L_Q h_j w_hat + binomial(s+1, j) o^j eps
 * w_hat' = Do^-1 [o^(s+1) eps]
 * </pre>
 */
record Observers(ControlSystem system, Arithmetic arithmetic, Memory memory) implements Machine {
    List<Real> estimates() {
        return system.estimates.stream()
                .map(name -> memory.get(name, arithmetic.zero))
                .toList();
    }

    /** Gives the memory the rates of this sample. */
    void observe(Scope at, List<Real> applied, List<Reading> readings) {
        List<List<Real>> matrix = new ArrayList<>();
        List<Real> corrections = new ArrayList<>();
        for (Table.Row<ModelSpec.Observing> observer : system.spec.observer().rows()) {
            String name = observer.name().text();
            Function<Scope, Real> h = moved -> moved.get(name).only();
            int s = system.findings.observerDegrees().get(matrix.size());
            List<Real> z = Matrices.list(
                    s + 1,
                    j -> j < s
                            ? memory.get("z " + j + name, ControlSystem.drift(at, h, j))
                            : ControlSystem.drift(at, h, s));
            Real gap = h.apply(at).minus(z.get(0));
            Real eps = observer.value().angle()
                            || system.isAngle(
                                    observer.name(), Formula.of(observer.name()).syntax())
                    ? Elementary.wrap(gap)
                    : gap;
            List<Real> c = ControlSystem.coefficients(at, observer.value().bandwidth(), s + 1);
            for (int j = 0; j < s; j++) {
                List<Real> disturbed = ControlSystem.across(at, system.disturbances, h, j);
                memory.rate(
                        "z " + j + name,
                        z.get(j + 1)
                                .plusProducts(ControlSystem.across(at, system.inputs, h, j), applied)
                                .plusProducts(disturbed, estimates())
                                .plus(c.get(s - j).times(eps)));
                int order = j + 1;
                if (order == s) matrix.add(disturbed);
                else
                    Reading.addAll(
                            readings,
                            Reading.Kind.RESIDUAL,
                            system.disturbances.stream()
                                    .map(w -> "the factor of " + w + " in derivative " + order + " of " + name)
                                    .toList(),
                            disturbed);
            }
            corrections.add(c.get(0).times(eps));
        }
        List<Real> rates = Matrices.solve(matrix, corrections, Reading.pivotsOf("Do", readings));
        for (int j = 0; j < rates.size(); j++) memory.rate(system.estimates.get(j), rates.get(j));
    }

    @Override
    public List<Reading> atFirst() {
        return system.constants(arithmetic, true);
    }

    @Override
    public List<Reading> step(Map<String, Double> values, UnaryOperator<List<Double>> sent) {
        if (system.isBad(values)) return List.of(Reading.status(Reading.BAD));
        Scope at = system.at(arithmetic, values);
        List<Reading> readings = new ArrayList<>();
        observe(
                at,
                system.inputs.stream()
                        .map(input -> system.given(arithmetic, values, input))
                        .toList(),
                readings);
        memory.advance(at.number(system.sampleTime.orElseThrow()));
        Reading.addAll(readings, Reading.Kind.ESTIMATE, system.estimates, estimates());
        return readings;
    }
}

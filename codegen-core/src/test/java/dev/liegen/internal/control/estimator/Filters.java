package dev.liegen.internal.control.estimator;

import dev.liegen.internal.Models;
import dev.liegen.internal.compile.Backend;
import dev.liegen.internal.compile.DeepStack;
import dev.liegen.internal.compile.Generator;
import dev.liegen.internal.design.Design;
import dev.liegen.internal.ir.Contract;
import dev.liegen.internal.ir.Program;
import dev.liegen.internal.spec.ModelSpec;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.SpecFiles;
import dev.liegen.runtime.Component;
import dev.liegen.runtime.Estimator;
import dev.liegen.runtime.Role;
import dev.liegen.runtime.Status;
import java.util.Map;

/** Estimators from text, compiled. */
final class Filters {
    /** A cart whose place is measured; the text goes on with the measurement's keys. */
    static final String CART = """
        model: Cart
        states: [x, v]
        inputs: [u]
        dynamics: {x: v, v: u}
        sample_time: 0.1
        estimator:
          process: {v: 0.5}
          measurements:
        """;

    private Filters() {}

    static Estimator of(String yaml, Backend backend) {
        return Models.inFile(
                yaml,
                file -> DeepStack.call(() -> {
                    Problems problems = new Problems();
                    Design design = Design.of(
                            new SpecFiles(problems).read(file, ModelSpec.class),
                            Models.noOverrides(),
                            backend.precision(),
                            problems);
                    Program program = new Generator(design)
                            .all().stream()
                                    .filter(one -> one.blueprint().contract() instanceof Contract.OfEstimator)
                                    .findFirst()
                                    .orElseThrow();
                    return (Estimator) Models.create(program, backend);
                }));
    }

    /** With every input at this value. */
    static Status step(Estimator estimator, double input, Map<String, Double> readings) {
        estimator.names(Role.INPUT).forEach(name -> Models.set(estimator, Role.INPUT, Map.of(name, input)));
        Models.set(estimator, Role.MEASUREMENT, readings);
        return estimator.step(0);
    }

    static double get(Component estimator, String name) {
        return Models.get(estimator, Role.ESTIMATE, name);
    }

    /** All that it reports. */
    static double[] shown(Component estimator) {
        return Models.all(estimator, Role.ESTIMATE);
    }
}

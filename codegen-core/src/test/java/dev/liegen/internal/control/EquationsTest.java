package dev.liegen.internal.control;

import static dev.liegen.internal.support.Golden.assertKept;

import dev.liegen.internal.Models;
import dev.liegen.internal.design.ControllerDesign;
import dev.liegen.internal.design.Design;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.ir.Action;
import dev.liegen.internal.ir.Blueprint;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a reviewer of a generated class is told: its description, the titles of its parts, and the equation above each line. */
class EquationsTest {
    private static String told(Blueprint blueprint) {
        List<String> lines = new ArrayList<>(blueprint.description());
        blueprint.routines().forEach((routine, actions) -> {
            lines.addAll(List.of("", routine.name()));
            for (Action<Expr> action : actions) {
                if (action instanceof Action.Section<Expr> section) lines.add("  " + section.title());
                if (action instanceof Action.Define<Expr> define
                        && !define.formula().isEmpty())
                    lines.add("    " + define.variable().name + " = " + define.formula());
                if (action instanceof Action.Solve<Expr> solve)
                    solve.rowNames().forEach(row -> lines.add("    " + row));
            }
        });
        lines.addAll(List.of(
                "",
                "Named where the optimiser leaves them: " + blueprint.labels().keySet(),
                "",
                ""));
        return String.join("\n", lines);
    }

    @ParameterizedTest
    @ValueSource(strings = {"tracking", "spare", "feedback", "linear-estimator", "extended-estimator", "fixed-gain"})
    void eachLawAndEstimatorGivesItsEquations(String name) throws IOException {
        Design design = Models.design(Path.of("src/test/golden/equations", name + ".yaml"));
        assertKept(
                "equations/" + name + ".txt",
                Stream.concat(
                                design.estimatorClass().stream(),
                                design.controllers.stream().map(ControllerDesign::blueprint))
                        .map(EquationsTest::told)
                        .collect(Collectors.joining()));
    }
}

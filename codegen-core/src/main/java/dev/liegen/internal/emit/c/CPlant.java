package dev.liegen.internal.emit.c;

import dev.liegen.internal.ir.Contract;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The statements that start a plant and step it, by the classical Runge-Kutta method, as the Java runtime's AbstractPlant does. */
record CPlant(Contract.OfPlant plant, CPrinter printer, String type) {
    /** Gives each state that follows the parameters its start. */
    String start() {
        String evaluate = type + "_evaluate(self, 0.0);";
        return plant.starts().isEmpty()
                ? evaluate
                : plant.starts().entrySet().stream()
                        .map(start -> printer.slot(start.getKey()) + " = " + printer.slot(start.getValue()) + ";\n")
                        .collect(Collectors.joining("", evaluate + "\n", evaluate));
    }

    String advance() {
        return """
                static const double when[4] = {0.0, 0.5, 0.5, 1.0};
                static const double weight[4] = {1.0, 2.0, 2.0, 1.0};
                double *const x[%1$s] = {%2$s};
                const double *const rate[%1$s] = {%3$s};
                double start[%1$s];
                double sum[%1$s];
                liegen_status status = LIEGEN_OK;
                for (int i = 0; i < %1$s; i++) {
                    start[i] = *x[i];
                    sum[i] = 0.0;
                }
                for (int stage = 0; stage < 4; stage++) {
                    %4$s_evaluate(self, t + (when[stage] * seconds));
                    for (int i = 0; i < %1$s; i++) {
                        sum[i] += weight[stage] * *rate[i];
                        *x[i] = start[i] + ((stage < 3) ? (when[stage + 1] * seconds * *rate[i]) : (seconds / 6.0 * sum[i]));
                    }
                }
                for (int i = 0; i < %1$s; i++) {
                    if (!isfinite(*x[i])) { status = LIEGEN_NOT_FINITE; }
                }
                %4$s_evaluate(self, t + seconds);
                return status;""".formatted(plant.states(), addresses(1), addresses(1 + plant.states()), type);
    }

    private String addresses(int first) {
        return IntStream.range(0, plant.states())
                .mapToObj(k -> (k % 4 == 0 ? "\n    &" : " &") + printer.slot(first + k))
                .collect(Collectors.joining(","));
    }
}

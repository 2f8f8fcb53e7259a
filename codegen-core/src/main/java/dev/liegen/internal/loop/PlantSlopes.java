package dev.liegen.internal.loop;

import dev.liegen.internal.calculus.Derivative;
import dev.liegen.internal.expr.Expr;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** A plant near a state, between a controller's commands and its measurements: x' = A x + B u and y = C x + D u. */
public final class PlantSlopes {
    /** A sensor or an actuator. Its delay is in samples. A sensor that {@code holds} gives its last value, unless it {@code reads} in this sample. */
    public record Link(double gain, double delay, boolean holds, boolean reads) {
        public Link(double gain, double delay) {
            this(gain, delay, false, true);
        }

        public static final Link DIRECT = new Link(1, 0);
    }

    final double[][] a;
    final double[][] b;
    final double[][] c;
    final double[][] d;
    final List<Link> sensors;
    final List<Link> actuators;

    /** {@code inputs} and {@code measured} stand in the order of the controller's commands and measurements. */
    public PlantSlopes(
            Map<Expr, Expr> rates,
            List<Expr> inputs,
            List<Expr> measured,
            ToDoubleFunction<Expr> value,
            List<Link> sensors,
            List<Link> actuators) {
        a = slopes(rates.values(), rates.keySet(), value);
        b = slopes(rates.values(), inputs, value);
        c = slopes(measured, rates.keySet(), value);
        d = slopes(measured, inputs, value);
        this.sensors = sensors;
        this.actuators = actuators;
    }

    private static double[][] slopes(
            Collection<Expr> functions, Collection<Expr> variables, ToDoubleFunction<Expr> value) {
        List<Derivative> partials = variables.stream().map(Derivative::by).toList();
        return functions.stream()
                .map(function -> partials.stream()
                        .map(partial -> partial.of(function))
                        .mapToDouble(value)
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Moves A and B half the way to those at the sample's end. */
    public void average(PlantSlopes end) {
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < a[i].length; j++) a[i][j] = (a[i][j] + end.a[i][j]) / 2;
            for (int j = 0; j < b[i].length; j++) b[i][j] = (b[i][j] + end.b[i][j]) / 2;
        }
    }

    /** A, B, C and D under those names. */
    public Map<String, double[][]> matrices() {
        return new TreeMap<>(Map.of("A", a, "B", b, "C", c, "D", d));
    }
}

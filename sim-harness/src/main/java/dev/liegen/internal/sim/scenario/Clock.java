package dev.liegen.internal.sim.scenario;

import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.expr.Op;
import dev.liegen.internal.expr.Rational;
import dev.liegen.internal.model.Model;
import dev.liegen.internal.model.Parameters;
import dev.liegen.internal.numeric.PreciseEvaluator;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.ScenarioSpec;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;

/**
 * The samples 0 to {@code samples} of a run, each with {@code steps} steps of the plant. Every time is the double nearest
 * to the exact product, so t == 0.9 happens.
 */
public final class Clock {
    /** In samples. */
    public static final int LONGEST_DELAY = 1_000_000;

    private static final double MOST_STEPS = 1e10;
    private static final double WHOLE = 0x1p53;

    private final Rational step;
    private final double sampleTime;
    private final long samples;
    private final int steps;
    private final boolean stepGiven;
    private final double numerator;
    private final double denominator;

    private Clock(Rational sampleTime, long samples, int steps, boolean stepGiven) {
        this.sampleTime = sampleTime.value();
        this.samples = samples;
        this.steps = steps;
        this.stepGiven = stepGiven;
        step = sampleTime.over(Rational.of(steps));
        numerator = step.numerator.doubleValue();
        denominator = step.denominator.doubleValue();
    }

    static Clock of(Wiring wiring) {
        Problems problems = wiring.problems;
        ScenarioSpec spec = wiring.spec;
        Model model = wiring.design.model;
        Expr written = model.parameters.fold(model.sampleTime.orElseThrow());
        Rational exact = written.op == Op.NUMBER
                ? written.constant
                : Rational.of(PreciseEvaluator.constant(written).orElseThrow().round(MathContext.DECIMAL128));
        double sampleTime = exact.value();
        double duration = wiring.constant(spec.duration(), "the duration");
        if (duration < sampleTime / 2)
            problems.error(
                    spec.duration().place(),
                    "the duration is shorter than a sample of "
                            + wiring.units.time().of(sampleTime) + "; lengthen it");

        Optional<Formula> step =
                spec.hardware().step().or(() -> wiring.plant.hardware().step());
        Parameters owner = spec.hardware().step().isPresent() ? wiring.parameters : wiring.plant.parameters();
        double steps = step.map(formula -> sampleTime
                        / wiring.parameters.frozen(owner.positive(formula, "step", false), formula.place(), "the step"))
                .orElse(1.0);
        if (Math.abs(steps - Math.rint(steps)) > 1e-9 * steps)
            problems.error(
                    step.orElseThrow().place(),
                    "sample_time, " + wiring.units.time().of(sampleTime)
                            + ", is not a whole number of steps; choose a step that divides it");
        if (duration / sampleTime * steps > MOST_STEPS || steps > Integer.MAX_VALUE)
            problems.error(
                    spec.duration().place(),
                    "the run passes the limit of 1e10 steps of the plant; shorten it, or lengthen the step");
        return new Clock(
                exact, (long) Math.rint(duration / sampleTime), Math.max(1, (int) Math.rint(steps)), step.isPresent());
    }

    public double sampleTime() {
        return sampleTime;
    }

    public long samples() {
        return samples;
    }

    public int steps() {
        return steps;
    }

    public double step() {
        return step.value();
    }

    /** Otherwise the harness divides each step as accuracy needs. */
    public boolean isStepGiven() {
        return stepGiven;
    }

    /** To the nearest step, with halves going up. */
    public long stepsIn(double seconds) {
        return (long) Math.floor(seconds / step() + 0.5 + 1e-9);
    }

    /** A time within rounding of a sample is that sample. */
    public long sampleAt(double time, RoundingMode side) {
        double exact = time / sampleTime;
        if (Math.abs(exact - Math.rint(exact)) < 1e-6) return (long) Math.rint(exact);
        return (long) (side == RoundingMode.CEILING ? Math.ceil(exact) : Math.floor(exact));
    }

    public double time(long sample) {
        return timeOfStep(sample * steps);
    }

    /** While both sides of the fraction are whole doubles, one division rounds once. */
    public double timeOfStep(long index) {
        double top = index * numerator;
        if (top < WHOLE && denominator < WHOLE) return top / denominator;
        return step.times(Rational.of(index)).value();
    }
}

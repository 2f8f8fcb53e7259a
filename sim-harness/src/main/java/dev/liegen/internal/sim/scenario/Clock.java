package dev.liegen.internal.sim.scenario;

import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.ScenarioSpec;
import dev.liegen.internal.spec.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** The samples 0 to {@code samples} of a run, each with {@code steps} steps of the plant. */
public record Clock(double sampleTime, long samples, int steps) {
    private static final double MOST_STEPS = 1e10;

    static Clock of(ScenarioSpec spec, Wiring rig) {
        Problems problems = rig.scope.problems;
        double sampleTime = rig.design.sampleTime();
        double duration = rig.constant(spec.duration());
        if (duration < sampleTime / 2)
            problems.error(
                    spec.duration().place(),
                    "the duration is shorter than a sample of " + Words.number(sampleTime) + " s; lengthen it");
        double steps = rig.plant
                .step()
                .map(step -> sampleTime
                        / rig.plant.scope().constant(rig.plant.scope().number(step), step.place()))
                .orElse(1.0);
        if (Math.abs(steps - Math.rint(steps)) > 1e-9 * steps) {
            problems.error(
                    rig.plant.step().orElseThrow().place(),
                    "sample_time, " + Words.number(sampleTime)
                            + " s, is not a whole number of steps; choose a step that divides it");
        }
        if (duration / sampleTime * steps > MOST_STEPS || steps > Integer.MAX_VALUE) {
            problems.error(
                    spec.duration().place(),
                    "the run passes the limit of 1e10 steps of the plant; shorten it, or lengthen the step");
        }
        return new Clock(sampleTime, (long) Math.rint(duration / sampleTime), (int) Math.rint(steps));
    }

    /** A time within rounding of a sample is that sample. */
    long sampleAt(double time, RoundingMode side) {
        double exact = time / sampleTime;
        if (Math.abs(exact - Math.rint(exact)) < 1e-6) return (long) Math.rint(exact);
        return (long) (side == RoundingMode.CEILING ? Math.ceil(exact) : Math.floor(exact));
    }

    /** The time of a sample as people would write it: 0.3, not 0.30000000000000004. */
    public double time(long sample) {
        return new BigDecimal(sample * sampleTime).round(new MathContext(14)).doubleValue();
    }
}

package dev.liegen.internal.sim.flight;

import dev.liegen.runtime.Role;
import dev.liegen.runtime.internal.AbstractPlant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Steps a plant, and checks its own error by step doubling: it takes the step again in twice as many pieces, and compares.
 * It checks now and then, and whenever a state moves more roughly than it did at any check before. Where no step was given,
 * it divides each step as accuracy needs.
 */
public final class Integrator implements Stepper {
    /** Of the largest value that a state has had: the error of one step that is aimed for. */
    private static final double AIM = 1e-6;
    /** The steps between two checks. A prime, so that the checks keep no beat with the samples. */
    private static final int CHECK_EVERY = 41;

    private static final int MOST_PIECES = 4_096;
    /** Halving the pieces multiplies the error by 16, so below this share of the aim it is safe. */
    private static final double FAR_BELOW_THE_AIM = 1.0 / 64;

    /** A step that was too coarse, with its error as a share of the state's size. {@code remedy} is a step that is fine enough, or NaN. */
    public record Trouble(String state, double time, double share, double remedy) {}

    private final AbstractPlant plant;
    private final List<String> names;
    private final double step;
    /** Whether the user gave the step, which is then flown as it is. */
    private final boolean fixed;

    private final int n;
    private final Roughness roughness;
    private final StepErrors errors;
    /** The state at the start of this step. */
    private final double[] start;
    /** The roughness up to which each state needs no check: twice the largest that a check has seen. */
    private final double[] checkedRoughness;
    /** Which states chattered in the last integration, of those not yet known to. */
    private final boolean[] chattering;

    private int pieces = 1;
    private int sinceCheck = CHECK_EVERY;

    Integrator(AbstractPlant plant, double step, boolean fixed) {
        this.plant = plant;
        this.step = step;
        this.fixed = fixed;
        names = plant.names(Role.STATE);
        n = names.size();
        roughness = new Roughness(plant, n);
        errors = new StepErrors(n);
        start = new double[n];
        checkedRoughness = new double[n];
        chattering = new boolean[n];
    }

    /** False if the state is no longer finite. */
    @Override
    public boolean advance(double t) {
        boolean due = ++sinceCheck >= CHECK_EVERY;
        if (pieces == 1) {
            if (plant.advanceWithin(t, step, checkedRoughness) && !due) return true;
            Arrays.setAll(start, plant::before);
            roughness.takeWholeStep();
            return check(t, state());
        }
        Arrays.setAll(start, i -> plant.get(1 + i));
        double[] end = integrate(t, pieces);
        for (int i = 0; i < n; i++) due |= !(roughness.of(i) <= checkedRoughness[i]) || !Double.isFinite(end[i]);
        return !due || check(t, end);
    }

    @Override
    public Optional<Trouble> trouble() {
        if (isFinite(state())) errors.see(state());
        return errors.trouble(names);
    }

    private double[] state() {
        double[] state = new double[n];
        for (int i = 0; i < n; i++) state[i] = plant.get(1 + i);
        return state;
    }

    private void restore(double[] state) {
        for (int i = 0; i < n; i++) plant.set(1 + i, state[i]);
    }

    private static boolean isFinite(double[] state) {
        for (double value : state) if (!Double.isFinite(value)) return false;
        return true;
    }

    /** Takes this step from its start, in so many pieces. */
    private double[] integrate(double t, int count) {
        restore(start);
        roughness.begin(count);
        for (int k = 0; k < count; k++) {
            plant.advance(t + k * step / count, step / count);
            roughness.addPiece();
        }
        for (int i = 0; i < n; i++)
            chattering[i] = !errors.of(i).chatters() && (plant.chattered(i) || (roughness.slides(i) && matters(i)));
        return state();
    }

    /** Whether a state's roughness could cause an error above the aim. */
    private boolean matters(int state) {
        double largest = Arrays.stream(state()).map(Math::abs).max().orElse(0);
        return roughness.of(state) * step
                > AIM * errors.size(state, plant.get(1 + state)) + errors.floor() + StepErrors.ROUNDING * largest;
    }

    private boolean check(double t, double[] coarse) {
        sinceCheck = 0;
        errors.see(start);
        for (int i = 0; i < n; i++)
            if (Double.isFinite(roughness.of(i)))
                checkedRoughness[i] = Math.max(checkedRoughness[i], 2 * roughness.of(i));
        double[] fine = integrate(t, 2 * pieces);
        double excess = excess(coarse, fine, fixed ? StepErrors.TOLERATED : AIM);
        if (excess <= 1 && pieces < Roughness.FEWEST_TO_SLIDE) lookForChatter(t);
        double[] kept = excess <= 1 ? coarse : refine(t, coarse, fine);
        if (excess < FAR_BELOW_THE_AIM && pieces > 1) use(pieces / 2);
        restore(kept);
        return isFinite(kept);
    }

    /** A sliding state can return to where it was in both of two coarse integrations, which then agree by chance. */
    private void lookForChatter(double t) {
        boolean jumps = false;
        for (int i = 0; i < n; i++) jumps |= !errors.of(i).chatters() && roughness.meetsAJump(i) && matters(i);
        if (!jumps) return;
        integrate(t, MOST_PIECES / 32);
        integrate(t, MOST_PIECES / 16);
        for (int i = 0; i < n; i++)
            if (chattering[i])
                errors.record(i, new StepErrors.Worst(roughness.of(i) * step / pieces, t, Double.NaN, true));
    }

    private void use(int count) {
        pieces = count;
        sinceCheck = CHECK_EVERY;
        Arrays.fill(checkedRoughness, 0);
    }

    /** The largest error over what is allowed. One no larger than twice what is on record has nothing new to tell. */
    private double excess(double[] coarse, double[] fine, double share) {
        if (!isFinite(coarse) || !isFinite(fine)) return Double.POSITIVE_INFINITY;
        double floor = errors.floor();
        double excess = 0;
        for (int i = 0; i < n; i++) {
            if (chattering[i] && roughness.of(i) * step > floor) return Double.POSITIVE_INFINITY;
            double known = share == AIM && fixed ? 0 : 2 * errors.of(i).error();
            excess = Math.max(
                    excess, Math.abs(coarse[i] - fine[i]) / Math.max(share * errors.size(i, fine[i]) + floor, known));
        }
        return excess;
    }

    /** Halves the pieces until they are fine enough, and returns the state to go on from. */
    private double[] refine(double t, double[] given, double[] halved) {
        double[] coarse = given;
        double[] fine = halved;
        int count = pieces;
        while (excess(coarse, fine, AIM) > 1 && 2 * count < MOST_PIECES) {
            count *= 2;
            coarse = fine;
            fine = integrate(t, 2 * count);
        }
        boolean mended = excess(coarse, fine, AIM) <= 1;
        if (mended && !fixed) {
            use(count);
            return coarse;
        }
        // A state that no step keeps finite is the plant's own end, and no fault of the integration.
        for (int i = 0; i < n && isFinite(fine); i++) {
            double error = chattering[i]
                    ? Math.max(Math.abs(given[i] - fine[i]), roughness.of(i) * step / pieces)
                    : Math.abs((fixed ? given[i] : coarse[i]) - fine[i]);
            StepErrors.Worst before = errors.of(i);
            if (!chattering[i] && (error <= before.error() || (before.chatters() && mended))) continue;
            errors.record(
                    i,
                    new StepErrors.Worst(
                            Double.isFinite(error) ? error : Double.MAX_VALUE / 4,
                            t,
                            mended ? step / count : Double.NaN,
                            before.chatters() || chattering[i]));
        }
        return fixed ? given : fine;
    }
}

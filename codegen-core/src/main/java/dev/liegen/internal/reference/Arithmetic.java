package dev.liegen.internal.reference;

import dev.liegen.internal.spec.Syntax;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/**
 * The arithmetic of one run. A noisy one disturbs every operation at random, so that the scatter of a few runs shows how
 * well a result is conditioned (Monte Carlo arithmetic; Parker, 1997).
 */
public final class Arithmetic {
    /** A run that takes more operations than this is given up. */
    private static final long MOST = 60_000_000;

    final Real zero = new Real(this, Fraction.of(0));
    /** The values of the constant expressions of each file. */
    final Map<Names, IdentityHashMap<Syntax, Value>> constants = new HashMap<>();
    /** How often a value was read that may change. An expression that leaves this count alone is constant. */
    long reads;

    /** A robot at the plain numbers of some states and parameters. Each input's column of G asks for it again. */
    final Map<List<Object>, RigidBodies> robots = new HashMap<>();

    final Guess guess;
    private final SplittableRandom random;
    private final double noise;
    private long operations;
    private int tags;
    private double largest = 1;
    private double smallest = 1;
    private boolean onKink;
    private boolean leavesKinks;
    boolean watched = true;

    private Arithmetic(long seed, double noise, Guess guess) {
        this.guess = guess;
        random = new SplittableRandom(seed);
        this.noise = noise;
    }

    public static Arithmetic plain() {
        return plain(Guess.NONE);
    }

    public static Arithmetic plain(Guess guess) {
        return new Arithmetic(0, 0, guess);
    }

    /** Each operation errs by up to this share of its operands. */
    public static Arithmetic noisy(long seed, double noise) {
        return new Arithmetic(seed, noise, Guess.NONE);
    }

    /** A noisy run beside this one. If this has met a kink, that one moves what it is given too, and so lands on some side of it. */
    public Arithmetic disturbed(long seed, double share) {
        Arithmetic other = new Arithmetic(seed, share, guess);
        other.leavesKinks = onKink;
        return other;
    }

    /** A value that the caller of a class sets. */
    Real given(double value, Real.Depends depends) {
        return measured(leavesKinks ? rounded(value, value == 0 ? 1 : value) : value, depends);
    }

    /** What a few operations may leave of terms that cancel, as a share of them. */
    double rounding() {
        return Math.max(1e-14, 30 * noise);
    }

    public long operations() {
        return operations;
    }

    /** Whether something was differentiated exactly on a kink. */
    public boolean hasMetAKink() {
        return onKink;
    }

    /** Whether so far all values lay between 1/range and range. */
    public boolean isTame(double range) {
        return largest < range && smallest > 1 / range;
    }

    /** Does some work, whose kinks and extremes count against the run or not. They do not where only the kind of a value is asked for. */
    <T> T watching(boolean counts, Supplier<T> work) {
        boolean before = watched;
        watched = counts;
        T result = work.get();
        watched = before;
        return result;
    }

    void spend(long count) {
        operations += count;
        if (operations > MOST) throw new Unsupported("the model is too large for the reference");
    }

    void meetKink() {
        onKink |= watched;
    }

    void underflow() {
        if (watched) smallest = 0;
    }

    /** For a new infinitesimal, which lies outside all that exist. */
    int nextTag() {
        return ++tags;
    }

    /** A result, whose rounding error is in proportion to the size. */
    double rounded(double value, double size) {
        spend(1);
        if (watched) largest = Math.max(largest, Math.abs(value));
        if (watched && value != 0) smallest = Math.min(smallest, Math.abs(value));
        if (noise == 0 || !Double.isFinite(size)) return value;
        // Code may take for 0 what is lost in rounding.
        if (Math.abs(value) < noise * Math.abs(size) && random.nextInt(4) == 0) return 0;
        return value + size * noise * (2 * random.nextDouble() - 1);
    }

    Real exactly(long whole) {
        return new Real(this, Fraction.of(whole));
    }

    /** A constant that a double holds only nearly. */
    Real constant(double value) {
        return measured(value, Real.Depends.ON_PARAMETERS);
    }

    Real measured(double value, Real.Depends depends) {
        return new Real(this, value, depends);
    }
}

package dev.liegen.internal.analysis;

import static dev.liegen.internal.analysis.SampledSystem.size;

import dev.liegen.internal.numeric.PreciseMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.ojalgo.RecoverableCondition;
import org.ojalgo.matrix.decomposition.LU;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.matrix.store.RawStore;

/** The discrete LQR gain behind a zero-order hold, in a bounded number of steps, and checked before it is given out. */
public final class Riccati {
    private static final int DOUBLINGS = 60;
    private static final int NEWTON_STEPS = 60;
    private static final int MOST_PRECISE = 40;

    private static final double ON_THE_CIRCLE = 1e-9;
    private static final double RESIDUAL = 1e-8;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Solution(double[][] gain, double[][] cost, List<Eigenvalues.Root> poles) {
        double radius() {
            return poles.stream().mapToDouble(Eigenvalues.Root::size).max().orElse(0);
        }

        public boolean isMarginal() {
            return radius() > 1 - ON_THE_CIRCLE;
        }
    }

    private final MatrixStore<Double> a;
    private final MatrixStore<Double> b;
    private final MatrixStore<Double> r;

    private Riccati(SampledSystem system, double[][] r) {
        a = system.a;
        b = system.b;
        this.r = RawStore.wrap(r);
    }

    /** The states that take part in a mode which does not decay and which no input moves. */
    public static List<Integer> unstabilisable(PreciseMatrix a, PreciseMatrix b) {
        return unmoved(a, b, root -> root.re() >= 0);
    }

    /** The states that take part in any mode which no input moves. */
    public static List<Integer> uncontrollable(PreciseMatrix a, PreciseMatrix b) {
        return unmoved(a, b, root -> true);
    }

    private static List<Integer> unmoved(PreciseMatrix a, PreciseMatrix b, Predicate<Eigenvalues.Root> matters) {
        PreciseMatrix.Reduced reached = b.transposed().reduced();
        for (int rank = -1; rank < reached.pivots().size(); ) {
            rank = reached.pivots().size();
            reached = reached.matrix()
                    .above(reached.matrix().times(a.transposed()))
                    .reduced();
        }
        // Its rows are the combinations of states that no input moves, and they have dynamics of their own.
        PreciseMatrix unmoved = reached.nullSpace().transposed();
        PreciseMatrix own = unmoved.times(a).columns(reached.free());
        List<Integer> stuck = Eigenvalues.blocks(own).stream()
                .filter(block -> Eigenvalues.of(own.rows(block).columns(block))
                        .map(roots -> roots.stream().anyMatch(matters))
                        .orElse(true))
                .flatMap(List::stream)
                .toList();
        return IntStream.range(0, a.rows)
                .filter(j -> stuck.stream().anyMatch(i -> !unmoved.isZero(i, j)))
                .boxed()
                .toList();
    }

    /** For the cost x'Qx + u'Ru per sample. Empty if no gain passes the check. */
    public static Optional<Solution> solve(SampledSystem system, double[][] q, double[][] r) {
        Riccati problem = new Riccati(system, r);
        return problem.inDoubles(RawStore.wrap(q)).or(() -> problem.inManyDigits(q));
    }

    private Optional<Solution> inDoubles(MatrixStore<Double> q) {
        try {
            Optional<Solution> direct = checked(doubling(q), q);
            return direct.isPresent() ? direct : checked(newton(q), q);
        } catch (RecoverableCondition singular) {
            return Optional.empty();
        }
    }

    /** The same doubling, for a plant that its inputs barely reach: its cost spans more digits than a double has. */
    private Optional<Solution> inManyDigits(double[][] q) {
        if (a.getRowDim() > MOST_PRECISE || !Double.isFinite(size(a) + size(b))) return Optional.empty();
        PreciseMatrix dynamics = PreciseMatrix.of(a.toRawCopy2D());
        PreciseMatrix input = PreciseMatrix.of(b.toRawCopy2D());
        PreciseMatrix price = PreciseMatrix.of(r.toRawCopy2D());
        PreciseMatrix identity = PreciseMatrix.of(identity(dynamics.rows).toRawCopy2D());
        PreciseMatrix power = dynamics;
        PreciseMatrix cost = PreciseMatrix.of(q);
        PreciseMatrix reach = price.solve(input.transposed()).map(input::times).orElse(null);
        for (int k = 0; reach != null && k < DOUBLINGS; k++) {
            double size = size(RawStore.wrap(power.doubles()));
            if (size < 1e-40) {
                PreciseMatrix left = input.transposed().times(cost);
                double[][] whole = cost.doubles();
                return left.times(input)
                        .plus(price)
                        .solve(left.times(dynamics))
                        .map(PreciseMatrix::doubles)
                        .flatMap(gain -> Eigenvalues.of(dynamics.minus(input.times(PreciseMatrix.of(gain))))
                                .map(poles -> new Solution(gain, whole, poles)))
                        .filter(found -> found.radius() < 1);
            }
            PreciseMatrix inverse = size < 1e50
                    ? reach.times(cost).plus(identity).solve(identity).orElse(null)
                    : null;
            if (inverse == null) break;
            PreciseMatrix damped = inverse.times(power);
            cost = cost.plus(power.transposed().times(cost).times(damped));
            reach = reach.plus(power.times(inverse.times(reach)).times(power.transposed()));
            power = power.times(damped);
        }
        return Optional.empty();
    }

    private static MatrixStore<Double> identity(int n) {
        return R064Store.FACTORY.makeIdentity(n);
    }

    private static MatrixStore<Double> divide(MatrixStore<Double> by, MatrixStore<Double> right)
            throws RecoverableCondition {
        LU<Double> lu = LU.R064.make(by);
        if (!Double.isFinite(size(by)) || !lu.decompose(by)) throw RecoverableCondition.newEquationSystemNotSolvable();
        return lu.getSolution(right).copy();
    }

    /** The structure-preserving doubling algorithm: step k gives the cost of 2^k samples. */
    private MatrixStore<Double> doubling(MatrixStore<Double> q) throws RecoverableCondition {
        MatrixStore<Double> power = a;
        MatrixStore<Double> reach = b.multiply(divide(r, b.transpose()));
        MatrixStore<Double> cost = q;
        for (int k = 0; k < DOUBLINGS && size(power) > 0 && size(power) < 1e50; k++) {
            MatrixStore<Double> coupling =
                    reach.multiply(cost).add(identity(a.getRowDim())).copy();
            MatrixStore<Double> damped = divide(coupling, power);
            MatrixStore<Double> next =
                    cost.add(power.transpose().multiply(cost).multiply(damped)).copy();
            if (Arrays.equals(next.toRawCopy1D(), cost.toRawCopy1D())) break;
            reach = reach.add(power.multiply(divide(coupling, reach)).multiply(power.transpose()))
                    .copy();
            power = power.multiply(damped);
            cost = next;
        }
        return cost;
    }

    /** Hewer's iteration from a gain that weighs every state. It also finds the unstable modes that Q does not see. */
    private MatrixStore<Double> newton(MatrixStore<Double> q) throws RecoverableCondition {
        MatrixStore<Double> cost = doubling(
                q.add(identity(a.getRowDim()).multiply(size(q) + size(r))).copy());
        for (int step = 0; step < NEWTON_STEPS && Double.isFinite(size(cost)); step++) {
            MatrixStore<Double> gain = gain(cost);
            MatrixStore<Double> closed = a.subtract(b.multiply(gain)).copy();
            cost = q.add(gain.transpose().multiply(r).multiply(gain)).copy();
            for (int k = 0; k < DOUBLINGS && size(closed) > 1e-30; k++) {
                cost = cost.add(closed.transpose().multiply(cost).multiply(closed))
                        .copy();
                closed = closed.multiply(closed);
            }
        }
        return cost;
    }

    private MatrixStore<Double> gain(MatrixStore<Double> cost) throws RecoverableCondition {
        MatrixStore<Double> left = b.transpose().multiply(cost);
        return divide(left.multiply(b).add(r).copy(), left.multiply(a));
    }

    /** Only if the cost solves the Riccati equation, entry by entry in its own units, and the loop does not grow. */
    private Optional<Solution> checked(MatrixStore<Double> cost, MatrixStore<Double> q) throws RecoverableCondition {
        if (!Double.isFinite(size(cost))) return Optional.empty();
        MatrixStore<Double> gain = gain(cost);
        MatrixStore<Double> closed = a.subtract(b.multiply(gain)).copy();
        MatrixStore<Double> residual = a.transpose()
                .multiply(cost)
                .multiply(closed)
                .add(q)
                .subtract(cost)
                .copy();
        int n = a.getRowDim();
        for (int k = 0; k < n * n; k++) {
            double scale = Math.sqrt(Math.abs(cost.doubleValue(k / n, k / n) * cost.doubleValue(k % n, k % n)))
                    + 1e-20 * size(cost);
            if (!(Math.abs(residual.doubleValue(k / n, k % n)) <= RESIDUAL * scale)) return Optional.empty();
        }
        return Eigenvalues.of(PreciseMatrix.of(closed.toRawCopy2D()))
                .map(poles -> new Solution(gain.toRawCopy2D(), cost.toRawCopy2D(), poles))
                .filter(found -> found.radius() < 1 + ON_THE_CIRCLE);
    }
}

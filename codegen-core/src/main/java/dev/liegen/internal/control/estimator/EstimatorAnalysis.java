package dev.liegen.internal.control.estimator;

import dev.liegen.internal.analysis.Discretisation;
import dev.liegen.internal.analysis.Eigenvalues;
import dev.liegen.internal.analysis.Placement;
import dev.liegen.internal.analysis.Poles;
import dev.liegen.internal.analysis.Riccati;
import dev.liegen.internal.analysis.SampledSystem;
import dev.liegen.internal.expr.Expr;
import dev.liegen.internal.numeric.PointValues;
import dev.liegen.internal.numeric.PreciseEvaluator;
import dev.liegen.internal.numeric.PreciseMatrix;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.DiagonalMatrix;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** An estimator near the operating point: what its measurements reveal, whether its step is stable, and its steady gain. */
public final class EstimatorAnalysis {
    private static final int SEARCHED_SUBSTEPS = 1_000_000;
    /** Of the variance that a reading finds, over its own. Ten digits are then left. */
    private static final double MOST_SURPRISE = 1e6;

    /** The entries of z that take part in a motion which no measurement shows. */
    public final List<String> unobservable = new ArrayList<>();
    /** For each measurement, its column of L, by the names of z. It has only what settles, as do the deviations and poles. */
    public final Map<String, Map<String, Double>> gains = new LinkedHashMap<>();
    /** After the correction. */
    public final Map<String, Double> deviations = new LinkedHashMap<>();
    /** Of the error, in rad/s. */
    public final List<Eigenvalues.Root> poles = new ArrayList<>();

    /** The angle by which the fastest swing moves in one Runge-Kutta step; 0 where the step is exact. */
    public double coarseness;

    public final EstimatorDesign design;
    /** The groups whose covariance needs no factors in double precision. */
    final Set<List<Integer>> wellConditioned = new HashSet<>();

    /** By the group. */
    final Map<List<Integer>, OpenStep> openSteps = new LinkedHashMap<>();

    private final EstimatorEquations equations;
    private final Problems problems;
    private final Place place;

    /** For a design without errors. Reports what it finds wrong. */
    public EstimatorAnalysis(EstimatorDesign design) {
        this.design = design;
        equations = design.equations;
        problems = design.model.scope.problems;
        place = equations.spec.place();
        equations.groups().forEach(group -> OpenStep.of(design, group).ifPresent(step -> openSteps.put(group, step)));
        int n = equations.z.size();
        PreciseEvaluator at = new PointValues(design.model.operatingPoint)
                .precisely(Stream.concat(equations.rates.stream(), equations.measured.stream())
                        .toList());
        Optional<PreciseMatrix> a = PreciseMatrix.of(equations.a, n, at);
        Optional<PreciseMatrix> h = PreciseMatrix.of(equations.h, n, at);
        if (a.isEmpty() || h.isEmpty()) {
            report(
                    "the rates or the measurements have no finite slope at the operating point, so nothing can be said of the estimator there; "
                            + "give an operating_point inside the model's domain");
            return;
        }
        Riccati.uncontrollable(a.get().transposed(), h.get().transposed())
                .forEach(i -> unobservable.add(equations.z.get(i).name));
        if (!unobservable.isEmpty())
            report("at the operating point the measurements cannot reveal "
                    + Words.list(unobservable.stream().map(Words::quote).toList())
                    + (design.hasFixedGain()
                            ? ", which is not observable there, so its pole cannot be placed"
                            : ", which is not observable there, so its estimate rests on the model and may drift")
                    + "; add a measurement, or choose an operating_point at which it shows");
        if (!equations.isLinear()) Eigenvalues.of(a.get()).ifPresent(this::checkStep);
        if (!design.hasFixedGain()) equations.groups().forEach(group -> settle(group, a.get(), h.get()));
        else if (unobservable.isEmpty()) placePoles(design.poles.orElseThrow());
    }

    private void report(String message) {
        if (design.hasFixedGain()) problems.error(place, message);
        else problems.warning(place, message);
    }

    private void checkStep(List<Eigenvalues.Root> modes) {
        coarseness = modes.stream()
                        .filter(mode -> Math.abs(mode.re()) < Math.abs(mode.im()))
                        .mapToDouble(Eigenvalues.Root::size)
                        .max()
                        .orElse(0)
                * design.seconds()
                / design.substeps;
        IntPredicate stable = substeps -> modes.stream()
                .allMatch(mode -> isStable(new Complex(mode.re(), mode.im()).multiply(design.seconds() / substeps)));
        if (stable.test(design.substeps)) return;
        int needed = IntStream.range(design.substeps, SEARCHED_SUBSTEPS)
                .filter(stable)
                .findFirst()
                .orElse(SEARCHED_SUBSTEPS);
        problems.error(
                equations.spec.substeps().map(Formula::place).orElse(place),
                "the estimator's step is unstable at the operating point, where the model has a mode at "
                        + Words.number(
                                modes.stream()
                                        .mapToDouble(Eigenvalues.Root::size)
                                        .max()
                                        .orElseThrow(),
                                3) + " " + design.model.spec.time().frequency() + "; give it 'substeps: " + needed
                        + "' or more, shorten sample_time, or leave that mode out of the model");
    }

    /** For x = a mode times the step: whether the mean and the covariance grow no faster than the mode, if it is too fast to follow. */
    private boolean isStable(Complex x) {
        Complex second = x.multiply(x.divide(2).add(1)).add(1);
        Complex fourth =
                second.add(x.multiply(x).multiply(x).multiply(x.divide(24).add(1.0 / 6)));
        return x.norm() <= 1 || fourth.norm() < Math.max(1, Math.exp(x.getReal()));
    }

    private void placePoles(Poles wanted) {
        String what = "the estimator's fixed gain";
        int before = problems.errors();
        double[][] a = design.builtIn(equations.a, what);
        double[] h = design.builtIn(equations.h, what)[0];
        List<double[][]> blocks =
                wanted.blocks(a.length, e -> design.user.parameters.designed(e, wanted.place(), what));
        if (problems.errors() > before) return;
        RealMatrix f = new Discretisation(a, design.seconds()).transition();
        Optional<double[]> gain = Placement.observerGain(a, h, design.seconds(), blocks)
                .filter(l -> Arrays.stream(l).allMatch(Double::isFinite));
        Optional<List<Eigenvalues.Root>> placed = gain.flatMap(
                        l -> SampledSystem.dual(f.getData(), new double[][] {f.preMultiply(h)})
                                .polesUnder(new double[][] {l}))
                .filter(all -> all.stream().allMatch(z -> z.size() < 1));
        if (placed.isEmpty()) {
            problems.error(
                    wanted.place(),
                    "no gain in working precision holds these poles; move them nearer the model's own, "
                            + "change sample_time, or give noise figures for a Kalman filter");
            return;
        }
        poles.addAll(Eigenvalues.inContinuousTime(placed.get(), design.seconds()));
        for (int i = 0; i < a.length; i++) keepGain(design.sensors.get(0), i, gain.orElseThrow()[i]);
    }

    private void keepGain(Sensor sensor, int state, double gain) {
        gains.computeIfAbsent(sensor.name().text(), absent -> new LinkedHashMap<>())
                .put(equations.z.get(state).name, gain);
    }

    /** With a reading of each sensor at every sample, P settles on the solution of the Riccati equation. L = P H' (H P H' + R)^-1. */
    private void settle(List<Integer> ordered, PreciseMatrix wholeA, PreciseMatrix wholeH) {
        List<Integer> group = ordered.stream().sorted().toList();
        List<Integer> rows = IntStream.range(0, design.sensors.size())
                .filter(k -> group.stream().anyMatch(design.sensors.get(k).holds()::get))
                .boxed()
                .toList();
        PreciseMatrix a = wholeA.rows(group).columns(group);
        PreciseMatrix measured = wholeH.rows(rows).columns(group);
        if (rows.isEmpty()
                || !Riccati.unstabilisable(a.transposed(), measured.transposed())
                        .isEmpty()) return;
        ToDoubleFunction<Expr> value = design.model.parameters::value;
        Discretisation sampled = new Discretisation(a.doubles(), design.seconds());
        RealMatrix h = MatrixUtils.createRealMatrix(measured.doubles());
        RealMatrix r = new DiagonalMatrix(rows.stream()
                .map(k -> design.sensors.get(k).variance())
                .mapToDouble(value)
                .toArray());
        RealMatrix q = sampled.noise(group.stream()
                        .map(design.process::get)
                        .mapToDouble(value)
                        .toArray())
                .product();
        if (isSteady(group, rows) && surprise(group, sampled.transition(), q, h, r) < MOST_SURPRISE)
            wellConditioned.add(ordered);
        Riccati.solve(SampledSystem.dual(sampled.transition().getData(), h.getData()), q.getData(), r.getData())
                .ifPresent(steady -> {
                    RealMatrix p = MatrixUtils.createRealMatrix(steady.cost());
                    DecompositionSolver innovations = new LUDecomposition(
                                    h.multiply(p).multiplyTransposed(h).add(r), Double.MIN_NORMAL)
                            .getSolver();
                    if (!innovations.isNonSingular()) return;
                    RealMatrix gain = innovations.solve(h.multiply(p)).transpose();
                    RealMatrix kept =
                            MatrixUtils.createRealIdentityMatrix(group.size()).subtract(gain.multiply(h));
                    RealMatrix corrected = kept.multiply(p)
                            .multiplyTransposed(kept)
                            .add(gain.multiply(r).multiplyTransposed(gain));
                    for (int i = 0; i < group.size(); i++) {
                        deviations.put(
                                equations.z.get(group.get(i)).name, Math.sqrt(Math.max(0, corrected.getEntry(i, i))));
                        for (int k = 0; k < rows.size(); k++)
                            keepGain(design.sensors.get(rows.get(k)), group.get(i), gain.getEntry(i, k));
                    }
                    poles.addAll(Eigenvalues.inContinuousTime(steady.poles(), design.seconds()));
                });
    }

    /** Whether its readings all come, with slopes and noise figures that never change, and reveal all of it. */
    private boolean isSteady(List<Integer> group, List<Integer> rows) {
        return group.stream()
                        .allMatch(i -> design.process.get(i).isConstant()
                                && design.firstVariances.get(i).isConstant()
                                && !unobservable.contains(equations.z.get(i).name))
                && rows.stream()
                        .map(design.sensors::get)
                        .allMatch(sensor -> !sensor.optional()
                                && sensor.gate().isEmpty()
                                && sensor.variance().isConstant()
                                && sensor.slopes().stream().allMatch(Expr::isConstant));
    }

    /** The most that H P H' / R can be, had the first samples brought no reading. Correlations that would cancel in it count in full. */
    private double surprise(List<Integer> group, RealMatrix f, RealMatrix q, RealMatrix h, RealMatrix r) {
        RealMatrix p = MatrixUtils.createRealDiagonalMatrix(group.stream()
                .map(design.firstVariances::get)
                .mapToDouble(PointValues::constant)
                .toArray());
        double most = 0;
        for (int sample = 0; sample <= group.size(); sample++) {
            for (int k = 0; k < h.getRowDimension(); k++) {
                double spread = 0;
                for (int i = 0; i < group.size(); i++)
                    spread += Math.abs(h.getEntry(k, i)) * Math.sqrt(p.getEntry(i, i));
                most = Math.max(most, spread * spread / r.getEntry(k, k));
            }
            p = f.multiply(p).multiplyTransposed(f).add(q);
        }
        return most;
    }
}

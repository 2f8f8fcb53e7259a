package dev.liegen.internal.sim.study;

import static java.util.Objects.requireNonNull;

import dev.liegen.internal.design.ControllerDesign;
import dev.liegen.internal.sim.flight.Flight;
import dev.liegen.internal.sim.flight.Judge;
import dev.liegen.internal.sim.flight.Trial;
import dev.liegen.internal.sim.scenario.Clock;
import dev.liegen.internal.sim.scenario.Expectation;
import dev.liegen.internal.spec.BadInput;
import dev.liegen.internal.spec.Overrides;
import dev.liegen.internal.spec.Problem;
import dev.liegen.internal.spec.ScenarioSpec;
import dev.liegen.internal.spec.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.analysis.MultivariateFunction;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.SimpleBounds;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.CMAESOptimizer;
import org.hipparchus.random.MersenneTwister;

/**
 * Searches parameters of the model with CMA-ES: for the most seeds passed, and then for the widest margin. The searches
 * are seeded and fixed in number, so the result is the same on any number of cores.
 */
public final class Tuning {
    private static final int SEARCHES = 2;
    private static final int FEWEST_FRESH_SEEDS = 40;
    private static final double FIRST_STEP = 0.25;
    /** What is flown is what is printed. */
    private static final MathContext DIGITS = new MathContext(4);

    /** A parameter of the model with its range. One that spans more than a factor of 10 is searched by its logarithm. */
    public record Axis(String name, double low, double high) {
        private boolean isLogarithmic() {
            return low > 0 && high > 10 * low;
        }

        double at(double share) {
            double value = isLogarithmic() ? low * StrictMath.pow(high / low, share) : low + share * (high - low);
            int more = Math.max(0, (int) StrictMath.log10(Math.abs(value) / (high - low)));
            return Math.max(
                    low,
                    Math.min(
                            high,
                            new BigDecimal(value)
                                    .round(new MathContext(DIGITS.getPrecision() + more))
                                    .doubleValue()));
        }

        double shareOf(double value) {
            double inside = Math.max(low, Math.min(high, value));
            return isLogarithmic()
                    ? StrictMath.log(inside / low) / StrictMath.log(high / low)
                    : (inside - low) / (high - low);
        }

        String knob() {
            return Overrides.Side.MODEL.qualified(name);
        }
    }

    /** {@code margin} is relative: that of the worst seed if all pass, and else the mean, in which failures are negative. */
    public record Score(Seeds seeds, long passed, double margin) {
        public boolean passes() {
            return passed == seeds.count();
        }

        double merit() {
            return passed + 0.499 * (1 + margin);
        }
    }

    /** {@code before} is the design as it stands, on the fresh seeds. {@code failing} are the expectations that the best values miss. */
    public record Result(
            Map<String, Double> parameters,
            Score searched,
            Score fresh,
            Score before,
            int candidates,
            List<String> doubts,
            List<Problem> failing) {}

    private record Candidate(Map<String, Double> parameters, Score score) {}

    private final Fleet fleet;
    private final List<Axis> axes;
    private final Seeds seeds;
    private final int budget;
    private final DoubleConsumer progress;
    private final AtomicInteger tried = new AtomicInteger();

    /** The budget counts candidates, each of which flies every seed. */
    public Tuning(Fleet fleet, List<Axis> axes, Seeds seeds, int budget, DoubleConsumer progress) {
        this.fleet = fleet;
        this.axes = axes;
        this.seeds = seeds;
        this.budget = budget;
        this.progress = progress;
    }

    public Result run() {
        Candidate best = Collections.max(
                fleet.map(SEARCHES, this::search),
                Comparator.comparingDouble(candidate -> candidate.score().merit()));
        Seeds fresh = new Seeds(
                seeds.last() + 1,
                seeds.last() + (fleet.scenario.isRandom() ? Math.max(FEWEST_FRESH_SEEDS, seeds.count()) : 1));
        List<String> doubts = fleet.scenario.controllers.stream()
                .flatMap(controller -> fly(controller, best.parameters(), seeds.first()).trouble().stream())
                .map(trouble -> "with these values the integration of '" + trouble.state() + "' is too coarse at t = "
                        + Words.number(trouble.time()) + "; simulate them to see the remedy")
                .toList();
        Result result = new Result(
                best.parameters(),
                best.score(),
                score(best.parameters(), fresh),
                score(Map.of(), fresh),
                tried.get(),
                doubts,
                failing(best));
        progress.accept(1);
        return result;
    }

    private List<Problem> failing(Candidate best) {
        List<Problem> failing = new ArrayList<>();
        for (ControllerDesign controller :
                best.score().passes() ? List.<ControllerDesign>of() : fleet.scenario.controllers) {
            List<Expectation> expectations = requireNonNull(fleet.scenario.expectations.get(controller));
            List<List<Judge.Outcome>> flown = fleet.map(
                    (int) seeds.count(),
                    k -> fly(controller, best.parameters(), seeds.first() + k).outcomes());
            for (int i = 0; i < expectations.size(); i++) {
                int index = i;
                long missed = flown.stream()
                        .filter(outcomes -> !outcomes.get(index).passed())
                        .count();
                if (missed > 0)
                    failing.add(new Problem(
                            expectations.get(i).place(),
                            "with the best values " + controller.name.quoted() + " still fails on " + missed + " of "
                                    + Words.count(seeds.count(), "seed") + ": "
                                    + expectations.get(i).text(),
                            false));
            }
        }
        return failing;
    }

    /** The first starts from the design as it stands, and the others from the middle of the ranges. */
    private Candidate search(int number) {
        int n = axes.size();
        double[] start = axes.stream()
                .mapToDouble(axis -> number == 0 ? axis.shareOf(fleet.scenario.wiring.knobs.nominal(axis.knob())) : 0.5)
                .toArray();
        int population = Math.max(8, 4 + (int) (3 * StrictMath.log(n)));
        int generations = Math.max(1, budget / SEARCHES / population);
        List<Candidate> best = new ArrayList<>(List.of(candidate(start)));
        MultivariateFunction merit = shares -> {
            Candidate candidate = candidate(shares);
            if (candidate.score().merit() > best.get(0).score().merit()) best.set(0, candidate);
            // Outside the box the edge is flown, and the distance leads back.
            return candidate.score().merit()
                    - Arrays.stream(shares)
                            .map(share -> Math.abs(share - inside(share)))
                            .sum();
        };
        double[] steps = DoubleStream.generate(() -> FIRST_STEP).limit(n).toArray();
        new CMAESOptimizer(generations, 0, true, 0, 0, new MersenneTwister(1 + number), false, null)
                .optimize(
                        MaxEval.unlimited(),
                        new ObjectiveFunction(merit),
                        GoalType.MAXIMIZE,
                        new InitialGuess(start),
                        SimpleBounds.unbounded(n),
                        new CMAESOptimizer.Sigma(steps),
                        new CMAESOptimizer.PopulationSize(population));
        return best.get(0);
    }

    private static double inside(double share) {
        return Double.isNaN(share) ? 0.5 : Math.max(0, Math.min(1, share));
    }

    private Candidate candidate(double[] shares) {
        Map<String, Double> parameters = new LinkedHashMap<>();
        for (int i = 0; i < shares.length; i++)
            parameters.put(axes.get(i).name(), axes.get(i).at(inside(shares[i])));
        progress.accept(Math.min(0.99, (double) tried.incrementAndGet() / budget));
        return new Candidate(parameters, score(parameters, seeds));
    }

    private Score score(Map<String, Double> parameters, Seeds which) {
        List<Double> margins = fleet.map(
                (int) which.count(),
                k -> fleet.scenario.controllers.stream()
                        .mapToDouble(controller -> margin(controller, parameters, which.first() + k))
                        .min()
                        .orElseThrow());
        long passed = margins.stream().filter(margin -> margin >= 0).count();
        DoubleStream all = margins.stream().mapToDouble(Double::doubleValue);
        return new Score(which, passed, (passed == which.count() ? all.min() : all.average()).orElseThrow());
    }

    private Flight.Result fly(ControllerDesign controller, Map<String, Double> parameters, long seed) {
        Map<String, Double> values = new HashMap<>();
        parameters.forEach((name, value) -> values.put(Overrides.Side.MODEL.qualified(name), value));
        return fleet.flight(controller)
                .fly(new Trial(seed, true, values, Map.of(), 0, 1), Flight.Detail.OUTCOMES, null);
    }

    /** Values from which no gain can be designed are as bad as a flight that is lost at once. */
    private double margin(ControllerDesign controller, Map<String, Double> parameters, long seed) {
        try {
            return margin(fly(controller, parameters, seed), controller);
        } catch (BadInput noDesign) {
            return -1;
        }
    }

    /** From 0 to 1 for a pass, and below 0 for a failure: lowest for a flight that is lost at once. */
    private double margin(Flight.Result result, ControllerDesign controller) {
        List<Expectation> expectations = requireNonNull(fleet.scenario.expectations.get(controller));
        double least = IntStream.range(0, expectations.size())
                .filter(i -> expectations.get(i).claim() != ScenarioSpec.Claim.LOST)
                .mapToDouble(i -> result.outcomes().get(i).margin())
                .filter(margin -> !Double.isNaN(margin))
                .min()
                .orElse(0);
        if (result.passed()) return Math.max(0, least);
        Clock clock = fleet.scenario.clock;
        return Double.isNaN(result.lostAt())
                ? -0.01 + 0.49 * Math.min(0, least)
                : -1 + 0.5 * result.lostAt() / clock.time(clock.samples());
    }
}

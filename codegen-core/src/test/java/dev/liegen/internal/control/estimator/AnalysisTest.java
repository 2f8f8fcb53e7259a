package dev.liegen.internal.control.estimator;

import static dev.liegen.internal.Marked.assertSays;
import static dev.liegen.internal.Models.assertNear;
import static org.assertj.core.api.Assertions.assertThat;

import dev.liegen.internal.Models;
import dev.liegen.internal.analysis.Eigenvalues;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An estimator near its operating point. */
class AnalysisTest {
    private static final String WALKS = "model: M\nparameters: {k: 1}\ntunable: [k]\nstates: [x, y]\nsample_time: 1\n";

    private static EstimatorAnalysis of(String rates, String estimator) {
        return Models.design(WALKS + "dynamics: {" + rates + "}\nestimator: {" + estimator + "}")
                .estimator
                .orElseThrow();
    }

    /** The readings of x weigh 1/3 + 2^2/6 = 1, and W = 1/2 then gives P = 1 before them and 1/2 after. Nothing reads y. */
    @Test
    void eachSensorHasItsGainAndWhatIsNotSeenHasNone() {
        EstimatorAnalysis found = of(
                "x: 0, y: 0",
                "process: {x: 0.5}, measurements: {one: {is: x, noise_power: 3}, two: {is: 2*x, noise_power: 6}}");
        assertThat(found.unobservable).containsExactly("y");
        assertThat(found.deviations).containsOnlyKeys("x");
        assertNear(
                new double[] {
                    found.gains.get("one").get("x"),
                    found.gains.get("two").get("x"),
                    found.deviations.get("x"),
                    found.poles.get(0).re()
                },
                "1/6, 1/6, sqrt(1/2), log(1/2)");
    }

    @Test
    void aDriftThatNoReadingShowsHasNoSteadyGain() {
        assertThat(of("x: 0, y: 0", "process: {x: 1, y: 1}, measurements: {sum: {is: x + y, deviation: 1}}").gains)
                .isEmpty();
    }

    /** For F = [[1, 1], [0, 1]], the poles 1/2 and 1/4 need L = (1 - 1/8, 1/2 3/4). */
    @Test
    void aFixedGainIsThatOfItsPoles() {
        EstimatorAnalysis found = of("x: y, y: 0", "measurements: [x], bandwidth: [log(2), log(4)]");
        assertNear(found.gains.get("x").values().stream().mapToDouble(l -> l).toArray(), "7/8, 3/8");
        assertNear(
                found.poles.stream().mapToDouble(Eigenvalues.Root::re).sorted().toArray(), "-log(4), -log(2)");
    }

    /** With T = 1 the deviation of x would be sqrt(1 + 2^2) after two samples without a reading. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
{is: x, deviation: 1} | | true
{is: x, deviation: 2.3e-3} | | true
{is: x, deviation: 2.2e-3} | | false
{is: 2*x, deviation: 4.6e-3} | | true
{is: -2*x, deviation: 4.4e-3} | | false
{is: x - y, deviation: 3.2e-3} | | false
{is: x, deviation: 1} | process: {y: 1e6} | false
{is: x, deviation: 1, optional: true} | | false
{is: x, deviation: 1, gate: 3} | | false
{is: x, deviation: k} | | false
{is: sin(x), deviation: 1} | | false
{is: x, deviation: 1} | process: {y: k} | false
{is: x, deviation: 1} | initial: {y: {deviation: k}} | false
""")
    void theCovarianceGoesWithoutFactorsOnlyWhereNoReadingCanSurpriseIt(String reading, String more, boolean plain) {
        assertThat(of("x: y, y: 0", "measurements: {m: " + reading + "}" + (more == null ? "" : ", " + more))
                        .wellConditioned)
                .hasSize(plain ? 1 : 0);
    }

    /** For a mode -a, the steps of the mean and the covariance are stable up to a T = 2.785. An undamped one has 2.83. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
x: -2.78*sin(x), y: x | false | 0
x: -2.79*sin(x), y: x | false | 2.79
x: -2.78*sin(x), y: x | true | 0
x: -2.79*sin(x), y: x | true | 2.79
x: 3*sin(x), y: x | false | 0
x: -2.8*sin(y), y: 2.8*x | true | 0
x: -2.9*sin(y), y: 2.9*x | true | 2.9
x: -2.8*sin(y), y: 2.8*x | false | 0
x: -2.9*sin(y), y: 2.9*x | false | 2.9
""")
    void aStepThatIsUnstableIsRefused(String rates, boolean fixed, String mode) {
        assertSays(
                WALKS + "dynamics: {" + rates + "}\n" + (mode.equals("0") ? "" : "^^") + "estimator: "
                        + (fixed ? "{measurements: [y], bandwidth: 1}" : "{measurements: {y: {deviation: 1}}}"),
                mode.equals("0")
                        ? null
                        : "the estimator's step is unstable at the operating point, where the model has a mode at "
                                + mode
                                + " rad/s; give it 'substeps: 2' or more, shorten sample_time, or leave that mode out of the model");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
x: 0, y: 0 | measurements: {x: {deviation: 1}} | warning: at the operating point the measurements cannot reveal 'y', which is not observable there, so its estimate rests on the model and may drift; add a measurement, or choose an operating_point at which it shows
x: cbrt(y), y: 0 | measurements: {x: {deviation: 1}} | warning: the rates or the measurements have no finite slope at the operating point, so nothing can be said of the estimator there; give an operating_point inside the model's domain
x: k*y, y: 0 | measurements: [x], bandwidth: 1 | the estimator's fixed gain is fixed when the code is generated, and depends on 'k', which is tunable; keep that parameter fixed, or give this a parameter of its own
x: 1000*x, y: x | measurements: {y: {deviation: 1}} | the model grows past any number within one sample, so the estimator has no step; shorten sample_time
""")
    void says(String rates, String estimator, String message) {
        assertSays(WALKS + "dynamics: {" + rates + "}\n^^estimator: {" + estimator + "}", message);
    }
}

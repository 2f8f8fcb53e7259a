package dev.liegen.runtime.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.liegen.runtime.Role;
import dev.liegen.runtime.Status;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;

/** The bases of generated classes, each under a small class that is written out. */
class BaseClassesTest {
    /** x' = rate(t, x), from 1. */
    private static final class OneState extends AbstractPlant {
        private final DoubleBinaryOperator rate;
        int retunings;

        OneState(DoubleBinaryOperator rate) {
            super(5, 1);
            this.rate = rate;
            declare(Role.STATE, 1, "x");
            declare(Role.PARAMETER, 3, "k m");
            restart();
        }

        @Override
        protected void rates() {
            values[2] = rate.applyAsDouble(values[0], values[1]);
        }

        @Override
        protected void restart() {
            values[1] = 1;
        }

        @Override
        protected void retune() {
            retunings++;
        }
    }

    /** Each term is the number of its slot. */
    private static final class Numbered extends AbstractNormalForm {
        Numbered(int inputs, boolean hasGains) {
            super(23, 2, inputs, 2, hasGains, 1, 2);
        }

        Numbered() {
            super(21, 2, 2, true, 1, 2);
        }

        @Override
        public void evaluate() {
            Arrays.setAll(values, slot -> slot);
        }
    }

    @Test
    void aPlantTakesAClassicalRungeKuttaStep() {
        OneState growing = new OneState((t, x) -> x);
        assertThat(growing.advance(0, 0.5)).isEqualTo(Status.OK);
        assertThat(growing.get(1)).isCloseTo(1 + 0.5 + 0.25 / 2 + 0.125 / 6 + 0.0625 / 24, within(1e-15));
        assertThat(growing.before(0)).isEqualTo(1);
        growing.reset();
        assertThat(growing.get(1)).isEqualTo(1);
        OneState driven = new OneState((t, x) -> 4 * t * t * t);
        driven.advance(1, 2);
        assertThat(driven.get(1)).isEqualTo(81);
        assertThat(new OneState((t, x) -> 1 / (t - 1)).advance(0, 1)).isEqualTo(Status.NOT_FINITE);
    }

    /** The rates of t^2 at 1, 2, 2 and 3 are 1, 4, 4 and 9; those of x from 1 are 1, 2, 3 and 7. */
    @Test
    void roughnessIsHowFarTheRatesAreFromALine() {
        assertThat(new OneState((t, x) -> t * t).advanceWithin(1, 2, new double[] {2}))
                .isTrue();
        assertThat(new OneState((t, x) -> t * t).advanceWithin(1, 2, new double[] {1.9}))
                .isFalse();
        OneState growing = new OneState((t, x) -> x);
        growing.advance(0, 2);
        assertThat(growing.roughness(0)).isEqualTo(4);
        assertThat(growing.chattered(0)).isFalse();
        OneState stiff = new OneState((t, x) -> -9 * x);
        stiff.advance(0, 1);
        assertThat(stiff.chattered(0)).isTrue();
    }

    @Test
    void slotsAreFoundByNameAndOnlyAParameterRetunes() {
        OneState plant = new OneState((t, x) -> 0);
        assertThat(plant.names(Role.PARAMETER)).containsExactly("k", "m");
        plant.set(plant.slot(Role.STATE, "x"), 7);
        assertThat(plant.retunings).isZero();
        plant.set(plant.slot(Role.PARAMETER, "m"), 8);
        assertThat(List.of(plant.get(1), plant.get(4), plant.retunings)).isEqualTo(List.of(7.0, 8.0, 1));
        assertThatThrownBy(() -> plant.slot(Role.PARAMETER, "x"))
                .hasMessage("no PARAMETER is named x; there are [k, m]");
        assertThatThrownBy(() -> plant.set(2, 0)).hasMessage("slot 2 is read only");
    }

    @Test
    void theTermsOfANormalFormFollowEachOther() {
        Numbered form = new Numbered(3, true);
        form.evaluate();
        assertThat(List.of(form.outputs(), form.inputs(), form.disturbances(), form.order(), form.relativeDegree(1)))
                .containsExactly(2, 3, 2, 3, 2);
        assertThat(List.of(
                        form.xi(2),
                        form.alpha(1),
                        form.b(1, 2),
                        form.dc(2, 1),
                        form.gamma(0, 1),
                        form.gamma(1, 0),
                        form.gains(1, 1)))
                .containsExactly(4.0, 6.0, 12.0, 18.0, -14.0, -17.0, 22.0);
        assertThatThrownBy(() -> form.b(0, 3)).isInstanceOf(IndexOutOfBoundsException.class);
        assertThat(form.hasGains()).isTrue();
        assertThat(new Numbered(3, false).hasGains()).isFalse();
        assertThat(new Numbered(3, false).gains(0, 0)).isNaN();
        assertThat(new Numbered().inputs()).as("as classes of 0.1 say it").isEqualTo(2);
    }

    @Test
    void aNormalFormBlamesWhatWasSetBeforeItsTerms() {
        Numbered form = new Numbered();
        assertThat(form.status()).isEqualTo(Status.OK);
        form.values[20] = Double.NaN;
        assertThat(form.status()).isEqualTo(Status.NOT_FINITE);
        form.values[1] = Double.POSITIVE_INFINITY;
        assertThat(form.status()).isEqualTo(Status.BAD_MEASUREMENT);
    }

    @Test
    void anObserverIsGivenTheTime() {
        AbstractObserver observer = new AbstractObserver(1, 0.5) {
            @Override
            protected Status observe() {
                return values[0] > 0 ? Status.OK : Status.SINGULAR;
            }

            @Override
            protected void restart() {
                values[0] = -1;
            }
        };
        assertThat(observer.step(observer.sampleTime())).isEqualTo(Status.OK);
        observer.reset();
        assertThat(observer.get(0)).isEqualTo(-1);
    }

    /** For x' = v and v' = -x, a step of 1 from (1, 0) gives the cosine and minus the sine, to their fourth powers. */
    @Test
    void eachStateFollowsItsOwnRate() {
        AbstractPlant spring = new AbstractPlant(5, 2) {
            @Override
            protected void rates() {
                values[3] = values[2];
                values[4] = -values[1];
            }

            @Override
            protected void restart() {
                values[1] = 1;
            }
        };
        spring.reset();
        assertThat(spring.advance(0, 1)).isEqualTo(Status.OK);
        assertThat(new double[] {spring.get(1), spring.get(2), spring.roughness(0), spring.roughness(1)})
                .containsExactly(new double[] {1 - 0.5 + 1 / 24.0, -1 + 1 / 6.0, 0.25, 0.5}, within(1e-15));
    }

    @Test
    void aRateThatRestsOrTurnsOnceDoesNotChatter() {
        for (DoubleBinaryOperator rate : List.<DoubleBinaryOperator>of((t, x) -> 0, (t, x) -> t - 0.1)) {
            OneState plant = new OneState(rate);
            plant.advance(0, 1);
            assertThat(plant.chattered(0)).isFalse();
        }
    }
}

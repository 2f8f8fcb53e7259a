package dev.liegen.internal.sim.scenario;

import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Spread;
import dev.liegen.internal.spec.Table;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;

/** What 'vary' draws for each seed. Every name has a stream of its own, so it never moves another's draw or the noise. */
public final class Variation {
    /** Few enough to print, so that --set repeats a draw exactly. */
    private static final MathContext DIGITS = new MathContext(6);

    private final Map<String, ToDoubleFunction<SplittableRandom>> draws = new LinkedHashMap<>();

    Variation(Table<Spread> spec, Wiring wiring) {
        for (Table.Row<Spread> row : spec.rows()) {
            if (!wiring.knobs.check(row.name(), wiring.problems)) continue;
            ToDoubleFunction<SplittableRandom> draw = read(row.name(), row.value(), wiring);
            if (!wiring.knobs.isGiven(row.name().text())) draws.put(row.name().text(), draw);
        }
    }

    private static ToDoubleFunction<SplittableRandom> read(Name name, Spread spread, Wiring wiring) {
        ToDoubleFunction<Formula> number = wiring::nominal;
        if (spread instanceof Spread.Normal normal) {
            double mean = number.applyAsDouble(normal.mean());
            double deviation =
                    wiring.parameters.value(wiring.parameters.positive(normal.deviation(), "the deviation", true));
            return random -> mean + deviation * random.nextGaussian();
        }
        if (spread instanceof Spread.Uniform range) {
            double low = number.applyAsDouble(range.low());
            double high = number.applyAsDouble(range.high());
            if (low > high)
                wiring.problems.error(
                        range.low().place(), "the range of " + name.quoted() + " is empty; put its lower end first");
            return random -> low + (high - low) * random.nextDouble();
        }
        Formula percent = ((Spread.Percent) spread).percent();
        double share = wiring.parameters.value(wiring.parameters.positive(percent, "the percentage", true)) / 100;
        double nominal = wiring.knobs.nominal(name.text());
        if (nominal == 0 && !wiring.knobs.isGiven(name.text()))
            wiring.problems.error(
                    percent.place(),
                    name.quoted() + " is 0, so a percentage of it varies nothing; write a range, as [low, high]");
        return random -> nominal * (1 + share * (2 * random.nextDouble() - 1));
    }

    public List<String> names() {
        return List.copyOf(draws.keySet());
    }

    public Map<String, Double> draw(long seed) {
        Map<String, Double> values = new LinkedHashMap<>();
        draws.forEach((name, draw) -> {
            SplittableRandom stream =
                    new SplittableRandom(new SplittableRandom(name.hashCode()).nextLong() + seed).split();
            values.put(
                    name,
                    new BigDecimal(draw.applyAsDouble(stream)).round(DIGITS).doubleValue());
        });
        return values;
    }
}

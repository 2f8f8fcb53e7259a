package dev.liegen.internal.spec;

import java.util.List;
import java.util.Optional;

/** One entry of 'controllers'. {@code keys} are those that it has; a Lyapunov entry holds V, rate and relaxation, and a memory its rate or next, initial, min and max. */
public record ControllerSpec(
        Name law,
        List<Name> keys,
        Table<Table<Formula>> channels,
        Optional<Formula> filterBandwidth,
        Optional<Name> limits,
        Table<BarrierSpec> barriers,
        Table<Formula> constraints,
        Table<Formula> nominal,
        FeedbackSpec.Cost weights,
        Optional<Formula> compromise,
        Table<Table<Formula>> lyapunov,
        Table<Formula> definitions,
        Table<Table<Formula>> memory,
        FeedbackSpec feedback,
        Optional<OnFault> onFault) {
    public record OnFault(Table<Formula> command, Optional<Formula> after, boolean latch) {}

    public record BarrierSpec(Formula keep, Formula bandwidth, Optional<Formula> relaxation) {}

    public boolean enforcesLimits() {
        return limits.filter(word -> word.text().equals("enforce")).isPresent();
    }

    /** The law qp with nothing else given. */
    static ControllerSpec idle(Place place) {
        Table<Formula> none = new Table<>(place, List.of());
        Table<Table<Formula>> noSettings = new Table<>(place, List.of());
        return new ControllerSpec(
                new Name("qp", place),
                List.of(),
                noSettings,
                Optional.empty(),
                Optional.empty(),
                new Table<>(place, List.of()),
                none,
                none,
                new FeedbackSpec.Cost(Optional.empty(), none),
                Optional.empty(),
                noSettings,
                none,
                noSettings,
                new FeedbackSpec(
                        Optional.empty(),
                        Optional.empty(),
                        Optional.empty(),
                        none,
                        List.of(),
                        false,
                        none,
                        List.of(),
                        none,
                        Optional.empty(),
                        none),
                Optional.empty());
    }

    static ControllerSpec read(Reader reader, Section section) {
        Optional<Name> limits = section.text("limits");
        limits.filter(word -> !word.text().matches("clamp|enforce|"))
                .ifPresent(word -> reader.problems.error(
                        word.place(), word.quoted() + " is no way to treat limits; write clamp or enforce"));
        return new ControllerSpec(
                section.requiredText("law"),
                section.keys(),
                section.table("channels", pair -> reader.settings(pair, Keys.CHANNEL)),
                section.formula("filter_bandwidth"),
                limits,
                section.table("barriers", pair -> barrier(reader, reader.section(pair, Keys.BARRIER))),
                section.formulas("constraints"),
                section.formulas("nominal"),
                FeedbackSpec.cost(section, "weights")
                        .orElseGet(() -> new FeedbackSpec.Cost(Optional.empty(), section.formulas("weights"))),
                section.formula("compromise"),
                section.table("lyapunov", pair -> reader.settings(pair, Keys.LYAPUNOV)),
                section.formulas("definitions"),
                section.table("memory", pair -> reader.settings(pair, Keys.MEMORY)),
                FeedbackSpec.read(reader, section),
                section.pair("on_fault")
                        .map(pair -> reader.section(pair, Keys.ON_FAULT))
                        .map(given ->
                                new OnFault(given.formulas("command"), given.formula("after"), given.flag("latch"))));
    }

    private static BarrierSpec barrier(Reader reader, Section section) {
        Formula bandwidth = section.requiredPoles("bandwidth");
        for (Syntax entry : bandwidth.syntax().arguments()) {
            if (!entry.isPair()) continue;
            reader.problems.error(
                    entry.place(),
                    "a barrier's poles must be real, or the state would swing across it; write plain numbers");
            bandwidth = new Formula(Syntax.invalid(entry.place()), "", entry.place());
        }
        return new BarrierSpec(section.requiredFormula("keep"), bandwidth, section.formula("relaxation"));
    }
}

package dev.liegen.internal.spec;

import java.util.List;
import java.util.Optional;

/** One entry of 'controllers'. {@code keys} are those that it has; a Lyapunov entry holds V, rate and relaxation. */
public record ControllerSpec(
        Name law,
        List<Name> keys,
        Table<Table<Formula>> channels,
        Optional<Formula> filterBandwidth,
        Optional<Name> limits,
        Table<BarrierSpec> barriers,
        Table<Formula> constraints,
        Table<Formula> nominal,
        Table<Formula> weights,
        Table<Table<Formula>> lyapunov,
        Optional<Cost> q,
        Optional<Cost> r,
        Table<Formula> goal) {
    public record BarrierSpec(Formula keep, Formula bandwidth, Optional<Formula> relaxation) {}

    /** A whole matrix, or else the weight of each name. */
    public record Cost(Optional<Formula> matrix, Table<Formula> diagonal) {}

    public boolean enforcesLimits() {
        return limits.filter(word -> word.text().equals("enforce")).isPresent();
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
                section.table("barriers", pair -> barrier(reader.section(pair, Keys.BARRIER))),
                section.formulas("constraints"),
                section.formulas("nominal"),
                section.formulas("weights"),
                section.table("lyapunov", pair -> reader.settings(pair, Keys.LYAPUNOV)),
                cost(section, "Q"),
                cost(section, "R"),
                section.formulas("goal"));
    }

    private static BarrierSpec barrier(Section section) {
        return new BarrierSpec(
                section.requiredFormula("keep"), section.requiredFormula("bandwidth"), section.formula("relaxation"));
    }

    private static Optional<Cost> cost(Section section, String key) {
        return section.node(key)
                .map(node -> node instanceof Node.Mapping
                        ? new Cost(Optional.empty(), section.formulas(key))
                        : new Cost(section.formula(key), new Table<>(section.place(key), List.of())));
    }
}

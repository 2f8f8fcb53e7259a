package dev.liegen.internal.spec;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** A scenario file. */
public record ScenarioSpec(
        Path file,
        Name title,
        Name model,
        Optional<Name> plant,
        List<Name> controllers,
        Formula duration,
        Table<Formula> initial,
        Table<Formula> references,
        Table<Formula> signals,
        Table<Formula> disturbances,
        Table<Formula> attack,
        Optional<Formula> lostWhen,
        List<Formula> plot,
        List<Formula> path,
        Table<List<Expected>> expect)
        implements Spec {

    public enum Claim {
        ALWAYS,
        EVENTUALLY,
        LOST,
        NOT_LOST
    }

    public record Expected(
            Place place, Claim claim, Optional<Formula> condition, Optional<Formula> from, Optional<Formula> to) {}

    static ScenarioSpec read(Path file, Reader reader, Section root) {
        List<Formula> path = root.list("path", reader::formula);
        if (path.size() == 1 || path.size() > 3)
            reader.problems.error(root.place("path"), "a path has two or three quantities, not " + path.size());
        return new ScenarioSpec(
                file,
                root.requiredText("scenario"),
                root.requiredText("model"),
                root.text("plant"),
                root.names("controllers"),
                root.requiredFormula("duration"),
                root.formulas("initial"),
                root.formulas("references"),
                root.formulas("signals"),
                root.formulas("disturbances"),
                root.formulas("attack"),
                root.formula("lost_when"),
                root.list("plot", reader::formula),
                path,
                root.table(
                        "expect",
                        pair -> reader.list(
                                pair.value(),
                                node -> expected(reader, new Section(reader, node.place(), node, Keys.EXPECTATION)))));
    }

    private static Expected expected(Reader reader, Section section) {
        Optional<Formula> always = section.formula("always");
        Optional<Formula> eventually = section.formula("eventually");
        Optional<String> lost = section.text("lost").map(word -> word.text().toLowerCase(Locale.ROOT));
        if (Stream.of(always, eventually, lost).filter(Optional::isPresent).count() != 1) {
            reader.problems.error(
                    section.place,
                    "an expectation has exactly one of always, eventually and lost; give each its own entry");
        }
        if (!lost.orElse("true").matches("true|false"))
            reader.problems.error(section.place("lost"), "'lost' is true or false; write one of them");
        Claim claim = always.isPresent()
                ? Claim.ALWAYS
                : eventually.isPresent()
                        ? Claim.EVENTUALLY
                        : lost.orElse("").equals("true") ? Claim.LOST : Claim.NOT_LOST;
        return new Expected(
                section.place, claim, always.or(() -> eventually), section.formula("from"), section.formula("to"));
    }
}

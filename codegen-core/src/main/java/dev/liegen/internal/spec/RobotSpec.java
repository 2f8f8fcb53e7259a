package dev.liegen.internal.spec;

import com.google.common.collect.Iterables;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** A 'robot' with its file read. An entry of {@code loads} holds a mass, and where it is. */
public record RobotSpec(
        Place place,
        Urdf urdf,
        Optional<Formula> gravity,
        Table<Formula> lock,
        List<Name> passive,
        Table<Formula> armature,
        Table<Formula> forces,
        Table<Table<Formula>> loads) {
    /** The names and functions that the dynamics give. The others are definitions. */
    public static final String MASS_MATRIX = "mass_matrix";

    public static final String BIAS = "bias_torque";
    public static final String GRAVITY = "gravity_torque";
    public static final Set<String> FUNCTIONS = Set.of("position", "rotation");

    /** Those that are neither fixed, locked nor a mimic, and so have states. */
    public List<Urdf.Joint> free() {
        return urdf.joints().stream()
                .filter(joint -> joint.kind() != Urdf.Kind.FIXED
                        && joint.mimic().isEmpty()
                        && !lock.has(joint.name().text()))
                .toList();
    }

    public boolean isDriven(Urdf.Joint joint) {
        return !Name.texts(passive).contains(joint.name().text());
    }

    /** As q_elbow. Its place is that of the key 'robot'. */
    public Name name(String prefix, Urdf.Joint joint) {
        return new Name(prefix + "_" + joint.name().text(), place);
    }

    public List<Name> names(String prefix) {
        return free().stream()
                .filter(joint -> !prefix.equals("tau") || isDriven(joint))
                .map(joint -> name(prefix, joint))
                .toList();
    }

    /** All places, and then all speeds. */
    List<Name> states() {
        return Stream.concat(names("q").stream(), names("v").stream()).toList();
    }

    /** Each with its limits. */
    List<Table.Row<Table<Formula>>> inputs() {
        return free().stream()
                .filter(this::isDriven)
                .map(joint -> {
                    double effort = joint.range().effort();
                    return new Table.Row<>(
                            name("tau", joint),
                            new Table<>(
                                    place,
                                    Double.isInfinite(effort)
                                            ? List.of()
                                            : List.of(
                                                    row("min", Formula.of(-effort, place)),
                                                    row("max", Formula.of(effort, place)))));
                })
                .toList();
    }

    private Table.Row<Formula> row(String name, Formula value) {
        return new Table.Row<>(new Name(name, place), value);
    }

    /** The vectors q, v and tau, and the margins. One that would be empty is left out. */
    List<Table.Row<Formula>> definitions() {
        Map<String, List<Formula>> vectors = new LinkedHashMap<>();
        for (String prefix : List.of("q", "v", "tau"))
            vectors.put(prefix, names(prefix).stream().map(Formula::of).toList());
        List<Following> moving = Stream.concat(
                        free().stream(),
                        urdf.joints().stream().filter(joint -> joint.mimic().isPresent()))
                .flatMap(joint -> following(joint).stream())
                .toList();
        vectors.put(
                "joint_margin",
                moving.stream()
                        .filter(Following::hasOwnRange)
                        .flatMap(one -> margins(
                                one.of(name("q", one.leader), one.offset),
                                one.joint.range().lower(),
                                one.joint.range().upper()))
                        .toList());
        vectors.put(
                "speed_margin",
                moving.stream()
                        .filter(Following::hasOwnSpeed)
                        .flatMap(one -> margins(
                                one.of(name("v", one.leader), 0),
                                -one.joint.range().speed(),
                                one.joint.range().speed()))
                        .toList());
        return vectors.entrySet().stream()
                .filter(vector -> !vector.getValue().isEmpty())
                .map(vector -> row(vector.getKey(), Formula.list(vector.getValue(), place)))
                .toList();
    }

    /** A joint whose place is the factor times that of a free one, plus the offset. Limits that only repeat its leader's are not its own. */
    private record Following(Urdf.Joint joint, Urdf.Joint leader, double factor, double offset) {
        boolean hasOwnRange() {
            double one = factor * leader.range().lower() + offset;
            double other = factor * leader.range().upper() + offset;
            return joint.equals(leader)
                    || Math.abs(factor) != 1
                    || Math.min(one, other) != joint.range().lower()
                    || Math.max(one, other) != joint.range().upper();
        }

        boolean hasOwnSpeed() {
            return joint.equals(leader)
                    || Math.abs(factor) != 1
                    || joint.range().speed() != leader.range().speed();
        }

        Formula of(Name variable, double shift) {
            Formula scaled = factor == 1
                    ? Formula.of(variable)
                    : Formula.of(factor, variable.place()).times(Formula.of(variable));
            return shift == 0 ? scaled : scaled.minus(Formula.of(-shift, variable.place()));
        }
    }

    /** Empty for a joint that does not move. */
    private Optional<Following> following(Urdf.Joint joint) {
        if (joint.kind() == Urdf.Kind.FIXED || lock.has(joint.name().text())) return Optional.empty();
        if (joint.mimic().isEmpty()) return Optional.of(new Following(joint, joint, 1, 0));
        Urdf.Mimic mimic = joint.mimic().get();
        return urdf.joint(mimic.leader().text())
                .filter(leader -> mimic.multiplier() != 0)
                .flatMap(this::following)
                .map(inner -> new Following(
                        joint,
                        inner.leader,
                        mimic.multiplier() * inner.factor,
                        mimic.multiplier() * inner.offset + mimic.offset()));
    }

    private Stream<Formula> margins(Formula value, double lower, double upper) {
        return Stream.concat(
                Double.isFinite(lower) ? Stream.of(value.minus(Formula.of(lower, place))) : Stream.of(),
                Double.isFinite(upper) ? Stream.of(Formula.of(upper, place).minus(value)) : Stream.of());
    }

    static RobotSpec read(Reader reader, Section section, Function<Name, Urdf> file) {
        Function<Node, Name> name =
                node -> new Name(Urdf.spelling(reader.text(node).text()), node.place());
        BiFunction<String, Function<Node.Pair, Formula>, Table<Formula>> formulas =
                (key, value) -> table(reader, section, key, name, value);
        Function<Node.Pair, Formula> formula = pair -> reader.formula(pair.value());
        RobotSpec spec = new RobotSpec(
                section.place,
                file.apply(section.requiredText("file")),
                section.formula("gravity"),
                formulas.apply("lock", formula),
                section.list("passive", name),
                formulas.apply("armature", formula),
                formulas.apply("forces", formula),
                table(reader, section, "loads", name, pair -> reader.settings(pair, Keys.LOAD)));
        int before = reader.problems.errors();
        spec.lock.allow(
                spec.urdf.joints().stream()
                        .filter(joint -> joint.kind() != Urdf.Kind.FIXED)
                        .map(joint -> joint.name().text())
                        .toList(),
                "a joint that moves",
                reader.problems);
        List<String> free =
                spec.free().stream().map(joint -> joint.name().text()).toList();
        for (Name joint : Iterables.concat(spec.passive, spec.armature.names(), spec.forces.names()))
            if (!free.contains(joint.text()))
                reader.problems.error(
                        joint.place(),
                        joint.quoted() + " is not a joint with a state of its own; "
                                + Words.suggest(joint.text(), free));
        spec.loads.allow(spec.urdf.links().keySet(), "a link", reader.problems);
        if (free.isEmpty() || free.size() > Limits.JOINTS)
            reader.problems.error(
                    section.place,
                    free.isEmpty()
                            ? "no joint of this robot moves; unlock one"
                            : "the robot passes the limit of " + Limits.JOINTS + " moving joints; lock some");
        if (reader.problems.errors() > before) reader.problems.check();
        return spec;
    }

    /** Its keys may be spelt as in the URDF file. */
    private static <T> Table<T> table(
            Reader reader, Section section, String key, Function<Node, Name> name, Function<Node.Pair, T> value) {
        return new Table<>(
                section.place(key),
                section.node(key).map(reader::pairs).orElse(List.of()).stream()
                        .map(pair -> new Table.Row<>(name.apply(pair.key()), value.apply(pair)))
                        .toList());
    }
}

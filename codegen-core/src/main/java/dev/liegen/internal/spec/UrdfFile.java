package dev.liegen.internal.spec;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a URDF file. It looks only at the robot's own links and joints, so meshes and vendors' additions do not matter. */
final class UrdfFile {
    private static final int MOST_JOINTS = 1_000;
    private static final double NEARLY_RIGHT = 1e-8;
    private static final double ENDLESS = Double.POSITIVE_INFINITY;
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
    private static final String EXPAND =
            ", so this is an unexpanded xacro file; run 'xacro robot.xacro > robot.urdf', and name the result";

    private final Problems problems;
    private final Map<String, Urdf.Link> links = new LinkedHashMap<>();
    private final Map<String, Urdf.Joint> joints = new LinkedHashMap<>();

    private UrdfFile(Problems problems) {
        this.problems = problems;
    }

    /** Ends the run if the file has an error. */
    static Urdf read(String file, String text, Problems problems) {
        return problems.attempt(own -> new UrdfFile(own).robot(XmlElement.parse(text, file, own)))
                .orElseThrow(() -> new BadInput(problems.all()));
    }

    private Urdf robot(XmlElement robot) {
        if (!robot.tag().equals("robot"))
            throw problems.fatal(
                    robot.place(),
                    "this file holds <" + robot.tag() + ">, and a URDF file holds <robot>; convert it to URDF");
        robot.whole()
                .filter(element -> element.tag().startsWith("xacro:"))
                .findFirst()
                .ifPresent(macro -> {
                    throw problems.fatal(macro.place(), "here stands <" + macro.tag() + ">" + EXPAND);
                });
        if (robot.all("joint").size() > MOST_JOINTS)
            throw problems.fatal(
                    robot.place(), "the robot passes the limit of " + MOST_JOINTS + " joints; make it smaller");
        robot.all("link").stream().map(this::link).forEach(link -> add(links, link.name(), link, Urdf.Link::name));
        robot.all("joint").stream()
                .map(this::joint)
                .forEach(joint -> add(joints, joint.name(), joint, Urdf.Joint::name));
        new UrdfSlips(problems).check(robot, "the robot");
        if (links.isEmpty()) problems.error(robot.place(), "the robot has no links; name the file that holds them");
        joints.values().forEach(this::checkNames);
        problems.check();
        return tree();
    }

    private <T> void add(Map<String, T> all, Name name, T value, Function<T, Name> nameOf) {
        T first = all.putIfAbsent(name.text(), value);
        if (first != null)
            problems.error(
                    name.place(), Name.twice(name.text(), nameOf.apply(first).place()));
    }

    private void checkNames(Urdf.Joint joint) {
        for (Name link : List.of(joint.parent(), joint.child()))
            if (!links.containsKey(link.text()))
                problems.error(
                        link.place(),
                        "the file has no link " + link.quoted() + "; " + Words.suggest(link.text(), links.keySet()));
        Set<String> followed = new HashSet<>();
        for (Urdf.Joint follower = joint; follower != null && follower.mimic().isPresent(); ) {
            Name leader = follower.mimic().get().leader();
            if (!followed.add(leader.text())) {
                problems.error(leader.place(), "these joints mimic each other in a circle; let one of them lead");
                return;
            }
            follower = joints.get(leader.text());
            if (follower == null)
                problems.error(
                        leader.place(),
                        "the file has no joint " + leader.quoted() + " to mimic; "
                                + Words.suggest(leader.text(), joints.keySet()));
        }
    }

    private Urdf tree() {
        String open =
                "; liegen takes a tree, so remove one joint of the loop, and have the others <mimic> where they can";
        Map<String, Urdf.Joint> above = new HashMap<>();
        for (Urdf.Joint joint : joints.values()) {
            Urdf.Joint other = above.putIfAbsent(joint.child().text(), joint);
            if (other != null)
                throw problems.fatal(
                        joint.name().place(),
                        "this joint closes a loop, since " + joint.child().quoted() + " is the child of "
                                + other.name().quoted() + " too" + open);
        }
        List<Name> roots = links.values().stream()
                .map(Urdf.Link::name)
                .filter(link -> !above.containsKey(link.text()))
                .toList();
        if (roots.size() > 1)
            throw problems.fatal(
                    roots.get(1).place(),
                    "no joint joins " + roots.get(1).quoted() + " to "
                            + roots.get(0).quoted()
                            + ", and a robot has one root; add a fixed joint, or remove the link");
        List<Urdf.Joint> ordered = new ArrayList<>();
        roots.forEach(root -> descend(root.text(), ordered));
        joints.values().stream()
                .filter(joint -> !ordered.contains(joint))
                .findFirst()
                .ifPresent(joint -> {
                    throw problems.fatal(
                            joint.name().place(), "this joint lies in or beyond a loop that no root leads to" + open);
                });
        return new Urdf(roots.get(0).text(), links, ordered);
    }

    private void descend(String link, List<Urdf.Joint> ordered) {
        for (Urdf.Joint joint : joints.values()) {
            if (!joint.parent().text().equals(link)) continue;
            ordered.add(joint);
            descend(joint.child().text(), ordered);
        }
    }

    private Optional<String> attribute(XmlElement element, String name) {
        Optional<String> text = element.attribute(name).map(String::strip).filter(value -> !value.isEmpty());
        if (text.filter(value -> value.contains("${") || value.contains("$(")).isPresent())
            throw problems.fatal(element.place(), name + " is " + Words.quote(text.orElseThrow()) + EXPAND);
        return text;
    }

    private Name name(XmlElement element, String attribute) {
        return new Name(
                Urdf.spelling(attribute(element, attribute)
                        .orElseThrow(() -> problems.fatal(
                                element.place(), "<" + element.tag() + "> needs '" + attribute + "'; add it"))),
                element.place());
    }

    private XmlElement needed(XmlElement element, String tag) {
        return element.child(tag)
                .orElseThrow(
                        () -> problems.fatal(element.place(), "<" + element.tag() + "> needs <" + tag + ">; add it"));
    }

    /** The defaults stand where the element or its attribute is left out. Only a limit may be infinite. */
    private List<Double> numbers(Optional<XmlElement> element, String name, Double... defaults) {
        String text = element.flatMap(given -> attribute(given, name)).orElse(null);
        if (text == null) return List.of(defaults);
        if (element.orElseThrow().tag().matches("limit|safety_controller") && text.matches("(?i)[+-]?inf(inity)?"))
            return List.of(text.startsWith("-") ? -ENDLESS : ENDLESS);
        List<Double> numbers = Arrays.stream(text.replace('\u2212', '-').split("\\s+", -1))
                .map(word -> NUMBER.matcher(word).matches() ? Double.parseDouble(word) : Double.NaN)
                .toList();
        if (numbers.size() == defaults.length && numbers.stream().allMatch(Double::isFinite)) return numbers;
        problems.error(
                element.orElseThrow().place(),
                name + " is " + Words.quote(text) + "; write "
                        + (defaults.length == 1 ? "a number" : defaults.length + " numbers with spaces between them")
                        + ", with a decimal point and no unit");
        return List.of(defaults);
    }

    private double number(Optional<XmlElement> element, String name, double otherwise) {
        return numbers(element, name, otherwise).get(0);
    }

    private Urdf.Origin origin(Optional<XmlElement> holder) {
        Optional<XmlElement> origin = holder.flatMap(element -> element.child("origin"));
        origin.filter(element -> element.attribute("quat_xyzw").isPresent())
                .ifPresent(element -> problems.error(
                        element.place(),
                        "a turn is read from 'rpy' alone; write this quaternion as roll, pitch and yaw"));
        return new Urdf.Origin(
                numbers(origin, "xyz", 0.0, 0.0, 0.0),
                numbers(origin, "rpy", 0.0, 0.0, 0.0).stream()
                        .map(angle -> {
                            double right = Math.rint(angle / (Math.PI / 2)) * (Math.PI / 2);
                            return Math.abs(angle - right) < NEARLY_RIGHT ? right : angle;
                        })
                        .toList());
    }

    private Urdf.Link link(XmlElement link) {
        Optional<XmlElement> inertial = link.child("inertial");
        Optional<XmlElement> mass = inertial.flatMap(element -> element.child("mass"));
        if (number(mass, "value", 0) < 0)
            problems.error(mass.orElseThrow().place(), "this mass is negative; make it 0 or more");
        mass.filter(element -> attribute(element, "value").isEmpty())
                .ifPresent(element -> problems.error(
                        element.place(), "<mass> needs the attribute 'value'; write it as <mass value=\"5\"/>"));
        Urdf.Link read = new Urdf.Link(
                name(link, "name"),
                number(mass, "value", 0),
                origin(inertial),
                Stream.of("ixx", "ixy", "ixz", "iyy", "iyz", "izz")
                        .map(entry -> number(inertial.flatMap(element -> element.child("inertia")), entry, 0))
                        .toList());
        inertial.ifPresent(element -> new UrdfSlips(problems).check(read, element));
        return read;
    }

    private Urdf.Joint joint(XmlElement joint) {
        Name name = name(joint, "name");
        String type = attribute(joint, "type").orElse("");
        if (!type.matches("fixed|revolute|continuous|prismatic"))
            problems.error(
                    name.place(),
                    type.matches("floating|planar")
                            ? "the joint " + name.quoted() + " is " + type
                                    + ", and liegen takes joints of one axis; make it fixed, or write it as a chain of prismatic and revolute joints and list those as 'passive'"
                            : "the joint " + name.quoted() + " has the type " + Words.quote(type)
                                    + "; write fixed, revolute, continuous or prismatic");
        boolean fixed = type.equals("fixed");
        Function<String, Optional<XmlElement>> part = tag -> joint.child(tag).filter(element -> !fixed);
        List<Double> axis = numbers(part.apply("axis"), "xyz", 1.0, 0.0, 0.0);
        double length = Math.hypot(axis.get(0), Math.hypot(axis.get(1), axis.get(2)));
        if (length == 0)
            problems.error(
                    needed(joint, "axis").place(), "this axis has no direction; give it one, or make the joint fixed");
        return new Urdf.Joint(
                name,
                fixed ? Urdf.Kind.FIXED : type.equals("prismatic") ? Urdf.Kind.PRISMATIC : Urdf.Kind.REVOLUTE,
                name(needed(joint, "parent"), "link"),
                name(needed(joint, "child"), "link"),
                origin(Optional.of(joint)),
                axis.stream().map(entry -> entry / length).toList(),
                range(part.apply("limit"), part.apply("safety_controller"), type.equals("continuous")),
                number(part.apply("dynamics"), "damping", 0),
                number(part.apply("dynamics"), "friction", 0),
                part.apply("mimic")
                        .map(mimic -> new Urdf.Mimic(
                                name(mimic, "joint"),
                                number(Optional.of(mimic), "multiplier", 1),
                                number(Optional.of(mimic), "offset", 0))));
    }

    /** Exporters write 0 for a limit that they do not know, and a continuous joint's range means nothing. Of a hard and a soft limit the nearer holds. */
    private Urdf.Range range(Optional<XmlElement> limit, Optional<XmlElement> safety, boolean continuous) {
        double[] hard = ends(limit, number(limit, "lower", 0), number(limit, "upper", 0), continuous);
        double[] soft = ends(
                safety,
                number(safety, "soft_lower_limit", -ENDLESS),
                number(safety, "soft_upper_limit", ENDLESS),
                continuous);
        double lower = Math.max(hard[0], soft[0]);
        double upper = Math.min(hard[1], soft[1]);
        if (lower >= upper && problems.errors() == 0)
            problems.warning(
                    safety.or(() -> limit).orElseThrow().place(),
                    "these limits leave the joint no room to move, and joint_margin holds them; 'lock' it, or correct them");
        ToDoubleFunction<String> most = name -> number(limit, name, 0) > 0 ? number(limit, name, 0) : ENDLESS;
        return new Urdf.Range(lower, upper, most.applyAsDouble("effort"), most.applyAsDouble("velocity"));
    }

    private double[] ends(Optional<XmlElement> element, double lower, double upper, boolean continuous) {
        if (continuous || (lower == 0 && upper == 0)) return new double[] {-ENDLESS, ENDLESS};
        if (lower > upper && element.orElseThrow().tag().equals("limit"))
            problems.error(element.orElseThrow().place(), "the lower limit is above the upper one; swap them");
        return new double[] {lower, upper};
    }
}

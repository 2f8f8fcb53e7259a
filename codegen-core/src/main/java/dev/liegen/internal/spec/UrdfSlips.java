package dev.liegen.internal.spec;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;

/** Warns of what a URDF file says that would be passed over, or that no body can have. Vendors' own tags draw no word. */
record UrdfSlips(Problems problems) {
    /** For each tag, the tags and the attributes within it. */
    private static final Map<String, String> WITHIN = Map.of(
            "robot", "link joint material transmission name",
            "link", "inertial visual collision name",
            "inertial", "origin mass inertia",
            "origin", "xyz rpy",
            "inertia", "ixx ixy ixz iyy iyz izz",
            "joint", "origin parent child axis limit dynamics mimic safety_controller calibration name type",
            "axis", "xyz",
            "limit", "lower upper effort velocity",
            "dynamics", "damping friction",
            "mimic", "joint multiplier offset");

    private static final List<String> SINGLE =
            List.of("inertial", "origin", "mass", "inertia", "axis", "limit", "dynamics", "mimic", "safety_controller");
    /** Of the largest moment: what writing an inertia in few digits may take from the least. */
    private static final double ROUNDING = 1e-4;

    /** {@code owner} names the link or the joint. */
    void check(XmlElement element, String owner) {
        List<String> known = List.of(WITHIN.getOrDefault(element.tag(), "").split(" ", -1));
        new TreeSet<>(element.attributes().keySet()).forEach(name -> misspelt(name, known, element, owner));
        for (XmlElement child : element.children()) {
            misspelt(child.tag(), known, child, owner);
            if (known.contains(child.tag()) && WITHIN.containsKey(child.tag()))
                check(child, child.attribute("name").map(Words::quote).orElse(owner));
        }
        SINGLE.stream()
                .filter(known::contains)
                .flatMap(tag -> element.all(tag).stream().skip(1))
                .forEach(second -> problems.warning(
                        second.place(),
                        owner + " has a second <" + second.tag()
                                + ">, and only the first is read; join them, or remove one"));
    }

    private void misspelt(String name, List<String> known, XmlElement at, String owner) {
        if (known.contains(name) || name.contains(":")) return;
        Words.nearest(name, known)
                .filter(near -> Math.abs(near.length() - name.length()) <= 1)
                .ifPresent(near -> problems.warning(
                        at.place(),
                        Words.quote(name) + " in " + owner + " means nothing in URDF, and is passed over; did you mean "
                                + Words.quote(near) + "?"));
    }

    void check(Urdf.Link link, XmlElement inertial) {
        Optional<XmlElement> inertia = inertial.child("inertia");
        String name = "the link " + link.name().quoted();
        if (inertial.child("mass").isEmpty())
            problems.warning(inertial.place(), name + " has no <mass>, so it has none; add one");
        if (inertia.isEmpty() && link.mass() > 0)
            problems.warning(
                    inertial.place(),
                    name
                            + " has no <inertia>, so it counts as a point mass; add one, with 0 for each entry if that is meant");
        if (inertia.isEmpty()) return;
        List<String> missing = Stream.of("ixx", "iyy", "izz")
                .filter(entry -> inertia.get().attribute(entry).isEmpty())
                .toList();
        if (!missing.isEmpty())
            problems.warning(
                    inertia.get().place(),
                    "the inertia of " + name + " lacks " + Words.list(missing)
                            + ", which counts as 0; give all three moments");
        double size = link.inertia().stream().mapToDouble(Math::abs).max().orElseThrow();
        if (size == 0) return;
        double[] entries =
                link.inertia().stream().mapToDouble(entry -> entry / size).toArray();
        double least = Arrays.stream(new EigenDecompositionSymmetric(MatrixUtils.createRealMatrix(new double[][] {
                            {entries[0], entries[1], entries[2]},
                            {entries[1], entries[3], entries[4]},
                            {entries[2], entries[4], entries[5]}
                        }))
                        .getEigenvalues())
                .min()
                .orElseThrow();
        if (least < -ROUNDING)
            problems.warning(
                    inertia.get().place(),
                    "the inertia of " + name + " has the principal moment " + Words.number(least * size, 3)
                            + ", and no body has a negative one; correct its entries");
    }
}

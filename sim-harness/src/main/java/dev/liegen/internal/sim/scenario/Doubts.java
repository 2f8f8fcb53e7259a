package dev.liegen.internal.sim.scenario;

import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.Problem;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;

/** Warnings that arise in flight, from any thread. Each is kept once, in an order that the threads do not change. */
public final class Doubts {
    private final Set<Problem> found = ConcurrentHashMap.newKeySet();
    private final Map<String, Problem> samples = new ConcurrentHashMap<>();

    private final Set<List<String>> causes = ConcurrentHashMap.newKeySet();

    public void add(Place place, String message) {
        found.add(new Problem(place, message, true));
    }

    /** Of the messages of one kind, which may differ from flight to flight, only one is kept. */
    public void addOne(Place place, String kind, String message) {
        samples.merge(
                kind, new Problem(place, message, true), BinaryOperator.minBy(Comparator.comparing(Problem::message)));
    }

    /** Notes why a controller's estimator would be too sure, with the remedy. It is no warning unless that is so. */
    public void explain(String controller, String cause) {
        causes.add(List.of(controller, cause));
    }

    public List<String> causes(String controller) {
        return causes.stream()
                .filter(one -> one.get(0).equals(controller))
                .map(one -> one.get(1))
                .sorted()
                .toList();
    }

    public List<Problem> all() {
        return Stream.concat(found.stream(), samples.values().stream())
                .sorted(Comparator.comparing(Problem::place).thenComparing(Problem::message))
                .toList();
    }
}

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

    public void add(Place place, String message) {
        found.add(new Problem(place, message, true));
    }

    /** Of the messages of one kind, which may differ from flight to flight, only one is kept. */
    public void addOne(Place place, String kind, String message) {
        samples.merge(
                kind, new Problem(place, message, true), BinaryOperator.minBy(Comparator.comparing(Problem::message)));
    }

    public List<Problem> all() {
        return Stream.concat(found.stream(), samples.values().stream())
                .sorted(Comparator.comparing(Problem::place).thenComparing(Problem::message))
                .toList();
    }
}

package dev.liegen.internal.sim.study;

import dev.liegen.internal.design.ControllerDesign;
import dev.liegen.internal.sim.flight.Flight;
import dev.liegen.internal.sim.scenario.Scenario;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Flies one scenario on many threads. Each thread has its own instances, and nothing is compiled again. */
public final class Fleet implements AutoCloseable {
    final Scenario scenario;
    private final ForkJoinPool pool;
    private final Map<List<Object>, Flight> flights = new ConcurrentHashMap<>();

    public Fleet(Scenario scenario, int threads) {
        this.scenario = scenario;
        pool = new ForkJoinPool(threads);
    }

    /** Of the calling thread. */
    Flight flight(ControllerDesign controller) {
        return flights.computeIfAbsent(
                List.of(Thread.currentThread(), controller), absent -> new Flight(scenario, controller));
    }

    /** Does the jobs side by side, and returns their results in order. A job may itself call this. */
    <T> List<T> map(int jobs, IntFunction<T> job) {
        List<ForkJoinTask<T>> tasks = IntStream.range(0, jobs)
                .mapToObj(k -> pool.submit(() -> job.apply(k)))
                .toList();
        return tasks.stream().map(ForkJoinTask::join).toList();
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }
}

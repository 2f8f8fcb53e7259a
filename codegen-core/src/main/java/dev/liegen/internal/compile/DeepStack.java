package dev.liegen.internal.compile;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;

/** Runs work on a thread with a large stack: differentiation and scheduling recurse as deep as a model's definitions. */
public final class DeepStack {
    private static final long BYTES = 256L << 20;

    private DeepStack() {}

    public static <T> T call(Supplier<T> work) {
        FutureTask<T> task = new FutureTask<>(work::get);
        return together(List.of(task)).get(0);
    }

    /** Runs each task on a thread of its own. All threads have ended when this returns or throws a task's failure. */
    public static <T> List<T> together(List<FutureTask<T>> tasks) {
        List<Thread> threads = tasks.stream()
                .map(task -> new Thread(null, task, "liegen", BYTES))
                .toList();
        threads.forEach(thread -> thread.setDaemon(true));
        threads.forEach(Thread::start);
        try {
            for (Thread thread : threads) thread.join();
            List<T> results = new ArrayList<>();
            for (FutureTask<T> task : tasks) results.add(task.get());
            return results;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted", e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RuntimeException unchecked) throw unchecked;
            if (e.getCause() instanceof IOException failure) throw new UncheckedIOException(failure);
            if (e.getCause() instanceof Error error) throw error;
            throw new IllegalStateException(e);
        }
    }
}

package org.tailwatch.analytics.selfexciting;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.tailwatch.models.selfexciting.ParticleFilter;
import org.tailwatch.models.selfexciting.Workers;

/** The caller's thread and some more, for the length of one call. Interrupting the caller cancels the work. */
final class ThreadWorkers implements Workers, AutoCloseable {
    private static final int MAX_THREADS = 1_024;

    private final Thread caller = Thread.currentThread();
    private final List<ParticleFilter> filters;
    private final ExecutorService helpers;

    ThreadWorkers(int threads, int particles) {
        if (threads < 1 || threads > MAX_THREADS) {
            throw new IllegalArgumentException("the threads must number from 1 to " + MAX_THREADS + ", not " + threads);
        }
        filters = Stream.generate(() -> new ParticleFilter(particles))
                .limit(threads)
                .toList();
        helpers = Executors.newFixedThreadPool(threads, work -> {
            Thread thread = new Thread(work, "tailwatch-learning");
            thread.setDaemon(true);
            return thread;
        });
    }

    @Override
    public void run(int tasks, boolean mayBeCancelled, ObjIntConsumer<ParticleFilter> task) {
        AtomicInteger next = new AtomicInteger();
        BooleanSupplier cancelled = () -> mayBeCancelled && caller.isInterrupted();
        Consumer<ParticleFilter> work = filter -> {
            for (int k = next.getAndIncrement(); k < tasks && !cancelled.getAsBoolean(); k = next.getAndIncrement()) {
                task.accept(filter, k);
            }
        };
        List<CompletableFuture<Void>> others = filters.stream()
                .skip(1)
                .map(filter -> CompletableFuture.runAsync(() -> work.accept(filter), helpers))
                .toList();
        work.accept(filters.get(0));
        others.forEach(CompletableFuture::join);
        if (cancelled.getAsBoolean()) {
            throw new CancellationException();
        }
    }

    @Override
    public void close() {
        helpers.shutdown();
    }
}
